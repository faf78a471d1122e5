-- The overlay that lists the keys: in two columns, or in one that scrolls where the window is narrow.

local GROUPS = require "tiller.viewer.keys"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local COLUMN, ROW, MARGIN = 380, 24, 24
local HEIGHT = ROW * (#GROUPS[1] + #GROUPS[2] + 2.5)

---@param widgets tiller.Ui
---@param group {heading: string, [integer]: tiller.Key}
---@param x number
---@param y number
---@return number y of the next group
local function draw_group(widgets, group, x, y)
  widgets.canvas:text(x, y, group.heading, theme.text, 15, "bold")
  for _, key in ipairs(group) do
    y = y + ROW
    widgets:label(x, y + 2, key.label, 105, theme.accent, "bold")
    widgets:label(x + 110, y + 2, key.help, COLUMN - 116)
  end
  return y + 1.5 * ROW
end

---@param widgets tiller.Ui
---@param left number
---@param top number
---@param columns integer
---@return number bottom
local function draw_groups(widgets, left, top, columns)
  local ends = { top, top }
  for i, group in ipairs(GROUPS) do
    local column = math.ceil(i * columns / #GROUPS)
    ends[column] = draw_group(widgets, group, left + (column - 1) * COLUMN, ends[column])
  end
  return math.max(ends[1], ends[2]) - ROW / 2
end

---@param view tiller.View
return function(view)
  local widgets, canvas = view.ui, view.ui.canvas
  local screen = ui.area(0, 0, canvas:size())
  local columns = screen.width >= 2 * (COLUMN + MARGIN) and 2 or 1
  local width, height = columns * COLUMN, math.min(2 * HEIGHT / columns, screen.height - 3 * MARGIN)
  local body = ui.area(math.max(0, (screen.width - width) / 2), (screen.height - height) / 2, width, height)
  canvas:rect(0, 0, screen.width, screen.height, theme.shadow)
  canvas:rect(body.x - MARGIN, body.y - MARGIN, width + 2 * MARGIN, height + 2 * MARGIN, theme.raised, 10)
  widgets:region(screen, { press = ui.call(view, "toggle", "help") })
  widgets:scrolling(body, view, "help_scroll", function(top)
    return draw_groups(widgets, body.x, top, columns)
  end)
end
