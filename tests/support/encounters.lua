-- Small meetings of avoiding agents, each with the seconds in which all must be done.

local tiller = require "tiller"

local encounters = {}

local function block(add, count, columns, x, y, dx, dy, spacing)
  for i = 0, count - 1 do
    local left = x - math.floor(i / columns) * spacing * (dx > 0 and 1 or -1)
    local top = y + (i % columns - (columns - 1) / 2) * spacing
    add(left, top, left + dx, top + dy)
  end
end

local function door(world, width)
  world:polygon { { -0.2, width / 2 }, { 0.2, width / 2 }, { 0.2, 10 }, { -0.2, 10 } }
  world:polygon { { -0.2, -width / 2 }, { 0.2, -width / 2 }, { 0.2, -10 }, { -0.2, -10 } }
end

local function passage(world, half_length, width)
  for side = -1, 1, 2 do
    local near, far = side * width / 2, side * 10
    local left, right = -half_length, half_length
    world:polygon { { left, near }, { right, near }, { right, far }, { left, far } }
  end
end

local ROOM = { -25, -10, 25, 10 }
local L_FLOOR = { { 0, 0 }, { 30, 0 }, { 30, 30 }, { 27, 30 }, { 27, 3 }, { 0, 3 } }

-- `add(x, y, goal x, goal y, kind)`; with no goal the agent is idle, and must end where it began. With an
-- `exit`, an agent leaves once its x is that far from 0, so that those who are through do not block the rest.
encounters.ALL = {
  {
    "head on",
    10,
    function(_, add)
      add(-5, 0, 5, 0)
      add(5, 0, -5, 0)
    end,
  },
  {
    "crossing",
    10,
    function(_, add)
      add(-5, 0, 5, 0)
      add(0, -5, 0, 5)
    end,
  },
  {
    "four ways",
    11,
    function(_, add)
      for _, way in ipairs { { 5, 0 }, { -5, 0 }, { 0, 5 }, { 0, -5 } } do
        add(way[1], way[2], -way[1], -way[2])
      end
    end,
  },
  {
    "ring of 24",
    25,
    function(_, add)
      for i = 1, 24 do
        local x, y = 8 * math.cos(i * math.pi / 12), 8 * math.sin(i * math.pi / 12)
        add(x, y, -x, -y)
      end
    end,
  },
  {
    "overtaking",
    19,
    function(_, add)
      add(-10, 0, 20, 0)
      add(-6, 0, 2, 0, "slow")
    end,
  },
  {
    "mixed sizes",
    25,
    function(_, add)
      add(-9, 0, 9, 0, "large")
      block(add, 12, 4, 6, 0, -20, 0, 1.5)
    end,
  },
  {
    "past those who do not avoid",
    20,
    function(_, add)
      add(9, 0, -9, 0, "heedless")
      add(0, -9, 0, 9, "heedless")
      block(add, 3, 3, -8, 0, 18, 0, 1.6)
    end,
  },
  {
    "two streams",
    45,
    function(_, add)
      block(add, 40, 5, -6, 0, 40, 0, 1.5)
      block(add, 40, 5, 6, 0, -40, 0, 1.5)
    end,
    bounds = { -35, -4, 35, 4 },
    exit = 20,
  },
  {
    "through idlers",
    20,
    function(_, add)
      for i = 0, 24 do
        add(i % 5 * 1.3 - 2.6, math.floor(i / 5) * 1.3 - 2.6)
      end
      add(-8, 0, 8, 0)
    end,
    bounds = { -10, -4, 10, 4 },
  },
  {
    "an idler in the door",
    20,
    function(world, add)
      door(world, 1.3)
      add(0, 0)
      add(-6, 0, 6, 0)
    end,
    bounds = ROOM,
  },
  {
    "one goal",
    25,
    function(world, add)
      for i = 0, 29 do
        add(-20 + i % 6 * 1.5 + world:uniform(0, 0.3), math.floor(i / 6) * 1.5, 0, 0)
      end
    end,
  },
  {
    "a squeeze",
    25,
    function(world, add)
      passage(world, 3, 2.2)
      block(add, 2, 2, -6, 0, 14, 0, 1.2)
      block(add, 2, 2, 6, 0, -14, 0, 1.2)
    end,
    bounds = ROOM,
  },
  {
    "two in a door",
    16,
    function(world, add)
      door(world, 1.2)
      add(-5, 0, 5, 0)
      add(5, 0, -5, 0)
    end,
    bounds = ROOM,
  },
  {
    "two in a passage",
    28,
    function(world, add)
      passage(world, 5, 1.2)
      add(-8, 0, 8, 0)
      add(8, 0, -8, 0)
    end,
    bounds = ROOM,
  },
  {
    "six in a passage",
    60,
    function(world, add)
      passage(world, 4, 1.2)
      block(add, 3, 1, -7, 0, 19, 2, 1.5)
      block(add, 3, 1, 7, 0, -19, -2, 1.5)
    end,
    bounds = ROOM,
  },
  {
    "a door both ways",
    90,
    function(world, add)
      door(world, 1.4)
      block(add, 10, 5, -4, 0, 14, 0, 1.5)
      block(add, 10, 5, 4, 0, -14, 0, 1.5)
    end,
    bounds = ROOM,
  },
  {
    "mirrored leaders",
    60,
    function(world, add)
      door(world, 1.2)
      block(add, 2, 2, -2, 0, 18, 0, 2, "small")
      block(add, 20, 4, -4, 0, 18, 0, 1, "small")
    end,
    bounds = ROOM,
    kind = "small",
  },
  {
    "a blind corner",
    60,
    function(world, add)
      world:floor { outline = L_FLOOR }
      for i = 0, 9 do
        local along, across = 1 + math.floor(i / 2) * 1.6, 0.8 + i % 2 * 1.4
        add(along, across, 27 + across, 21.6 + along)
        add(27 + across, 30 - along, 8.4 - along, across)
      end
    end,
  },
  {
    "out of a dead end",
    45,
    function(world, add)
      world:floor {
        outline = {
          { -9, -5 },
          { 0, -5 },
          { 0, -0.6 },
          { 6, -0.6 },
          { 6, 0.6 },
          { 0, 0.6 },
          { 0, 5 },
          { -9, 5 },
        },
      }
      add(5, 0, -6, 0)
      add(1, 0, 5.2, 0)
      add(-2, 0, 4, 0)
    end,
  },
}

