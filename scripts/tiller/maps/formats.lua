-- Tells which format a map is in, and reads it.

local files = require "tiller.maps.files"
local movingai = require "tiller.maps.movingai"
local text_grid = require "tiller.maps.text_grid"

local formats = {}

---Raises a mistake.
---@param source tiller.Files
---@param path string
---@return tiller.Layout
function formats.read(source, path)
  local text = files.read(source, path)
  return (movingai.has_header(text) and movingai or text_grid).read(path, text)
end

return formats
