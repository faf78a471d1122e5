-- What every format of map is read into.

local layout = {}

---A block of cells, whose place is counted in cells.
---@class tiller.Sheet
---@field x number
---@field y number
---@field columns integer
---@field rows integer
---@field bytes string one for each cell, row by row; 0 is free

---@class tiller.Shape
---@field type "polygon"|"polyline"|"circle"
---@field points tiller.Point[] a circle's centre
---@field radius? number

---@class tiller.MapObject
---@field name string
---@field class string
---@field id? integer
---@field layer? string
---@field shape "point"|"rectangle"|"ellipse"|"capsule"|"polygon"|"polyline"|"tile"|"text"
---@field x number the centre, or the first point of a polygon or a polyline
---@field y number
---@field z? number
---@field width number
---@field height number
---@field angle number
---@field points tiller.Point[]
---@field properties table<string, any>

---Shapes and objects are in cell widths on both axes, so that a circle is one even if cells are not square.
---@class tiller.Layout
---@field grid tiller.Sheet the whole extent, with each cell that has anything solid of its own
---@field sheets tiller.Sheet[] the cells that are solid throughout
---@field aspect number a cell's height over its width
---@field shapes tiller.Shape[]
---@field objects tiller.MapObject[]
---@field properties table<string, any>
---@field notes string[]

---A map that is nothing but cells.
---@param columns integer
---@param rows integer
---@param bytes string
---@return tiller.Layout
function layout.of_cells(columns, rows, bytes)
  local grid = { x = 0, y = 0, columns = columns, rows = rows, bytes = bytes }
  local result = { grid = grid, sheets = { grid }, aspect = 1 }
  result.shapes, result.objects, result.properties, result.notes = {}, {}, {}, {}
  return result
end

return layout
