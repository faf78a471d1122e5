local scenes = require "support.scenes"
local tiller = require "tiller"

local world_of, run = scenes.world_of, scenes.run
local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers

describe("an agent", function()
  it("reports its body as plain numbers, and no more of them than documented", function()
    local agent = world_of({ max_speed = 9 }):spawn("dot", { x = 1, y = 2, z = 3, vx = 3, vy = 4 })
    assert_numbers({ 1, 2, 3 }, agent:position())
    assert_numbers({ 3, 4 }, agent:velocity())
    assert_numbers({ 0.6, 0.8 }, agent:heading())
    assert_numbers({ 0.6, 0.8 }, agent:smoothed_heading())
    assert_numbers({ 0, 0 }, agent:force())
    assert_numbers({ math.acos(0.6) }, agent:angle())
    assert_numbers({ 5 }, agent:speed())
    assert_numbers({ 0.5 }, agent:radius())
    assert_numbers({ 1 }, agent:id())
    assert.equal("dot 1", tostring(agent))
  end)

  it("returns one value from a question and none from an order", function()
    local agent = world_of({ actions = { go = {} } }):spawn("dot")
    for _, name in ipairs { "action", "kind", "status", "alive", "nearest", "nearby", "target" } do
      assert.equal(1, select("#", agent[name](agent)), name)
    end
    assert.equal(0, select("#", agent:act("go")))
    assert.equal(0, select("#", agent:aim("home", 1, 2)))
    assert.equal(0, select("#", agent:place(1, 2)))
    assert.equal(0, select("#", agent:impulse(1, 2)))
    assert.equal(0, select("#", agent:remove()))
  end)

  it("spawns at the origin, at a listed point, or facing an angle", function()
    local world = world_of()
    assert_numbers({ 0, 0, 0 }, world:spawn("dot"):position())
    assert_numbers({ 4, 5, 0 }, world:spawn("dot", { 4, 5 }):position())
    assert_numbers({ 0, 1 }, world:spawn("dot", { vx = 1, angle = math.pi / 2 }):heading())
  end)

  it("keeps its velocity and height when placed, and takes an impulse by its mass", function()
    local agent = world_of({ mass = 4 }):spawn("dot", { z = 2, vx = 1 })
    agent:place(5, 6)
    assert_numbers({ 5, 6, 2 }, agent:position())
    agent:place(5, 6, 7)
    assert_numbers({ 5, 6, 7 }, agent:position())
    agent:impulse(2, -4)
    assert_numbers({ 1.5, -1 }, agent:velocity())
  end)

  it("shows the mean of its last headings", function()
    local world = world_of { smoothing = 2 }
    local agent = world:spawn("dot", { vx = 1 })
    world:step()
    agent:impulse(-1, 1)
    world:step()
    assert_numbers({ 0, 1 }, agent:heading())
    assert_numbers({ math.sqrt(0.5), math.sqrt(0.5) }, agent:smoothed_heading())
  end)

  it("is always the same value, and keeps its data when no script holds it", function()
    local world, data = world_of(), {}
    local keyed = { [world:spawn("dot")] = true }
    world:spawn("dot", { data = data })
    world:spawn("dot").data.name = "third"
    scenes.memory()
    local agents = world:agents()
    assert.is_true(keyed[agents[1]])
    assert.equal(data, agents[2].data)
    assert.same({ {}, { name = "third" } }, { agents[1].data, agents[3].data })
    agents[1].data = data
    assert.equal(data, agents[2]:nearest().data)
  end)

  it("leaves nothing to the agent that takes its slot", function()
    local world = world_of()
    local old = world:spawn("dot", { data = { name = "old" } })
    old:aim("home", 1, 2)
    old:remove()
    local new = world:spawn("dot")
    assert.same({ false, true, 2, {} }, { old:alive(), new:alive(), new:id(), new.data })
    assert.is_nil(new:target("home"))
  end)

  it("is idle, moving, then arrived", function()
    local world = world_of { actions = { go = { { "arrive" } } } }
    local agent = world:spawn("dot")
    assert.equal("idle", agent:status())
    agent:act("go", 2, 0)
    assert.equal("moving", agent:status())
    run(world, 300)
    assert.equal("arrived", agent:status())
  end)

  it("loses no progress when it repeats an action", function()
    local function hash_with(think)
      local world = world_of { actions = { roam = { { "wander" } } }, think = think }
      world:spawn("dot")
      return run(world, 60):hash()
    end
    assert.equal(hash_with(nil), hash_with(function(self) self:act("roam") end))
  end)

  it("measures the short way across a wrapping seam", function()
    local world = world_of({}, { bounds = { 0, 0, 20, 20 }, edges = "wrap" })
    local left, right = world:spawn("dot", { 1, 1 }), world:spawn("dot", { 18, 5 })
    assert_numbers({ -3, 4 }, left:offset(right))
    assert_numbers({ 5 }, left:distance(18, 5))
    assert.equal(right, left:nearest(6))
  end)

  it("finds the same neighbours as a search of everybody", function()
    local world = tiller.world { kinds = { a = {}, b = {} } }
    for i = 1, 150 do
      world:spawn(i % 3 == 0 and "a" or "b", { world:uniform(0, 50), world:uniform(0, 50), vx = i % 2 })
    end
    run(world, 3)
    local function search(agent, kind, range)
      local x, y = agent:position()
      local within, nearest, least = {}, nil, range
      for _, other in ipairs(world:agents(kind)) do
        local other_x, other_y = other:position()
        local distance = other == agent and math.huge or math.sqrt((x - other_x) ^ 2 + (y - other_y) ^ 2)
        if distance < range then within[#within + 1] = other end
        if distance < least then nearest, least = other, distance end
      end
      return { within, nearest }
    end
    for _, agent in ipairs(world:agents("a")) do
      assert.same(search(agent, "b", 3), { agent:nearby("b", 3), agent:nearest("b", 3) })
      assert.same(search(agent, nil, 7), { agent:nearby(nil, 7), agent:nearest(7) })
      assert.same(search(agent, nil, 5)[1], agent:nearby())
      assert.equal(search(agent, "a", math.huge)[2], agent:nearest("a"))
      assert.equal(agent, world:nearest(agent:position(), select(2, agent:position()), "a"))
    end
  end)
end)

describe("a target", function()
  ---A seeker at rest at the origin, and a function that steps and gives the direction of its force.
  local function seeker(options)
    options = options or {}
    options[1] = "seek"
    local world = world_of { actions = { go = { options } } }
    local agent = world:spawn("dot")
    return agent, world, function()
      agent:place(0, 0)
      agent:impulse(-agent:velocity(), -select(2, agent:velocity()))
      world:step()
      local x, y = agent:force()
      local length = math.max(1e-9, math.sqrt(x * x + y * y))
      return x / length, y / length
    end
  end

  it("may be x, y [, z], a point of either form, a list of points or an agent", function()
    local agent, world, direction = seeker()
    for _, target in ipairs {
      { 3, 4 },
      { 3, 4, 0 },
      { { 3, 4 } },
      { { x = 3, y = 4, z = 0 } },
      { { { 1.5, 2 }, { x = 3, y = 4 } } },
      { world:spawn("dot", { 3, 4 }) },
    } do
      agent:act("go", (table.unpack or unpack)(target))
      assert_numbers({ 0.6, 0.8 }, direction())
      agent:act("go")
      assert_numbers({ 0, 0 }, direction())
    end
  end)

  it("is read back in the form that it has, and is a copy", function()
    local agent, world = seeker()
    local other, points = world:spawn("dot"), { { 1, 2 }, { x = 3, y = 4 } }
    agent:act("go", { 1, 2 })
    agent:aim("friend", other)
    agent:aim("route", points)
    points[1][1] = 9
    assert_numbers({ 1, 2 }, agent:target())
    assert.equal(other, agent:target("friend"))
    assert.same({ { 1, 2 }, { 3, 4 } }, agent:target("route"))
  end)

  it("follows its agent, and gives no force once that is removed", function()
    local agent, world, direction = seeker()
    local other = world:spawn("dot", { 3, 4 })
    agent:act("go", other)
    other:place(0, -5)
    assert_numbers({ 0, -1 }, direction())
    other:remove()
    world:spawn("dot", { 3, 4 })
    assert_numbers({ 0, 0 }, direction())
    agent:act("go", other)
    assert_numbers({ 0, 0 }, direction())
  end)

  it("comes from the slot that a behaviour names, through changes of action", function()
    local agent, _, direction = seeker { target = "home" }
    agent:aim("home", -5, 0)
    agent:act("go", 3, 4)
    assert_numbers({ -1, 0 }, direction())
    agent:aim("home", nil)
    assert_numbers({ 0, 0 }, direction())
  end)

  it("may be fixed in the behaviour", function()
    local agent, _, direction = seeker { target = { x = 0, y = 5 } }
    agent:act("go", 3, 4)
    assert_numbers({ 0, 1 }, direction())
  end)

  it("changes nothing when it is wrong", function()
    local agent = world_of({ actions = { a = {}, b = {} } }):spawn("dot")
    agent:act("a", 1, 2)
    assert_mistake("y must be a number, not nil", function() agent:act("b", 3) end)
    assert_mistake("item 2 of the list is not a point", function() agent:act("b", { { 1, 2 }, 3 }) end)
    assert_mistake("a target table must be a point", function() agent:act("b", {}) end)
    assert_mistake("a target", function() agent:act("b", 1e20, 0) end)
    assert.same({ "a", 1, 2 }, { agent:action(), agent:target() })
  end)
end)
