-- avoid_obstacles, avoid_walls, contain, avoid_agents and dodge.

local steering = require "support.steering"

local stage, play, extremes, merged = steering.stage, steering.play, steering.extremes, steering.merged
local assert_wish, wish, toward = steering.assert_wish, steering.wish, steering.toward
local assert_between, length = steering.assert_between, steering.length

describe("avoid_obstacles", function()
  local function facing(x, y, more)
    return merged({ self = { vx = 2 }, circles = { { x, y, 0.5 } } }, more)
  end

  -- At full speed the box is 1 + 2 long. The radii add to 1, so a circle at 2.3, 0.6 is met after 1.5.
  it("pushes sideways by centrality and closeness, and brakes by closeness", function()
    assert_wish({ -8 * 0.5 * 0.5, -8 * 1.4 * 1.5 }, { "avoid_obstacles" }, facing(2.3, 0.6))
    assert_wish({ -8 * 0.5 * 0.5, 8 * 1.2 * 1.5 }, { "avoid_obstacles" }, facing(2.1, -0.8))
    assert_wish({ -8 * 0.5 * 0.75, -8 * 1.4 * 1.75 }, { "avoid_obstacles" }, facing(1.55, 0.6))
  end)

  it("takes the box from `length` and `lookahead`, and the brake from `braking`", function()
    assert_wish({ -3, -8 * 1.4 * 1.75 }, { "avoid_obstacles", length = 4 }, facing(2.3, 0.6))
    assert_wish({ -1, -8 * 1.4 * 1.25 }, { "avoid_obstacles", lookahead = 0.5 }, facing(2.3, 0.6))
    assert_wish({ -8, -8 * 1.4 * 1.5 }, { "avoid_obstacles", braking = 2 }, facing(2.3, 0.6))
  end)

  it("drops obstacles out of range, behind, to the side, or beyond the goal", function()
    assert_wish({ 0, 0 }, { "avoid_obstacles" }, facing(4.1, 0))
    assert_wish({ 0, 0 }, { "avoid_obstacles" }, facing(-1.1, 0))
    assert_wish({ 0, 0 }, { "avoid_obstacles" }, facing(2, 1))
    assert_wish({ 0, 0 }, { "avoid_obstacles" }, facing(2.3, 0.6, { target = { 1.4, 0 } }))
    assert_wish({ 0, 0 }, { "avoid_obstacles" }, facing(2.3, 0.6, { self = {} }))
  end)

  it("heeds only the nearest intersection, even if another centre is nearer", function()
    local two = facing(0, 0, { circles = { { 2.6, -0.95, 0.5 }, { 5.5, 3, 4.5 } } })
    assert_wish({ -2, -8 * 1.4 * 1.5 }, { "avoid_obstacles" }, two)
  end)

  it("goes round the nearer end of a polygon that it meets squarely", function()
    local box = { { 2, -1 }, { 4, -1 }, { 4, 3 }, { 2, 3 } }
    assert_wish({ -2, -8 * 2 * 1.5 }, { "avoid_obstacles" }, { self = { vx = 2 }, polygons = { box } })
  end)

  it("passes with about its `margin` to spare", function()
    for _, margin in ipairs { 0.4, 1.2 } do
      local avoid = { "avoid_obstacles", margin = margin }
      local world, agent = stage { { "seek" }, avoid, circles = { { 8, 0.3, 1 } }, target = { 30, 0 } }
      assert_between(
        margin / 2,
        margin,
        extremes(world, 10, function()
          return agent:distance(8, 0.3) - 1.5
        end)
      )
    end
  end)
end)

