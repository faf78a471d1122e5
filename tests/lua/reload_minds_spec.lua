-- A reload reaches into minds, and agents stay where they were in them.

local scenes = require "support.scenes"

after_each(scenes.clean_up)

local HEAD = [[
local tiller = require "tiller"
local function note(world, word) table.insert(world.data.seen, word) end
local function say(word, result) return function(self, world) note(world, word); return result end end
local function act(word) return { "action", say(word), name = word, start = say("+" .. word),
  stop = say("-" .. word) } end
]]

local function text_of(top, think, setup)
  return HEAD .. ([[
%s
return {
  kinds = { dot = { start = "rest", actions = { rest = {}, walk = { { "arrive" } } }, think = %s } },
  setup = function(world) world.data.seen = {}; local dot = world:spawn("dot", {}); %s end,
}]]):format(top, think, setup or "")
end

local function live_of(top, think, setup)
  return scenes.live(text_of(top, think, setup))
end

---The trace of some steps, with that of a reload before them.
local function trace(live, count)
  scenes.run(live.world, count or 1, 0.25)
  local words = table.concat(live.world.data.seen, " ")
  live.world.data.seen = {}
  return words
end

local COUNTER = [[tiller.machine { start = "a", states = {
  a = { { to = "b", after = 0 } },
  b = { enter = function(self, world) note(world, "enter") end,
    update = function(self, world)
      count = count + 1; shared.n = shared.n + 1; note(world, "old" .. count)
    end },
} }]]
local LOCALS = "local count, shared = 0, { n = 0 }\nfunction peek() return count, shared.n end\n"
local CALL = "function(self, world, dt) return %s(self, world, dt) end"

describe("a reload keeps the state, runs the edited body and shares the file's locals, for a mind", function()
  local function check(live, file)
    assert.equal("enter old1 old2", trace(live, 2))
    assert.same({}, live:edit('"old"', '"new"', file).notes)
    assert.equal("new3", trace(live))
    assert.same({}, live:edit('"new"', '"newer"', file).notes)
    assert.equal("newer4", trace(live))
    assert.same({ 4, 4 }, { live.world.data.peek() })
  end
  local PEEK = "world.data.peek = peek;"

  it("written in the kind", function()
    check(live_of(LOCALS, COUNTER, PEEK))
  end)

  it("in a local that a plain think calls", function()
    check(live_of(LOCALS .. "local brain = " .. COUNTER, CALL:format "brain", PEEK))
  end)

  it("inside other minds", function()
    local think = 'tiller.utility { { "x", score = 1, run = tiller.tree { "sequence", %s } } }'
    check(live_of(LOCALS, think:format(COUNTER), PEEK))
  end)

  it("from a function that makes minds", function()
    check(live_of(LOCALS .. "local function make() return " .. COUNTER .. " end", "make()", PEEK))
  end)

  it("in a module", function()
    local module = HEAD .. LOCALS .. "return { brain = " .. COUNTER .. " }"
    local scene = text_of("", 'require("brains").brain', PEEK)
    check(scenes.live { ["scene.lua"] = scene, ["brains.lua"] = module }, "brains.lua")
  end)

  it("put in data by setup", function()
    local top = LOCALS .. "local brain = " .. COUNTER
    check(live_of(top, CALL:format "self.data.brain", PEEK .. "dot.data.brain = brain"))
  end)

  it("made in setup", function()
    check(live_of(LOCALS, CALL:format "self.data.brain", PEEK .. "dot.data.brain = " .. COUNTER))
  end)

  it("inside one that setup made", function()
    local setup = PEEK .. 'dot.data.brain = tiller.tree { "sequence", brain }'
    check(live_of(LOCALS .. "local brain = " .. COUNTER, CALL:format "self.data.brain", setup))
  end)
end)

