-- Whatever a script does either works or is a Lua error at its own line.

local scenes = require "support.scenes"
local tiller = require "tiller"

local world_of, run = scenes.world_of, scenes.run
local assert_contains, assert_mistake = scenes.assert_contains, scenes.assert_mistake
local NAN, INFINITY = 0 / 0, math.huge

local function error_of(...)
  local ok, message = pcall(...)
  assert.is_false(ok)
  return message
end

describe("a wrong call", function()
  local world, agent
  before_each(function()
    world = world_of { actions = { go = { { "seek" } } } }
    agent = world:spawn("dot")
  end)

  it("on a removed agent is an error, except `alive`", function()
    local other = world:spawn("dot")
    agent:remove()
    assert.is_false(agent:alive())
    local arguments = { act = { "go" }, aim = { "home" }, place = { 1, 2 }, impulse = { 1, 2 } }
    arguments.offset, arguments.distance = { other }, { other }
    arguments.enable, arguments.enabled = { "seek", false }, { "seek" }
    arguments.control, arguments.tag = { 0, 1, 0 }, { "cat", true }
    for name in pairs(require("tiller.core").Agent) do
      local given, unpack = arguments[name] or {}, table.unpack or unpack
      if name ~= "alive" then
        assert_mistake("the agent has been removed", function() agent[name](agent, unpack(given, 1, 3)) end)
      end
    end
  end)

  it("with a wrong type says which", function()
    assert_mistake("x must be a number, not a string", function() agent:place("1", 2) end)
    assert_mistake("an action must be a string, not nil", function() agent:act() end)
    assert_mistake("a target must be an agent", function() agent:act("go", world) end)
    assert_mistake("a target must be an agent", function() agent:act("go", io.stdout) end)
    assert_mistake("must be a table, not a number", function() world:spawn("dot", 1, 2) end)
    assert_mistake("data must be a table", function() world:spawn("dot", { data = 1 }) end)
    assert_mistake("a behaviour must be a string", function() agent:enabled(1) end)
    assert_mistake("the switch must be true or false", function() agent:enable("seek", 0) end)
    assert_mistake("the switch must be true or false", function() agent:enable("seek", nil) end)
    assert_mistake("a path must be a string", function() world:get(1) end)
    assert_mistake("name must be a string", function() world:score(1, 1) end)
    assert_mistake("a scene must be a table", function() tiller.world("scene.lua") end)
    assert_mistake("a file name must be a string", function() tiller.load {} end)
    assert_mistake("only a world can be watched", function() tiller.watch {} end)
    assert_mistake("only a scene from tiller.load", function() tiller.watch(world) end)
  end)

  it("with a dot for a colon says so", function()
    assert_mistake("call methods with a colon", function() agent.position() end)
    assert_mistake("call methods with a colon", function() world.step(0.1) end)
    assert_mistake("call methods with a colon", function() world.get("title") end)
    assert_mistake("must be an agent", function() agent.position(world:circle(0, 0, 1)) end)
  end)

  it("with a number that is not finite changes nothing", function()
    local hash = world:hash()
    for _, bad in ipairs { NAN, INFINITY, -INFINITY } do
      assert_mistake("finite", function() world:step(bad) end)
      assert_mistake("finite", function() world:spawn("dot", { vy = bad }) end)
      assert_mistake("finite", function() world:spawn("dot", { angle = bad }) end)
      assert_mistake("finite", function() world:uniform(0, bad) end)
      assert_mistake("finite", function() world:integer(bad, 1) end)
      assert_mistake("finite", function() world:score("goals", bad) end)
      assert_mistake("finite", function() world:set("bounds", { 0, 0, bad, 1 }) end)
      assert_mistake("finite", function() world:circle(0, 0, bad) end)
      assert_mistake("finite", function() world:wall(0, 0, 1, 1, { z = bad }) end)
      assert_mistake("finite", function() world:polygon { { 0, 0 }, { 1, 0 }, { 1, bad } } end)
      assert_mistake("finite", function() agent:act("go", 0, 0, bad) end)
      assert_mistake("finite", function() agent:aim("home", { bad, 0 }) end)
      assert_mistake("finite", function() agent:place(bad, 0) end)
      assert_mistake("finite", function() agent:impulse(0, bad) end)
      assert_mistake("finite", function() agent:nearby("dot", bad) end)
    end
    assert.equal(hash, world:hash())
  end)

  it("with a number out of range gives the range", function()
    assert_mistake("dt must be from 0", function() world:step(-0.1) end)
    assert_mistake("radius must be from 0", function() world:circle(0, 0, -1) end)
    assert_mistake('"radius" must be a', function() tiller.world { kinds = { a = { radius = -1 } } } end)
    assert_mistake("range", function() agent:nearest("dot", -1) end)
    assert_mistake("too large", function() agent:place(1e300, 0) end)
    assert_mistake("low must not be above high", function() world:integer(2, 1) end)
    assert_mistake("whole number", function() world:integer(0.5, 1) end)
    assert_mistake("at least 3 points", function() world:polygon {} end)
    assert_mistake('"seed" must be a whole number', function() tiller.world({}, { seed = 0.5 }) end)
  end)

  it("with an unknown name gives the nearest", function()
    assert_mistake('no kind "dto"; did you mean "dot"?', function() world:spawn("dto") end)
    assert_mistake('no kind "dto"; did you mean "dot"?', function() world:agents("dto") end)
    assert_mistake('no kind "dto"; did you mean "dot"?', function() agent:nearest("dto") end)
    assert_mistake('no action "og"; did you mean "go"?', function() agent:act("og") end)
    assert_mistake('did you mean "seek"?', function() agent:enable("sek", false) end)
    assert_mistake('did you mean "seek"?', function() agent:enabled("sek") end)
    assert_mistake('did you mean "angle"?', function() world:spawn("dot", { angel = 1 }) end)
    assert_mistake('did you mean "seed"?', function() tiller.world({}, { sead = 1 }) end)
  end)

  it("with an agent of another world is an error", function()
    local stranger = world_of():spawn("dot")
    assert.not_equal(agent, stranger)
    assert_mistake("another world", function() agent:act("go", stranger) end)
    assert_mistake("another world", function() agent:aim("home", stranger) end)
    assert_mistake("another world", function() agent:distance(stranger) end)
  end)

  it("that puts a field on a handle points to `data`", function()
    assert_mistake("agent.data", function() agent.speed = 1 end)
    assert_mistake("world.data", function() world.score = 1 end)
    assert.same({ "string", "string" }, { type(getmetatable(world)), type(getmetatable(agent)) })
  end)
end)

