-- world:grid: a grid from the world's obstacles.

local core = require "tiller.core"
local mistake = require "tiller.mistake"

---@class tiller.RasterOptions
---@field bounds? number[] min x, min y, max x, max y; the world's by default
---@field cell? number the side of a cell; 1 by default
---@field by? "centre"|"majority"
---@field z? number chooses the floor

local OPTIONS = { bounds = "table", cell = "number", by = "string", z = "number" }

---Rounding in a side such as 0.3 / 0.1 must not add a cell.
---@param length number
---@param cell number
---@return number
local function cells_in(length, cell)
  return math.ceil(length / cell * (1 - 1e-9))
end

---@param world tiller.World
---@param options tiller.RasterOptions
---@return {grid: tiller.Grid, frame: tiller.GridFrame}
local function rasterise(world, options)
  local is_world, message = pcall(core.private, world)
  if not is_world then mistake.raise("%s", message) end
  mistake.check_type("options", options, "table")
  mistake.check_fields("option", options, OPTIONS)
  local bounds, cell, by = options.bounds or world:get "bounds", options.cell or 1, options.by or "centre"
  if not bounds then mistake.raise('a grid of a world that has no bounds needs "bounds"') end
  mistake.check_bounds(bounds)
  if not (mistake.is_finite(cell) and cell > 0) then mistake.raise('"cell" must be a number above 0') end
  if by ~= "centre" and by ~= "majority" then mistake.unknown("rule", by, { "centre", "majority" }) end
  local x, y = bounds[1], bounds[2]
  local width, height = cells_in(bounds[3] - x, cell), cells_in(bounds[4] - y, cell)
  local ok, grid = pcall(core.rasterise, world, width, height, x, y, cell, options.z or 0, by == "majority")
  if not ok then mistake.raise("%s", grid) end
  return { grid = grid, frame = { cell = cell, origin = { x, y } } }
end

---@class tiller.World
local World = core.World

---@param options? tiller.RasterOptions
---@return tiller.Grid grid
---@return tiller.GridFrame frame the options that make the grid's calls work in the world's units
function World:grid(options)
  local made, message = mistake.catch(rasterise, self, options == nil and {} or options)
  if not made then error(message, 2) end
  return made.grid, made.frame
end
