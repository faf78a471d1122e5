-- Who enters and leaves triggers, and in what order.

local scenes = require "support.scenes"

local SLIVER = { { 0, -1 }, { 0.001, -1 }, { 0.001, 1 }, { 0, 1 } }

local function logged(scene)
  local log = {}
  local function note(sign)
    return function(self, _, trigger)
      log[#log + 1] = self:id() .. sign .. trigger.data[1]
      if trigger.data.once then trigger:remove() end
    end
  end
  local on = { enter = note "+", leave = note "-" }
  local world = scenes.world_of({ max_speed = 1000, on = on }, scene)
  return world, function(dt)
    world:step(dt)
    local text = table.concat(log, " ")
    log = {}
    return text
  end
end

describe("a trigger", function()
  it("is not skipped by a fast agent, which meets several in order", function()
    local world, step = logged()
    world:trigger { x = 10, radius = 1, data = { "end" } }
    world:trigger { x = 7, outline = SLIVER, data = { "b" } }
    world:trigger { x = 3, outline = SLIVER, data = { "a" } }
    world:trigger { radius = 1, data = { "start" } }
    world:spawn("dot", { vx = 600 })
    assert.equal("1+start", step(0))
    assert.equal("1-start 1+a 1-a 1+b 1-b 1+end", step())
  end)

  it("follows spawning and placing, with nothing on the way, and is silent on removal", function()
    local world, step = logged { kinds = { cat = {} } }
    local gate = world:trigger { outline = SLIVER, kinds = { "dot" }, data = { "gate" } }
    local dot = world:spawn("dot", { y = 1 })
    world:spawn("cat")
    assert.same({ "1+gate", "", 1 }, { step(), step(), #gate:agents() })
    dot:place(5, 0)
    assert.equal("1-gate", step())
    dot:place(-5, 0)
    assert.equal("", step())
    gate:place(-5, 0)
    assert.equal("1+gate", step())
    dot:remove()
    assert.same({ {}, "" }, { gate:agents(), step() })
    world:trigger { radius = 1, data = { "prize", once = true } }
    world:spawn("dot")
    world:spawn("dot")
    assert.same({ "3+prize", "" }, { step(), step() })
    scenes.assert_mistake("either an outline or a radius", function() world:trigger { x = 1 } end)
  end)

  it("holds those that plain distances say, across the seam too, and its events add up to that", function()
    local world, step = logged { bounds = { 0, 0, 20, 20 }, edges = "wrap" }
    local inside, events = {}, 0
    for i = 1, 25 do
      world:trigger { x = world:uniform(-30, 30), y = world:uniform(0, 20), radius = i / 8, data = { i } }
      world:spawn("dot", { x = i, y = i, vx = world:uniform(-90, 90), vy = world:uniform(-90, 90) })
    end
    for frame = 1, 100 do
      world:triggers()[frame % 25 + 1]:place(world:uniform(0, 20), 0)
      world:agents()[frame % 25 + 1]:impulse(world:uniform(-90, 90), world:uniform(-90, 90))
      for id, sign, name in step():gmatch "(%d+)([+-])(%d+)" do
        assert(not inside[id .. " " .. name] == (sign == "+"), "enter and leave take turns")
        inside[id .. " " .. name], events = sign == "+", events + 1
      end
      for name, trigger in ipairs(world:triggers()) do
        local x, y = trigger:position()
        local members, count = trigger:agents(), 0
        for id, dot in ipairs(world:agents()) do
          local is_in = dot:distance(x, y) <= name / 8
          count = count + (is_in and 1 or 0)
          assert(is_in == (inside[id .. " " .. name] or false) and (not is_in or members[count] == dot))
        end
        assert(count == #members)
      end
    end
    assert.is_true(events > 1000)
  end)
end)