describe("inside a step", function()
  local function thinking(think, count)
    local world = world_of { think = think }
    for _ = 1, count or 1 do
      world:spawn("dot")
    end
    return world
  end

  it("an agent born in think has its first thought in the next step", function()
    local world = thinking(function(_, inner) inner:spawn("dot") end)
    assert.equal(1024, run(world, 10):count())
  end)

  it("an agent removed in think does not think, and nobody is skipped", function()
    local thought = {}
    local world = thinking(function(self, inner)
      thought[#thought + 1] = self:id()
      inner:agents()[2]:remove()
      self:remove()
    end, 6)
    assert.equal(0, run(world, 1):count())
    assert.same({ 1, 3, 5 }, thought)
  end)

  it("a handler may remove its agent", function()
    local world = world_of({ on = { hit = function(self) self:remove() end } }, { bounds = { 0, 0, 9, 9 } })
    for y = 1, 8 do
      world:spawn("dot", { x = 8, y = y, vx = 2 })
    end
    assert.equal(0, run(world, 1, 1):count())
  end)

  it("another step is an error, also from a coroutine, but another world may step", function()
    local other = tiller.world {}
    local world = thinking(function(_, inner)
      assert_mistake("cannot step inside a step", function() inner:step() end)
      assert_contains("inside a step", select(2, coroutine.resume(coroutine.create(inner.step), inner)))
      other:step()
    end)
    assert.same({ 1, 1 }, { run(world, 1):frame(), other:frame() })
  end)

  it("worlds that step each other without end overflow cleanly", function()
    local function descend() tiller.world({ update = descend }):step() end
    assert_contains("stack overflow", error_of(descend))
  end)

  it("a reload may take away the kind that is thinking", function()
    local calls = 0
    local world = thinking(function(_, inner)
      calls = calls + 1
      assert(inner:reload {})
      scenes.memory()
    end, 3)
    assert.same({ 0, 1 }, { run(world, 2):count(), calls })
  end)

  it("a behaviour may only read", function()
    local function steer(self, inner)
      assert_mistake("may only read", function() self:remove() end)
      assert_mistake("may only read", function() self:place(1, 1) end)
      assert_mistake("may only read", function() self:enable("mine", false) end)
      assert.is_true(self:enabled("mine"))
      assert_mistake("may only read", function() inner:spawn("dot") end)
      assert_mistake("may only read", function() inner:circle(0, 0, 1) end)
      assert_mistake("may only read", function() inner:set("kinds.dot.mass", 2) end)
      assert_contains("may only read", select(2, inner:reload {}))
      return #self:nearby() + 1, 0
    end
    local world = world_of { actions = { go = { { steer, name = "mine" } } } }
    local agent = world:spawn("dot")
    world:step()
    assert.equal(1, (agent:force()))
  end)

  it("a behaviour that returns no force is named by its line", function()
    for _, force in ipairs { { 1 }, { NAN, 0 }, { 0, 1e300 }, { "1", "2" }, { {} } } do
      local function steer() return force[1], force[2] end
      local world = world_of { actions = { go = { { steer } } } }
      world:spawn("dot")
      local line = debug.getinfo(steer, "S").linedefined
      assert_contains(":" .. line .. ": a behaviour must return two", error_of(world.step, world))
    end
  end)

  it("an error has a traceback, moves nothing, and lets the next step run", function()
    local broken = true
    local world = thinking(function() return broken and error("oops") end)
    world:agents()[1]:impulse(1, 0)
    local hash = world:hash()
    assert.matches("^[^\n]*safety_spec%.lua:%d+: oops\nstack traceback:", error_of(world.step, world))
    assert.equal(hash, world:hash())
    broken = false
    assert.equal(1, run(world, 1):frame())
  end)

  it("an error that is not a string arrives as it is", function()
    local thrown = { {}, 42, false, print, nil }
    for i = 1, 5 do
      local function fail() error(thrown[i], 0) end
      local world = thinking(fail)
      assert.equal(thrown[i], (error_of(world.step, world)))
      assert.equal(thrown[i], (error_of(tiller.world, { setup = fail })))
    end
  end)

  it("endless recursion is an error", function()
    local function deeper() return 1 + deeper() end
    local world = thinking(deeper)
    assert_contains("stack overflow", error_of(world.step, world))
  end)

  it("think may resume a coroutine that steers, while the step runs in another", function()
    local mind = coroutine.wrap(function(self)
      for x = 1, 3 do
        self:place(x, 0)
        coroutine.yield()
      end
    end)
    local world = thinking(function(self) mind(self) end)
    for _ = 1, 3 do
      coroutine.wrap(run)(world, 1)
      scenes.memory()
    end
    assert.equal(3, (world:agents()[1]:position()))
  end)

  it("think may not yield, and the world survives the attempt", function()
    local yields = true
    local world = thinking(function()
      if yields then coroutine.yield() end
    end)
    assert_contains("yield across", error_of(coroutine.wrap(run), world, 1))
    yields = false
    assert.equal(1, run(world, 1):frame())
  end)
end)
