-- On a reload, a routine whose code has changed restarts, and any other carries on.

local tiller = require "tiller"
local scenes = require "support.scenes"

after_each(scenes.clean_up)

local SCENE = [[
local tiller = require "tiller"
local PAUSE, UNUSED = 1, 1
local laps = 0
local function say(world, word) table.insert(world.data.seen, word) end
local function rest(self)
  self:wait(PAUSE)
end
local inner = tiller.machine { start = "a", states = { a = { { to = "b", after = 1 } },
  b = { final = "success", enter = function(_, world) say(world, "inner") end } } }
local function make()
  return tiller.routine(function(self, world)
    say(world, "start")
    self:within(9, function()
      rest(self)
    end)
    laps = laps + 1
    self:run(inner)
    if world.data.fails then error "oops" end
    self:wait(99)
  end, { name = "round", stop = function(_, world) say(world, "stop") end })
end
return {
  kinds = { dot = { think = THINK } },
  setup = function(world)
    world.data.seen = {}
    world:spawn("dot", { data = { mind = make() } })
  end,
  update = function(world) world.data.laps = laps end,
}]]

local RESTARTS = { 'kind "dot": routine "round" restarts, because its code has changed (1 agent)' }

local function detail(live)
  return live.world:agents()[1]:explain().selection.mind.detail
end

for how, think in pairs {
  ["as a kind's think"] = "make()",
  ["in a tree"] = 'tiller.tree { "action", make() }',
  ["that setup made"] = "function(self, world, dt) self.data.mind(self, world, dt) end",
} do
  describe("a routine " .. how, function()
    local live

    before_each(function()
      live = scenes.live((SCENE:gsub("THINK", think)))
      live:step(30)
    end)

    for what, edit in pairs {
      body = { "wait(99)", "wait(98)" },
      constant = { "= 1, 1", "= 2, 1" },
      helper = { "wait(PAUSE)", "wait(PAUSE * 2)" },
      ["helper that it is not in"] = { "seen, word)", "seen, (word))" },
    } do
      it("restarts when its " .. what .. " is edited, even after other edits", function()
        live:edit("local laps", "\n\nlocal laps")
        assert.same(RESTARTS, live:edit(edit[1], edit[2]).notes)
        assert.same({ "start", "stop", "start" }, live:step())
      end)
    end

    it("carries on through other edits, and shares the file's locals", function()
      assert.same({}, live:edit("= 1, 1", "= 1, 2").notes)
      assert.same({}, live:edit("    laps = laps + 1", "    -- One more.\n    laps = laps+1").notes)
      assert.same({}, live:edit("laps = laps end", "laps = 10 * laps end").notes)
      assert.same({}, live:edit('"stop"', '"halt"').notes)
      assert.same({ "start" }, live:step(40))
      assert.equal(10, live.world.data.laps)
    end)

    it("stays in a nested mind that is edited", function()
      live:step(60)
      assert.same({}, live:edit('"inner"', '"edited"').notes)
      assert.same({}, live:edit('"edited"', '"twice"').notes)
      assert.same({ "start", "twice" }, live:step(35))
    end)

    it("gives today's lines after they have moved", function()
      live:edit("local laps", "\n\nlocal laps")
      live:edit("    self:within", "\n    self:within")
      assert.equal("wait, 0.5 of 1.0 s, at scene.lua:8; within, 0.5 of 9.0 s, at scene.lua:16", detail(live))
      live.world.data.fails = true
      local _, message = pcall(live.step, live, 100)
      assert.matches("^[^\n]*scene.lua:21: oops\n.*scene.lua:21: in", message)
    end)
  end)
end

describe("a function that a routine makes after its lines have moved", function()
  local function shifted_by(lines)
    local live = scenes.live [[
      return { kinds = { dot = { think = require("tiller").routine(function(self, world)
        self:wait(0)
        world:after(0.1, function() world.data.seen = "first" end)
        world:after(9, function() world.data.seen = "second" end)
        self:wait(99)
      end) } } }]]
    live.world:spawn "dot"
    live:step()
    live:edit("return", ("\n"):rep(lines) .. "return")
    live:step()
    return live
  end

  it("takes a later edit", function()
    local live = shifted_by(3)
    live:edit('"first"', '"edited"')
    live.world:agents()[1]:remove()
    assert.equal("edited", live:step(10))
  end)

  it("is not mistaken for the one that now has its lines", function()
    local live = shifted_by(1)
    assert.matches("scene.lua:4 keeps its old code", live:edit("return", "return ").notes[1])
    assert.equal("second", live:step(600))
  end)
end)

describe("a routine in a scene that is only a table", function()
  it("carries on if its function is the same one", function()
    local starts = 0
    local function body(self)
      starts = starts + 1
      self:wait(9)
    end
    local function scene_of(story)
      return { kinds = { dot = { think = tiller.routine(story, { name = "round" }) } } }
    end
    local world = tiller.world(scene_of(body))
    world:spawn "dot"
    assert(scenes.run(world, 1):reload(scene_of(body)))
    assert(scenes.run(world, 1):reload(scene_of(function(self) body(self) end)))
    assert.same(RESTARTS, world:reload_report().notes)
    world:step()
    assert.equal(2, starts)
  end)
end)
