-- The stealth example, played through its input handler alone.

local tiller = require "tiller"

-- Each leg is a time to set out, and a place to creep to.
local CAREFUL = { { 0, 12, 15 }, { 7, 21, 15.5 }, { 28, 39.5, 2.5 } }

describe("the stealth example", function()
  local scene, world

  before_each(function()
    scene = tiller.load "examples/stealth.lua"
    world = tiller.world(scene)
  end)

  local function thief() return world:agents("thief")[1] end

  local function send(event) assert.is_true(scene.input(world, event)) end

  local function click(x, y) send { type = "mousedown", button = "right", x = x, y = y } end

  -- Until a time, or the end of the round. Gives the actions that any guard took.
  local function play_until(time, actions)
    actions = actions or {}
    while world:time() < time and world:scores().caught + world:scores().won == 0 do
      world:step()
      for _, agent in ipairs(world:agents()) do
        if agent ~= thief() then actions[agent:action()] = true end
      end
    end
    return actions
  end

  local function follow(legs)
    local actions = {}
    for _, leg in ipairs(legs) do
      play_until(leg[1], actions)
      click(leg[2], leg[3])
    end
    return play_until(120, actions)
  end

  it("is won unnoticed by a careful route", function()
    local actions = follow(CAREFUL)
    assert.same({ won = 1, caught = 0 }, world:scores())
    assert.is_nil(actions.investigate or actions.chase)
  end)

  it("has the same route heard, if it is run", function()
    send { type = "keydown", key = "left shift" }
    assert.is_true(follow(CAREFUL).investigate)
  end)

  for _, pace in ipairs { "keyup", "keydown" } do
    it("catches a thief who goes straight for the gold, and starts again: shift " .. pace, function()
      local start = { thief():position() }
      send { type = pace, key = "left shift" }
      assert.is_true(follow({ { 0, 39.5, 2.5 } }).chase)
      assert.same({ won = 0, caught = 1 }, world:scores())
      for _ = 1, 120 do world:step() end
      assert.same(start, { thief():position() })
      assert.equal(5, world:count())
    end)
  end

  for device, events in pairs {
    keyboard = { { type = "keydown", key = "up" }, { type = "keydown", key = "left shift" } },
    stick = { { type = "axis", axis = "lefty", value = -1 }, { type = "button", button = "a", down = true } },
    mouse = {
      { type = "mousedown", button = "right", x = 2.5, y = 10 },
      { type = "keydown", key = "right shift" },
    },
  } do
    it("creeps and then runs up the screen by " .. device, function()
      for i, speed in ipairs { 2.07, 4.6 } do
        send(events[i])
        play_until(1.2 * i)
        local x, y = thief():velocity()
        assert.near(0, x, 0.1)
        assert.near(-speed, y, 0.1)
      end
    end)
  end
end)
