-- The three combiners, and the weights and switches that every behaviour has.

local steering = require "support.steering"
local tiller = require "tiller"

local force, merged, assert_vector = steering.force, steering.merged, steering.assert_vector

local function push(name, x, y, options)
  local function steer()
    return x, y
  end
  return merged({ steer, name = name }, options)
end

describe("sum", function()
  it("adds the weighted forces", function()
    assert_vector({ 1, 2 }, force { push("a", 1, 1, { weight = 3 }), push("b", 2, 1, { weight = -1 }) })
  end)

  it("truncates the total to max_force, and not the parts", function()
    assert_vector({ 4.8, 6.4 }, force { push("a", 30, 0), push("b", 0, 40) })
    assert_vector({ 1, 0 }, force { push("a", 30, 0), push("b", -29, 0) })
  end)
end)

describe("priority", function()
  local function prioritised(...)
    return force { combine = "priority", ... }
  end

  it("gives each in turn what is left of max_force", function()
    assert_vector({ 3, 2 }, prioritised(push("a", 3, 0), push("b", 0, 2)))
    assert_vector({ 3, 5 }, prioritised(push("a", 3, 0), push("b", 0, 9), push("c", 1, 1)))
    assert_vector({ 6, 2 }, prioritised(push("a", 3, 0, { weight = 2 }), push("b", 0, 9)))
  end)

  it("stops when it is used up, even by forces that cancel", function()
    assert_vector({ 8, 0 }, prioritised(push("a", 20, 0), push("b", 0, 9)))
    assert_vector({ 0, 0 }, prioritised(push("a", 4, 0), push("b", -4, 0), push("c", 0, 9)))
  end)

  it("takes nothing for one that is quiet or switched off", function()
    local off = push("b", 8, 0, { enabled = false })
    assert_vector({ 0, 8 }, prioritised(push("a", 0, 0), off, push("c", 0, 9)))
  end)
end)

describe("dither", function()
  ---The share of steps with each force along x.
  local function shares(action)
    local world, agent = steering.stage(merged(action, { combine = "dither" }))
    local seen = {}
    steering.play(world, 100, function()
      local x = agent:force()
      seen[x] = (seen[x] or 0) + 1 / 6000
    end)
    return seen
  end

  it("uses the first that fires alone, as often as the chances say", function()
    local seen = shares {
      push("a", 1, 0, { chance = 0.2 }),
      push("b", 1, 0, { chance = 0.5, weight = 2 }),
      push("c", 40, 0, { chance = 0.75 }),
    }
    for x, expected in pairs { [1] = 0.2, [2] = 0.8 * 0.5, [8] = 0.4 * 0.75, [0] = 0.4 * 0.25 } do
      assert.near(expected, seen[x], 0.02)
      seen[x] = nil
    end
    assert.same({}, seen)
  end)

  it("passes over one with no force or no chance", function()
    local seen = shares { push("a", 0, 0), push("b", 1, 0, { chance = 0 }), push("c", 2, 0), push("d", 3, 0) }
    assert.near(1, seen[2], 1e-9)
  end)

  it("tosses for each agent separately", function()
    local world = steering.stage { push("a", 1, 0, { chance = 0.3 }), combine = "dither" }
    for _ = 2, 2000 do
      world:spawn("dot")
    end
    world:step()
    local fired = 0
    for _, agent in ipairs(world:agents()) do
      fired = fired + agent:force()
    end
    assert.near(600, fired, 60)
  end)

  it("is the only combiner that heeds `chance`", function()
    assert_vector({ 1, 0 }, force { push("a", 1, 0, { chance = 0 }) })
    assert_vector({ 1, 0 }, force { push("a", 1, 0, { chance = 0 }), combine = "priority" })
  end)
end)

