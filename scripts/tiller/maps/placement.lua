-- Puts a layout into a world. All that can be wrong is found first, by `plan`, which leaves the world alone.

local core = require "tiller.core"
local limits = require "tiller.maps.limits"
local mistake = require "tiller.mistake"
local shapes = require "tiller.maps.shapes"

local placement = {}

---A layout in the world's units.
---@class tiller.MapPlan
---@field layout tiller.Layout
---@field cell number
---@field z number
---@field bounds number[]

---@param name string
---@param ... number
local function check_reach(name, ...)
  for _, coordinate in ipairs { ... } do
    if not mistake.is_finite(coordinate) or math.abs(coordinate) > limits.COORDINATE then
      mistake.raise(
        "%s: it reaches %g, and the limit of a coordinate is %g",
        name,
        coordinate,
        limits.COORDINATE
      )
    end
  end
end

---@param sheet tiller.Sheet
---@param width number of a cell
---@param height number
---@return number left, number top, number right, number bottom
local function box_of(sheet, width, height)
  return sheet.x * width, sheet.y * height, (sheet.x + sheet.columns) * width, (sheet.y + sheet.rows) * height
end

---@param object tiller.MapObject
---@param cell number
---@param z number
local function scale_object(object, cell, z)
  object.x, object.y, object.z = object.x * cell, object.y * cell, z
  object.width, object.height = object.width * cell, object.height * cell
  for _, point in ipairs(object.points) do
    point[1], point[2], point[3] = point[1] * cell, point[2] * cell, z ~= 0 and z or nil
  end
end

---Takes the layout over. Raises a mistake.
---@param name string for messages
---@param layout tiller.Layout
---@param cell number
---@param z number
---@return tiller.MapPlan
function placement.plan(name, layout, cell, z)
  if math.min(cell, cell * layout.aspect) < limits.SMALLEST_CELL then
    mistake.raise("%s: its cells are too small; the limit is %g", name, limits.SMALLEST_CELL)
  end
  for _, sheet in ipairs(layout.sheets) do
    check_reach(name, box_of(sheet, cell, cell * layout.aspect))
  end
  for i, shape in ipairs(layout.shapes) do
    layout.shapes[i] = shapes.transformed(shape, shapes.scaling(cell, cell, 0, 0))
    for _, point in ipairs(layout.shapes[i].points) do
      check_reach(name, point[1], point[2], layout.shapes[i].radius)
    end
  end
  for _, object in ipairs(layout.objects) do
    scale_object(object, cell, z)
  end
  return { layout = layout, cell = cell, z = z, bounds = { box_of(layout.grid, cell, cell * layout.aspect) } }
end

---@param world tiller.World
---@param shape tiller.Shape
---@param options {z: number}
---@param obstacles tiller.Obstacle[]
local function add_shape(world, shape, options, obstacles)
  local points, World = shape.points, core.World
  if shape.type == "circle" then
    obstacles[#obstacles + 1] = World.circle(world, points[1][1], points[1][2], shape.radius, options)
  elseif shape.type == "polygon" then
    obstacles[#obstacles + 1] = World.polygon(world, points, options)
  else
    for i = 2, #points do
      local from, to = points[i - 1], points[i]
      obstacles[#obstacles + 1] = World.wall(world, from[1], from[2], to[1], to[2], options)
    end
  end
end

---@param world tiller.World
---@param plan tiller.MapPlan
---@param obstacles tiller.Obstacle[] which this adds to, so that the caller has them even after an error
function placement.build(world, plan, obstacles)
  local width, height = plan.cell, plan.cell * plan.layout.aspect
  for _, sheet in ipairs(plan.layout.sheets) do
    if sheet.bytes:find "[^%z]" then
      local x, y = box_of(sheet, width, height)
      obstacles[#obstacles + 1] =
        core.add_cells(world, sheet.columns, sheet.rows, sheet.bytes, x, y, width, height, plan.z)
    end
  end
  for _, shape in ipairs(plan.layout.shapes) do
    add_shape(world, shape, { z = plan.z }, obstacles)
  end
  plan.layout.sheets, plan.layout.shapes = {}, {} -- the world has them now
end

---@param obstacles tiller.Obstacle[]
function placement.remove(obstacles)
  for i = #obstacles, 1, -1 do
    obstacles[i]:remove()
    obstacles[i] = nil
  end
end

return placement
