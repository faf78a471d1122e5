-- The overlay that lists the keys, two groups to a column.

local GROUPS = require "tiller.viewer.keys"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local COLUMN, ROW, MARGIN = 400, 24, 24

---@param view tiller.View
return function(view)
  local widgets, canvas = view.ui, view.ui.canvas
  local screen = ui.area(0, 0, canvas:size())
  local column = math.min(COLUMN, screen.width / 2 - MARGIN)
  local width, height = 2 * column + 2 * MARGIN, ROW * (#GROUPS[1] + #GROUPS[2] + 2.5) + 2 * MARGIN
  local left, top = (screen.width - width) / 2, math.max(0, (screen.height - height) / 2)
  canvas:rect(0, 0, screen.width, screen.height, theme.shadow)
  widgets:region(screen, {
    press = function()
      view.open.help = false
    end,
  })
  canvas:rect(left, top, width, height, theme.raised, 10)
  local y
  for i, group in ipairs(GROUPS) do
    local x = left + MARGIN + (i > 2 and column or 0)
    y = i % 2 == 1 and top + MARGIN or y + ROW / 2
    canvas:text(x, y, group.heading, theme.text, 15, "bold")
    for _, key in ipairs(group) do
      y = y + ROW
      widgets:label(x, y + 2, key.label, 105, theme.accent, "bold")
      widgets:label(x + 110, y + 2, key.help, column - 116)
    end
    y = y + ROW
  end
end
