-- The overlay `hulls`: each vehicle as an agent of one radius sees it.

local core = require "tiller.core"
local tables = require "tiller.tables"
local theme = require "tiller.viewer.theme"
local vehicles = require "tiller.viewer.vehicles"

local hulls = {}

local AVOIDERS = { avoid_hulls = true, navigate = true }
local STATUS_SIZE = 11

---@param action tiller.ActionBlueprint?
---@return boolean
local function avoids(action)
  for _, behaviour in ipairs(action and action.behaviours or {}) do
    if AVOIDERS[behaviour.type] then return true end
  end
  return false
end

---@param scene tiller.Blueprint
---@param agent tiller.Agent
---@return boolean
function hulls.is_avoiding(scene, agent)
  return avoids(scene.kinds[agent:kind()].actions[agent:action()])
end

---That of the selected agent, or else of the first kind by name that avoids vehicles, or else 0.
---@param world tiller.World
---@param scene tiller.Blueprint
---@param selected tiller.Agent?
---@return number
function hulls.radius(world, scene, selected)
  if selected and selected:alive() then return selected:radius() end
  for _, name in ipairs(tables.keys(scene.kinds)) do
    for _, action in next, scene.kinds[name].actions do
      if avoids(action) then return world:get(("kinds.%s.radius"):format(name)) end
    end
  end
  return 0
end

---@param vehicle tiller.ShownVehicle
---@param points number[][] in its frame
---@return number[] outline x, y pairs in the world
local function placed(vehicle, points)
  local outline = {}
  for i, point in ipairs(points) do
    outline[2 * i - 1], outline[2 * i] = point[1], point[2]
  end
  return vehicles.out_of(vehicle, outline)
end

---@param canvas tiller.Canvas
---@param vehicle tiller.ShownVehicle
---@param shape tiller.Hull
local function draw_shape(canvas, vehicle, shape)
  for _, triangle in ipairs(shape.triangles) do
    local outline = placed(vehicle, triangle)
    canvas:polygon(outline, theme.pocket)
    canvas:polyline(outline, theme.pocket_edge, 1, true)
  end
  canvas:polyline(placed(vehicle, shape.hull), theme.hull, 2.5, true)
  canvas:polyline(placed(vehicle, shape.contour), theme.contour, 1.25, true)
end

---@param canvas tiller.Canvas
---@param draw tiller.Draw takes the statuses
---@param shown tiller.ShownVehicle[]
---@param radius number
function hulls.draw(canvas, draw, shown, radius)
  for _, vehicle in ipairs(shown) do
    canvas:level(vehicle.z)
    for _, part in ipairs(vehicle.parts) do
      canvas:polyline(vehicles.outline(vehicle, part, radius, 0), theme.guide_ink, 1, true)
    end
    -- A vehicle may have no parts, or none with any area.
    local has_shape, shape = pcall(core.hull, vehicle.parts, radius)
    if has_shape then draw_shape(canvas, vehicle, shape) end
    draw:text3(vehicle.x, vehicle.y, vehicle.z, vehicle.status, nil, STATUS_SIZE)
  end
end

return hulls
