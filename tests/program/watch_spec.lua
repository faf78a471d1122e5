-- Edits to real files under the running program.

local program = require "support.program"
local system = require "system"

local SCENE = [[
local helper = require "helper"
local SPEED = 3
local steps, ball = 0, nil
return {
  kinds = {
    ball = {},
    dog = {
      actions = { fetch = { { "arrive" } } },
      think = function(self, world)
        steps = steps + 1
        self.data.steps = (self.data.steps or 0) + 1
        if steps % 3 == 0 then self:act("fetch", self:position()) else self:act "fetch" end
        local counted = steps == self.data.steps and steps == world:frame() + 1
        print(("speed=%s word=%s ball=%s counted=%s"):format(SPEED, helper.word(), ball:kind(), counted))
      end,
      on = { arrived = function(self, world) print("handler 0 at " .. world:frame()) end },
    },
  },
  setup = function(world)
    ball = world:spawn "ball"
    world:spawn "dog"
  end,
}
]]

local HELPER = [[
local helper = { shape = {} }
function helper.word() return "one" .. type(helper.shape) end
return helper
]]

describe("tiller run --watch", function()
  local folder = program.folder_for_each_test { ["scene.lua"] = SCENE, ["helper.lua"] = HELPER }
  local job

  before_each(function()
    job = folder:start { "run", "scene.lua", "--watch" }
    job:expect("out", "speed=3 word=onetable ball=ball counted=true")
  end)

  it("applies an edited local, and keeps counters, data and agents held in locals", function()
    folder:edit("scene.lua", "SPEED = 3", "SPEED = 5")
    job:expect("out", "speed=5 word=onetable ball=ball counted=true")
    assert.equal(0, job:stop "INT")
    assert.matches("\nhash %x+\n$", job:out())
    assert.not_matches("counted=false", job:out())
  end)

  it("runs only the newest of a handler edited three times, once", function()
    for version = 1, 3 do
      folder:edit("scene.lua", "handler " .. version - 1, "handler " .. version)
      job:expect("out", "handler " .. version)
    end
    job:expect("out", "handler 3.*handler 3.*handler 3")
    local frames = {}
    for version, frame in job:out():match("handler 3.*"):gmatch "handler (%d) at (%d+)\n" do
      assert.same({ "3", false }, { version, frames[frame] or false })
      frames[frame] = true
    end
  end)

  it("takes a module's value that changes shape", function()
    folder:edit("helper.lua", "shape = {}", "shape = 3")
    job:expect("out", "word=onenumber ball=ball counted=true")
  end)

  it("loads both of two saves by rename within a second", function()
    for _, speed in ipairs { 6, 7 } do
      folder:write("scene.tmp", (SCENE:gsub("SPEED = 3", "SPEED = " .. speed)))
      assert(os.rename(folder.path .. "/scene.tmp", folder.path .. "/scene.lua"))
      job:expect("out", "speed=" .. speed)
    end
  end)

  it("never loads a file that the editor has emptied", function()
    folder:write("scene.lua", "")
    system.sleep(0.1)
    folder:write("scene.lua", (SCENE:gsub("SPEED = 3", "SPEED = 8")))
    job:expect("out", "speed=8 word=onetable ball=ball counted=true")
    assert.equal("Reloaded scene.lua\n", job:err())
  end)

  it("runs on through a syntax error in a module, and loads its fix", function()
    folder:edit("helper.lua", 'return "one"', 'return return "one"')
    job:expect("err", "^helper.lua:2: unexpected symbol")
    job.out_seen = #job:out()
    job:expect("out", "word=onetable")
    folder:write("helper.lua", (HELPER:gsub("one", "two")))
    job:expect("out", "word=twotable ball=ball counted=true")
  end)

  it("waits at an error in think, and goes on after the fix", function()
    folder:edit("scene.lua", "steps = steps + 1", "error 'boom'")
    job:expect("err", "scene.lua:10: boom\nstack traceback:")
    assert.is_nil(job:status())
    folder:write("scene.lua", (SCENE:gsub("SPEED = 3", "SPEED = 4")))
    job:expect("out", "speed=4 word=onetable ball=ball counted=true")
  end)

  it("waits for a scene that is broken from the start", function()
    folder:write("late.lua", "return { setup = function() error 'not yet' end }")
    local late = folder:start { "late.lua", "--watch", "--frames", "2" }
    late:expect("err", "late.lua:1: not yet")
    folder:write("late.lua", "return {}")
    assert.equal(0, late:wait())
    assert.matches("frames 2", late:out())
  end)
end)
