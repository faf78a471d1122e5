-- Routines: their waits, their nesting, their interruption and their errors.

local tiller = require "tiller"
local scenes = require "support.scenes"

local run, routine = scenes.run, tiller.routine

local log

before_each(function()
  log = {}
end)

---A function that logs a word.
local function saying(word)
  return function()
    log[#log + 1] = word
  end
end

---Logs the frame, and then its arguments.
local function note(world, ...)
  log[#log + 1] = { world:frame(), ... }
end

local function world_with(think, fields)
  local kind = fields or {}
  kind.think, kind.start = think, "rest"
  kind.actions = { rest = {}, walk = { { "arrive" } }, travel = { { "navigate" } } }
  local world = scenes.world_of(kind, { bounds = { -20, -20, 20, 20 }, kinds = { other = {} } })
  return world, world:spawn "dot"
end

---Runs a body once, for some steps.
local function tell(body, steps, fields)
  local world, agent = world_with(routine(function(self, world)
    body(self, world)
    self:wait(1e6)
  end), fields)
  return run(world, steps), agent
end

local function from_frame(frame)
  return function(_, world)
    return world:frame() >= frame
  end
end

describe("a routine", function()
  it("waits by the world's time, at least one think, and starts afresh after its end", function()
    run(world_with(routine(function(self, world)
      note(world)
      self:wait(0.5)
      note(world)
      self:wait(0)
      coroutine.yield()
      note(world)
    end, { stop = saying "stop" })), 34)
    assert.same({ { 0 }, { 30 }, { 32 }, "stop", { 33 } }, log)
  end)

  it("has a place of its own for each agent and world", function()
    local think = routine(function(self, world)
      self:wait(self:id() / 10)
      note(world, self:id())
      self:wait(10)
    end)
    local first, second = world_with(think), world_with(think)
    first:spawn "dot"
    run(first, 5)
    run(second, 7)
    run(first, 10)
    assert.same({ { 6, 1 }, { 6, 1 }, { 12, 2 } }, log)
  end)

  it("goes somewhere, and says why if it cannot", function()
    tell(function(self, world)
      local function say(...)
        log[#log + 1] = { ... }
      end
      say(self:go("walk", 3, 0))
      say(self:distance(3, 0) < 0.5)
      say(self:go("walk", { 19, 19 }, { timeout = 0.2 }))
      say(self:go("walk", 19, 19, { timeout = 0.2 }))
      world:wall(10, -20, 10, 20)
      say(self:go("travel", 15, 0))
      local quarry = world:spawn("other", { x = -15, y = 15 })
      world:after(0.1, function() quarry:remove() end)
      say(self:go("walk", quarry))
    end, 900)
    local late, lost = { false, "timeout" }, { false, "unreachable" }
    assert.same({ { true }, { true }, late, late, lost, lost }, log)
  end)

  it("takes each message in turn, with none missed under think_every, or times out", function()
    local world = tell(function(self)
      repeat
        local came, payload = self:wait_for("job", 2)
        log[#log + 1] = payload
      until not came
    end, 0, { think_every = 0.5 })
    for i, delay in ipairs { 0, 0.01, 0.02, 0.7, 1.9 } do
      world:send("all", "job", i, delay)
    end
    run(world, 300)
    assert.same({ 1, 2, 3, 4, 5, "timeout" }, log)
  end)

  it("waits for an event, and until a condition holds", function()
    tell(function(self, world)
      self:place(19.49, 0)
      self:impulse(2, 0)
      note(world, self:wait_for "hit")
      note(world, self:wait_until(function() return "at once" end))
      note(world, self:wait_until(from_frame(5)))
      note(world, self:wait_until(from_frame(50), { timeout = 0.1 }))
    end, 20)
    assert.same({ { 1, true, -1, 0 }, { 1, "at once" }, { 5, true }, { 11, false, "timeout" } }, log)
  end)

  it("gives a body so long, or until something happens, and the outer limit wins", function()
    tell(function(self, world)
      local function results(...) note(world, ...) end
      results(self:within(0.1, function() return self:wait(0.1), "done" end))
      results(self:within(0.1, function() self:wait(1) end))
      results(self:unless(from_frame(0), saying "never"))
      results(self:unless(from_frame(15), function()
        self:within(0.05, function() self:wait(1) end)
        saying "never"()
      end))
      results(self:unless(from_frame(99), function(agent) return agent == self end))
    end, 20)
    local interrupted = { { 12, false, "interrupted" }, { 15, false, "interrupted" } }
    assert.same({ { 6, true, true, "done" }, { 12, false, "timeout" }, interrupted[1], interrupted[2],
      { 15, true, true } }, log)
  end)

  it("runs any mind, think or action, and gives its own result to a parent", function()
    local fails = routine(function(self) return not self:wait(0.1) end)
    tell(function(self, world)
      local function results(...) note(world, ...) end
      results(self:run(tiller.tree { "selector", fails, routine(saying "second") }))
      results(self:run(fails))
      results(self:run(function() return world:frame() == 14 or nil end))
      self:within(0.1, function() self:run "walk" end)
      results(self:action())
    end, 30)
    local wanted = { "second", { 6, true, "success" }, { 12, false, "failure" }, { 14, true, "success" } }
    wanted[5] = { 20, "walk" }
    assert.same(wanted, log)
  end)

  it("is stopped innermost first when its parent leaves it", function()
    local inner = routine(function(self) self:wait(9) end, { stop = saying "inner" })
    local middle = tiller.machine { start = "a", states = { a = { update = inner, exit = saying "state" } } }
    local outer = routine(function(self)
      self:within(0.05, function() self:run(middle) end)
      saying "again"()
      self:within(9, function() self:run(middle) end)
    end, { stop = saying "outer" })
    local states = { busy = { update = outer, { to = "idle", after = 0.1 } }, idle = {} }
    run(world_with(tiller.machine { start = "busy", states = states }), 20)
    assert.same({ "inner", "state", "again", "inner", "state", "outer" }, log)
  end)

  if coroutine.close then
    it("closes its variables when interrupted, and after an error", function()
      local body = load [[
        local saying = ...
        local function closing(word) return setmetatable({}, { __close = saying(word) }) end
        return function(self, world)
          local a <close> = closing "outer"
          self:within(0.05, function() local b <close> = closing "timed out"; self:wait(9) end)
          self:within(9, function() local c <close> = closing "inner"; self:wait(1); error "oops" end)
        end]](saying)
      local think = routine(body, { stop = saying "stop" })
      local world, agent = world_with(think)
      tiller.stop(think, agent, run(world, 10))
      assert.is_false(pcall(run, world, 100))
      assert.equal(("timed out inner outer stop "):rep(2), table.concat(log, " ") .. " ")
    end)
  end

  it("ends at its next wait if it stops itself or removes its agent", function()
    local think
    think = routine(function(self, world)
      self:within(1, function()
        if world:frame() == 0 then tiller.stop(think, self, world) else self:remove() end
        self:go("walk", 1, 1)
        saying "never"()
      end)
      saying "never"()
    end, { stop = saying "stop" })
    assert.equal(0, run(world_with(think), 100):count())
    assert.same({ "stop" }, log)
  end)

  it("reports an error with every frame of its own, and then starts afresh", function()
    local line = debug.getinfo(1, "l").currentline
    local function fall() error "oops" end
    local world = world_with(routine(function(self)
      self:within(1, function()
        self:wait(0)
        fall()
      end)
    end, { stop = saying "stop" }))
    local _, message = pcall(run, world, 2)
    local pattern = "^[^\n]*spec.lua:%d: oops\nstack traceback:.*spec.lua:%d:.*spec.lua:%d:.*spec.lua:%d:"
    assert.matches(pattern:format(line + 1, line + 1, line + 5, line + 3), message)
    assert.equal(1, select(2, message:gsub("stack traceback", "")))
    world:step()
    assert.same({ "stop" }, log)
  end)

  it("can catch an error from an inner body", function()
    local problem = {}
    tell(function(self)
      log = { pcall(self.within, self, 1, function() error(self:wait(0) and problem) end) }
    end, 3)
    assert.is_false(log[1])
    assert.equal(problem, log[2])
  end)

  it("refuses a waiting call anywhere else, and a wrong one, at its line", function()
    local function refuses(part, body)
      local _, message = pcall(tell, body, 2)
      local place = ("routine_spec.lua:%d: "):format(debug.getinfo(body, "S").linedefined)
      scenes.assert_contains(place, message:match "[^\n]*")
      scenes.assert_contains(part, message)
    end
    local outside = "only in the body of a tiller.routine"
    local _, agent = world_with(print)
    scenes.assert_mistake(outside, function() agent:wait(1) end)
    refuses(outside, function(self) self:run(function() self:wait(1) end) end)
    refuses(outside, function(self) self:wait_until(function() self:wait(1) end) end)
    refuses(outside, function(self) coroutine.wrap(function() self:wait(1) end)() end)
    refuses("own agent", function(_, world) world:spawn("dot"):wait(1) end)
    refuses("own agent", function(self) self.wait(1) end)
    refuses('"walk"', function(self) self:go("wakl", 1, 1) end)
    refuses("{ timeout = seconds }", function(self) self:go("walk", { 1, 1 }, 5) end)
    refuses("{ timeout = seconds }", function(self) self:go("walk", 1, 1, { timout = 5 }) end)
    refuses("0 or more, not nil", function(self) self:wait() end)
    refuses("must be a function", function(self) self:unless(true, print) end)
    scenes.assert_mistake('"stop"', function() routine(print, { stpo = print }) end)
    scenes.assert_mistake("needs a function", function() routine {} end)
  end)

  it("that calls itself for ever is an error", function()
    local think
    think = routine(function(self, world) think(self, world, 0) end)
    scenes.assert_contains("nested too deep", select(2, pcall(run, world_with(think), 1)))
  end)

  it("explains what it waits for, and where", function()
    local line = debug.getinfo(1, "l").currentline
    local inner = routine(function(self) self:wait_for "bell" end, { name = "listen" })
    local world, agent = world_with(routine(function(self)
      self:within(2, function()
        self:run(inner)
      end)
    end))
    run(world, 30)
    local report = agent:explain().selection.mind
    local wanted = "run, at routine_spec.lua:%d; within, 0.5 of 2.0 s, at routine_spec.lua:%d"
    assert.equal(wanted:format(line + 4, line + 3), report.detail)
    local detail = ('wait_for "bell", at routine_spec.lua:%d'):format(line + 1)
    local child = { type = "routine", name = "listen", status = "running", active = true, detail = detail }
    child.children = {}
    assert.same({ child }, report.children)
  end)

  it("makes no garbage, even as it ends and starts again", function()
    local never, goal, briefly = from_frame(1e9), { 9, 9 }, { timeout = 0.05 }
    local function pause(self) self:wait(0) end
    local inner = routine(pause)
    local world = world_with(routine(function(self)
      self:go("walk", goal, briefly)
      self:wait_for("bell", 0.05)
      self:wait_until(never, 0.05)
      self:unless(never, pause)
      self:run(inner)
    end))
    -- The first 1,000 steps include its first event.
    assert.equal(0, scenes.garbage_of(function() run(world, 1000) end))
  end)

  it("does not hoard the minds that it makes", function()
    local world = tell(function(self)
      while true do
        self:run(tiller.tree { "wait", 0.01 })
      end
    end, 200)
    local before = scenes.memory()
    run(world, 2000)
    assert.near(before, scenes.memory(), 50)
  end)
end)
