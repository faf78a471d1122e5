-- Draws vehicles. The present and the past are both drawn from a snapshot, a string that holds each vehicle's
-- pose, motion and parts. A moment between two snapshots is reached along the motion.

local color = require "tiller.color"
local core = require "tiller.core"
local theme = require "tiller.viewer.theme"

-- luacheck: read globals string.pack string.unpack

local vehicles = {}

local VEHICLE, PART = "fffffffzI2", "fffffI4"
local ROUNDING = 0.18 -- of a part's shorter side
local HEIGHT, RISE = 2.4, 0.04 -- in agents' radii: of a part, and from each to the next

-- The sign of x and y at each corner, clockwise, and three directions round its arc.
local CORNERS = {
  { 1, 1, { 1, 0, 0.707, 0.707, 0, 1 } },
  { -1, 1, { 0, 1, -0.707, 0.707, -1, 0 } },
  { -1, -1, { -1, 0, -0.707, -0.707, 0, -1 } },
  { 1, -1, { 0, -1, 0.707, -0.707, 1, 0 } },
}

---@class tiller.Frame
---@field x number
---@field y number
---@field angle number

---@class tiller.ShownVehicle: tiller.Frame
---@field z number
---@field status string
---@field parts tiller.Part[] on the ground
---@field colors integer[] of the parts

---@param world tiller.World
---@return string
function vehicles.snapshot(world)
  local pieces = {}
  for _, vehicle in ipairs(world:vehicles()) do
    local parts, own = core.flat_parts(vehicle), color.parse(vehicle.color) or theme.vehicle
    local x, y, angle = vehicle:pose()
    local _, _, z = vehicle:point(0, 0):position()
    local vx, vy, spin = vehicle:velocity()
    pieces[#pieces + 1] = VEHICLE:pack(x, y, z, angle, vx, vy, spin, vehicle:status(), #parts)
    for _, part in ipairs(parts) do
      local rgba = color.parse(part.color) or own
      pieces[#pieces + 1] = PART:pack(part.x, part.y, part.length, part.width, part.angle, rgba)
    end
  end
  return table.concat(pieces)
end

---@param snapshot string
---@param seconds number after the snapshot; it may be negative
---@return tiller.ShownVehicle[]
function vehicles.read(snapshot, seconds)
  local shown, at = {}, 1
  while at <= #snapshot do
    local x, y, z, angle, vx, vy, spin, status, count, after = VEHICLE:unpack(snapshot, at)
    local vehicle = { x = x + vx * seconds, y = y + vy * seconds, z = z, angle = angle + spin * seconds }
    vehicle.status, vehicle.parts, vehicle.colors, at = status, {}, {}, after
    for i = 1, count do
      local part = {}
      part.x, part.y, part.length, part.width, part.angle, vehicle.colors[i], at = PART:unpack(snapshot, at)
      vehicle.parts[i] = part
    end
    shown[#shown + 1] = vehicle
  end
  return shown
end

---Takes x, y pairs out of a frame, in place.
---@param frame tiller.Frame
---@param pairs_of number[]
---@return number[]
function vehicles.out_of(frame, pairs_of)
  local cosine, sine = math.cos(frame.angle), math.sin(frame.angle)
  for i = 1, #pairs_of, 2 do
    local x, y = pairs_of[i], pairs_of[i + 1]
    pairs_of[i], pairs_of[i + 1] = frame.x + x * cosine - y * sine, frame.y + x * sine + y * cosine
  end
  return pairs_of
end

---@param vehicle tiller.ShownVehicle
---@param part tiller.Part
---@param growth number on every side
---@param rounding number the radius of its corners
---@return number[] outline x, y pairs in the world
function vehicles.outline(vehicle, part, growth, rounding)
  local outline = {}
  local reach_x, reach_y = part.length / 2 + growth - rounding, part.width / 2 + growth - rounding
  for _, corner in ipairs(CORNERS) do
    for i = 1, rounding > 0 and #corner[3] or 1, 2 do
      outline[#outline + 1] = corner[1] * reach_x + corner[3][i] * rounding
      outline[#outline + 1] = corner[2] * reach_y + corner[3][i + 1] * rounding
    end
  end
  return vehicles.out_of(vehicle, vehicles.out_of(part, outline))
end

---For the orbit view.
---@param canvas tiller.Canvas
---@param shown tiller.ShownVehicle[]
---@param unit number
function vehicles.draw_solid(canvas, shown, unit)
  for _, vehicle in ipairs(shown) do
    for i, part in ipairs(vehicle.parts) do
      local centre, top = vehicles.out_of(vehicle, { part.x, part.y }), vehicle.z + (HEIGHT + RISE * i) * unit
      local x, y, angle = centre[1] - part.length / 2, centre[2] - part.width / 2, vehicle.angle + part.angle
      canvas:box(x, y, vehicle.z, x + part.length, y + part.width, top, vehicle.colors[i], angle)
    end
  end
end

---Later parts lie over earlier ones.
---@param canvas tiller.Canvas
---@param shown tiller.ShownVehicle[]
function vehicles.draw(canvas, shown)
  for _, vehicle in ipairs(shown) do
    for i, part in ipairs(vehicle.parts) do
      local outline = vehicles.outline(vehicle, part, 0, ROUNDING * math.min(part.length, part.width))
      local rgba = vehicle.colors[i]
      canvas:polygon(outline, rgba)
      -- A part with no width shows only by its edge.
      local edge = part.length * part.width > 0 and color.fade(theme.shadow, rgba % 256 / 255) or rgba
      canvas:polyline(outline, edge, 1, true)
    end
  end
end

return vehicles
