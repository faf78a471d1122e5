-- Measures examples/pedestrians.lua against real crowds, and writes the manual's table and plot.

package.path = "scripts/?.lua;tests/?.lua;" .. package.path
local page = require "docs.page"
local pedestrians = require "support.pedestrians"
local plot = require "docs.plot"

local BOTTLENECK_SEEDS, SEEDS = 10, 3
local DENSITIES = { 0.5, 1, 1.5, 2, 3, 4, 5 }

local rows = {}

---@param label string
---@param sample {mean: number, low: number, high: number}
---@param real number
local function compare(label, sample, real)
  rows[#rows + 1] = {
    label,
    ("%.2f"):format(sample.mean),
    ("%.2f to %.2f"):format(sample.low, sample.high),
    ("%.2f"):format(real),
    sample.mean < 0 and "wrong way" or ("%+d%%"):format(math.floor(100 * (sample.mean / real - 1) + 0.5)),
  }
end

---@return PlotPanel
local function measure_flows()
  local points, reference = {}, {}
  for i, real in ipairs(pedestrians.BOTTLENECKS) do
    points[i] = pedestrians.sample(pedestrians.flow, real.width, BOTTLENECK_SEEDS)
    points[i].x, reference[i] = real.width, { real.width, real.flow }
    compare(("Flow through %.1f m (people/s)"):format(real.width), points[i], real.flow)
  end
  return {
    title = "Flow through a bottleneck (people/s)",
    label = "Width (m)",
    source = "Seyfried and others, 2009",
    x = { low = 0.7, high = 1.3, step = 0.1 },
    y = { low = 0, high = 3, step = 0.5 },
    reference = reference,
    points = points,
  }
end

---@return PlotPanel
local function measure_speeds()
  local points, reference, lowest = {}, {}, 0
  for i, density in ipairs(DENSITIES) do
    points[i] = pedestrians.sample(pedestrians.speed, density, SEEDS)
    points[i].x, lowest = density, math.min(lowest, points[i].low)
    compare(("Speed at %g people/m² (m/s)"):format(density), points[i], pedestrians.weidmann(density))
  end
  for tenths = 1, 54 do
    reference[tenths] = { tenths / 10, pedestrians.weidmann(tenths / 10) }
  end
  return {
    title = "Speed in a corridor (m/s)",
    label = "Density (people/m²)",
    source = "Weidmann, 1993",
    x = { low = 0, high = 6, step = 1 },
    y = { low = math.floor(4 * lowest) / 4, high = 1.5, step = 0.25 },
    reference = reference,
    points = points,
  }
end

local function measure_evacuations()
  local means = {}
  for _, doors in ipairs { 4, 2 } do
    local time = pedestrians.sample(pedestrians.evacuation, doors, SEEDS)
    local label = ("Leaving by %d doors (s)"):format(doors)
    local range = ("%.0f to %.0f"):format(time.low, time.high)
    means[doors], rows[#rows + 1] = time.mean, { label, ("%.0f"):format(time.mean), range, "", "" }
  end
  rows[#rows + 1] = { "2 doors over 4 doors", ("%.2f"):format(means[2] / means[4]), "", "about 2", "" }
end

local panels = { measure_flows(), measure_speeds() }
measure_evacuations()
plot.write("docs/images/pedestrians.svg", panels)
local header = { "Measure", "Tiller", "Range over seeds", "Reference", "Difference" }
page.fill("docs/crowds.md", "pedestrians", page.table(header, rows))