describe("every behaviour", function()
  local WIND = tiller.flow { vectors = { { { 0, 1 } } } }

  -- A place where each has something to do, and all of it too small for max_force to cut.
  local function outcome(name, options, more)
    local world, agent = steering.stage(merged({
      merged({ name, weight = 1 / 64 }, options),
      self = { vx = 2 },
      target = name == "follow_flow" and WIND or { 6, 2 },
      posts = { { 1.6, 0.3, vx = -1 } },
      circles = { { 2.5, -0.4, 0.5 } },
      bounds = { -9, -1, 9, 9 },
    }, more))
    agent:aim("other", { -3, 5 })
    agent:aim("spare", name == "follow_flow" and WIND or { 6, 2 })
    world:step()
    local x, y = agent:force()
    return name == "face" and agent:angle() or x, y
  end

  for _, behaviour in ipairs(tiller.describe()) do
    local name, has = behaviour.name, {}
    for _, option in ipairs(behaviour.options) do
      has[option.name] = true
    end

    it("has a weight and switches: " .. name, function()
      local x, y = outcome(name)
      assert.not_equal(0, steering.length(x, y))
      if name ~= "face" then assert_vector({ -2 * x, -2 * y }, outcome(name, { weight = -1 / 32 })) end
      assert.same({ 0, 0 }, { outcome(name, { enabled = false }) })
      assert.same({ 0, 0 }, { outcome(name, { chance = 0 }, { combine = "dither" }) })
      local function mute(_, agent)
        agent:enable(name, false)
      end
      assert.same({ 0, 0 }, { outcome(name, {}, { setup = mute }) })
    end)

    if has.target then
      it("may take its target from a slot or its options: " .. name, function()
        local expected, elsewhere = { outcome(name) }, { target = { -1, -0.5 } }
        assert.same(expected, { outcome(name, { target = "spare" }, elsewhere) })
        if name == "follow_flow" then return end
        assert.same(expected, { outcome(name, { target = { 6, 2 } }, elsewhere) })
      end)
    end

    if has.range then
      it("sees only neighbours within range, in view and of its kinds: " .. name, function()
        local base = name == "potential_field" and { agents = true } or {}
        local open = { circles = {}, target = { 9, 0.1 }, bounds = { -20, -20, 20, 20 } }
        local alone = { outcome(name, base, merged(open, { posts = {} })) }
        assert.not_same(alone, { outcome(name, merged(base, { kinds = { "pole", "post" } }), open) })
        for _, blind in ipairs { { range = 1.5 }, { fov = 0.3 }, { kinds = "pole" } } do
          assert.same(alone, { outcome(name, merged(base, blind), open) }, (next(blind)))
        end
      end)
    end
  end
end)

describe("a switch", function()
  local function scene(...)
    return { kinds = { dot = { start = "go", actions = { go = { ... }, also = { push("a", 4, 0) } } } } }
  end
  local world, first, second
  local function forces()
    world:step()
    return { (first:force()), (second:force()) }
  end
  before_each(function()
    world = tiller.world(scene(push("a", 1, 0), push("b", 2, 0)))
    first, second = world:spawn("dot"), world:spawn("dot")
  end)

  it("of a kind acts on all its agents, in that action", function()
    world:set("kinds.dot.actions.go.a.enabled", false)
    first:enable("a")
    assert.same({ 2, 2 }, forces())
    second:act("also")
    assert.same({ 2, 4 }, forces())
    world:set("kinds.dot.actions.go.a.enabled", true)
    assert.same({ 3, 4 }, forces())
  end)

  it("of an agent acts on it alone, in all its actions", function()
    first:enable("a", false)
    assert.same({ false, true, true }, { first:enabled("a"), first:enabled("b"), second:enabled("a") })
    assert.same({ 2, 3 }, forces())
    first:act("also")
    assert.same({ 0, 3 }, forces())
    first:enable("a")
    assert.same({ 4, 3 }, forces())
  end)

  it("of an agent follows the name through a reload that reorders, drops and restores it", function()
    first:enable("b", false)
    assert(world:reload(scene(push("c", 4, 0), push("b", 2, 0), push("a", 1, 0))))
    assert.same({ 5, 7 }, forces())
    assert(world:reload(scene(push("a", 1, 0))))
    assert.same({ 1, 1 }, forces())
    assert(world:reload(scene(push("b", 2, 0))))
    assert.same({ 0, 2 }, forces())
  end)

  it("of a kind lasts through a reload that does not touch it", function()
    world:set("kinds.dot.actions.go.b.enabled", false)
    assert(world:reload(scene(push("a", 5, 0), push("b", 2, 0))))
    assert.same({ 5, 5 }, forces())
  end)

  it("is not left to the agent that takes the slot", function()
    first:enable("a", false)
    first:remove()
    world:step()
    first = world:spawn("dot")
    assert.same({ 3, 3 }, forces())
  end)

  it("keeps a function from being called", function()
    assert(world:reload(scene { error, name = "a" }))
    first:enable("a", false)
    second:enable("a", false)
    assert.same({ 0, 0 }, forces())
  end)
end)
