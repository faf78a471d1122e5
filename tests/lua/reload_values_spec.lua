-- The rule of a reload, for a scene's variables: what was edited changes, and the rest keeps running.

local scenes = require "support.scenes"
local tiller = require "tiller"

local showing = scenes.showing

after_each(scenes.clean_up)

-- Each is a test of its own: after two steps and each edit in turn, one more step must show what follows.
local CASES = {
  {
    "an edited number changes, and a counter runs on",
    top = "local SPEED, count = 3, 0", update = "count = count + 1", seen = "SPEED, count",
    { "3, 0", "5, 0", { 5, 3 } },
    { "5, 0", "5, 100", { 5, 101 } },
    { "5, 100", "3, 100", { 3, 102 } },
  },
  {
    "a value derived from an edited one changes too",
    top = "local A = 1; local B, NAN = A * 2, 0 / 0", update = "NAN = NAN == NAN and NAN + 1 or 0",
    seen = "B, NAN",
    { "A = 1", "A = 4", { 8, 2 } },
  },
  {
    "a local that setup assigned is kept",
    top = "local ball; local other = 1", setup = "ball = { name = 'ball' }", seen = "ball.name, other",
    { "other = 1", "other = false", { "ball", false } },
  },
  {
    "globals follow the rule",
    top = "SPEED, count, GONE = 3, 0, 1", update = "count = count + 1; late = late or count",
    seen = "SPEED, count, late, GONE",
    { "SPEED, count, GONE = 3, 0, 1", "SPEED, count = 5, 0", { 5, 3, 1 } },
  },
  {
    "a nested table takes its edit in place",
    top = "local config = { team = { speed = 3, goals = 0, old = 1 } }",
    setup = "world.data.team = config.team; config.team.added = true",
    update = "config.team.goals = config.team.goals + 1", seen = "world.data.team",
    { "speed = 3", "speed = 5", { { speed = 5, goals = 3, old = 1, added = true } } },
    { "old = 1", "new = { 2 }", { { speed = 5, goals = 4, new = { 2 }, added = true } } },
  },
  {
    "a table that the run replaced stays until its own text is edited",
    top = "local goal, other = { x = 1 }, 1", setup = "goal = { x = 7 }", seen = "goal.x",
    { "}, 1", "}, 2", { 7 } },
    { "x = 1", "x = 2", { 2 } },
  },
  {
    "a list keeps what the run added until it is edited",
    top = "local log, other = { 'a' }, 1", update = "log[#log + 1] = 'x'", seen = "table.concat(log)",
    { "}, 1", "}, 2", { "axxx" } },
    { "'a'", "'b', 'c'", { "bcx" } },
  },
  {
    "a list that the run shortened is replaced whole by an edit",
    top = "local queue = { 1, 2, 3, 4 }", update = "table.remove(queue, 1)", seen = "queue",
    { "3, 4", "3, 9", { { 2, 3, 9 } } },
  },
  {
    "a list keeps what the run added when one of its tables is edited",
    top = "local waves = { { size = 1 } }", setup = "waves[2] = { size = 7 }", seen = "waves",
    { "size = 1", "size = 2", { { { size = 2 }, { size = 7 } } } },
  },
  {
    "a table keyed by tables and functions keeps its counts",
    top = "local RED, other = {}, 1\nlocal function f() end\nlocal n = { [RED] = { 0 }, [f] = 0 }",
    update = "n[RED][1], n[f] = n[RED][1] + 1, n[f] + 1", seen = "n[RED][1], n[f]",
    { "{}, 1", "{}, 2", { 3, 3 } },
  },
  {
    "tables that hold each other stay joined",
    top = "local a = { n = 0, v = 1 }; local b = { a = a }; a.b = b", update = "a.n = a.n + 1",
    seen = "b.a == a, a.b.a.n, a.v",
    { "v = 1", "v = 2", { true, 3, 2 } },
  },
  {
    "a very long chain of tables is merged",
    top = "local head = { v = 1 }; local tail = head; for _ = 1, 20000 do head = { head } end",
    seen = "tail.v",
    { "local tail = head;", "local tail = head; head.v = 2;", { 2 } },
  },
  {
    "instances get the new methods and keep their fields",
    top = [[
      local Base = {}
      Base.__index = Base
      function Base:name() return "old" end
      local Dog = setmetatable({ legs = 4 }, Base)
      Dog.__index = Dog
      function Dog.new() return setmetatable({ barks = 0 }, Dog) end
      function Dog:bark() self.barks = self.barks + 1; return self.barks end
      local rex = Dog.new()]],
    setup = "world.data.dog = Dog.new()", update = "local dog = world.data.dog",
    seen = "dog:bark(), rex:bark(), dog:name(), dog.legs, getmetatable(dog) == getmetatable(Dog.new())",
    { "+ 1", "+ 10", { 12, 12, "old", 4, true } },
    { '"old" end', '"new" end Base.legs = 3', { 22, 22, "new", 4, true } },
    { "{ legs = 4 }, Base", "{}, { __index = { legs = 2, name = type } }", { 32, 32, "table", 2, true } },
  },
  {
    "an alias of a function follows the run, or its own edit",
    top = [[
      local function idle() return "idle" end
      local function walk() return "walk" end
      local function run() return "run" end
      local current = idle]],
    setup = "current = walk; world.data.first = idle",
    seen = "current(), current == walk, world.data.first()",
    { 'return "walk"', 'return "stroll"', { "stroll", true, "idle" } },
    { "current = idle", "current = run", { "run", false, "idle" } },
  },
  {
    "an edited alias leaves the tables that it named as they are",
    top = "local easy, hard = { n = 0, v = 1 }, { n = 0, v = 2 }\nlocal current = easy",
    update = "current.n = current.n + 1", seen = "easy, hard",
    { "current = easy", "current = hard", { { n = 2, v = 1 }, { n = 1, v = 2 } } },
  },
  {
    "so does an alias in a field, whose name sorts first",
    top = "local M = { easy = { n = 0, v = 1 }, hard = { n = 0, v = 2 } }\nM.current = M.easy",
    update = "M.current.n = M.current.n + 1", seen = "M.easy, M.hard",
    { "= M.easy", "= M.hard", { { n = 2, v = 1 }, { n = 1, v = 2 } } },
  },
  {
    "so does a global alias of a function",
    top = "function idle() return 'idle' end\nfunction run() return 'run' end\ncurrent = idle",
    setup = "world.data.first = idle", seen = "current(), world.data.first()",
    { "current = idle", "current = run", { "run", "idle" } },
  },
  {
    "each closure of a factory keeps its own state",
    top = [[
      local function counter(step)
        local n = 0
        return function() n = n + step; return n end
      end
      local ones, tens = counter(1), counter(10)]],
    seen = "ones(), tens()",
    { "return n end", "return -n end", { -3, -30 } },
    { "counter(10)", "counter(100)", { -4, -130 } },
  },
  {
    "a local of a block keeps its value",
    top = "local tick\ndo\n  local n = 0\n  function tick() n = n + 1; return n end\nend", seen = "tick()",
    { "n + 1", "n + 5", { 7 } },
  },
  {
    "locals may be added, reordered and removed",
    top = "local a = 0; local b = 10", update = "a = a + 1; b = b + 1", seen = "a, b, c",
    { "local a = 0; local b = 10", "local c = 7; local b = 10; local a = 0", { 3, 13, 7 } },
    { "local c = 7; ", "", { 4, 14 } },
  },
  {
    "a local keeps its value while no function uses it",
    top = "local n = 0", update = "n = n + 1", seen = "n",
    { "n = n + 1\n    world.data.seen = { n }", "world.data.seen = {}", {} },
    { "seen = {}", "seen = { n }", { 2 } },
  },
  {
    "two locals of one name stay apart",
    top = "local n = 0\nlocal function tick() n = n + 1; return n end\nlocal n = 50",
    update = "n = n + 1", seen = "tick(), n",
    { "n = 50", "n = 70", { 3, 71 } },
  },
  {
    "a local that was never assigned may start to count, in a hot loop too",
    top = "local n = 0\nlocal function tick() return n end",
    update = "for _ = 1, 1000 do tick() end", seen = "n",
    { "return n end", "n = n + 1 end", { 1000 } },
  },
  {
    "so may the local of a factory",
    top = "local function make(n)\n  return function() return n end\nend\nlocal early = make(0)",
    setup = "world.data.late = make(0)",
    update = "local late = world.data.late; for _ = 1, 999 do early() end for _ = 1, 999 do late() end",
    seen = "early(), late()",
    { "return n end", "n = n + 1; return n end", { 1000, 1000 } },
  },
}