describe("after a reload, a machine", function()
  local MACHINE = [[tiller.machine { name = "brain", start = "home", states = {
    home = { enter = say "+home", { push = "away", when = function(_, world) return world:time() == 0 end } },
    away = { start = "far", exit = say "-away", { pop = true, after = 1 }, states = {
      far = { enter = say "+far", update = say "far", exit = say "-far" },
    } },
  } }]]
  local live
  before_each(function()
    live = live_of("", MACHINE)
    assert.equal("+home +far far far", trace(live, 2))
  end)

  it("keeps its stack and its timer among new siblings", function()
    assert.same({}, live:edit("home = {", "aa = {}, zz = {}, home = {").notes)
    assert.equal("far far -far -away +home", trace(live, 3))
  end)

  it("takes an edited time from the old start", function()
    live:edit("after = 1", "after = 0.5")
    assert.equal("-far -away +home", trace(live))
  end)

  it("restarts if its state has gone, with exits from the inside out, and says so", function()
    live.world:spawn("dot", {})
    live.folder:edit('start = "far"', 'start = "near"')
    local notes = live:edit("far = {", "near = {").notes
    assert.same({ 'kind "dot": machine "brain" restarts, because state "far" is gone (1 agent)' }, notes)
    assert.equal("-far -away +home +home", trace(live))
  end)

  it("restarts if a state on its stack has gone", function()
    live.folder:edit('start = "home"', 'start = "base"')
    scenes.assert_contains('state "home", on its stack, is gone', live:edit("home = {", "base = {").notes[1])
    assert.equal("-far -away +home", trace(live))
  end)

  it("stays in a state that loses its update", function()
    assert.same({}, live:edit('update = say "far",', "").notes)
    assert.equal("-far -away +home", trace(live, 3))
  end)

  it("is stopped if the kind has another sort of think", function()
    for _, think in ipairs { 'tiller.tree { "action", say "other" }', 'say "other"' } do
      live = live_of("", MACHINE)
      trace(live)
      scenes.assert_contains('machine "brain" is gone', live:edit(MACHINE, think).notes[1])
      assert.equal("-far -away other", trace(live))
    end
  end)

  it("notes a clean-up call that fails, and still makes the others", function()
    live:edit('say "-far"', 'function() error "spilt" end')
    scenes.assert_contains("spilt", table.concat(live:edit("think = ", "think = function() end or ").notes))
    assert.equal("-away", trace(live))
  end)

  it("is untouched by an edit with a mistake", function()
    live.folder:edit('push = "away"', 'push = "awy"')
    scenes.assert_contains('"away"', live.folder:mistake())
    assert.equal("far", trace(live))
  end)

  it("enters again a state whose enter failed", function()
    live = live_of("", 'tiller.machine { states = { a = { enter = function() error "typo" end } } }')
    assert.has_error(function() trace(live) end)
    local notes = live:edit('function() error "typo" end', 'say "+a"').notes
    scenes.assert_contains("failed as it began", notes[1])
    assert.equal("+a", trace(live))
  end)
end)

