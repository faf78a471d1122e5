-- What holds for any mix of behaviours, combiners and bodies. Each seed makes another scene.

local steering = require "support.steering"
local tiller = require "tiller"

local BEHAVIOURS, length = tiller.describe(), steering.length
local BODIES, COMBINERS = { "point", "walker", "car", "ball" }, { "sum", "priority", "dither" }
local KINDS = { "a", "b", "c", "d" }

local function pick(dice, list)
  return list[dice:integer(1, #list)]
end

---A behaviour with some of its options off their defaults, a few of them to the least allowed.
local function any_behaviour(dice, description, scale)
  local behaviour = { description.name }
  for _, option in ipairs(description.options) do
    local is_changed = dice:integer(1, 3) == 1
    if is_changed and option.type == "choice" then
      behaviour[option.name] = pick(dice, option.choices)
    elseif is_changed and option.type == "boolean" then
      behaviour[option.name] = not option.default
    elseif is_changed and option.type == "number" and option.default then
      local value = math.min(option.default * pick(dice, { 0, 0.5, 2, 3 }), option.max)
      value = math.max(value, option.min > 0 and 0.25 or 0)
      local is_sized = option.unit == "m" or option.unit == "m/s"
      behaviour[option.name] = is_sized and value * scale or value
    end
  end
  return behaviour
end

---`first` is the behaviour that the kinds' lists start from, so that a few seeds cover them all.
local function any_kinds(dice, first, scale)
  local kinds = {}
  for k, name in ipairs(KINDS) do
    local action, taken = { combine = pick(dice, COMBINERS) }, {}
    for i = 1, dice:integer(1, 6) do
      local description = i == 1 and BEHAVIOURS[(first + k) % #BEHAVIOURS + 1] or pick(dice, BEHAVIOURS)
      if not taken[description] then action[#action + 1] = any_behaviour(dice, description, scale) end
      taken[description] = true
    end
    local mass, max_speed = dice:uniform(0.2, 50), dice:uniform(0.5, 8) * scale
    kinds[name] = {
      locomotion = pick(dice, BODIES),
      radius = dice:uniform(0.2, 1) * scale,
      mass = mass,
      max_speed = max_speed,
      max_force = mass * max_speed * dice:uniform(0.5, 10),
      response = dice:uniform(0.05, 1),
      max_turn_rate = dice:integer(1, 3) == 1 and dice:uniform(1, 6) or nil,
      ghost = dice:integer(1, 4) == 1,
      actions = { go = action },
    }
  end
  return kinds
end

---@param options { count: integer, scale?: number, threads?: integer, simd?: boolean }
local function any_world(seed, options)
  local dice, scale = tiller.world({}, { seed = seed }), options.scale or 1
  local side = 5 * math.sqrt(options.count) * scale
  local function point()
    return { dice:uniform() * side, dice:uniform() * side }
  end
  local bounds = { 0, 0, side, side }
  local world = tiller.world({
    bounds = bounds,
    edges = pick(dice, { "wall", "wrap", "open" }),
    kinds = any_kinds(dice, 4 * seed, scale),
  }, { seed = seed, threads = options.threads, simd = options.simd })
  for _ = 1, 2 + options.count / 50 do
    local x, y, size = dice:uniform() * side, dice:uniform() * side, dice:uniform(1, 3) * scale
    world:circle(x, y, size / 2)
    world:wall(y, x, y + size, x + 2 * size)
    world:polygon { { side - x, y }, { side - x + size, y + size }, { side - x - size, y + size } }
  end
  local flow = tiller.flow {
    bounds = bounds,
    cell = side / 4,
    sample = function()
      return dice:uniform(-1, 1), dice:uniform(-1, 1)
    end,
  }
  local agents = {}
  for i = 1, options.count do
    local start =
      steering.merged(point(), { vx = dice:uniform(-0.2, 0.2) * scale, angle = dice:uniform(-3, 3) })
    agents[i] = world:spawn(KINDS[i % 4 + 1], start)
    agents[i]:act("go", pick(dice, { point(), { point(), point(), point() }, flow, pick(dice, agents) }))
    agents[i]:aim("other", pick(dice, agents))
  end
  return world, agents, dice
end

describe("any mix", function()
  it("stays finite and within its limits, at any time step", function()
    for seed = 1, 80 do
      local world, agents, dice = any_world(seed, { count = 16 })
      local limits = {}
      for _, kind in ipairs(KINDS) do
        local path = "kinds." .. kind
        limits[kind] = { world:get(path .. ".max_force"), world:get(path .. ".max_speed") }
        limits[kind].turn_rate = world:get(path .. ".max_turn_rate") or 1e9
      end
      local function check(holds, what, agent)
        if not holds then
          error(("seed %d, frame %d, %s: %s"):format(seed, world:frame(), agent:kind(), what))
        end
      end
      for step = 1, 100 do
        local dt = pick(dice, { 1 / 240, 1 / 60, 1 / 60, 0.1, 0.7, 0 })
        for _, agent in ipairs(agents) do
          agent.data.x, agent.data.y = agent:heading()
        end
        world:step(dt)
        for _, agent in ipairs(agents) do
          local limit, x, y = limits[agent:kind()], agent:heading()
          check(length(agent:force()) <= limit[1] * 1.0001, "force", agent)
          check(agent:speed() <= limit[2] * 1.0001, "speed", agent)
          check(math.abs(length(x, y) - 1) < 1e-4, "heading", agent)
          check(
            length(x - agent.data.x, y - agent.data.y) <= limit.turn_rate * dt + 1e-4 or dt == 0,
            "turn",
            agent
          )
          check(length(agent:position()) < 1e4, "position", agent)
        end
        local agent = agents[step % #agents + 1]
        for _, behaviour in ipairs(agent:explain().steering.behaviours) do
          check(length(behaviour.force[1], behaviour.force[2]) < math.huge, behaviour.name, agent)
        end
      end
    end
  end)

  it("gives the same hash on one and two threads, and without vector instructions", function()
    for seed = 1, math.ceil(#BEHAVIOURS / 4) do
      local function hash(threads, simd)
        local world = any_world(seed, { count = 2200, threads = threads, simd = simd })
        steering.play(world, 0.5, nil, 0.1)
        return world:hash()
      end
      local expected = hash(1, true)
      assert.equal(expected, hash(2, true), "seed " .. seed)
      assert.equal(expected, hash(1, false), "seed " .. seed)
    end
  end)

  it("behaves the same in a scene 64 times the size", function()
    for seed = 1, 80 do
      local world, agents = any_world(seed, { count = 16 })
      local large_world, large_agents = any_world(seed, { count = 16, scale = 64 })
      steering.play(world, 4)
      steering.play(large_world, 4)
      for i, agent in ipairs(agents) do
        local x, y = large_agents[i]:position()
        steering.assert_between(
          0,
          1e-3,
          agent:distance(x / 64, y / 64),
          ("seed %d, agent %d"):format(seed, i)
        )
      end
    end
  end)
end)
