-- Solid bodies in random scenes. TILLER_FUZZ_ROUNDS makes the run longer.

local crowds = require "support.crowds"
local tiller = require "tiller" -- first, since it brings the core
local core = require "tiller.core"

local ROUNDS, STEPS = tonumber(os.getenv("TILLER_FUZZ_ROUNDS")) or 15, 120
local BODIES = { "point", "walker", "car", "ball" }
local STEP_LENGTHS = { 0, 1 / 240, 1 / 60, 1 / 60, 0.1, 0.1, 0.5, 3 }
local SIDE, PILLAR, WALL = 24, { 6, 6, 2 }, { 12, 10, 12, 20 }
local HOLE = { { 16, 4 }, { 20, 4 }, { 20, 8 }, { 16, 8 } }

local function pick(random, list)
  return list[random:integer(1, #list)]
end

local function random_kind(random)
  return {
    solid = true,
    avoidance = random:integer(1, 2) == 1,
    locomotion = pick(random, BODIES),
    radius = 0.15 * 10 ^ random:uniform(0, 1),
    max_speed = 0.5 * 60 ^ random:uniform(0, 1),
    mass = 10 ^ random:uniform(-1, 2),
    headway = pick(random, { 0, 0.6 }),
    right_of_way = random:integer(0, 1),
    actions = { go = { { "arrive" } }, rush = { { "seek" } }, roam = { { "wander" } }, wait = {} },
  }
end

local function distance_to_box(x, y, left, top, right, bottom)
  return math.sqrt(math.max(left - x, 0, x - right) ^ 2 + math.max(top - y, 0, y - bottom) ^ 2)
end

local function clearance(x, y)
  return math.min(
    math.min(x, y, SIDE - x, SIDE - y),
    distance_to_box(x, y, HOLE[1][1], HOLE[1][2], HOLE[3][1], HOLE[3][2]),
    distance_to_box(x, y, WALL[1], WALL[2], WALL[3], WALL[4]),
    math.sqrt((x - PILLAR[1]) ^ 2 + (y - PILLAR[2]) ^ 2) - PILLAR[3]
  )
end

local function spawn_if_free(world, random)
  local kind, x, y = pick(random, { "a", "b", "c" }), random:uniform(0, SIDE), random:uniform(0, SIDE)
  local radius = world:get("kinds." .. kind .. ".radius")
  if clearance(x, y) < radius + 0.01 then return end
  for _, other in ipairs(world:agents()) do
    if other:distance(x, y) < radius + other:radius() then return end
  end
  local agent = world:spawn(kind, { x = x, y = y, angle = random:uniform(0, 6) })
  agent.data.max_speed = world:get("kinds." .. kind .. ".max_speed")
  -- The goals press them into a corner, against the wall and over the hole.
  local goal = pick(random, { { -5, -5 }, { 12, 15 }, { 18, 6 } })
  agent:act(pick(random, { "go", "rush", "rush", "roam", "wait" }), goal)
end

local function random_world(random)
  local kinds = { a = random_kind(random), b = random_kind(random), c = random_kind(random) }
  local world = tiller.world { kinds = kinds }
  world:floor { outline = { { 0, 0 }, { SIDE, 0 }, { SIDE, SIDE }, { 0, SIDE } }, holes = { HOLE } }
  world:circle(PILLAR[1], PILLAR[2], PILLAR[3])
  world:wall(WALL[1], WALL[2], WALL[3], WALL[4])
  for _ = 1, 120 do
    spawn_if_free(world, random)
  end
  return world
end

local function meddle(world, random)
  pick(random, world:agents()):impulse(random:uniform(-99, 99), random:uniform(-99, 99))
  if random:integer(1, 10) == 1 then pick(random, world:agents()):remove() end
  spawn_if_free(world, random)
end

---@return string? what went wrong
local function fault_in_step(world, dt)
  local agents = world:agents()
  for _, agent in ipairs(agents) do
    agent.data.x, agent.data.y = agent:position()
  end
  world:step(dt)
  for _, agent in ipairs(agents) do
    local limit = agent.data.max_speed * 1.001
    local is_slow_enough = agent:speed() <= limit and agent:distance(agent.data) <= limit * dt + 1e-3
    if not is_slow_enough then return tostring(agent) .. " is too fast" end
    if clearance(agent:position()) < agent:radius() - 1e-3 then return tostring(agent) .. " is in a wall" end
  end
  local overlap = crowds.overlap(agents)
  return overlap > 0.01 and ("an overlap of %g radii"):format(overlap) or nil
end

describe("solid bodies of any size, speed and body", function()
  it("never overlap, leave the floor, enter a wall or exceed max_speed", function()
    local faults = {}
    for seed = 1, ROUNDS do
      local random = core.random(seed)
      local world = random_world(random)
      for step = 1, STEPS do
        meddle(world, random)
        local dt = pick(random, STEP_LENGTHS)
        local fault = fault_in_step(world, dt)
        if fault then
          faults[#faults + 1] = ("seed %d, step %d of %g s: %s"):format(seed, step, dt, fault)
          break
        end
      end
    end
    assert.equal("", table.concat(faults, "\n"))
  end)
end)
