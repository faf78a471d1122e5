-- The behaviours that follow a path, a corridor, a wall, a leader or a queue.

local steering = require "support.steering"

local stage, play, extremes, merged = steering.stage, steering.play, steering.extremes, steering.merged
local assert_wish, toward, assert_between = steering.assert_wish, steering.toward, steering.assert_between
local distance_to_line = steering.distance_to_line

---The numbers of the first `count` points that the agent comes near, in order.
local function visits(world, agent, points, count, near)
  local order = {}
  play(world, 120, function()
    for i, point in ipairs(points) do
      if order[#order] ~= i and agent:distance(point) < near then order[#order + 1] = i end
    end
    return #order == count
  end)
  return order
end

describe("follow_path", function()
  local PATH = { { 6, 8 }, { 16, 8 }, { 16, 0 } }

  it("seeks the first waypoint", function()
    for _, mode in ipairs { "once", "loop", "back_and_forth" } do
      assert_wish({ 4.8, 6.4 }, { "follow_path", mode = mode }, { target = PATH })
    end
  end)

  it("takes the next within `reach`, plus the way covered in the response", function()
    assert_wish(toward(2, 0, 1), { "follow_path" }, { target = PATH, self = { 6, 7 } })
    assert_wish(toward(2, 10, 1), { "follow_path", reach = 1.1 }, { target = PATH, self = { 6, 7 } })
    local moving = { target = PATH, self = { 6, 7.1, vy = 2 } }
    assert_wish(toward(2, 10, 0.9, 0, 2), { "follow_path", mode = "loop" }, moving)
  end)

  for mode, order in pairs {
    once = { 1, 2, 3 },
    loop = { 1, 2, 3, 1, 2, 3, 1 },
    back_and_forth = { 1, 2, 3, 2, 1, 2, 3 },
  } do
    it("visits the waypoints in order: " .. mode, function()
      local world, agent = stage { { "follow_path", mode = mode }, target = PATH }
      assert.same(order, visits(world, agent, PATH, 7, 1))
      assert.equal(mode == "once" and 1 or nil, world.data.arrived)
    end)
  end

  it("raises `arrived` within the `tolerance` of the end", function()
    local world, agent = stage { { "follow_path", tolerance = 3 }, target = PATH }
    play(world, 30, function()
      return world.data.arrived
    end)
    assert.near(3, agent:distance(16, 0), 0.1)
  end)

  it("starts again on a new path", function()
    local world, agent = stage { { "follow_path" }, target = PATH }
    play(world, 8)
    local other = { { 0, 0 }, { -5, 0 } }
    agent:act("go", other)
    assert.same({ 1, 2 }, visits(world, agent, other, 2, 1))
  end)

  for name, variant in pairs(steering.VARIANTS) do
    it("stops at the end of a short last leg, with " .. name, function()
      local path = { { 10, 0 }, { 10.2, 0 }, { 10.3, 0 } }
      local world, agent = stage(merged(variant, { { "follow_path" }, target = path }))
      assert_between(
        10.29,
        10.31,
        select(
          2,
          extremes(world, 12, function()
            return agent:position()
          end, variant.dt)
        )
      )
    end)
  end
end)

describe("follow_corridor", function()
  local LINE = { { 0, 0 }, { 100, 0 } }

  it("seeks the projection of a predicted position that is outside the `radius`", function()
    local leaving = { target = LINE, self = { 10, 0.5, vx = 1.6, vy = 1.2 } }
    assert_wish(toward(2, 1.2, -0.5, 1.6, 1.2), { "follow_corridor" }, leaving)
    assert_wish(toward(2, 3.2, -0.5, 1.6, 1.2), { "follow_corridor", lookahead = 2 }, leaving)
    assert_wish({ 0, 0 }, { "follow_corridor", radius = 1.5, cruise = false }, leaving)
  end)

  it("only speeds up in the middle, and not even that without `cruise`", function()
    local inside = { target = LINE, self = { 10, 0.3, vx = 1 } }
    assert_wish({ 4, 0 }, { "follow_corridor" }, inside)
    assert_wish({ 0, 0 }, { "follow_corridor", cruise = false }, inside)
  end)

  it("eases into the turn over the outer half", function()
    local full = toward(2, 1.5, -0.75, 2, 0)
    local near_edge = { target = LINE, self = { 10, 0.75, vx = 2 } }
    assert_wish({ full[1] / 2, full[2] / 2 }, { "follow_corridor" }, near_edge)
  end)

  it("sets off along the spine from rest, and turns round when it is going the wrong way", function()
    assert_wish({ 8, 0 }, { "follow_corridor" }, { target = LINE, self = { 10, 0, angle = 2 } })
    assert_wish({ 16, 0 }, { "follow_corridor" }, { target = LINE, self = { 10, 0, vx = -2 } })
  end)

  -- The last leg crosses the first.
  local HOOK = { { 0, 0 }, { 14, 0 }, { 14, 10 }, { 7, 10 }, { 7, -8 } }
  for name, variant in pairs(steering.VARIANTS) do
    it("keeps its direction at a crossing and stays inside to the end, with " .. name, function()
      local world, agent = stage(merged(variant, { { "follow_corridor", radius = 2 }, target = HOOK }))
      local lowest = 0
      local _, widest = extremes(world, 40, function()
        lowest = math.max(lowest, (select(2, agent:position())))
        return distance_to_line(agent, HOOK)
      end, variant.dt)
      assert_between(0, 2, widest)
      assert_between(8, 12, lowest)
      assert_between(0, 0.01, agent:distance(7, -8))
      assert.equal(1, world.data.arrived)
    end)
  end

  it("does not judder along the edge", function()
    local world, agent = stage { { "follow_corridor" }, target = HOOK }
    assert_between(0, 2, steering.reversals(world, agent, 30))
  end)

  it("raises `arrived` within the `tolerance` of the end", function()
    local world, agent = stage { { "follow_corridor", tolerance = 1 }, target = { { 0, 0 }, { 9, 0 } } }
    play(world, 30, function()
      return world.data.arrived
    end)
    assert.near(1, agent:distance(9, 0), 0.1)
  end)

  it("goes round and round a figure of eight with `loop`", function()
    local eight = { { 10, -6 }, { 10, 6 }, { -10, -6 }, { -10, 6 } }
    local world, agent = stage { { "follow_corridor", loop = true }, target = eight, self = { 10, -6 } }
    assert.same({ 1, 2, 3, 4, 1, 2, 3, 4, 1 }, visits(world, agent, eight, 9, 2))
    assert.is_nil(world.data.arrived)
  end)

  it("follows a curve through the points with `spline`", function()
    -- Halfway along a side of this square, a Catmull-Rom spline is (9 × 20 + 20) / 16 from the middle.
    local square = { { 10, 10 }, { -10, 10 }, { -10, -10 }, { 10, -10 } }
    for spline, reach in pairs { [true] = 12.5, [false] = 10 } do
      local follow = { "follow_corridor", loop = true, spline = spline, radius = 0.3 }
      local world, agent = stage { follow, target = square, self = { 10, 10 } }
      assert.near(
        reach,
        select(
          2,
          extremes(world, 45, function()
            return agent:position()
          end)
        ),
        0.4
      )
    end
  end)
end)

describe("follow_wall", function()
  local WALL = { { -50, 0, 50, 0 } }

  it("goes along the wall at the set `distance`, and leans toward that from elsewhere", function()
    assert_wish({ 8, 0 }, { "follow_wall" }, { walls = WALL, self = { 0, 1.5 } })
    assert_wish(toward(2, 1, -2), { "follow_wall" }, { walls = WALL, self = { 0, 3 } })
    assert_wish(toward(2, 1, 1), { "follow_wall", distance = 6 }, { walls = WALL, self = { 0, 3 } })
  end)

  it("keeps the wall on the given `side`, or the one that needs less turning", function()
    local facing_back = { walls = WALL, self = { 0, 1.5, angle = 2 } }
    assert_wish({ -8, 0 }, { "follow_wall" }, facing_back)
    assert_wish({ 8, 0 }, { "follow_wall", side = "left" }, facing_back)
    assert_wish({ -8, 0 }, { "follow_wall", side = "right" }, { walls = WALL, self = { 0, 1.5 } })
  end)

  it("ignores walls that are not `within` reach", function()
    assert_wish({ 0, 0 }, { "follow_wall", within = 1.4 }, { walls = WALL, self = { 0, 1.5 } })
  end)

  local ELL = { { 0, 0 }, { 16, 0 }, { 16, 4 }, { 5, 4 }, { 5, 14 }, { 0, 14 } }
  for name, variant in pairs(steering.VARIANTS) do
    it("rounds inner and outer corners without touching, with " .. name, function()
      local world, agent =
        stage(merged(variant, { { "follow_wall" }, polygons = { ELL }, self = { 2, -1.5 } }))
      local corners = 0
      local nearest, furthest = extremes(world, 40, function()
        if agent:distance(ELL[(corners + 1) % 6 + 1]) < 3 then corners = corners + 1 end
        return distance_to_line(agent, ELL, true)
      end, variant.dt)
      assert_between(0.8, 1.5, nearest)
      assert_between(1.5, 2, furthest)
      assert_between(6, 30, corners)
    end)
  end

  it("goes round the inside of the world's walls", function()
    local room = { { 20, 0 }, { 20, 12 }, { 0, 12 }, { 0, 0 } }
    local world, agent = stage { { "follow_wall" }, bounds = { 0, 0, 20, 12 }, self = { 8, 3 } }
    assert.same({ 1, 2, 3, 4, 1 }, visits(world, agent, room, 5, 3))
    assert.is_nil(world.data.hit)
  end)
end)

describe("follow_leader", function()
  it("is drawn to a point `distance` behind the leader, by the gap in a second", function()
    assert_wish({ 4, 2 }, { "follow_leader" }, { quarry = { 3, 0.5 } })
    assert_wish({ -4, 2 }, { "follow_leader", distance = 4 }, { quarry = { 3, 0.5 } })
  end)

  it("keeps further back from a moving leader, by its way in `lag`", function()
    assert_wish({ 0, 0 }, { "follow_leader" }, { self = { vx = 1 }, quarry = { 2.5, 0, vx = 1 } })
    assert_wish({ -2, 0 }, { "follow_leader", lag = 1 }, { self = { vx = 1 }, quarry = { 2.5, 0, vx = 1 } })
  end)

  it("steps aside by the nearer side within `clearance` ahead of the leader", function()
    assert_wish({ 0, 8 }, { "follow_leader" }, { self = { 3, 0.2 }, quarry = {} })
    assert_wish({ 0, -8 }, { "follow_leader" }, { self = { 3, -0.2 }, quarry = {} })
    assert_wish(toward(2, -5, -0.2), { "follow_leader", clearance = 2.9 }, { self = { 3, 0.2 }, quarry = {} })
  end)

  it("is pushed by another follower, by `spacing`", function()
    -- With a spacing of √π, one other moves the point back by 1 and pushes with 1 / its distance.
    local pair = { quarry = { 3, 0 }, posts = { { 0, 2 } } }
    assert_wish({ 0, -2 }, { "follow_leader", spacing = math.sqrt(math.pi) }, pair)
  end)

  for name, variant in pairs(steering.VARIANTS) do
    it("lets the leader through, and gathers behind it apart, with " .. name, function()
      local follow = { { "follow_leader" }, self = { 3, 0 }, quarry = { vx = 1 } }
      local world, _, leader = stage(merged(variant, follow))
      for i = 1, 8 do
        world:spawn("dot", { 4 + i % 4 * 2.5, i * 0.7 - 3 }):act("go", leader)
      end
      assert_between(1, 3, (extremes(world, 25, function()
        return steering.closest_pair(world)
      end, variant.dt)))
      for _, follower in ipairs(world:agents "dot") do
        assert_between(1.5, 9, (follower:offset(leader)))
        assert.near(1, follower:velocity(), 0.1)
      end
    end)
  end
end)

describe("queue", function()
  -- A gap of 0.25 beyond the spacing allows 0.8 m/s, as for arrive.
  local closing = { self = { vx = 1 }, posts = { { 1.75, 0 } } }

  it("brakes to the speed that the gap beyond `spacing` allows", function()
    assert_wish({ -0.2 * 16, 0 }, { "queue" }, closing)
    assert_wish({ -16, 0 }, { "queue", spacing = 0.75 }, closing)
  end)

  it("does nothing about one who is as fast, beside or behind", function()
    for _, post in ipairs { { 1.75, 0, vx = 1 }, { 1, 1.01 }, { -1.2, 0 } } do
      assert_wish({ 0, 0 }, { "queue" }, { self = { vx = 1 }, posts = { post } })
    end
  end)

  it("with a target, waits only for those who are nearer to it", function()
    assert_wish({ -0.2 * 16, 0 }, { "queue" }, merged(closing, { target = { 9, 0 } }))
    assert_wish({ 0, 0 }, { "queue" }, merged(closing, { target = { 0.5, 0 } }))
    assert_wish({ 0, 0 }, { "queue" }, merged(closing, { target = { 0, 9 } }))
  end)

  for name, variant in pairs(steering.VARIANTS) do
    it("lines up with gaps and stands still, with " .. name, function()
      local line =
        { { "queue" }, { "seek" }, combine = "priority", target = { 99, 0 }, posts = { { 10, 0 } } }
      local world, first = stage(merged(variant, line))
      for i = 1, 4 do
        world:spawn("dot", { -3 * i, 0 }):act("go", 99, 0)
      end
      assert_between(1.1, 1.5, (extremes(world, 20, function()
        return steering.closest_pair(world)
      end, variant.dt)))
      assert.equal(0, steering.reversals(world, first, 2, variant.dt))
      for _, agent in ipairs(world:agents()) do
        assert_between(1.1, 1.55, agent:distance(agent:nearest()))
        assert_between(0, 0.01, agent:speed())
      end
    end)
  end

  it("gets a crowd through a door with more room than it has without", function()
    local function least_gap(queues)
      local world, first = stage {
        { "seek" },
        { "queue", enabled = queues },
        { "separation", weight = 0.5, range = 1.5 },
        walls = { { 10, -20, 10, -0.9 }, { 10, 0.9, 10, 20 } },
        target = { 11, 0 },
      }
      for i = 1, 14 do
        world:spawn("dot", { -2 - 2 * (i % 4), 2 * math.floor(i / 4) - 3.3 }):act("go", first:target())
      end
      local least = math.huge
      assert.is_true(play(world, 40, function()
        for _, agent in ipairs(world:agents()) do
          if agent:position() > 10.3 then agent:remove() end
        end
        if world:count() > 1 then least = math.min(least, steering.closest_pair(world)) end
        return world:count() == 0
      end))
      return least
    end
    assert_between(math.max(0.8, least_gap(false)), 2, least_gap(true))
  end)
end)
