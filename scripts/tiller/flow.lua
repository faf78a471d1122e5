-- tiller.flow: a flow field from a grid of vectors, or from a function.

local core = require "tiller.core"
local mistake = require "tiller.mistake"

---@class tiller.FlowOptions
---@field bounds? number[] min x, min y, max x, max y; with `vectors`, from the origin by default
---@field cell? number the side of a cell; 1 by default
---@field vectors? tiller.Point[][] rows from the top, each from the left
---@field sample? fun(x: number, y: number): number, number called once for the centre of each cell

local OPTIONS = { bounds = "table", cell = "number", vectors = "table", sample = "function" }

---A quotient such as 2.1 / 0.3 comes out a hair above the whole number, which must not add a cell.
---@param length number
---@param cell number
---@return integer
local function cells_in(length, cell)
  return math.ceil(length / cell * (1 - 1e-12))
end

---@param options tiller.FlowOptions
---@return number[] bounds
---@return integer columns
---@return integer rows
local function layout_of(options)
  local bounds, cell, vectors = options.bounds, options.cell or 1, options.vectors
  if not (mistake.is_finite(cell) and cell > 0) then mistake.raise('"cell" must be a number above 0') end
  if bounds then mistake.check_bounds(bounds) end
  if vectors then
    local columns = type(vectors[1]) == "table" and #vectors[1] or 0
    return bounds or { 0, 0, columns * cell, #vectors * cell }, columns, #vectors
  end
  if not bounds then mistake.raise('a flow field needs "bounds" or "vectors"') end
  return bounds, cells_in(bounds[3] - bounds[1], cell), cells_in(bounds[4] - bounds[2], cell)
end

---@param vectors tiller.Point[][]
---@param column integer from 0
---@param row integer
---@return any, any
local function vector_at(vectors, column, row)
  local cells = vectors[row + 1]
  if type(cells) ~= "table" or #cells ~= #vectors[1] then
    mistake.raise('row %d of "vectors" must have %d vectors, as the first has', row + 1, #vectors[1])
  end
  local vector = type(cells[column + 1]) == "table" and cells[column + 1] or {}
  return vector[1] or vector.x, vector[2] or vector.y
end

---Raises a mistake.
---@param options tiller.FlowOptions
---@return tiller.Flow
return function(options)
  if type(options) ~= "table" then mistake.raise("tiller.flow takes a table, not a %s", type(options)) end
  mistake.check_fields("option", options, OPTIONS)
  if options.vectors and options.sample then mistake.raise('give "vectors" or "sample", not both') end
  local bounds, columns, rows = layout_of(options)
  local made, flow = pcall(core.new_flow, bounds[1], bounds[2], bounds[3], bounds[4], columns, rows)
  if not made and flow:find "not enough memory" then mistake.raise "not enough memory" end
  if not (made and flow) then
    mistake.raise(
      "a flow field needs from 1 to 2^24 cells, in bounds within ±1e9; not %.0f by %.0f",
      columns,
      rows
    )
  end
  local width, height = (bounds[3] - bounds[1]) / columns, (bounds[4] - bounds[2]) / rows
  for row = 0, (options.vectors or options.sample) and rows - 1 or -1 do
    for column = 0, columns - 1 do
      local x, y = bounds[1] + (column + 0.5) * width, bounds[2] + (row + 0.5) * height
      local along, down
      if options.sample then
        along, down = options.sample(x, y)
      else
        along, down = vector_at(options.vectors, column, row)
      end
      if not pcall(flow.set, flow, column, row, along, down) then
        mistake.raise("the vector at %g, %g must be two finite numbers within ±1e9", x, y)
      end
    end
  end
  return flow
end
