-- tiller.grid.load.

local caller = require "tiller.caller"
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
  return formats.read(source, files.beside(source.base, file), formats.check_solid(options and options.solid))
end

---Reads a MovingAI map, a text grid, a PNG mask, or the tile layers of a Tiled map.
---@param file string relative to the scene that calls, if one does
---@param options? {solid: string[]?}
---@return tiller.Grid grid
---@return string? note why nothing in it is blocked
function grid_file.load(file, options)
  local program = caller.program()
  local layout, message = mistake.catch(read, files.of(program), file, options)
  if not layout then error(message, 2) end
  local cells = layout.grid
  local grid = core.grid_from_bytes(cells.columns, cells.rows, cells.bytes)
  if program then graph.origins[grid] = ("%d "):format(cells.columns) .. cells.bytes end
  if layout.notes[1] then return grid, layout.notes[1] end
  return grid
end

return grid_file