describe("avoid_walls", function()
  local function wall_at(x)
    return { self = { vx = 2 }, walls = { { x, -9, x, 9 } } }
  end
  local function assert_push(expected, options, place)
    local x, y = wish(merged({ "avoid_walls" }, options), place)
    steering.assert_vector(expected, x, y, 0.02) -- a feeler has a hair's width
  end

  -- At full speed the front feeler is 2 + 1 long, and those at the sides are 0.7 of that.
  it("pushes along the normal by the depth of the feeler", function()
    assert_push({ 0, 0 }, {}, wall_at(3.1))
    assert_push({ -16 * 0.5 / 3, 0 }, {}, wall_at(2.5))
    assert_push({ -16 * 1.5 / 3, 0 }, {}, wall_at(1.5))
    assert_push({ -16 * (2 + 2 * (2.1 * math.cos(0.9) - 1)) / 3, 0 }, {}, wall_at(1))
  end)

  it("takes the feelers from `length`, `lookahead` and `angle`", function()
    assert_push({ -16 * 1.5 / 4, 0 }, { length = 3 }, wall_at(2.5))
    assert_push({ -16 * 2.5 / 5, 0 }, { lookahead = 1.5 }, wall_at(2.5))
    local beside = { self = { vx = 2 }, walls = { { -9, 1, 9, 1 } } }
    assert_push({ 0, -16 * (2.1 * math.sin(0.9) - 1) / 3 }, {}, beside)
    assert_push({ 0, -16 * 1.1 / 3 }, { angle = math.pi / 2 }, beside)
  end)

  it("feels the world's bounds only when they are walls, and brings a ghost back in", function()
    local room = { self = { vx = 2 }, bounds = { -9, -9, 1.5, 9 } }
    assert_push({ -8, 0 }, {}, room)
    assert_push({ 0, 0 }, {}, merged(room, { edges = "wrap" }))
    assert_push({ 0, 0 }, {}, merged(room, { edges = "open" }))
    assert_push({ -16, 0 }, {}, merged(room, { self = { 5, 0 }, kind = { ghost = true } }))
  end)

  for name, variant in pairs(steering.VARIANTS) do
    it("keeps wanderers off the walls, with " .. name, function()
      local room = { { "wander" }, { "avoid_walls" }, bounds = { -10, -6, 10, 6 } }
      local world = stage(merged(variant, room))
      for i = 1, 9 do
        world:spawn("dot", { angle = i })
      end
      play(world, 40, nil, variant.dt)
      assert.is_nil(world.data.hit)
    end)
  end

  for _, body in ipairs { "point", "walker", "car" } do
    it("does not stick in a square or a sharp corner: " .. body, function()
      for _, spread in ipairs { 30, 12, 6 } do
        for seed = 1, 10 do
          local world, agent = stage {
            { "wander" },
            { "avoid_walls" },
            kind = { locomotion = body },
            walls = { { 0, 0, -30, spread }, { 0, 0, -30, -spread } },
            self = { -6, (seed - 1) / 20, vx = 2 },
            seed = seed,
          }
          local left = play(world, body == "car" and 60 or 15, function() -- a car must shunt
            return agent:position() < -8
          end)
          assert.is_true(left, ("spread %d, seed %d"):format(spread, seed))
        end
      end
    end)
  end
end)

describe("contain", function()
  local SQUARE = { { -10, -10 }, { 10, -10 }, { 10, 10 }, { -10, 10 } }
  local leaving = { self = { 8.25, 0, vx = 2 } }

  it("pushes inward as the predicted position enters the `margin`", function()
    assert_wish({ -8, 0 }, { "contain", region = SQUARE }, leaving)
    assert_wish({ -12, 0 }, { "contain", region = SQUARE, margin = 3 }, leaving)
    assert_wish({ 0, 0 }, { "contain", region = SQUARE, lookahead = 0.1 }, leaving)
    assert_wish({ 0, 16 }, { "contain", region = SQUARE }, { self = { 0, -30 } })
  end)

  it("takes a circle of `radius`, a slot, or the bounds as the `region`", function()
    assert_wish({ -8, 0 }, { "contain", region = { 0, 0 } }, leaving)
    assert_wish({ -8, 0 }, { "contain", region = { 6, 0 }, radius = 4 }, leaving)
    assert_wish({ -8, 0 }, { "contain", region = "target" }, merged(leaving, { target = SQUARE }))
    assert_wish({ -8, 0 }, { "contain" }, merged(leaving, { bounds = { -10, -10, 10, 10 }, edges = "open" }))
    assert_wish({ 0, 0 }, { "contain" }, leaving)
  end)

  local ELL = { { -10, -10 }, { 14, -10 }, { 14, 4 }, { 4, 4 }, { 4, 14 }, { -10, 14 } }
  for name, variant in pairs(steering.VARIANTS) do
    it("keeps a wanderer inside a concave region, with " .. name, function()
      local world, agent = stage(merged(variant, { { "wander" }, { "contain", region = ELL } }))
      assert_between(0.2, 3, (extremes(world, 120, function()
        return steering.distance_to_line(agent, ELL, true)
      end, variant.dt)))
    end)
  end
end)

