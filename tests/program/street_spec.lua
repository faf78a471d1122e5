-- The street, judged from where its people and carriages go.

local examples = require "support.examples"

local open, watch = examples.open, examples.watch

describe("the street", function()
  -- From a person's rim to the nearest part; below 0 inside one.
  local function gap(person, vehicle)
    local function into(x, y, frame_x, frame_y, angle)
      local cos, sin = math.cos(angle), math.sin(angle)
      return (x - frame_x) * cos + (y - frame_y) * sin, (y - frame_y) * cos - (x - frame_x) * sin
    end
    local x, y = person:position()
    x, y = into(x, y, vehicle:pose())
    local least = math.huge
    for _, part in ipairs(x * x + y * y < 25 and vehicle:parts() or {}) do
      local along, across = into(x, y, part.x, part.y, part.angle)
      along, across = math.abs(along) - part.length / 2, math.abs(across) - part.width / 2
      least = math.min(least, math.sqrt(math.max(along, 0) ^ 2 + math.max(across, 0) ^ 2))
    end
    return least - person:radius()
  end

  local function horses_of(vehicle)
    local horses = {}
    for _, part in ipairs(vehicle:parts()) do
      if part.color == "brown" then horses[#horses + 1] = part end
    end
    return horses
  end

  it("has carriages with two horses, one and none, which all drive and park", function()
    local world, seen = open("street", { ["params.people"] = 2 }), { {}, {}, {} }
    watch(world, 60, function()
      for i, vehicle in ipairs(world:vehicles()) do
        seen[i].horses, seen[i][vehicle:status()], seen[i].parking = #horses_of(vehicle), true, nil
      end
    end)
    for i, horses in ipairs { 2, 1, 0 } do
      assert.same({ horses = horses, moving = true, parked = true }, seen[i])
    end
  end)

  it("has horses that turn before their carriage does", function()
    local world, lead = open("street", { ["params.people"] = 0 }), 0
    local carriage = world:vehicles()[1]
    watch(world, 10, function()
      if select(3, carriage:pose()) < 0.01 then lead = horses_of(carriage)[1].angle end
    end)
    assert.is_true(lead > 0.2 and select(3, carriage:pose()) > 0.5, lead .. " rad")
  end)

  it("has a cart that closes the yard, and people who go on when it leaves", function()
    local world = open("street", { ["params.people"] = 0 })
    world.data.carriages = {} -- or one would call the person to its door
    watch(world, 15, function() end)
    local person, has_entered = world:spawn("person", { x = 10, y = 10 }), false
    person:act("walk", 19, 2)
    watch(world, 5, function() end)
    assert.equal("unreachable", person:status())
    watch(world, 35, function()
      has_entered = has_entered or person:distance(19, 2) < 1
    end)
    assert.is_true(has_entered)
  end)

  it("has people who cross and board, and nobody is stuck, in five minutes", function()
    local world, people, crossings, boarded = open "street", {}, 0, 0
    watch(world, 300, function()
      for _, person in ipairs(world:agents()) do
        local x, y = person:position()
        local known = people[person] or { x = x, y = y, since = world:time(), side = y > 16.5 }
        if person:distance(known.x, known.y) > 2 then
          known.x, known.y, known.since = x, y, world:time()
        end
        assert(world:time() - known.since < 30, tostring(person) .. " is stuck")
        if math.abs(y - 16.5) > 6 and known.side ~= (y > 16.5) then
          known.side, crossings = y > 16.5, crossings + 1
        end
        people[person], known.gap = known, math.huge
        for _, vehicle in ipairs(world:vehicles()) do
          known.gap = math.min(known.gap, gap(person, vehicle))
        end
        assert(known.gap > -0.05, tostring(person) .. " is inside a part")
      end
    end)
    for person, known in pairs(people) do
      if not person:alive() then
        assert.is_true(known.gap < 1, "somebody boarded from afar")
        boarded = boarded + 1
      end
    end
    assert.near(boarded, world:scores().boarded, 1)
    assert.is_true(boarded >= 15 and crossings >= 150, boarded .. " boarded, " .. crossings .. " crossed")
  end)

  -- Collision keeps bodies out of the parts, so a touch is all that shows of it.
  it("runs nobody over in five minutes", function()
    local world = open "street"
    watch(world, 300, function()
      for _, vehicle in ipairs(world:vehicles()) do
        local vx, vy = vehicle:velocity()
        for _, person in ipairs(vx * vx + vy * vy > 0.5 ^ 2 and world:agents() or {}) do
          assert(gap(person, vehicle) > 0.01, ("%s hit %s at %.1f s"):format(vehicle, person, world:time()))
        end
      end
    end)
  end)
end)