if not package.loaded.jit then
  CASES[#CASES + 1] = {
    "a <const> takes its edit, also in a closure that the run made",
    top = "local SPEED <const>, STATE <const> = 3, { n = 0 }\nlocal STEP <const> = 1",
    setup = "world.data.f = function() return SPEED + STEP end",
    update = "STATE.n = STATE.n + STEP", seen = "world.data.f(), STATE.n",
    { "= 3", "= 5", { 6, 3 } },
    { "= 1", "= 10", { 15, 13 } },
  }
end

describe("after a reload", function()
  for _, case in ipairs(CASES) do
    local text = showing(case.top, case.seen, case.update, case.setup)
    local module = 'local scene = require "module"\nreturn { setup = scene.setup, update = scene.update }'
    for place, files in pairs {
      ["scene.lua"] = { ["scene.lua"] = text },
      ["module.lua"] = { ["scene.lua"] = module, ["module.lua"] = text },
    } do
      it(("%s, in %s"):format(case[1], place), function()
        local live = scenes.live(files)
        live:step(2)
        for i = 2, #case do
          assert.same({}, live:edit(case[i][1], case[i][2], place).notes)
          assert.same(case[i][3], live:step())
          live:reload()
        end
      end)
    end
  end
end)

describe("a module", function()
  local COUNTER = "local M, n = { step = 1 }, 0\nfunction M.tick() n = n + M.step; return n end\nreturn M"

  it("keeps its state and its table, and takes its edits", function()
    local seen = 'm.tick(), world.data.m == require "m"'
    local live = scenes.live {
      ["scene.lua"] = showing('local m = require "m"', seen, "", "world.data.m = m"),
      ["m.lua"] = COUNTER,
    }
    live:step(2)
    live:edit("step = 1", "step = 10", "m.lua")
    assert.same({ 12, true }, live:step())
  end)

  it("that is first required in a step is reloaded like any other", function()
    local live = scenes.live {
      ["scene.lua"] = showing("", 'require("m").tick(), SPEED, LAPS', "LAPS = LAPS and LAPS + 1"),
      ["m.lua"] = "SPEED, LAPS = 3, 0\n" .. COUNTER,
    }
    live:step(2)
    live:edit("step = 1", "step = 10", "m.lua")
    live:edit("3, 0", "5, 0", "m.lua")
    assert.same({ 12, 5, 2 }, live:step())
  end)

  it("keeps its state when the require moves into a function and back", function()
    local live = scenes.live {
      ["scene.lua"] = showing('require "m" -- early', 'require("m").tick()'),
      ["m.lua"] = COUNTER,
    }
    live:step(2)
    live:edit('require "m" -- early', "-- late")
    assert.same({ 3 }, live:step())
    live:edit("-- late", 'require "m"')
    assert.same({ 4 }, live:step())
  end)

  it("may be a function", function()
    local live = scenes.live {
      ["scene.lua"] = showing("", "world.data.f()", "", 'world.data.f = require "m"'),
      ["m.lua"] = "local n = 0\nreturn function() n = n + 1; return n end",
    }
    live:step(2)
    live:edit("n + 1", "n + 10", "m.lua")
    assert.same({ 12 }, live:step())
  end)

  it("may change its shape", function()
    local live = scenes.live {
      ["scene.lua"] = showing('local m = require "m"', 'type(m), m == require "m"'),
      ["m.lua"] = "return {}",
    }
    for _, shape in ipairs {
      { "3", "number" }, { "'3'", "string" }, { "function() end", "function" }, { "{ 1 }", "table" },
      { "false", "boolean" }, { "nil", "boolean" }, { "{}", "table" },
    } do
      live.folder:write("m.lua", "return " .. shape[1])
      live:reload()
      assert.same({ shape[2], true }, live:step())
    end
  end)

  it("of the host is never edited", function()
    local levels = { easy = { speed = 1 }, hard = { speed = 2 } }
    package.loaded.host_levels = levels
    finally(function() package.loaded.host_levels = nil end)
    local live = scenes.live(showing('local level = require("host_levels").easy', "level.speed"))
    live:edit(".easy", ".hard")
    assert.same({ 2 }, live:step())
    assert.same({ easy = { speed = 1 }, hard = { speed = 2 } }, levels)
  end)
end)

