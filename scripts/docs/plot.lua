-- Plots for the manual, as SVG: panels side by side, each with a reference line and measured points.

local plot = {}

local PANEL, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 420, 320, 50, 400, 64, 270
local INK, GRID, MEASURED = "#333333", "#e2e2e2", "#0072b2"

---@class PlotAxis
---@field low number
---@field high number
---@field step number

---@class PlotPanel
---@field title string
---@field label string of the x axis
---@field source string of the reference
---@field x PlotAxis
---@field y PlotAxis
---@field reference number[][]
---@field points {x: number, mean: number, low: number, high: number}[]

---@param panel PlotPanel
---@param x number
---@param y number
---@return number x
---@return number y
local function place(panel, x, y)
  return LEFT + (RIGHT - LEFT) * (x - panel.x.low) / (panel.x.high - panel.x.low),
    BOTTOM + (TOP - BOTTOM) * (y - panel.y.low) / (panel.y.high - panel.y.low)
end

---@param x number
---@param y number
---@param words string
---@param anchor string
---@return string
local function text(x, y, words, anchor)
  return ('<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>'):format(x, y, anchor, INK, words)
end

---@param points number[][] in the picture
---@param colour string
---@return string
local function line(points, colour)
  local corners = {}
  for i, point in ipairs(points) do
    corners[i] = ("%.1f,%.1f"):format(point[1], point[2])
  end
  local shape = '<polyline points="%s" fill="none" stroke="%s" stroke-width="1.5"/>'
  return shape:format(table.concat(corners, " "), colour)
end

---@param x number
---@param y number
---@return string
local function dot(x, y)
  return ('<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>'):format(x, y, MEASURED)
end

---@param panel PlotPanel
---@param add fun(element: string)
local function draw_axes(panel, add)
  for value = panel.x.low, panel.x.high + panel.x.step / 2, panel.x.step do
    local x = place(panel, value, 0)
    add(line({ { x, TOP }, { x, BOTTOM } }, GRID))
    add(text(x, BOTTOM + 17, ("%g"):format(value), "middle"))
  end
  for value = panel.y.low, panel.y.high + panel.y.step / 2, panel.y.step do
    local _, y = place(panel, 0, value)
    add(line({ { LEFT, y }, { RIGHT, y } }, GRID))
    add(text(LEFT - 8, y + 4, ("%g"):format(value), "end"))
  end
  add(text((LEFT + RIGHT) / 2, BOTTOM + 38, panel.label, "middle"))
end

---@param panel PlotPanel
---@param add fun(element: string)
local function draw_key(panel, add)
  add(text(LEFT, 24, panel.title, "start"))
  add(dot(LEFT + 4, 44))
  add(text(LEFT + 14, 48, "Tiller", "start"))
  add(line({ { LEFT + 70, 44 }, { LEFT + 92, 44 } }, INK))
  add(text(LEFT + 98, 48, panel.source, "start"))
end

---@param panel PlotPanel
---@param add fun(element: string)
local function draw_data(panel, add)
  local reference = {}
  for i, point in ipairs(panel.reference) do
    reference[i] = { place(panel, point[1], point[2]) }
  end
  add(line(reference, INK))
  for _, point in ipairs(panel.points) do
    add(line({ { place(panel, point.x, point.low) }, { place(panel, point.x, point.high) } }, MEASURED))
    add(dot(place(panel, point.x, point.mean)))
  end
end

---@param path string
---@param panels PlotPanel[]
function plot.write(path, panels)
  local file, size = assert(io.open(path, "wb")), ('width="%d" height="%d"'):format(PANEL * #panels, HEIGHT)
  local function add(element)
    assert(file:write(element, "\n"))
  end
  add(('<svg xmlns="http://www.w3.org/2000/svg" %s font-family="sans-serif" font-size="13">'):format(size))
  -- The ink is dark, and the page behind it may be too.
  add(('<rect %s fill="white"/>'):format(size))
  for i, panel in ipairs(panels) do
    add(('<g transform="translate(%d,0)">'):format((i - 1) * PANEL))
    draw_axes(panel, add)
    draw_key(panel, add)
    draw_data(panel, add)
    add "</g>"
  end
  add "</svg>"
  assert(file:close())
end

return plot