---@param name string
---@return table? encounter
function encounters.named(name)
  for _, encounter in ipairs(encounters.ALL) do
    if encounter[1] == name then return encounter end
  end
end

local function kinds(more)
  local all = {
    walker = { avoidance = true, actions = { go = { { "navigate" } }, wait = {} }, start = "wait" },
    slow = { extends = "walker", max_speed = 0.6 },
    small = { extends = "walker", radius = 0.3 },
    large = { extends = "walker", radius = 1.5, max_speed = 1.2 },
    heedless = { extends = "walker", avoidance = false },
  }
  for name, value in pairs(more or {}) do
    all.walker[name] = value
  end
  return all
end

function encounters.worst_overlap(agents)
  local worst = 0
  for _, agent in ipairs(agents) do
    for _, other in ipairs(agent:kind() ~= "heedless" and agent:nearby(3) or {}) do
      worst = math.max(worst, agent:radius() + other:radius() - agent:distance(other))
    end
  end
  return worst
end

local function see_off(world, exit)
  for _, agent in ipairs(world:agents()) do
    if math.abs((agent:position())) > exit then agent:remove() end
  end
  return world:agents()
end

-- Gives the time at which all were done (nil if they never were), the worst overlap, and the world.
function encounters.run(encounter, options)
  options = options or {}
  local world = tiller.world(
    { bounds = encounter.bounds, kinds = kinds(options.fields) },
    { seed = options.seed }
  )
  local agents, jitter, worst = {}, options.seed and 0.05 or 0, 0
  encounter[3](world, function(x, y, goal_x, goal_y, kind)
    x, y = x + world:uniform(-jitter, jitter), y + world:uniform(-jitter, jitter)
    local agent = world:spawn(kind or encounter.kind or "walker", { x = x, y = y, data = { x, y } })
    if goal_x then agent:act("go", goal_x, goal_y) end
    agents[#agents + 1] = agent
  end)
  while world:time() < encounter[2] * (options.patience or 1) do
    world:step(options.dt)
    if options.watch then options.watch(world, agents) end
    if encounter.exit then agents = see_off(world, encounter.exit) end
    local done = true
    for _, agent in ipairs(agents) do
      local is_there = agent:action() == "go" and agent:status() == "arrived"
        or agent:action() == "wait" and agent:distance(agent.data) < 0.1
      done = done and is_there and agent:speed() < 0.05
    end
    if world:frame() % 3 == 0 then worst = math.max(worst, encounters.worst_overlap(agents)) end
    if done then return world:time(), worst, world end
  end
  return nil, worst, world
end

return encounters