describe("after a reload, a tree", function()
  local function after_edit(before, after, steps)
    local live = live_of("", "tiller.tree " .. before)
    trace(live, 2)
    local notes = live:edit(before, after).notes
    return trace(live, steps), #notes
  end

  it("finds its branch by name, and goes on from its new place", function()
    local before = '{ "sequence", say("a", true), { "wait", 0.75, name = "w" }, act "b" }'
    local after = '{ "sequence", act "b", { "wait", 9 }, { "wait", 0.75, name = "w" }, act "c" }'
    assert.same({ "+c c", 0 }, { after_edit(before, after, 2) })
  end)

  it("finds a branch with no name by the names inside it", function()
    local guard = '{ "guard", when = function() return %s end, act "%s" }'
    local before = ('{ "selector", %s, %s }'):format(guard:format(false, "a"), guard:format(true, "b"))
    local after = ('{ "selector", %s, %s }'):format(guard:format("1", "b"), guard:format(false, "a"))
    assert.same({ "b", 0 }, { after_edit(before, after) })
  end)

  it("tells functions with no names apart by their text", function()
    local a, b = "function(_, w) note(w, 'a') return true end", "function(_, w) note(w, 'b') end"
    local before = ('{ "sequence",\n%s,\n%s }'):format(a, b)
    local after = ('{ "sequence",\nfunction() error "no" end,\n%s,\n%s }'):format(a, b)
    assert.same({ "b", 0 }, { after_edit(before, after) })
  end)

  it("goes by position among waits whose seconds were edited", function()
    local before = '{ "sequence", { "wait", 1 }, say("a", true), { "wait", 0.5 } }'
    local after = '{ "sequence", { "wait", 0.5 }, say("a", true), { "wait", 1 } }'
    assert.same({ "a", 0 }, { after_edit(before, after) })
  end)

  it("restarts if its branch has gone", function()
    local before, after = '{ "parallel", act "a", act "b" }', '{ "parallel", act "a", act "c" }'
    assert.same({ "-b -a +a a +c c", 1 }, { after_edit(before, after) })
  end)

  it("restarts alone when it is inside a machine", function()
    local live =
      live_of("", 'tiller.machine { states = { s = { exit = say "-s", update = tiller.tree(act "a") } } }')
    trace(live)
    live:edit('tiller.tree(act "a")', 'tiller.tree { "sequence", act "b" }')
    assert.equal("-a +b b", trace(live))
  end)

  it("heads for an edited target, and still shares a table with the file", function()
    local live = live_of("local HOME = { 9, 0 }", 'tiller.tree { "go", "walk", HOME }')
    trace(live)
    live:edit("{ 9, 0 }", "{ 9, 4 }")
    trace(live)
    assert.same({ 9, 4 }, { live.world:agents()[1]:target() })
  end)

  it("does not mix up two functions that change places", function()
    local top = [[
      local a = say("a", true)
      local b = say("b", true)
      brain = tiller.tree { "sequence", a, b }]]
    local live = live_of(top, CALL:format "brain", "world.data.a = a")
    live:edit('"sequence", a, b', '"sequence", b, a')
    live.world.data.a(nil, live.world)
    assert.equal("a b a", trace(live))
  end)
end)

describe("after a reload, a utility", function()
  local A = '{ "a", score = 0.5, enter = say "+a", run = counter(), exit = say "-a" }'
  local B = '{ "b", score = 0.4, enter = say "+b", run = counter() }'
  local live
  before_each(function()
    local top = "local function counter() local n = 0; return function(_, w) n = n + 1; note(w, n) end end"
    live = live_of(top, ("tiller.utility { %s, %s }"):format(A, B))
    assert.equal("+a 1 2", trace(live, 2))
  end)

  it("keeps its option, its inertia and its closure's variables when the options change places", function()
    assert.same({}, live:edit(A .. ", " .. B, B:gsub("0.4", "0.55") .. ", " .. A).notes)
    assert.equal("3", trace(live))
  end)

  it("leaves an option that has gone", function()
    scenes.assert_contains('option "a" is gone', live:edit(A .. ", ", "").notes[1])
    assert.equal("-a +b 1", trace(live))
  end)
end)

it("a scene that is only a table keeps its agents' states too", function()
  local tiller, seen = require "tiller", {}
  local function scene(word)
    local inner = tiller.tree { "sequence", { "wait", 0.5 }, function() table.insert(seen, word) end }
    local states = { a = { { to = "b", after = 0.25 } }, b = { update = inner } }
    return { kinds = { dot = { think = tiller.machine { start = "a", states = states } } } }
  end
  local world = tiller.world(scene "old")
  world:spawn("dot", {})
  scenes.run(world, 3, 0.25)
  assert(world:reload(scene "new"))
  world:step(0.25)
  assert.same({ "new" }, seen)
end)

it("a reload stops a kind's mind that gives way to a plain think, or to none", function()
  for think, expected in pairs { ['say "plain"'] = "-a plain", ["nil"] = "-a" } do
    local live = live_of('local brain = tiller.tree { "sequence", act "a" }', "brain")
    assert.equal("+a a", trace(live))
    local notes = live:edit("think = brain", "think = " .. think).notes
    assert.same({ 'kind "dot": the sequence is gone, and was stopped (1 agent)' }, notes)
    assert.equal(expected, trace(live))
    assert.is_nil(live.world:agents()[1]:explain().selection.mind)
  end
end)
