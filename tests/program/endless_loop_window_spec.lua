local program = require "support.program"
local windows = require "support.window"

local SCENE = [[
--top
return {
  kinds = { dot = {
    actions = { go = { { "arrive" }, { function() --behaviour
    end, name = "own" } } },
    think = function(self, world) self:act("go", world:frame() % 2 * 1e3, 0) --think
    end,
    on = { arrived = function() --handler
    end },
  } },
  setup = function(world) world:spawn("dot", { x = 0, y = 0 }) world:set("kinds.dot.max_speed", 1e-3) --setup
  end,
  draw = function() --draw
  end,
  input = function() --input
  end,
}
]]

local LOOP = "while true do end"
local LIMIT = { "--time-limit", "0.25" }

local LOOPS = {
  { "top", LOOP, 1 },
  { "behaviour", LOOP, 4 },
  { "think", LOOP, 6 },
  { "think", "while true do pcall(function() while true do end end) end", 6 },
  { "think", "while true do pcall(world.get, world, 'kinds.dot.mass') end", 6 },
  { "think", "coroutine.wrap(function() while true do end end)()", 6 },
  { "think", "repeat coroutine.resume(coroutine.create(function() while true do end end)) until false", 6 },
  { "handler", LOOP, 8 },
  { "draw", LOOP, 13 },
  { "input", LOOP, 15 },
}

local function with(place, code)
  return (SCENE:gsub("%-%-" .. place, code))
end

describe("an endless loop", function()
  local folder = program.folder_for_each_test()

  it("is stopped wherever it is, the fix loads, and the recording of it all replays", function()
    folder:write("scene.lua", with("setup", LOOP))
    local window = windows.open(folder, { "scene.lua", "--record", "loops.rec", table.unpack(LIMIT) })
    local function expect_stop_and_fix(line)
      window.job:expect("err", ("scene.lua:%d: stopped after 0.25 s"):format(line))
      window:expect_state "error"
      folder:write("scene.lua", SCENE)
      window:expect_state(nil)
    end
    expect_stop_and_fix(11)
    for _, case in ipairs(LOOPS) do
      folder:write("scene.lua", with(case[1], case[2]))
      if case[1] == "input" then
        window.job:expect("err", "Reloaded")
        window:key "j"
      end
      expect_stop_and_fix(case[3])
      window.job:expect("err", "Reloaded")
    end
    window:command(LOOP)
    assert.equal("1", window:ask "world:count()")

    local summary, replay = window:quit(), folder:run("replay", "loops.rec", table.unpack(LIMIT))
    assert.same({ 0, summary }, { replay.status, replay.out:match "scene .*" })
    assert.matches("scene.lua:6: stopped after", replay.err)
  end)

  it("ends a headless run, and a replay that did not have it", function()
    folder:write("scene.lua", with("think", LOOP))
    local run = folder:run("scene.lua", "--headless", table.unpack(LIMIT))
    assert.equal(1, run.status)
    assert.matches("^scene.lua:6: stopped after", run.err)

    folder:write("scene.lua", SCENE)
    folder:run("scene.lua", "--headless", "--frames", "3", "--record", "run.rec")
    folder:edit("run.rec", "--think", LOOP)
    local replay = folder:run("replay", "run.rec", table.unpack(LIMIT))
    assert.equal(1, replay.status)
    assert.matches("^scene.lua:6: stopped after.*frame 1 is the first that differs", replay.err)
  end)
end)
