local program = require "support.program"
local windows = require "support.window"

local SCENE = [[
local laps, dot = 0, nil
return {
  bounds = { -20, -10, 20, 10 },
  params = { push = 0 },
  kinds = { dot = {
    radius = 1.5, max_speed = 30, color = "#ff0000", shape = "ball", actions = { go = { { "arrive" } } },
  } },
  setup = function(world)
    dot = world:spawn("dot", { x = -10, y = 0 })
    dot:act("go", 10, 0)
    world:circle(0, 6, 2)
  end,
  update = function(world)
    print(("frame %d %s"):format(world:frame(), world:hash()))
    dot:impulse(0, world.params.push)
  end,
  input = function(world, event)
    if event.type == "keydown" and event.key == "j" then dot:impulse(0, -9) end
  end,
}
]]

local RED, OBSTACLE, HANDLE, TIMELINE_Y = "ff0000", "343e4f", "f0c24b", 700

-- Where a point of the world is in the window, with no panel and above the inspector.
local function whole(x, y)
  return 640 + 29.8 * x, 360 + 29.8 * y
end

local function inspected(x, y)
  return 640 + 18.6 * x, 248 + 18.6 * y
end

describe("the window", function()
  local folder = program.folder_for_each_test { ["scene.lua"] = SCENE }
  local window

  local function expect(color, x, y)
    window:expect_pixel(x, y, color)
  end

  local function drag(place, x, y, to_x, to_y)
    local left, top = place(x, y)
    window:drag(left, top, place(to_x, to_y))
  end

  local function assert_point(x, y, expression)
    local found_x, found_y = window:ask("('%f %f'):format(" .. expression .. ")"):match "(%S+) (%S+)"
    assert.near(x, tonumber(found_x), 0.1)
    assert.near(y, tonumber(found_y), 0.1)
  end

  local function select_dot()
    window:click(whole(-10, 0))
    window:expect_panel "inspector"
  end

  -- The hash with which a frame next begins.
  local function next_hash(frame)
    return window.job:expect("out", ("frame %d (%%x+)\n"):format(frame))
  end

  before_each(function()
    window = windows.open(folder, { "run", "scene.lua" })
    window:pause_at_start()
    window:ask "0" -- past what the first run printed
    expect(RED, whole(-10, 0))
  end)

  it("inspects the agent that is clicked, and drags it and its target", function()
    select_dot()
    expect(HANDLE, inspected(10, 0))
    drag(inspected, 10, 0, 5, -5)
    drag(inspected, -10, 0, -15, 3)
    assert.equal("dot 1", window:ask "self")
    assert_point(5, -5, "self:target()")
    assert_point(-15, 3, "self:position()")
  end)

  it("drags a target from under the agent that stands on it", function()
    select_dot()
    window:command "self:place(10, 0)"
    expect(RED, inspected(10, 1))
    drag(inspected, 10, 0, 5, -5)
    assert_point(5, -5, "self:target()")
    assert_point(10, 0, "self:position()")
  end)

  it("drags an obstacle", function()
    drag(whole, 0, 6, 12, -5)
    expect(OBSTACLE, whole(12, -5))
    assert.not_equal(OBSTACLE, window:pixel(whole(0, 6)))
  end)

  it("follows an agent", function()
    select_dot()
    window:key "f"
    window:command "self:place(15, 5)"
    expect(RED, inspected(0, 1))
    expect(HANDLE, inspected(-5, -5))
  end)

  it("runs console lines on the scene's locals, and lives through their mistakes", function()
    window:command "laps = laps + 7"
    for _, line in ipairs { "laps(", "self:fly()", "error(setmetatable({}, {}))", "('\\255'):rep(3000)" } do
      window:command(line)
    end
    assert.equal("7", window:ask "laps")
    window:key "grave"
    expect("0d1016", 3, 676)
    window:key "Escape"
    window:quit()
  end)

  it("shows the past without touching the world", function()
    window:step(60)
    local hash = window:ask "world:hash()"
    assert.equal("60", window:ask "world:frame()")
    expect("1b212b", whole(-10.5, 0.5))
    window:drag(1000, TIMELINE_Y, 100, TIMELINE_Y)
    window:expect_state "past"
    expect(RED, whole(-10, 0))
    drag(whole, 0, 6, 0, 7)
    window:key "j End"
    window:expect_state "paused"
    assert.equal(hash, window:ask "world:hash()")
  end)

  it("shows a vehicle where it was, and as a target", function()
    window:command "cart = world:vehicle { y = -6, color = '#00ff00', parts = { { length = 3, width = 3 } } }"
    window:command "cart:set_velocity(12, 0) dot:aim('door', cart:point(0, 3))"
    window:step(30)
    assert.equal("(0, 3) on vehicle 1", window:ask "dot:target 'door'")
    expect("00ff00", whole(6, -6))
    window:xdotool "key --delay 2 --repeat 25 comma"
    window:expect_state "past"
    expect("00ff00", whole(1, -6))
    expect("1b212b", whole(6.5, -6.5))
  end)

  it("carries on from the past as it was, with today's code and tuning", function()
    window:command "world:set('params.push', 0.1)"
    window:step(10)
    window:key "j"
    drag(whole, 0, 6, 0, 3)
    folder:edit("scene.lua", "max_speed = 30", "max_speed = 20")
    window.job:expect("err", "Reloaded")
    window:step(20)
    local hash = next_hash(25)
    window:command "world:set('params.push', nil)"
    window:command "world:set('kinds.dot.mass', 2)"
    folder:edit("scene.lua", "max_speed = 20", "max_speed = 10")
    window.job:expect("err", "Reloaded")
    window:key "comma comma comma comma comma Return"
    window.job:expect("err", "Carrying on from frame 25")
    assert.equal(hash, next_hash(25))
    assert_point(0, 2, "world.params.push, world:get 'kinds.dot.mass'")
    assert.equal("10", window:ask "world:get 'kinds.dot.max_speed'")
  end)

  it("replays the same inputs with the new tuning, beside the earlier run", function()
    window:command "world:set('params.push', 0.01)"
    window:step(5)
    window:key "j"
    window:step(5)
    local hash = next_hash(9)
    window:key "c"
    assert.equal(hash, next_hash(9))
    window:command "world:set('params.push', 0)"
    window:key "c"
    assert.not_equal(hash, next_hash(9))
    assert.equal("10", window:ask "world:frame()")
  end)

  it("offers a replay when setup has changed, and shows the earlier run in grey", function()
    window:step(1)
    folder:edit("scene.lua", "x = -10, y = 0", "x = -10, y = -6")
    window.job:expect("err", "setup changed")
    expect("232b38", 1257, 649)
    expect(RED, whole(-10, 0))
    window:click(1240, 649)
    expect(RED, whole(-10, -6))
    assert.equal("1", window:ask "world:frame()")
    assert.matches("^5.5.6.$", window:pixel(whole(-10.5, 0.5)))
  end)
end)
