-- What the collector keeps and takes, and what a finalizer can do in the middle of a call.

local scenes = require "support.scenes"
local tiller = require "tiller"

local world_of, run, assert_mistake = scenes.world_of, scenes.run, scenes.assert_mistake

---Repeats `work` until finalizers have called `meddle(number)` so many times in the middle of it. It may
---fail only for one of the causes.
local function work_while_meddling(times, meddle, work, causes)
  local meddled, active, pause = 0, true, collectgarbage("setpause", 0)
  local function on_collection()
    meddled = meddled + 1
    if active then meddle(meddled) end
  end
  local unexpected
  scenes.memory()
  while meddled < times and not unexpected do
    scenes.finalizer(on_collection)
    local ok, message = pcall(work, meddled)
    for _, cause in ipairs(causes) do
      ok = ok or tostring(message):find(cause, 1, true)
    end
    unexpected = not ok and message or nil
  end
  active = false
  collectgarbage("setpause", pause)
  assert.is_nil(unexpected)
end

describe("the collector", function()
  it("keeps a world for as long as one of its agents or obstacles", function()
    local agent, obstacle = world_of():spawn("dot", { x = 3 }), world_of():circle(0, 0, 1)
    scenes.memory()
    assert.equal(3, (agent:position()))
    obstacle:remove()
  end)

  it("takes a world that only its own functions and data hold", function()
    local held = setmetatable({}, { __mode = "k" })
    local function make()
      local world
      world = world_of { think = function() return world end }
      world.data.agent = world:spawn("dot", { data = { world = world } })
      held[run(world, 1)] = true
    end
    make()
    scenes.memory()
    assert.is_nil(next(held))
  end)

  it("leaves a world that a finalizer brings back as an error to use", function()
    local world, agent, obstacle
    local function make()
      local doomed = world_of()
      local parts = { doomed:spawn("dot"), doomed:circle(0, 0, 1) }
      scenes.finalizer(function() world, agent, obstacle = doomed, parts[1], parts[2] end)
    end
    make()
    scenes.memory()
    assert.is_false(agent:alive())
    assert_mistake("has been collected", function() world:step() end)
    assert_mistake("has been collected", function() world:spawn("dot") end)
    assert_mistake("has been collected", function() world:set("kinds.dot.mass", 2) end)
    assert_mistake("has been collected", function() world:get("kinds.dot.mass") end)
    assert_mistake("has been collected", function() agent:position() end)
    assert_mistake("has been collected", function() obstacle:remove() end)
    assert_mistake("has been collected", function() world:reload {} end)
  end)

  it("leaves a flow field that a finalizer brings back as an error to use", function()
    local flow
    local function make()
      local doomed = tiller.flow { vectors = { { { 1, 0 } } } }
      scenes.finalizer(function() flow = doomed end)
    end
    make()
    scenes.memory()
    local agent = world_of():spawn("dot")
    assert_mistake("has been collected", function() flow:sample(0, 0) end)
    assert_mistake("has been collected", function() flow:set(0, 0, 1, 1) end)
    assert_mistake("has been collected", function() agent:aim("wind", flow) end)
  end)

  it("may run finalizers that change the world in the middle of any call", function()
    local scene = { kinds = { dot = { actions = { go = { { "seek" } } } } } }
    scene.kinds.dot.think = function(self) pcall(self.act, self, "go", self:nearest()) end
    local world = tiller.world(scene)
    local function meddle(meddled)
      for _ = 1, 20 do
        world:spawn("dot", { meddled % 7, 0 })
      end
      if meddled % 3 == 0 then world:agents()[1]:remove() end
      if meddled % 10 == 0 then assert(world:reload {} and world:reload(scene)) end
    end
    local function work()
      local agent = world:spawn("dot", { data = {} })
      agent:aim("route", { { 1, 2 }, { 3, 4 } })
      assert.equal(2, #agent:target("route"))
      agent:aim("wind", tiller.flow { vectors = { { { 1, 0 } } } })
      assert.equal(1, (agent:target("wind"):sample(0, 0)))
      agent:explain()
      agent:nearby()
      world:agents()
      world:step()
    end
    work_while_meddling(100, meddle, work, { "has been removed", "a finalizer searched" })
    assert.equal(world:count(), #run(world, 1):agents())
  end)

  it("may run finalizers that change a climb section while it is listed", function()
    local pipe = { "pipe", from = { 0, 0, 0 }, to = { 0, 0, 1 }, tags = { "cat", "fox" } }
    local wall = world_of():climb { elements = { pipe, pipe } }
    local function meddle(meddled)
      wall:set(wall:add(pipe), { from = { 3 * meddled, 0 }, to = { 3 * meddled, 1 } })
    end
    local function work(meddled)
      wall:set(1, { thickness = meddled / 100 })
      for _, element in ipairs(wall:elements()) do
        assert.same(pipe.tags, element.tags)
      end
      wall:links()
    end
    work_while_meddling(40, meddle, work, { "a finalizer changed the section" })
  end)

  it("has nothing to do after the usual calls of a think", function()
    local home, route = { x = 1, y = 2 }, { { 0, 0 }, { 5, 5 } }
    local wind = tiller.flow { vectors = { { { 1, 0 } } } }
    local world = world_of({
      actions = { go = { { "seek" }, { "separation" }, { function(self) return self:heading() end } } },
      on = { hit = function(self) self.data.hit = true end },
      think = function(self, inner)
        local other = self:nearest("dot", inner.params.range)
        self:act("go", other or home)
        self:aim("route", route)
        self:aim("spot", self:position())
        self:aim("wind", wind)
        wind:set(0, 0, wind:sample(self:position()))
        self:enable("seek", not self:enabled("seek"))
        self:impulse(inner:uniform(), inner:integer(-1, 1))
        local data = self.data
        data.sum = self:velocity() + self:force() + self:angle() + self:distance(home) + inner:time()
        data.same = self:alive() and self:kind() == self:action() or self:status() == self:target()
        inner:score("sum", data.sum)
      end,
    }, { params = { range = 3 }, bounds = { 0, 0, 9, 9 } })
    for i = 1, 50 do
      world:spawn("dot", { i % 9, i / 6, data = { hit = false } })
    end
    assert.equal(0, scenes.garbage_of(function() run(world, 2) end, function() run(world, 100) end))
  end)
end)
