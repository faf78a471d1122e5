-- Vehicles for the specs, and what the specs know of them without asking Tiller.

local vehicles = {}

vehicles.CART = { { length = 4, width = 2 } }
vehicles.CARRIAGE = { { length = 4, width = 2.4 }, { x = 3.3, length = 2.8, width = 0.8 } }
vehicles.PAIR = {
  { length = 4, width = 2.2 },
  { x = 3.4, y = -1.3, length = 3, width = 0.8, angle = -0.25 },
  { x = 3.4, y = 1.3, length = 3, width = 0.8, angle = 0.25 },
}

-- A yard 6 deep that opens toward +x.
vehicles.HORSESHOE = {
  { x = -3, length = 1, width = 6 },
  { y = -2.5, length = 7, width = 1 },
  { y = 2.5, length = 7, width = 1 },
}

---From a point in a vehicle's frame, or a part's, to the frame that it lies in.
function vehicles.carry(x, y, angle, local_x, local_y)
  local cosine, sine = math.cos(angle), math.sin(angle)
  return x + cosine * local_x - sine * local_y, y + sine * local_x + cosine * local_y
end

---The distance from a point to the nearest part of a vehicle; negative inside.
function vehicles.gap(vehicle, parts, x, y)
  local at_x, at_y, angle = vehicle:pose()
  local least = math.huge
  for _, part in ipairs(parts) do
    local centre_x, centre_y = vehicles.carry(at_x, at_y, angle, part.x or 0, part.y or 0)
    local along, across = vehicles.carry(0, 0, -angle - (part.angle or 0), x - centre_x, y - centre_y)
    along, across = math.abs(along) - part.length / 2, math.abs(across) - part.width / 2
    local outside = math.sqrt(math.max(along, 0) ^ 2 + math.max(across, 0) ^ 2)
    least = math.min(least, outside + math.min(math.max(along, across), 0))
  end
  return least
end

---Whether a line, in the vehicle's frame, goes through a part that is grown with square corners.
local function is_blocked(parts, radius, from, to)
  for _, part in ipairs(parts) do
    local x, y, angle = part.x or 0, part.y or 0, -(part.angle or 0)
    local first = { vehicles.carry(0, 0, angle, from[1] - x, from[2] - y) }
    local second = { vehicles.carry(0, 0, angle, to[1] - x, to[2] - y) }
    local enters, leaves = 0, 1
    for axis, size in ipairs { part.length, part.width } do
      local half, step = size / 2 + radius - 1e-6, second[axis] - first[axis]
      local low, high = (-half - first[axis]) / step, (half - first[axis]) / step
      enters, leaves = math.max(enters, math.min(low, high)), math.min(leaves, math.max(low, high))
    end
    if enters < leaves then return true end
  end
  return false
end

function vehicles.is_solid(parts, radius, point)
  return is_blocked(parts, radius, point, { point[1] + 1e-9, point[2] + 2e-9 })
end

---The shortest way round the grown parts, by Dijkstra's algorithm over their corners.
function vehicles.shortest(parts, radius, start, goal)
  local nodes = { start, goal }
  for _, part in ipairs(parts) do
    for corner = 0, 3 do
      local x = (part.length / 2 + radius) * (corner % 2 * 2 - 1)
      local y = (part.width / 2 + radius) * (corner < 2 and 1 or -1)
      nodes[#nodes + 1] = { vehicles.carry(part.x or 0, part.y or 0, part.angle or 0, x, y) }
    end
  end
  local lengths, done, nearest = { 0 }, {}, 1
  while nearest and nearest ~= 2 do
    local from, length = nodes[nearest], lengths[nearest]
    done[nearest], nearest = true, nil
    for i, to in ipairs(nodes) do
      if not done[i] and not is_blocked(parts, radius, from, to) then
        local step = math.sqrt((to[1] - from[1]) ^ 2 + (to[2] - from[2]) ^ 2)
        lengths[i] = math.min(lengths[i] or math.huge, length + step)
      end
      if not done[i] and lengths[i] and (not nearest or lengths[i] < lengths[nearest]) then nearest = i end
    end
  end
  return lengths[2]
end

return vehicles
