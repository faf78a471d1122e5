-- Scenes in which steering libraries are known to go wrong.

local courses = require "support.courses"
local steering = require "support.steering"
local tiller = require "tiller"

local stage, play, extremes, merged = steering.stage, steering.play, steering.extremes, steering.merged
local assert_between = steering.assert_between
local BODIES = { "point", "walker", "car", "ball" }

describe("arriving with a max_force of 1", function()
  local WEAK = { { "arrive" }, kind = { max_force = 1 } }

  it("stops on the target, never passes it, and pushes then brakes just once", function()
    local world, agent = stage(merged(WEAK, { target = { 10, 0 } }))
    local flips, last = 0, 1
    local _, furthest = extremes(world, 15, function()
      local force = agent:force()
      if force * last < 0 then
        flips, last = flips + 1, force
      end
      return agent:position()
    end)
    assert_between(9.95, 10.05, furthest)
    assert_between(0, 0.05, agent:distance(10, 0))
    assert_between(0, 1e-3, agent:speed())
    assert.equal(1, flips)
  end)

  it("holds its heading within 1° for 5 s at rest", function()
    for _, target in ipairs { { 10, 0 }, { 7.3, -6.1 }, { -2, 9.7 } } do
      local world, agent = stage(merged(WEAK, { target = target }))
      assert.is_true(play(world, 20, function()
        return world.data.arrived
      end))
      local least, most = extremes(world, 5, function()
        return agent:angle()
      end)
      assert_between(0, 1, math.deg(most - least))
    end
  end)
end)

it("a path with a corner at speed 6 is not overrun", function()
  for _, name in ipairs { "follow_path", "follow_corridor" } do
    local path = { { 0, 0 }, { 10, 0 }, { 10, 10 } }
    local world, agent = stage { { name }, kind = { max_speed = 6 }, target = path }
    local _, lowest = extremes(world, 10, function()
      return (select(2, agent:position()))
    end)
    assert_between(9.95, 10.1, lowest, name)
  end
end)

describe("the frame rate", function()
  it("changes a seeker's distance in 3 s by under 2%", function()
    local distances = {}
    for i, rate in ipairs { 30, 60, 240 } do
      local world, agent = stage { { "seek" }, target = { 100, 0 } }
      play(world, 3, nil, 1 / rate)
      distances[i] = agent:position()
    end
    table.sort(distances)
    assert_between(1, 1.02, distances[3] / distances[1])
  end)

  it("changes the spread of 1,000 wanderers' headings by under 10%", function()
    -- The angle is followed through whole turns, so that the spread cannot level off.
    local function spread(rate)
      local world = stage { { "wander" } }
      for _ = 2, 1000 do
        world:spawn("dot")
      end
      local agents, angles, squares = world:agents(), {}, 0
      for _ = 1, 10 do
        play(world, 1, nil, 1 / rate)
        for i, agent in ipairs(agents) do
          local last = angles[i] or 0
          angles[i] = last + (agent:angle() - last + math.pi) % (2 * math.pi) - math.pi
        end
      end
      for _, angle in ipairs(angles) do
        squares = squares + angle ^ 2
      end
      return math.sqrt(squares / 1000)
    end
    local coarse = spread(30)
    assert_between(0.5, 5, coarse)
    assert_between(0.9, 1.1, spread(240) / coarse)
  end)
end)

describe("a degenerate scene", function()
  local SCENES = {
    ["equal velocities"] = { self = { vx = 1 }, quarry = { 0.7, 0, vx = 1 } },
    ["two on one spot"] = { quarry = {} },
    ["two moving on one spot"] = { self = { vx = 1 }, quarry = { vx = 1 } },
    ["an agent on its target"] = { target = { 0, 0 } },
    ["a repeated point"] = { target = { { 0, 0 }, { 0, 0 }, { 1, 0 }, { 1, 0 }, { 9, 0 } } },
    ["only a repeated point"] = { target = { { 1, 1 }, { 1, 1 }, { 1, 1 } } },
    ["an agent on obstacles"] = { target = { 0, 0 }, circles = { { 0, 0, 0 } }, walls = { { 0, 0, 0, 0 } } },
  }

  -- The combiner would hide a force that is not finite, so this reads each behaviour's own.
  for _, behaviour in ipairs(tiller.describe()) do
    it("gives finite forces: " .. behaviour.name, function()
      for name, scene in pairs(SCENES) do
        for _, body in ipairs(BODIES) do
          local world, agent = stage(merged(scene, { { behaviour.name }, kind = { locomotion = body } }))
          agent:aim("other", agent:target())
          for step = 0, 10 do
            world:step(step % 5 / 30)
            local wish = agent:explain().steering.behaviours[1].force
            local sum = wish[1] + wish[2] + agent:distance(0, 0) + agent:speed() + agent:angle()
            if sum - sum ~= 0 then error(("%s, a %s, step %d"):format(name, body, step)) end
          end
        end
      end
    end)
  end

  it("is parted by separation", function()
    for _, second in ipairs { { vx = 1 }, { 0.1, 0, vx = 1 } } do
      for _, unit in ipairs { false, true } do
        local world, agent = stage { { "separation", unit = unit }, self = { vx = 1 } }
        local other = world:spawn("dot", second)
        play(world, 2)
        assert_between(2, 9, agent:distance(other))
      end
    end
  end)
end)

it("a wall of no thickness holds at speed 50 and dt 0.1", function()
  for _, body in ipairs(BODIES) do
    for _, avoider in ipairs { "brake", "avoid_walls" } do
      local world, agent = stage {
        { "seek" },
        { avoider, weight = 0.1 },
        kind = { max_speed = 50, locomotion = body },
        self = { vx = 50 },
        target = { 99, 3 },
        walls = { { 12, -1000, 12, 1000 } },
      }
      local _, furthest = extremes(world, 5, function()
        return agent:position()
      end, 0.1)
      assert_between(0, 11.501, furthest, body)
    end
  end
end)

for _, avoider in ipairs(courses.AVOIDERS) do
  it("an obstacle exactly dead ahead is passed: " .. avoider, function()
    assert.equal("crossed", (courses.run("ahead", { { "seek" }, { avoider } }, 1)))
    assert.equal("crossed", (courses.run("ahead", { { avoider }, { "seek" }, combine = "priority" }, 1)))
  end)
end
