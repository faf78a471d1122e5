-- Messages, what an agent has heard, timers and teams.

local tiller = require "tiller"
local core = require "tiller.core"
local scenes = require "support.scenes"

local run, assert_mistake = scenes.run, scenes.assert_mistake

after_each(scenes.clean_up)

---A world of "dot" and "other", which log each message as "name>id" and then call `react`.
local function logging(count, react, scene)
  local log = {}
  local function message(self, world, name, ...)
    log[#log + 1] = name .. ">" .. self:id()
    if react then react(self, world, name, ...) end
  end
  scene = scene or {}
  scene.kinds = { other = { extends = "dot" } }
  local world = scenes.world_of({ on = { message = message } }, scene)
  for i = 1, count do
    world:spawn(i % 2 == 1 and "dot" or "other")
  end
  return world, log, world:agents()
end

describe("a message", function()
  it("goes to an agent, a list in its order, and a kind, a team or all in spawn order", function()
    local world, log, agents = logging(4)
    agents[4]:team "red"
    agents[1]:team "red"
    local list = { agents[3], agents[2] }
    world:send(agents[2], "one")
    world:send(list, "list")
    list[1] = nil
    world:send({}, "nobody")
    agents[1]:send(nil, "nobody")
    world:send("dot", "kind")
    world:send("red", "name")
    world:send(world:team "red", "table")
    world:send("all", "all")
    assert.same({}, log)
    world:step()
    local wanted = "one>2 list>3 list>2 kind>1 kind>3 name>1 name>4 table>1 table>4 all>1 all>2 all>3 all>4"
    assert.equal(wanted, table.concat(log, " "))
  end)

  it("comes before update if sent between steps, and after the events if sent in one", function()
    local log = {}
    local function sending(what)
      return function(self, world)
        log[#log + 1] = what
        self:send(self, "from " .. what)
      end
    end
    local on = { hit = sending "hit", message = function(_, _, name) log[#log + 1] = name end }
    scenes.world_of({ think = sending "think", on = on }, {
      bounds = { 0, 0, 10, 10 },
      setup = function(world)
        world:send("dot", "from setup")
        world:spawn("dot", { x = 9.49, y = 5, vx = 2 })
      end,
      update = function() log[#log + 1] = "update" end,
    }):step()
    assert.same({ "from setup", "update", "think", "hit", "from think", "from hit" }, log)
  end)

  it("is answered in the same step, behind those that wait, however long the relay", function()
    local world, log, agents = logging(2, function(self, _, name, left, sender)
      if left > 0 then self:send(sender, name, left - 1) end
    end)
    agents[1]:send(agents[2], "a", 5000)
    agents[1]:send(agents[2], "b", 1)
    world:step()
    assert.same({ "a>2", "b>2", "a>1", "b>1", "a>2" }, { log[1], log[2], log[3], log[4], log[5] })
    assert.equal(5003, #log)
  end)

  it("that is answered for ever is an error at the sender's line, and the world goes on", function()
    local world, log = logging(1, function(self) self:send(self, "again") end)
    world:send("all", "again")
    local _, message = pcall(world.step, world)
    assert.matches("^[^\n]*messages_spec.lua:%d+: 10000 messages or timers have set each other off", message)
    world:step()
    assert.equal(10000, #log)
  end)

  it("that multiplies is an error too", function()
    local world = logging(64, function(self) self:send("all", "again") end)
    world:send("all", "again")
    scenes.assert_contains("at most 262144 messages", select(2, pcall(world.step, world)))
  end)

  it("is dropped for a removed agent, and outlasts its sender", function()
    local from
    local world, log, agents = logging(4, function(_, world, _, _, sender)
      from = sender
      if world:agents()[2] then world:agents()[2]:remove() end
    end)
    agents[1]:send("all", "bye")
    agents[1]:remove()
    world:send(agents[1], "late")
    world:step()
    assert.same({ "bye>2", "bye>4" }, log)
    assert.equal(agents[1], from)
    assert_mistake("removed", function() agents[1]:send("all", "ghost") end)
  end)

  it("reaches the rest, once each, in the step after a handler's error", function()
    local world, log = logging(3, function(self, _, name)
      if name == "a" and self:id() == 2 then error "oops" end
    end)
    world:send("all", "a")
    world:send("other", "b")
    assert.matches("oops.*stack traceback", select(2, pcall(world.step, world)))
    world:step()
    assert.same({ "a>1", "a>2", "a>3", "b>2" }, log)
  end)

  it("cannot step its world from a handler", function()
    local world = logging(1, function(_, world) world:step() end)
    world:send("all", "go")
    scenes.assert_contains("cannot step inside a step", select(2, pcall(world.step, world)))
  end)

  it("is refused with the cause, at the caller's line", function()
    local world, _, agents = logging(1)
    local stranger = logging(0):spawn "dot"
    assert_mistake('"dot"', function() world:send("dott", "x") end)
    assert_mistake("not a number", function() world:send(3, "x") end)
    assert_mistake("not a table", function() world:send({ x = 1 }, "x") end)
    assert_mistake("not a string", function() world:send({ agents[1], "dot" }, "x") end)
    assert_mistake("another world", function() world:send(stranger, "x") end)
    assert_mistake("name must be a string, not nil", function() world:send "dot" end)
    assert_mistake("0 or more, not -1", function() world:send("all", "x", nil, -1) end)
    assert_mistake("with a colon", function() world.send("all", "x") end)
    assert_mistake("has no think", function() agents[1]:heard "x" end)
    assert_mistake("at least 0.001", function() world:every(0, print) end)
    assert_mistake("needs a function", function() world:after(1) end)
    local timer = world:after(1, print)
    assert_mistake("with a colon", function() timer.cancel() end)
    core.freeze(world, true)
    assert_mistake("drawing may only read", function() world:send("all", "x") end)
    assert_mistake("drawing may only read", function() timer:cancel() end)
    assert_mistake("drawing may only read", function() agents[1]:team "red" end)
  end)
end)

describe("heard", function()
  it("is true for one think, the same for every agent, with the latest payload and its sender", function()
    local seen = {}
    local world = scenes.world_of {
      think = function(self, world)
        if self:id() == 2 and world:frame() == 0 then
          self:send("all", "news", "old")
          self:send("all", "news", "new")
        end
        local heard, payload, sender = self:heard "news"
        if heard then seen[#seen + 1] = { world:frame(), self:id(), payload, sender:id() } end
      end,
    }
    for _ = 1, 3 do
      world:spawn "dot"
    end
    run(world, 4)
    assert.same({ { 1, 1, "new", 2 }, { 1, 2, "new", 2 }, { 1, 3, "new", 2 } }, seen)
  end)

  it("misses nothing under think_every, even an event with no handler before the first think", function()
    local hits, news = {}, 0
    local world = scenes.world_of({
      think_every = 1,
      think = function(self)
        if self:heard "hit" then hits[#hits + 1] = { self:heard "hit" } end
        if self:heard "news" then news = news + 1 end
      end,
    }, { bounds = { 0, 0, 10, 10 } })
    for i = 1, 8 do
      world:spawn("dot", { x = 9.49, y = i, vx = 2 })
    end
    world:send("all", "news", nil, 0.5)
    run(world, 200)
    assert.same({ 8, 8 }, { #hits, news })
    scenes.assert_numbers({ -1, 0 }, hits[8][2], hits[8][3])
  end)

  it("gives what the handlers of the senses would get, before and after it is first asked", function()
    local seen = {}
    local world = scenes.world_of {
      think_every = 0.2,
      think = function(self)
        for _, name in ipairs { "enter", "sound", "leave" } do
          if self:heard(name) then seen[#seen + 1] = { name, select(2, self:heard(name)) } end
        end
      end,
    }
    local trigger, agent = world:trigger { x = 0, y = 0, radius = 2 }, world:spawn "dot"
    agent:place(1, 0)
    world:sound(3, 4, 10)
    run(world, 30)
    agent:place(9, 9)
    world:spawn("dot", { x = 9, y = 5 }):sound(10)
    run(world, 30)
    local wanted = { { "enter", trigger }, { "sound", 3, 4 }, { "sound", 9, 5, world:agents()[2] } }
    wanted[4] = { "leave", trigger }
    assert.same(wanted, seen)
  end)

  it("is right the first time that it is asked, after many events that nobody asked about", function()
    local wanted, heard = {}, {}
    local world = scenes.world_of({
      think = function(self, world)
        if world:frame() == 100 and self:heard "hit" then heard[#heard + 1] = self:id() end
      end,
      on = { hit = function(self, world)
        if world:frame() == 100 then wanted[#wanted + 1] = self:id() end
      end },
    }, { bounds = { 0, 0, 10, 10 } })
    for frame = 1, 101 do
      for _ = 1, frame do
        world:spawn("dot", { x = 9.49, y = 5, vx = 2 })
      end
      world:step()
    end
    assert.equal(100, #wanted)
    assert.same(wanted, heard)
  end)
end)

describe("timers and delayed messages", function()
  it("come by due time and then by sending, in the first step that reaches it", function()
    local world, log = logging(1)
    local random, wanted, timers = core.random(7), {}, {}
    for i = 1, 300 do
      local tenths, name = random:integer(1, 20), "n" .. i
      local delay = i % 3 == 0 and tenths / 10 or tenths * 0.1 -- which round differently
      if i % 2 == 0 then
        timers[i] = world:after(delay, function() log[#log + 1] = name .. ">1" end)
      else
        world:send("all", name, nil, delay)
      end
      wanted[tenths * 6] = wanted[tenths * 6] or {}
      if i % 10 ~= 0 then table.insert(wanted[tenths * 6], name .. ">1") end
    end
    for i = 10, 300, 10 do
      assert.is_true(timers[i]:cancel())
    end
    for frame = 1, 130 do
      world:step()
      assert.same(wanted[frame] or {}, log)
      for i = #log, 1, -1 do
        log[i] = nil
      end
    end
    assert.is_false(timers[2]:cancel())
  end)

  it("do not drift", function()
    local world, calls = scenes.world_of(), 0
    world:every(0.07, function()
      calls = calls + 1
      assert(world:frame() == math.floor((calls * 21 + 4) / 5)) -- 4.2 steps each, rounded up
    end)
    run(world, 42000)
    assert.equal(10000, calls)
  end)

  it("catch up in a long step, in order, and can cancel themselves", function()
    local world, log = scenes.world_of(), {}
    world:every(0.2, function() log[#log + 1] = "a" end)
    world:every(0.3, function(_, timer)
      log[#log + 1] = "b"
      if #log > 3 then timer:cancel() end
    end)
    world:step(1)
    assert.equal("abaabaa", table.concat(log))
  end)
end)

describe("a team", function()
  it("shares one table among whoever is in it now", function()
    local world, log, agents = logging(4)
    assert.is_nil(agents[1]:team())
    for _, agent in ipairs(agents) do
      assert.equal(world:team "red", agent:team "red")
    end
    world:send("red", "go")
    agents[1]:team "blue"
    agents[1]:team "red"
    agents[2]:team "blue"
    assert.is_nil(agents[3]:team(false))
    world:step()
    assert.same({ "go>1", "go>4" }, log)
    assert.equal(world:team "blue", agents[2]:team())
    assert.same({}, world:team "red")
  end)
end)

describe("the post", function()
  it("has new functions after a reload, in timers, teams and payloads, and keeps its times", function()
    local live = scenes.live [[
      local function word() return "old" end
      return {
        kinds = { dot = { on = { message = function(_, world, _, f) world.data.seen[3] = f() end } } },
        setup = function(world)
          local calls = 0
          world.data.seen = {}
          world:team("red").word = word
          world:send(world:spawn "dot", "call", word, 1)
          world:every(0.5, function()
            calls = calls + 1
            world.data.seen[1], world.data.seen[2] = "was" .. calls, world:team("red").word()
          end)
        end,
      }]]
    assert.same({ "was1", "old" }, live:step(45))
    live:edit('"old"', '"new"')
    assert.same({}, live:edit('"was"', '"is"').notes)
    assert.same({ "is2", "new", "new" }, live:step(15))
  end)

  local function chatter()
    local world = scenes.world_of {
      think = function(self)
        self:team "red"
        self:heard "self"
        self:send(self, "self", self)
      end,
    }
    world:team "red"
    world:every(0.01, function()
      world:send("red", "team", nil, 0.05)
      world:send("all", "all")
    end)
    return world
  end

  it("makes no garbage in a steady step", function()
    local world = chatter()
    for _ = 1, 20 do
      world:spawn "dot"
    end
    assert.equal(0, scenes.garbage_of(function() run(world, 300) end))
  end)

  it("lets go of removed agents, and of the world", function()
    local held = setmetatable({ world = chatter() }, { __mode = "v" })
    local world = held.world
    for i = 1, 300 do
      held[i] = world:spawn "dot"
      run(world, 2)
      held[i]:remove()
    end
    scenes.memory()
    local count = 0
    for _ in pairs(held) do
      count = count + 1
    end
    assert.is_true(count < 10)
    world = nil -- luacheck: ignore 311
    scenes.memory()
    assert.is_nil(held.world)
  end)

  it("leaves the hash alone", function()
    local plain, busy = tiller.world { kinds = { dot = {} } }, chatter()
    plain:spawn("dot", { vx = 1 })
    busy:spawn("dot", { vx = 1 })
    assert.equal(run(plain, 9):hash(), run(busy, 9):hash())
  end)
end)
