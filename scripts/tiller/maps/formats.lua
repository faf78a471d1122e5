-- Tells which format a map is in, and reads it. Its content decides, so any name will do.

local files = require "tiller.maps.files"
local mask = require "tiller.maps.mask"
local mistake = require "tiller.mistake"
local movingai = require "tiller.maps.movingai"
local syntax = require "tiller.maps.syntax"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"
local text_grid = require "tiller.maps.text_grid"
local tiled = require "tiller.maps.tiled"

local formats = {}

-- So that a damaged file is not taken for a text grid.
local TILED_EXTENSIONS = tables.set { "tmx", "tmj", "json", "xml", "lua" }

---Raises a mistake.
---@param solid any the option
---@return string[]? names a copy
function formats.check_solid(solid)
  if solid == nil then return nil end
  local names = type(solid) == "table" and tables.copy(solid) or { solid }
  for key, name in next, names do
    if type(key) ~= "number" or type(name) ~= "string" or #tables.keys(names) ~= #names then
      mistake.raise '"solid" must be a list of the names of layers'
    end
  end
  return names
end

---Raises a mistake.
---@param source tiller.Files
---@param path string
---@param solid? string[]
---@return tiller.Layout
function formats.read(source, path, solid)
  local text, extension = files.read(source, path), files.extension(path)
  local is_image = text_file.is_image(text) or extension == "png"
  if not is_image and (TILED_EXTENSIONS[extension] or syntax.is_known(text)) then
    return tiled.read(source, path, text, solid)
  end
  if solid then mistake.raise('%s: "solid" names layers, and only a Tiled map has any', path) end
  return (is_image and mask or movingai.has_header(text) and movingai or text_grid).read(path, text)
end

return formats
