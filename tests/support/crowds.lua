-- What the specs of solid bodies and avoidance share.

local tiller = require "tiller"

local crowds = { DT = 1 / 30 }

---A scene whose kind "dot" avoids, unless `fields` say otherwise. Its kind "other" extends that.
---@param fields? table
---@param other? table
---@param scene? table
---@return tiller.Scene
function crowds.scene(fields, other, scene)
  local actions = { go = { { "arrive" } }, rush = { { "seek" } }, roam = { { "wander" } }, wait = {} }
  scene = scene or {}
  scene.kinds = { dot = { avoidance = true, actions = actions, start = "wait" }, other = { extends = "dot" } }
  for kind, values in pairs { dot = fields, other = other } do
    for name, value in pairs(values) do
      scene.kinds[kind][name] = value
    end
  end
  return scene
end

---@return tiller.World
function crowds.world(...)
  return tiller.world(crowds.scene(...))
end

---@param world tiller.World
---@param trip number[] x, y, goal x, goal y
---@param kind? string
---@return tiller.Agent
function crowds.send(world, trip, kind)
  local agent = world:spawn(kind or "dot", { x = trip[1], y = trip[2] })
  agent:act("go", trip[3], trip[4])
  return agent
end

---@param world tiller.World
---@param seconds number
---@param watch? fun() called after each step
function crowds.run(world, seconds, watch)
  for _ = 1, math.floor(seconds / crowds.DT + 0.5) do
    world:step(crowds.DT)
    if watch then watch() end
  end
end

---Of agents on one floor, in the smaller radius of each pair.
---@param agents tiller.Agent[]
---@return number
function crowds.overlap(agents)
  local worst = 0
  for _, agent in ipairs(agents) do
    local radius = agent:radius()
    -- The larger of a pair finds the smaller.
    for _, other in ipairs(agent:nearby(2 * radius)) do
      local depth = radius + other:radius() - agent:distance(other)
      worst = math.max(worst, depth / math.min(radius, other:radius()))
    end
  end
  return worst
end

return crowds
