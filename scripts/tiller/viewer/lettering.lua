-- Sets a picture's texts and its caption on the screen, over everything else.

local color = require "tiller.color"
local theme = require "tiller.viewer.theme"

local lettering = {}

local LABEL_SIZE, MOST_SPACED_LABELS, HIGHEST_RAISE = 12, 40, 54

lettering.LABEL_SIZE = LABEL_SIZE

---Raises a label until it is clear of those before it. In a throng that is hopeless, so it soon gives up.
---@param placed tiller.Area[]
---@param box tiller.Area
---@return boolean is_near whether it still seems to belong to its agent
local function make_room(placed, box)
  if #placed > MOST_SPACED_LABELS then return true end
  local start = box.y
  for _ = 1, 2 do
    for _, other in ipairs(placed) do
      local apart = box.x > other.x + other.width or other.x > box.x + box.width
      if not apart and math.abs(box.y - other.y) < LABEL_SIZE then box.y = other.y - LABEL_SIZE - 1 end
    end
  end
  if start - box.y > HIGHEST_RAISE then return false end
  placed[#placed + 1] = box
  return true
end

---The canvas must take points.
---@param canvas tiller.Canvas
---@param camera tiller.Camera
---@param picture tiller.Picture
function lettering.draw(canvas, camera, picture)
  local labels = {}
  for _, entry in ipairs(picture.texts) do
    local width, height = canvas:measure(entry.text, entry.size)
    local x, y = camera:to_screen(entry.x, entry.y - (not camera.is_orbit and entry.radius or 0), entry.z)
    local box = x and { x = x - width / 2, y = y - height / 2 - entry.lift, width = width }
    if box and (entry.lift <= 0 or make_room(labels, box)) then
      local shadow = color.fade(theme.shadow, entry.color % 256 / 255)
      canvas:text(box.x + 1, box.y + 1, entry.text, shadow, entry.size)
      canvas:text(box.x, box.y, entry.text, entry.color, entry.size)
    end
  end
  if not picture.caption then return end
  local area, width, height = camera.area, canvas:measure(picture.caption, 18, "bold")
  local left = area.x + (area.width - width) / 2
  canvas:rect(left - 16, area.y + 8, width + 32, height + 12, theme.panel, 8)
  canvas:text(left, area.y + 14, picture.caption, theme.text, 18, "bold")
end

return lettering
