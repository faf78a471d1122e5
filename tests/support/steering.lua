-- Small stages for the steering specs.
--
-- The agent is a "dot", by default of radius 0.5, mass 1, max_speed 2, max_force 8 and response 0.25. So
-- toward(u) is 4 (u − v). A "post" or a "pole" has no behaviours, and keeps the velocity that it is given.

local assert = require "luassert"
local tiller = require "tiller"

local steering = {}

---@class Stage the behaviours are its list part
---@field kind? table more fields for the dot
---@field combine? string
---@field self? table where the dot spawns
---@field target? any the action's
---@field quarry? table where a post spawns, to be the target
---@field posts? table[] where more spawn
---@field circles? number[][]
---@field walls? number[][]
---@field polygons? number[][][]
---@field bounds? number[]
---@field edges? string
---@field seed? integer
---@field dt? number
---@field setup? fun(world: tiller.World, agent: tiller.Agent)

---A shallow copy of several tables, in which the later win.
function steering.merged(...)
  local result = {}
  for i = 1, select("#", ...) do
    for key, value in pairs(select(i, ...) or {}) do
      result[key] = value
    end
  end
  return result
end

local function counter(name)
  return function(_, world)
    world.data[name] = (world.data[name] or 0) + 1
  end
end

---The world counts the dots' events in `world.data`.
---@param stage Stage
---@return tiller.World, tiller.Agent, tiller.Agent? quarry
function steering.stage(stage)
  local action = { combine = stage.combine }
  for i, behaviour in ipairs(stage) do
    action[i] = behaviour
  end
  local on = { arrived = counter "arrived", stuck = counter "stuck", hit = counter "hit" }
  local world = tiller.world({
    bounds = stage.bounds,
    edges = stage.edges,
    kinds = {
      dot = steering.merged(stage.kind, { actions = { go = action }, on = on }),
      post = { max_speed = 100, ghost = true },
      pole = { extends = "post" },
    },
  }, { seed = stage.seed })
  for _, circle in ipairs(stage.circles or {}) do
    world:circle(circle[1], circle[2], circle[3])
  end
  for _, wall in ipairs(stage.walls or {}) do
    world:wall(wall[1], wall[2], wall[3], wall[4])
  end
  for _, corners in ipairs(stage.polygons or {}) do
    world:polygon(corners)
  end
  local agent = world:spawn("dot", stage.self)
  local quarry = stage.quarry and world:spawn("post", stage.quarry)
  for _, post in ipairs(stage.posts or {}) do
    world:spawn("post", post)
  end
  agent:act("go", quarry or stage.target)
  if stage.setup then stage.setup(world, agent) end
  return world, agent, quarry
end

---The combined force of the first step.
---@param stage Stage
---@return number, number
function steering.force(stage)
  local world, agent = steering.stage(stage)
  world:step(stage.dt)
  return agent:force()
end

---What one behaviour asks for in the first step. A tiny weight keeps max_force from cutting it.
---@param behaviour table
---@param stage? Stage
---@return number, number
function steering.wish(behaviour, stage)
  local x, y = steering.force(steering.merged(stage, { steering.merged(behaviour, { weight = 1 / 1024 }) }))
  return x * 1024, y * 1024
end

---@param expected number[]
---@param x number
---@param y number
---@param tolerance? number by default, what floats lose
function steering.assert_vector(expected, x, y, tolerance)
  tolerance = tolerance or 1e-4 * math.max(1, steering.length(expected[1], expected[2]))
  local message = ("expected %g, %g but got %g, %g"):format(expected[1], expected[2], x, y)
  assert.is_true(steering.length(x - expected[1], y - expected[2]) <= tolerance, message)
end

---@param expected number[]
---@param behaviour table
---@param stage? Stage
function steering.assert_wish(expected, behaviour, stage)
  steering.assert_vector(expected, steering.wish(behaviour, stage))
end

function steering.assert_between(low, high, value, what)
  local message = ("%s is %g, not from %g to %g"):format(what or "the value", value, low, high)
  assert.is_true(value >= low and value <= high, message)
end

function steering.length(x, y)
  return math.sqrt(x * x + y * y)
end

---The default dot's force toward a speed in the direction x, y, from the velocity vx, vy.
---@return number[]
function steering.toward(speed, x, y, vx, vy)
  local scale = speed / steering.length(x, y)
  return { 4 * (x * scale - (vx or 0)), 4 * (y * scale - (vy or 0)) }
end

---Runs for some seconds. `watch` is called after each step, and may end the run by returning true.
---@param world tiller.World
---@param seconds number
---@param watch? fun(): boolean?
---@param dt? number
---@return boolean ended_early
function steering.play(world, seconds, watch, dt)
  dt = dt or 1 / 60
  for _ = 1, math.floor(seconds / dt + 0.5) do
    world:step(dt)
    if watch and watch() then return true end
  end
  return false
end

---The least and the greatest that a measure is after any step of a run.
---@param world tiller.World
---@param seconds number
---@param measure fun(): number
---@param dt? number
---@return number, number
function steering.extremes(world, seconds, measure, dt)
  local least, most = math.huge, -math.huge
  steering.play(world, seconds, function()
    local value = measure()
    least, most = math.min(least, value), math.max(most, value)
  end, dt)
  return least, most
end

---How often a force of more than a tenth of the default max_force turns round from one step to the next.
---@return integer
function steering.reversals(world, agent, seconds, dt)
  local count, last_x, last_y = 0, 0, 0
  steering.play(world, seconds, function()
    local x, y = agent:force()
    if x * last_x + y * last_y < -0.8 ^ 2 then count = count + 1 end
    last_x, last_y = x, y
  end, dt)
  return count
end

---The least distance between the centres of any two agents.
function steering.closest_pair(world)
  local least = math.huge
  for _, agent in ipairs(world:agents()) do
    least = math.min(least, agent:distance(agent:nearest()))
  end
  return least
end

---From an agent's centre to a line through the points.
function steering.distance_to_line(agent, points, closed)
  local x, y = agent:position()
  local least = math.huge
  for i = 1, closed and #points or #points - 1 do
    local from, to = points[i], points[i % #points + 1]
    local dx, dy = to[1] - from[1], to[2] - from[2]
    local share = math.max(0, math.min(1, ((x - from[1]) * dx + (y - from[2]) * dy) / (dx * dx + dy * dy)))
    least = math.min(least, steering.length(from[1] + share * dx - x, from[2] + share * dy - y))
  end
  return least
end

---Bodies and time steps away from the defaults, each as part of a Stage.
steering.VARIANTS = {
  ["the default body"] = {},
  ["ten steps a second"] = { dt = 0.1 },
  ["a fast body"] = { kind = { max_speed = 6 } },
  ["a weak body"] = { kind = { max_force = 2 } },
  ["a heavy body"] = { kind = { mass = 80 } },
  ["a walker"] = { kind = { locomotion = "walker" } },
}

return steering
