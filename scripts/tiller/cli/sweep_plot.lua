-- A sweep as a picture: a chart for each score, against the first varied value. The line is the mean over
-- the seeds and the bars are their range. Each combination of the other values has a line of its own.

local color = require "tiller.color"
local sdl = require "tiller.sdl"
local sweep_table = require "tiller.cli.sweep_table"
local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"

local WIDTH, HEIGHT, LEGEND_ROW = 620, 380, 20
local MOST_CHARTS, MOST_LEGEND_ENTRIES = 12, 14

---Round ends that hold the values, and a round step between ticks.
---@param low number
---@param high number
---@return {low: number, high: number, step: number}
local function scale_for(low, high)
  if high - low <= math.abs(high) * 1e-9 then
    low, high = low - math.max(1, math.abs(low) / 10), high + math.max(1, math.abs(high) / 10)
  end
  local rough = (high - low) / 6
  local power = 10 ^ math.floor(math.log(rough, 10))
  local step = power * (rough <= power and 1 or rough <= 2 * power and 2 or rough <= 5 * power and 5 or 10)
  return { low = math.floor(low / step) * step, high = math.ceil(high / step) * step, step = step }
end

---@param cell tiller.Cell
---@return string
local function series_of(cell)
  local others = {}
  for i = 2, #cell.values do
    others[i - 1] = ("%.6g"):format(cell.values[i])
  end
  return table.concat(others, ", ")
end

---@param canvas tiller.Canvas
---@param box tiller.Area
---@param cells tiller.Cell[]
---@return fun(x: number, y: number): number, number
local function draw_axes(canvas, box, cells)
  local left, right, bottom, top = math.huge, -math.huge, math.huge, -math.huge
  for _, cell in ipairs(cells) do
    left, right = math.min(left, cell.values[1] or 0), math.max(right, cell.values[1] or 0)
    bottom, top = math.min(bottom, cell.low), math.max(top, cell.high)
  end
  local across, up = scale_for(left, right), scale_for(bottom, top)
  local function place(x, y)
    local share_x, share_y = (x - across.low) / (across.high - across.low), (y - up.low) / (up.high - up.low)
    return box.x + share_x * box.width, box.y + (1 - share_y) * box.height
  end
  for k = 0, (across.high - across.low) / across.step + 0.5 do
    local label, x = ("%.6g"):format(across.low + k * across.step), place(across.low + k * across.step, 0)
    canvas:line(x, box.y, x, box.y + box.height, theme.rule)
    canvas:text(x - canvas:measure(label, 12) / 2, box.y + box.height + 6, label, theme.muted, 12)
  end
  for k = 0, (up.high - up.low) / up.step + 0.5 do
    local label, _, y = ("%.6g"):format(up.low + k * up.step), place(0, up.low + k * up.step)
    canvas:line(box.x, y, box.x + box.width, y, theme.rule)
    canvas:text(box.x - 8 - canvas:measure(label, 12), y - 8, label, theme.muted, 12)
  end
  return place
end

---@param canvas tiller.Canvas
---@param box tiller.Area
---@param cells tiller.Cell[]
---@param tint_of fun(series: string): integer
local function draw_chart(canvas, box, cells, tint_of)
  if #cells == 0 then return end
  local place, lines = draw_axes(canvas, box, cells), {}
  for _, cell in ipairs(cells) do
    local series, value = series_of(cell), cell.values[1] or 0
    local x, y = place(value, cell.mean)
    canvas:line(
      x,
      select(2, place(value, cell.low)),
      x,
      select(2, place(value, cell.high)),
      color.fade(tint_of(series), 0.45),
      3
    )
    canvas:disc(x, y, 3.5, tint_of(series))
    if lines[series] then canvas:line(lines[series][1], lines[series][2], x, y, tint_of(series), 2) end
    lines[series] = { x, y }
  end
end

---@param sweep tiller.Sweep
---@return string? png
---@return string? reason
return function(sweep)
  local names, series, tints = sweep_table.score_names(sweep), {}, {}
  local function tint_of(name)
    if not tints[name] then
      series[#series + 1] = name
      tints[name] = theme.series[(#series - 1) % #theme.series + 1]
    end
    return tints[name]
  end
  local charts = math.min(#names, MOST_CHARTS)
  local columns = math.min(2, charts)
  local bottom = math.ceil(charts / columns) * HEIGHT
  local canvas, reason =
    sdl.image(columns * WIDTH, bottom + (#sweep.paths > 1 and 3 * LEGEND_ROW + 10 or 0), 1.5)
  if not canvas then return nil, reason end
  canvas:clear(theme.void)
  for i = 1, charts do
    local x, y = (i - 1) % columns * WIDTH, math.floor((i - 1) / columns) * HEIGHT
    local path = text.fit(canvas, sweep.paths[1] or "", WIDTH - 100, 13)
    canvas:text(x + 72, y + 14, text.fit(canvas, names[i], WIDTH - 100, 15, "bold"), theme.text, 15, "bold")
    canvas:text(x + 72 + (WIDTH - 100 - canvas:measure(path, 13)) / 2, y + HEIGHT - 30, path, theme.text, 13)
    draw_chart(
      canvas,
      { x = x + 72, y = y + 44, width = WIDTH - 100, height = HEIGHT - 106 },
      sweep_table.cells(sweep, names[i]),
      tint_of
    )
  end
  if #sweep.paths > 1 then canvas:text(72, bottom, table.concat(sweep.paths, ", ", 2), theme.text, 13) end
  for i = 1, #sweep.paths > 1 and math.min(#series, MOST_LEGEND_ENTRIES) or 0 do
    local x, y = 72 + (i - 1) % 7 * (columns * WIDTH - 100) / 7, bottom + LEGEND_ROW * math.ceil(i / 7)
    canvas:disc(x + 4, y + 9, 4, tints[series[i]])
    canvas:text(
      x + 14,
      y + 1,
      text.fit(canvas, series[i], (columns * WIDTH - 100) / 7 - 18, 12),
      theme.muted,
      12
    )
  end
  return canvas:png()
end
