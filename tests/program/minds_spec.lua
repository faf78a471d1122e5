-- Minds under the program: tiller check, the time limit and recordings.

local program = require "support.program"

local SCENE = [[
local tiller = require "tiller"
local late = tiller.tree { "sequence",
  { "wait", 60 },
  { "go", "walk", { 1, 1 } },
}
local choice = tiller.utility {
  { "roam", score = function(_, world) return tiller.curves.bell(0, 1)(world:time()) end, run = "roam" },
  { "late", score = function() return tiller.fuzzy.not_(0.5) end, run = function(...) return late(...) end },
}
return {
  kinds = {
    cat = { actions = { purr = {} } },
    dot = {
      start = "roam", actions = { roam = { { "wander" } }, walk = { { "arrive" } } },
      think = tiller.machine { start = "a", states = {
        a = { update = choice, { to = "b", after = 90 } },
        b = { update = "walk" },
      } },
    },
  },
  setup = function(world) world:spawn "dot" end,
}
]]

describe("a scene with minds", function()
  local folder = program.folder_for_each_test { ["scene.lua"] = SCENE }

  it("has its actions checked, even those that a short run would not reach", function()
    assert.equal(0, folder:run("check", "scene.lua").status)
    folder:edit("scene.lua", '"go", "walk"', '"go", "wlak"')
    folder:edit("scene.lua", 'update = "walk"', 'update = "purr"')
    local check = folder:run("check", "scene.lua")
    assert.equal(1, check.status)
    assert.matches('scene.lua:4: [^\n]*"wlak"[^\n]*"walk"', check.err)
    assert.matches('scene.lua:17: [^\n]*"purr"', check.err)
  end)

  it("has the action of a routine's go checked", function()
    folder:edit("scene.lua", "60 },", '60 }, tiller.routine(function(self) self:go("wlak", 1, 1) end),')
    assert.matches('scene.lua:3: [^\n]*"wlak"[^\n]*"walk"', folder:run("check", "scene.lua").err)
  end)

  it("is stopped in an endless loop", function()
    folder:edit("scene.lua", "return tiller.fuzzy.not_(0.5)", "while true do end")
    local run = folder:run("scene.lua", "--headless", "--frames", "2", "--time-limit", "0.1")
    assert.equal(1, run.status)
    assert.matches("scene.lua:8: stopped after", run.err)
  end)

  it("replays to the same end", function()
    local run = folder:run("scene.lua", "--headless", "--frames", "120", "--record", "run.rec")
    local replay = folder:run("replay", "run.rec")
    assert.equal(0, replay.status, replay.err)
    assert.equal(assert(run.out:match "hash %x+"), replay.out:match "hash %x+")
  end)
end)
