-- PNG masks: a pixel for each cell, which is blocked if it is dark and opaque.

local core = require "tiller.core"
local layout = require "tiller.maps.layout"
local limits = require "tiller.maps.limits"
local mistake = require "tiller.mistake"

local mask = {}

local HEADER = "^\137PNG\r\n\26\n%z%z%z\13IHDR(....)(....)"

---@param bytes string four, the highest first
---@return integer
local function number_of(bytes)
  local a, b, c, d = bytes:byte(1, 4)
  return ((a * 256 + b) * 256 + c) * 256 + d
end

---Raises a mistake.
---@param path string
---@param bytes string
---@return tiller.Layout
function mask.read(path, bytes)
  local width, height = bytes:match(HEADER)
  if not width then mistake.raise("%s: it does not begin as a PNG image does", path) end
  width, height = number_of(width), number_of(height)
  limits.check_size(path, width, height)
  local cells, cause = core.decode_mask(bytes, width, height)
  if not cells then mistake.raise("%s: the PNG image is damaged: %s", path, cause) end
  local result = layout.of_cells(width, height, cells)
  if not cells:find("\1", 1, true) then
    result.notes[1] = path .. ": nothing in it blocks, since no pixel is both dark and opaque"
  end
  return result
end

return mask
