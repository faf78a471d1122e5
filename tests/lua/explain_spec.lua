local scenes = require "support.scenes"
local tiller = require "tiller"

local function assert_same_vector(expected, x, y)
  assert.near(expected[1], x, 1e-4)
  assert.near(expected[2], y, 1e-4)
end

local function assert_adds_up(agent)
  local explanation, x, y = agent:explain(), 0, 0
  for _, report in ipairs(explanation.steering.behaviours) do
    x, y = x + report.kept[1], y + report.kept[2]
  end
  assert.same({ agent:force() }, explanation.steering.force)
  assert.same({ agent:force() }, explanation.locomotion.asked)
  assert_same_vector(explanation.steering.force, x, y)
  return explanation
end

local function gust(self, world)
  return world:frame() % 3, self:id() % 2
end

local function busy_world(combine, kind)
  kind = kind or {}
  kind.combine, kind.start = combine, "roam"
  kind.actions = {
    roam = {
      { "avoid_obstacles" },
      { "avoid_agents" },
      { "separation" },
      { "alignment" },
      { "wander" },
      { gust, name = "gust" },
      { "follow_path", target = { { 2, 2 }, { 18, 2 }, { 18, 18 } } },
    },
    home = { { "arrive", target = { 3, 3 } }, { "cohesion" } },
  }
  return scenes.world_of(kind, {
    bounds = { 0, 0, 20, 20 },
    setup = function(world)
      world:circle(10, 10, 2)
      for _ = 1, 30 do
        world:spawn("dot", { x = world:uniform(1, 19), y = world:uniform(1, 19), vx = world:uniform(-1, 1) })
      end
    end,
  })
end

---The explanation of one agent after some steps.
local function explained(kind, start, steps, scene)
  local world = scenes.world_of(kind, scene)
  local agent = world:spawn("dot", start)
  scenes.run(world, steps or 1)
  return agent:explain(), agent
end

local function push(x, y, name)
  local function force()
    return x, y
  end
  return { force, name = name or "push" }
end

local function verdicts_of(action)
  local verdicts = {}
  for i, report in ipairs(explained({ max_force = 5, actions = { go = action } }).steering.behaviours) do
    verdicts[i] = report.verdict
  end
  return verdicts
end

describe("agent:explain", function()
  after_each(scenes.clean_up)

  for _, combine in ipairs { "sum", "priority", "dither" } do
    it("gives parts that add up to the force, from the first call on, with " .. combine, function()
      local world = busy_world(combine)
      for step = 1, 90 do
        world:step()
        for i = 1, math.min(step, 30) do
          assert.equal(combine, assert_adds_up(world:agents()[i]).steering.combine)
        end
      end
    end)

    it("never changes the hash, wherever it is called, with " .. combine, function()
      local function explain(self)
        self:explain()
      end
      local watched = busy_world(combine, { think = explain, on = { hit = explain, arrived = explain } })
      local plain = busy_world(combine)
      for _ = 1, 60 do
        watched:step()
        plain:step()
        for _, agent in ipairs(watched:agents()) do
          agent:explain()
        end
        assert.equal(plain:hash(), watched:hash())
      end
    end)
  end

  it("explains the action that the step ran, after a handler has chosen another", function()
    local function leave(self)
      self:act("leave", 50, 50)
    end
    local actions = { come = { { "arrive" }, { "wander", weight = 0.01 } }, leave = { { "seek" } } }
    local world = scenes.world_of { actions = actions, on = { arrived = leave } }
    local agent = world:spawn "dot"
    agent:act("come", 2, 0)
    while agent:action() == "come" and world:frame() < 1000 do
      world:step()
    end
    local explanation = assert_adds_up(agent)
    assert.same({ "leave", "come" }, { explanation.selection.action, explanation.steering.action })
    assert.same({ target = { 50, 50 } }, explanation.selection.targets)
  end)

  it("explains the last step after agents have been moved, added and removed", function()
    local world = scenes.run(busy_world "sum", 10)
    local agents = world:agents()
    agents[1]:place(5, 15)
    agents[2]:impulse(1, 1)
    agents[3]:remove()
    agents[4]:act "home"
    world:spawn("dot", { x = 5, y = 15 })
    for _, agent in ipairs(world:agents()) do
      if agent:id() <= 30 then assert_adds_up(agent) end
    end
  end)

  it("has no force to explain before an agent's first step", function()
    local world = scenes.run(busy_world "sum", 2)
    assert.same({ 0, 0 }, assert_adds_up(world:spawn("dot", { x = 4, y = 4 })).locomotion.delivered)
    assert_adds_up(busy_world("sum"):agents()[1])
  end)

  it("gives each verdict", function()
    local off = { "brake", enabled = false }
    local action =
      { combine = "priority", { "seek" }, off, push(3, 0, "a"), push(0, 3, "b"), push(1, 0, "c") }
    assert.same({ "quiet", "off", "kept", "cut", "skipped" }, verdicts_of(action))
    assert.same({ "cut", "cut" }, verdicts_of { push(4, 0, "a"), push(4, 0, "b") })
    assert.same({ "kept", "kept" }, verdicts_of { push(9, 0, "a"), push(-8, 0, "b") })
  end)

  it("names each limit that bit, and no other", function()
    local function limits(kind, force, ...)
      kind.actions = { go = { force } }
      return explained(kind, ...).locomotion.limits
    end
    assert.same({}, limits({}, push(1, 0)))
    assert.same({ "max_force" }, limits({ max_force = 1 }, push(2, 0)))
    assert.same({ "max_speed" }, limits({ max_speed = 1 }, push(1, 0), { vx = 1 }))
    assert.same({ "max_turn_rate" }, limits({ max_turn_rate = 0.1 }, push(0, 1), { vy = 1, angle = 0 }))
    assert.same({ "body" }, limits({ locomotion = "ball", friction = 1 }, push(0, 0), { vx = 1 }))
    assert.same({ "contact" }, limits({}, push(1, 0), { x = 4 }, 120, { bounds = { -5, -5, 5, 5 } }))
  end)

  it("delivers mass times the change of velocity", function()
    local explanation, agent = explained(
      { mass = 3, max_speed = 1, actions = { go = { push(2, 2) } } },
      { vx = 1 }
    )
    local vx, vy = agent:velocity()
    assert_same_vector(explanation.locomotion.delivered, 3 * (vx - 1) * 60, 3 * vy * 60)
  end)

  it("keeps the last 16 changes of action, with the line that chose each", function()
    local live = scenes.live [[
      return {
        kinds = { dot = { actions = { odd = {}, even = {} }, think = function(self, world)
          if world:frame() % 4 < 2 then
            self:act "even"
          else
            self:act "odd"
          end
        end } },
        setup = function(world) world:spawn "dot" end,
      }]]
    local agent, file = live.world:agents()[1], live.folder:path()
    assert.same({}, agent:explain().selection.history)
    live:step(4)
    local history = agent:explain().selection.history
    assert.near(2 / 60, history[2].time, 1e-6)
    history[2].time = nil
    assert.same(
      { { action = "even", time = 0, file = file, line = 4 }, { action = "odd", file = file, line = 6 } },
      history
    )
    live:step(100)
    assert.equal(16, #agent:explain().selection.history)
  end)

  it("is a mistake on a removed agent", function()
    local agent = tiller.world({ kinds = { dot = {} } }):spawn "dot"
    agent:remove()
    local _, message = pcall(function()
      agent:explain()
    end)
    assert.matches("explain_spec.lua:%d+: the agent has been removed$", message)
  end)
end)
