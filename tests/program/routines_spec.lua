-- Routines, messages and timers under the program's watchdog, sandbox and reload.

local program = require "support.program"

local SCENE = [[
local tiller = require "tiller"
local story = tiller.routine(function(self, world)
  local _, x = self:wait_for "go"
  self:within(0.1, function()
    --inner
    self:go("walk", x, 0)
  end)
  self:wait(1e6)
end, { name = "errand" })
return {
  kinds = { dot = { actions = { walk = { { "arrive" } } }, think = story } },
  setup = function(world)
    world:spawn("dot"):team "red"
    world:after(0.05, function()
      --timer
      world:send("red", "go", world:uniform(5, 9))
    end)
  end,
}
]]

local CLOSING = "local _ <close> = setmetatable({}, { __close = function() while true do end end })"

describe("a scene with routines", function()
  local folder = program.folder_for_each_test()

  for what, case in pairs {
    ["a body"] = { "inner", "while true do end", 5 },
    ["calls that need not wait"] = { "inner", "while true do pcall(self.within, self, 1, os.time) end", 5 },
    ["a closing variable"] = { "inner", CLOSING, 5 },
    ["both a body and its closing variable"] = { "inner", CLOSING .. " while true do end", 5 },
    ["a timer"] = { "timer", "while true do end", 15 },
  } do
    it("is stopped in an endless loop in " .. what, function()
      folder:write("scene.lua", (SCENE:gsub("%-%-" .. case[1], case[2])))
      local run = folder:run("scene.lua", "--headless", "--frames", "30", "--time-limit", "0.1")
      assert.equal(1, run.status)
      assert.matches(("scene.lua:%d: stopped after"):format(case[3]), run.err)
    end)
  end

  it("replays, with no more rights inside a routine than outside", function()
    folder:write("scene.lua", (SCENE:gsub("%-%-inner", "io.stderr:write(type(os.remove))")))
    local run = folder:run("scene.lua", "--headless", "--frames", "30", "--record", "run.rec")
    assert.matches("^function", run.err)
    assert.same({ out = run.out, err = "nil", status = 0 }, folder:run("replay", "run.rec"))
  end)

  it("says when an edit restarts one", function()
    folder:write("scene.lua", (SCENE:gsub("%-%-inner", "io.stderr:write 'under way\\n'")))
    local job = folder:start { "scene.lua", "--watch" }
    job:expect("err", "under way")
    folder:edit("scene.lua", "1e6", "2e6")
    job:expect("err", 'routine "errand" restarts, because its code has changed')
  end)
end)
