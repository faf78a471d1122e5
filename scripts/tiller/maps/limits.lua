-- How large a map may be. Each limit is checked before anything of that size is made.

local mistake = require "tiller.mistake"

local limits = {}

limits.SIDE = 2 ^ 16
limits.CELLS = 2 ^ 24 -- as for a grid
limits.CELLS_IN_LAYERS = 2 ^ 28
limits.SHAPES = 2 ^ 18
limits.POINTS = 2 ^ 20
limits.POINTS_IN_SHAPES = 2 ^ 21
limits.INCLUDES = 8
limits.CELLS_FROM_ORIGIN = 2 ^ 22 -- much further, and a float cannot tell a cell's two sides apart
limits.SMALLEST_CELL = 1e-5
limits.COORDINATE = 1e9

---Raises a mistake.
---@param place string a file, and a line if it has lines
---@param columns number
---@param rows number
function limits.check_size(place, columns, rows)
  local size = ("%.0f by %.0f cells"):format(columns, rows)
  if columns < 1 or rows < 1 then mistake.raise("%s: %s is empty", place, size) end
  if columns > limits.SIDE or rows > limits.SIDE or columns * rows > limits.CELLS then
    local limit = ("%.0f on a side and %.0f in all"):format(limits.SIDE, limits.CELLS)
    mistake.raise("%s: %s is too large; the limit is %s", place, size, limit)
  end
end

return limits