describe("avoid_agents", function()
  -- The radii add to 1. Missing by 0.6, they touch 0.8 before they are abreast: in 3 m, or a second.
  local head_on = { self = { vx = 2 }, posts = { { 3.8, 0.6, vx = -1 } } }

  it("swerves from one who comes head on, the harder the sooner within `lookahead`", function()
    assert_wish({ 0, -8 * 1.25 }, { "avoid_agents" }, head_on)
    assert_wish({ 0, -8 * 1.625 }, { "avoid_agents", lookahead = 4 }, head_on)
    assert_wish({ 0, 0 }, { "avoid_agents", lookahead = 0.9 }, head_on)
  end)

  it("ignores one who will miss, is leaving, or keeps pace", function()
    for _, post in ipairs { { 3, 1.01, vx = -1 }, { 2, 0, vx = 3 }, { 1.1, 0, vx = 2 } } do
      assert_wish({ 0, 0 }, { "avoid_agents" }, { self = { vx = 2 }, posts = { post } })
    end
  end)

  it("heeds only the earliest", function()
    local two = merged(head_on, { posts = { { 3.2, -0.6 }, head_on.posts[1] } })
    assert_wish({ 0, -8 * 1.25 }, { "avoid_agents" }, two)
  end)

  it("speeds up when it is early at a crossing, and brakes when it is late", function()
    local early_x, early_y = wish({ "avoid_agents" }, { self = { vx = 2 }, posts = { { 2, -2.5, vy = 2 } } })
    local late_x, late_y = wish({ "avoid_agents" }, { self = { vx = 2 }, posts = { { 2.5, -2, vy = 2 } } })
    local touch = (4.5 / math.sqrt(2) - math.sqrt(1 - 0.125)) / math.sqrt(8)
    local part = 8 * (2 - 0.75 * touch) / math.sqrt(2)
    steering.assert_vector({ part, part }, early_x, early_y)
    steering.assert_vector({ -part, -part }, late_x, late_y)
  end)

  it("passes with about its `margin` to spare", function()
    for _, margin in ipairs { 0.4, 1.2 } do
      local avoid = { "avoid_agents", margin = margin }
      local world = stage { { "seek" }, avoid, posts = { { 12, 0.3, vx = -1 } }, target = { 30, 0 } }
      assert_between(
        margin / 2,
        margin,
        extremes(world, 10, function()
          return steering.closest_pair(world) - 1
        end)
      )
    end
  end)
end)

