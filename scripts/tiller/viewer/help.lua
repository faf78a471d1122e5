-- The overlay that lists the keys.

local KEYS = require "tiller.viewer.keys"
local theme = require "tiller.viewer.theme"

local WIDTH, ROW = 380, 26

---@param canvas tiller.Canvas
return function(canvas)
  local screen_width, screen_height = canvas:size()
  local height = 104 + ROW * #KEYS
  local x, y = (screen_width - WIDTH) / 2, math.max(0, (screen_height - height) / 2)
  canvas:rect(0, 0, screen_width, screen_height, theme.shadow)
  canvas:rect(x, y, WIDTH, height, theme.raised, 10)
  canvas:text(x + 24, y + 18, "Keys", theme.text, 18, "bold")
  for i, key in ipairs(KEYS) do
    canvas:text(x + 24, y + 30 + ROW * i, key.label, theme.accent, 14, "bold")
    canvas:text(x + 150, y + 30 + ROW * i, key.help, theme.text, 14)
  end
  canvas:text(
    x + 24,
    y + height - 36,
    "Save the scene's file, and the change applies at once.",
    theme.muted,
    13
  )
end
