-- The shapes of Tiled's objects, and the transforms that put them in place.

local core = require "tiller.core"

local shapes = {}

-- The sides of a whole ellipse, which leaves it at most 0.5% short of its radius.
local SIDES = 32
local QUARTER_TURNS = { [0] = { 1, 0 }, [90] = { 0, 1 }, [180] = { -1, 0 }, [270] = { 0, -1 } }

---Takes (x, y) to (xx * x + xy * y + dx, yx * x + yy * y + dy).
---@alias tiller.Transform {xx: number, xy: number, yx: number, yy: number, dx: number, dy: number}

---@param scale_x number
---@param scale_y number
---@param dx number
---@param dy number
---@return tiller.Transform
function shapes.scaling(scale_x, scale_y, dx, dy)
  return { xx = scale_x, xy = 0, yx = 0, yy = scale_y, dx = dx, dy = dy }
end

---Clockwise on the screen, and exact for right angles so that walls which meet leave no crack.
---@param degrees number
---@param dx number
---@param dy number
---@return tiller.Transform
function shapes.turning(degrees, dx, dy)
  local angle = degrees % 360 * math.pi / 180
  local turn = QUARTER_TURNS[degrees % 360] or { core.cos(angle), core.sin(angle) }
  return { xx = turn[1], xy = -turn[2], yx = turn[2], yy = turn[1], dx = dx, dy = dy }
end

---@param transform tiller.Transform
---@param x number
---@param y number
---@return number x
---@return number y
function shapes.apply(transform, x, y)
  return transform.xx * x + transform.xy * y + transform.dx,
    transform.yx * x + transform.yy * y + transform.dy
end

---@param shape tiller.Shape
---@return tiller.Point[] points a circle's are those of its outline
function shapes.outline(shape)
  if shape.type ~= "circle" then return shape.points end
  local x, y, radius = shape.points[1][1], shape.points[1][2], shape.radius
  return shapes.rounded(x - radius, y - radius, 2 * radius, 2 * radius, radius, radius)
end

---The outline of a box whose corners are quarters of an ellipse.
---@param left number
---@param top number
---@param width number
---@param height number
---@param radius_x number
---@param radius_y number
---@return tiller.Point[]
function shapes.rounded(left, top, width, height, radius_x, radius_y)
  local points = {}
  for quarter = 0, 3 do
    local x = left + ((quarter == 0 or quarter == 3) and width - radius_x or radius_x)
    local y = top + (quarter < 2 and height - radius_y or radius_y)
    local has_side_after = quarter % 2 == 0 and width > 2 * radius_x
      or quarter % 2 == 1 and height > 2 * radius_y
    for step = 0, SIDES / 4 - (has_side_after and 0 or 1) do
      local turn = shapes.turning(90 * quarter + 360 * step / SIDES, x, y)
      points[#points + 1] = { x + radius_x * turn.xx, y + radius_y * turn.yx }
    end
  end
  return points
end

---A circle stays one unless it is stretched.
---@param shape tiller.Shape
---@param transform tiller.Transform
---@return tiller.Shape
function shapes.transformed(shape, transform)
  local across = math.sqrt(transform.xx * transform.xx + transform.yx * transform.yx)
  local down = math.sqrt(transform.xy * transform.xy + transform.yy * transform.yy)
  if shape.radius and math.abs(across - down) > 1e-9 * across then
    shape = { type = "polygon", points = shapes.outline(shape) }
  end
  local points = {}
  for i, point in ipairs(shape.points) do
    points[i] = { shapes.apply(transform, point[1], point[2]) }
  end
  return { type = shape.type, points = points, radius = shape.radius and shape.radius * across }
end

---What fills a box at the origin. With no area it is a line, and with no size it is nothing.
---@param name string "ellipse", "capsule", or any other for a rectangle
---@param width number
---@param height number
---@return tiller.Shape?
function shapes.in_box(name, width, height)
  if width == 0 and height == 0 then return nil end
  if width == 0 or height == 0 then return { type = "polyline", points = { { 0, 0 }, { width, height } } } end
  if name ~= "ellipse" and name ~= "capsule" then
    return { type = "polygon", points = { { 0, 0 }, { width, 0 }, { width, height }, { 0, height } } }
  end
  local left, top, wide, high = math.min(0, width), math.min(0, height), math.abs(width), math.abs(height)
  if wide == high then
    return { type = "circle", points = { { width / 2, height / 2 } }, radius = wide / 2 }
  end
  local radius = name == "capsule" and math.min(wide, high) / 2
  local points = shapes.rounded(left, top, wide, high, radius or wide / 2, radius or high / 2)
  return { type = "polygon", points = points }
end

---Whether a shape is just the box from the origin to a corner.
---@param shape tiller.Shape
---@param width number
---@param height number
---@return boolean
function shapes.is_box(shape, width, height)
  if shape.type ~= "polygon" or #shape.points ~= 4 then return false end
  local twice_area = 0
  for i, point in ipairs(shape.points) do
    local x, y, after = point[1], point[2], shape.points[i % 4 + 1]
    if x ~= 0 and x ~= width or y ~= 0 and y ~= height then return false end
    twice_area = twice_area + x * after[2] - y * after[1]
  end
  return math.abs(twice_area) == 2 * width * height
end

return shapes