describe("dodge", function()
  -- With the margin, the centres must be 1.4 apart when they are abreast. It turns in a quarter response.
  local rock = { self = { vx = 2 }, circles = { { 3, 0.5, 0.5 } } }
  local function onto(x, y, speed)
    local force = toward(speed or 2, x, y, 2, 0)
    return { 4 * force[1], 4 * force[2] }
  end

  it("turns the velocity to the place that just clears, by `margin`", function()
    assert_wish(onto(3, -0.9), { "dodge" }, rock)
    assert_wish(onto(3, -1.5), { "dodge", margin = 1 }, rock)
  end)

  it("keeps only the part along the new line in the `mode` project", function()
    assert_wish(onto(3, -0.9, 2 * 3 / length(3, 0.9)), { "dodge", mode = "project" }, rock)
  end)

  it("moves the other body on as well, and takes the first collision", function()
    assert_wish(onto(2, 0.9), { "dodge" }, merged(rock, { posts = { { 4, -0.5, vx = -2 } } }))
  end)

  it("ignores collisions after `lookahead`, or beyond the target", function()
    assert_wish({ 0, 0 }, { "dodge", lookahead = 0.8 }, rock)
    assert_wish({ 0, 0 }, { "dodge" }, merged(rock, { target = { 1.5, 0 } }))
  end)

  it("with no collision, aims at the target by at most `turn`", function()
    local free = { self = { vx = 2 }, target = { 0, 9 } }
    assert_wish(toward(2, math.cos(0.6), math.sin(0.6), 2, 0), { "dodge" }, free)
    assert_wish(toward(2, 0, 1, 2, 0), { "dodge", turn = 2 }, free)
  end)

  it("`cull`s by a box of `width` or a cone of `angle`", function()
    local flanked = { self = { vx = 2 }, posts = { { 2, 4, vy = -4 } } }
    local function is_seen(options)
      return length(wish(merged({ "dodge" }, options), flanked)) > 0
    end
    assert.same({ true, false }, { is_seen { width = 5.4 }, is_seen { width = 5 } })
    assert.is_true(is_seen { cull = "cone", angle = 1.8, width = 0 })
    assert.is_false(is_seen { cull = "cone", angle = 1.6 })
  end)

  it("slides along a wall", function()
    local wall = { { 5, -9 }, { 14, 6 } }
    local world, agent = stage { { "dodge" }, walls = { { 5, -9, 14, 6 } }, target = { 30, 5 } }
    assert_between(0.5, 1.5, (extremes(world, 12, function()
      return steering.distance_to_line(agent, wall)
    end)))
    assert_between(15, 30, (agent:position()))
  end)

  for name, variant in pairs(steering.VARIANTS) do
    it("comes out of a corner on any course, with " .. name, function()
      for degrees = 0, 345, 15 do
        for _, target in ipairs { { 0, 0 }, { -7, 7 }, { 7, -7 }, { -7, -7 } } do
          local start = { 6, 6.5, vx = 2 * math.cos(math.rad(degrees)), vy = 2 * math.sin(math.rad(degrees)) }
          local room = { { "dodge" }, bounds = { -8, -8, 8, 8 }, self = start, target = target }
          local world, agent = stage(merged(variant, room))
          local got_there = play(world, 30, function()
            return agent:distance(target) < 1
          end, variant.dt)
          assert.is_true(got_there, degrees .. "°")
        end
      end
    end)
  end
end)

describe("agents on collision courses", function()
  -- Each is bound for the point opposite its start. Gives the least distance between their centres.
  local function meet(avoider, variant, degrees)
    local crossing = { { "seek" }, { avoider }, self = { -12, 0, vx = 2 }, target = { 12, 0 } }
    local world, first = stage(merged(variant, crossing))
    local x, y = math.cos(math.rad(degrees)), math.sin(math.rad(degrees))
    local second = world:spawn("dot", { -12 * x, -12 * y, vx = 2 * x, vy = 2 * y })
    second:act("go", 12 * x, 12 * y)
    local least, done = math.huge, {}
    local both_got_there = play(world, 20, function()
      least = math.min(least, first:distance(second))
      done[1] = done[1] or first:distance(first:target()) < 2
      done[2] = done[2] or second:distance(second:target()) < 2
      return done[1] and done[2]
    end, variant.dt)
    assert.is_true(both_got_there, degrees .. "°")
    return least
  end

  for _, avoider in ipairs { "avoid_agents", "context", "dodge" } do
    for name, variant in pairs(steering.VARIANTS) do
      it(("do not touch, crossing or head on: %s, with %s"):format(avoider, name), function()
        for degrees = 15, 180, 15 do
          assert_between(1, 3, meet(avoider, variant, degrees), degrees .. "°")
        end
      end)

      it(("do not touch when one overtakes: %s, with %s"):format(avoider, name), function()
        local road = { { "seek" }, { avoider }, target = { 99, 0 }, posts = { { 6, 0, vx = 1 } } }
        local world, agent = stage(merged(variant, road))
        assert_between(1, 3, (extremes(world, 15, function()
          return steering.closest_pair(world)
        end, variant.dt)))
        assert_between(23, 99, (agent:position()))
      end)
    end
  end
end)
