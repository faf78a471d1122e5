-- tiller.grid.load.

local core = require "tiller.core"
local files = require "tiller.maps.files"
local formats = require "tiller.maps.formats"
local graph = require "tiller.reload.graph"
local mistake = require "tiller.mistake"

local grid_file = {}

---@param source tiller.Files
---@param file any
---@param options any
---@return tiller.Layout
local function read(source, file, options)
  if type(file) ~= "string" then mistake.raise("a file name must be a string, not a %s", type(file)) end
  mistake.check_type("options", options, "table")
  mistake.check_fields("option", options or {}, { solid = true })
  return formats.read(source, files.beside(source.base, file), options and options.solid)
end

---@param source tiller.Files
---@return fun(file: string, options?: {solid: string[]?}): tiller.Grid, string? the grid, and any note on it
function grid_file.loader(source)
  return function(file, options)
    local layout, message = mistake.catch(read, source, file, options)
    if not layout then error(message, 2) end
    local cells = layout.grid
    local grid = core.grid_from_bytes(cells.columns, cells.rows, cells.bytes)
    if source ~= files.disk then graph.origins[grid] = ("%d %s"):format(cells.columns, cells.bytes) end
    if layout.notes[1] then return grid, layout.notes[1] end
    return grid
  end
end

return grid_file
