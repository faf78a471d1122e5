local program = require "support.program"
local windows = require "support.window"

-- The P key makes the scene say what it knows.
local SCENE = [[
local GREETING = "hello"
local presses = 0
return {
  title = "Probe",
  bounds = { -20, -10, 20, 10 },
  kinds = { dot = { radius = 3, color = "#ff0000", shape = "ball", think = function() end } },
  setup = function(world) world:spawn("dot", { x = 0, y = 0 }) end,
  input = function(world, event)
    if event.type == "keydown" and event.key == "p" then
      presses = presses + 1
      local line = "%s frame=%d presses=%d x=%.2f y=%.2f"
      print(line:format(GREETING, world:frame(), presses, event.x, event.y))
    elseif event.type == "mousedown" and event.button == "right" then
      print(("right %.1f %.1f"):format(event.x, event.y))
    end
    return event.key == "r" and GREETING == "greedy"
  end,
}
]]

local MIDDLE_X, MIDDLE_Y = 640, 360

describe("the window", function()
  local folder = program.folder_for_each_test()
  local window

  local function open(scale)
    folder:write("scene.lua", SCENE)
    window = windows.open(folder, { "run", "scene.lua" }, scale)
    window:expect_pixel(MIDDLE_X, MIDDLE_Y, "ff0000")
  end

  local function probe()
    window:key "p"
    local greeting, frame, presses, x, y =
      window.job:expect("out", "(%a+) frame=(%d+) presses=(%d+) x=(%S+) y=(%S+)\n")
    return {
      greeting = greeting,
      frame = tonumber(frame),
      presses = tonumber(presses),
      x = tonumber(x),
      y = tonumber(y),
    }
  end

  it("pauses, steps once, restarts and quits by its keys", function()
    open()
    window:key "space"
    window:expect_title "Probe (paused) - Tiller"
    local frame = probe().frame
    assert.is_true(frame > 0)
    window:key "period period"
    assert.equal(frame + 2, probe().frame)
    window:key "r"
    local fresh = probe()
    assert.same({ 0, 1 }, { fresh.frame, fresh.presses })
    window:key "q"
    assert.equal(0, window.job:wait())
    assert.matches("frames 0\n.*hash %x+\n", window.job:out())
  end)

  it("shows a saved edit at once, and keeps the world running", function()
    open()
    local before = probe()
    folder:write("scene.lua", SCENE:gsub("#ff0000", "#00ff00"):gsub('"hello"', '"goodbye"'))
    window:expect_pixel(MIDDLE_X, MIDDLE_Y, "00ff00")
    local after = probe()
    assert.same({ "goodbye", 2 }, { after.greeting, after.presses })
    assert.is_true(after.frame > before.frame)
  end)

  it("runs on with a broken file, pauses at an error in think, and goes on after the fix", function()
    open()
    local clear = window:pixel(MIDDLE_X, 75)
    folder:edit("scene.lua", "radius = 3", "radius = = 3")
    window.job:expect("err", "scene.lua:6: unexpected symbol")
    window:expect_title "Probe (error) - Tiller"
    assert.not_equal(clear, window:pixel(MIDDLE_X, 75))
    local frame = probe().frame
    program.wait_for("the old code to run on", function()
      return probe().frame > frame
    end)

    folder:write("scene.lua", (SCENE:gsub("function%(%) end", "function(self) self:fly() end")))
    window.job:expect("err", "scene.lua:6: [^\n]*fly[^\n]*\nstack traceback:")
    folder:write("scene.lua", SCENE)
    window:expect_title "Probe - Tiller"
    window:expect_pixel(MIDDLE_X, 75, clear)
    assert.is_true(probe().frame > frame)
  end)

  for scale = 1, 2 do
    it("gives the mouse in world coordinates through pan and zoom, at scale " .. scale, function()
      open(scale)
      window:click(MIDDLE_X, MIDDLE_Y, 3)
      assert.same({ "0.0", "0.0" }, { window.job:expect("out", "right %-?(%S+) %-?(%S+)\n") })
      window:drag(200, 200, 300, 250)
      window:move(MIDDLE_X + 100, MIDDLE_Y + 50)
      local panned = probe()
      assert.near(0, math.abs(panned.x) + math.abs(panned.y), 0.05)

      window:move(MIDDLE_X + 300, MIDDLE_Y + 50)
      local far = probe().x
      window:click(MIDDLE_X + 100, MIDDLE_Y + 50, 4)
      window:move(MIDDLE_X + 300, MIDDLE_Y + 50)
      assert.is_true(probe().x < far * 0.9)
      window:key "0"
      window:expect_pixel(MIDDLE_X - 60, MIDDLE_Y, "ff0000")
    end)
  end

  it("lists its keys, follows a resize, and leaves a key to a scene that uses it", function()
    open()
    window:key "h"
    program.wait_for("the help", function()
      return window:pixel(MIDDLE_X, MIDDLE_Y) ~= "ff0000"
    end)
    window:key "Escape"
    window:xdotool(("windowsize %s 640 434"):format(window.id))
    window:expect_pixel(320, 217, "ff0000")

    folder:edit("scene.lua", '"hello"', '"greedy"')
    window.job:expect("err", "Reloaded")
    probe()
    window:key "r"
    assert.equal(2, probe().presses)
  end)
end)
