-- All that one call of the scene's `draw` drew. It is kept, so that the past can be shown with it.

-- luacheck: read globals table.unpack

local pictures = {}

local BYTES_PER_ITEM, BYTES_PER_NUMBER = 240, 16

---@class tiller.PlacedText
---@field x number
---@field y number
---@field z number
---@field radius? number of the agent that it labels
---@field lift number in points
---@field text string
---@field color integer
---@field size number

---@class tiller.Picture
---@field shapes any[][] each a canvas method's name and its arguments
---@field texts tiller.PlacedText[]
---@field caption? string
---@field bytes integer about how much memory it takes

---@return tiller.Picture
function pictures.new()
  return { shapes = {}, texts = {}, bytes = 0 }
end

---@param picture tiller.Picture
---@param method string of a canvas
---@param ... any
function pictures.add_shape(picture, method, ...)
  local points = ...
  local numbers = type(points) == "table" and #points or 0
  table.insert(picture.shapes, { method, ... })
  picture.bytes = picture.bytes + BYTES_PER_ITEM + numbers * BYTES_PER_NUMBER
end

---@param picture tiller.Picture
---@param entry tiller.PlacedText
function pictures.add_text(picture, entry)
  table.insert(picture.texts, entry)
  picture.bytes = picture.bytes + BYTES_PER_ITEM + #entry.text
end

---The canvas must take world coordinates.
---@param canvas tiller.Canvas
---@param picture tiller.Picture
function pictures.redraw_shapes(canvas, picture)
  for _, shape in ipairs(picture.shapes) do
    canvas[shape[1]](canvas, table.unpack(shape, 2))
  end
end

return pictures
