-- Squads for the specs.

local tiller = require "tiller"

local squads = {}

---A world with a leader at the origin, which has yet to think, and followers scattered behind it. The leader
---goes to `world.data.goal`.
---@param options table for tiller.formation
---@param followers integer
---@param kind? table fields of the kind
---@param seed? integer
---@return tiller.World
function squads.world(options, followers, kind, seed)
  kind, options.spacing = kind or {}, options.spacing or 2
  options.lead = options.lead or function(self, world) self:act("go", world.data.goal) end
  kind.max_speed, kind.actions = kind.max_speed or 3, kind.actions or { go = { { "arrive" } } }
  kind.think = tiller.formation(options)
  local world = tiller.world({ kinds = { dot = kind } }, { seed = seed, threads = 1 })
  world:spawn("dot")
  for _ = 1, followers do
    world:spawn("dot", { x = world:uniform(-8, -1), y = world:uniform(-5, 5) })
  end
  return world
end

---@param world tiller.World
---@param seconds number
---@param look? function called after each step
---@return tiller.Squad? that of the eldest agent
function squads.run(world, seconds, look)
  for _ = 1, math.floor(seconds * 60 + 0.5) do
    world:step()
    if look then look() end
  end
  return world:agents()[1]:formation()
end

---Where a shape's followers belong, worked out apart from the library: {ahead, right} in spacings.
---@param shape string
---@param count integer an even number
---@return number[][]
function squads.layout(shape, count)
  local points, radius = {}, math.max(1, 0.5 / math.sin(math.pi / count))
  for i = 1, count do
    local rank, side, angle = math.ceil(i / 2), (-1) ^ i, (i - 0.5) * 2 * math.pi / count
    points[i] = shape == "line" and { 0, rank * side }
      or shape == "column" and { -i, 0 }
      or shape == "wedge" and { -rank / 2 ^ 0.5, rank * side / 2 ^ 0.5 }
      or { radius * math.cos(angle), radius * math.sin(angle) }
  end
  return points
end

---The greatest distance from a point of a layout to the nearest agent.
---@param world tiller.World
---@param leader tiller.Agent
---@param points number[][]
---@param spacing number
---@param angle? number the layout's; the leader's by default
---@return number
function squads.misfit(world, leader, points, spacing, angle)
  angle = angle or leader:angle()
  local worst, cos, sin = 0, math.cos(angle) * spacing, math.sin(angle) * spacing
  local x, y = leader:position()
  for _, point in ipairs(points) do
    local place = { x + point[1] * cos - point[2] * sin, y + point[1] * sin + point[2] * cos }
    worst = math.max(worst, world:nearest(place[1], place[2]):distance(place))
  end
  return worst
end

return squads