describe("scenes that are loaded once and used again", function()
  local TEXT = [[
    local SPEED, count = 3, 0
    local dot = { max_speed = SPEED }
    local scene = { kinds = { dot = dot } }
    function scene.update(world)
      count = count + 1
      world.data.seen = { "A", SPEED, count, world:get("kinds.dot.max_speed") }
    end
    return scene]]

  local function load_two()
    local folder = scenes.folder { ["a.lua"] = TEXT, ["b.lua"] = TEXT:gsub('"A"', '"B"'):gsub("3", "5") }
    return folder:load("a.lua"), folder:load("b.lua"), folder
  end
  local function seen_after(world, scene)
    assert(world:reload(scene))
    return scenes.run(world, 1).data.seen
  end

  it("go from A to B and back, any number of times", function()
    local a, b = load_two()
    local world = tiller.world(a)
    assert.same({ "A", 3, 1, 3 }, seen_after(world, a))
    for count = 2, 6, 2 do
      assert.same({ "B", 5, count, 5 }, seen_after(world, b))
      assert.same({ "A", 3, count + 1, 3 }, seen_after(world, a))
    end
    assert.same({ "A", 3, 1, 3 }, scenes.run(tiller.world(a), 1).data.seen)
  end)

  it("do not join two worlds that take the same one", function()
    local a, b, folder = load_two()
    local first, second = scenes.run(tiller.world(a), 10), tiller.world(folder:load("a.lua"))
    assert.same({ "B", 5, 11, 5 }, seen_after(first, b))
    assert.same({ "B", 5, 1, 5 }, seen_after(second, b))
    assert.same({ "B", 5, 12, 5 }, scenes.run(first, 1).data.seen)
  end)
end)
