-- Locomotion: what the point, the walker, the car and the ball make of a force.

local steering = require "support.steering"

local stage, play, extremes, merged = steering.stage, steering.play, steering.extremes, steering.merged
local assert_vector, assert_between, length = steering.assert_vector, steering.assert_between, steering.length

local function pushed(x, y, kind, start)
  local function steer()
    return x, y
  end
  return stage { { steer }, kind = kind, self = start }
end

describe("a point", function()
  it("changes its velocity by F / m, then its position, then its heading", function()
    local world, agent = pushed(0, 4, { mass = 2 }, { vx = 1 })
    world:step(0.5)
    assert_vector({ 1, 1 }, agent:velocity())
    assert_vector({ 0.5, 0.5 }, select(1, agent:position()), (select(2, agent:position())))
    assert.near(math.pi / 4, agent:angle(), 1e-6)
  end)

  it("is held to max_force and then to max_speed", function()
    local world, agent = pushed(300, 400)
    world:step(0.125)
    assert_vector({ 0.6, 0.8 }, agent:velocity())
    world:step(1)
    assert_vector({ 1.2, 1.6 }, agent:velocity())
  end)

  it("keeps its heading at rest and at a crawl", function()
    local world, agent = stage { self = { angle = 1, vx = -1e-4 } }
    play(world, 1)
    assert.near(1, agent:angle(), 1e-6)
  end)

  it("turns its heading no faster than max_turn_rate, whatever its velocity does", function()
    local world, agent = pushed(0, -8, { max_turn_rate = 2 })
    play(world, 0.5)
    assert_vector({ 0, -2 }, agent:velocity())
    assert.near(-1, agent:angle(), 1e-4)
    play(world, 0.5)
    assert.near(-math.pi / 2, agent:angle(), 1e-4)
  end)
end)

describe("smoothing", function()
  it("takes the judder out of the shown heading, and changes nothing else", function()
    local function zigzag(_, world)
      return 0, world:frame() % 2 == 0 and 8 or -8
    end
    local function run(smoothing)
      local world, agent =
        stage { { zigzag }, kind = { smoothing = smoothing }, self = { vx = 1, vy = -1 / 15 } }
      play(world, 1)
      local least, most = extremes(world, 1, function()
        return (select(2, agent:smoothed_heading()))
      end)
      return most - least, { agent:angle(), agent:position() }
    end
    local raw, raw_body = run(1)
    local smooth, smooth_body = run(10)
    assert.near(2 / 15, raw, 0.001)
    assert.near(0, smooth, 1e-5)
    assert.same(raw_body, smooth_body)
  end)
end)

describe("a walker", function()
  local function top_speed(x, y, kind)
    local world, agent = pushed(x, y, merged({ locomotion = "walker", max_turn_rate = 0 }, kind))
    play(world, 2)
    return agent:velocity()
  end

  it("side-steps and backs more slowly than it walks", function()
    assert_vector({ 2, 0 }, top_speed(8, 0))
    assert_vector({ 0, -1 }, top_speed(0, -8))
    assert_vector({ -0.8, 0 }, top_speed(-8, 0))
    assert_vector({ 0, 0.3 }, top_speed(0, 8, { side_speed = 0.3 }))
    assert_vector({ -1.5, 0 }, top_speed(-8, 0, { back_speed = 1.5 }))
  end)

  it("turns about in half a second, and then walks", function()
    local world, agent = pushed(-8, 0, { locomotion = "walker" })
    play(world, 0.25)
    assert.near(math.pi / 2, math.abs(agent:angle()), 1e-3)
    assert_between(0, 1.001, agent:speed())
    play(world, 1)
    assert_vector({ -1, 0 }, agent:heading())
    assert.near(2, agent:speed(), 1e-3)
  end)

  it("turns on the spot first when it can only walk forward", function()
    local kind = { locomotion = "walker", side_speed = 0, back_speed = 0 }
    local world, agent = stage { { "arrive" }, kind = kind, target = { -5, 0 } }
    play(world, 0.2)
    assert.equal(0, agent:distance(0, 0))
    play(world, 6)
    assert_between(0, 0.01, agent:distance(-5, 0))
  end)
end)

describe("a car", function()
  local CAR = { locomotion = "car" }

  ---Plays a run while checking the wheels. Gives the lowest speed along the heading.
  local function drive(world, agent, seconds, dt)
    local radius, lowest = world:get "kinds.dot.turning_radius", 0
    local last_x, last_y = agent:heading()
    play(world, seconds, function()
      local x, y = agent:heading()
      local vx, vy = agent:velocity()
      local turn, way = length(x - last_x, y - last_y), length(vx, vy) * (dt or 1 / 60)
      if math.abs(x * vy - y * vx) > 1e-5 then error "it slips sideways" end
      if turn > way / radius + 1e-6 then error "it turns too tightly" end
      last_x, last_y, lowest = x, y, math.min(lowest, x * vx + y * vy)
    end, dt)
    return lowest
  end

  it("drives a circle of its turning radius under a push from the side", function()
    local function rightward(self)
      local x, y = self:heading()
      return -8 * y, 8 * x
    end
    for _, radius in ipairs { 3, 5 } do
      local kind = merged(CAR, { turning_radius = radius })
      local world, agent = stage { { rightward }, kind = kind, self = { vx = 2 } }
      local nearest, furthest = extremes(world, 20, function()
        return agent:distance(0, radius)
      end)
      assert_vector({ radius, radius }, nearest, furthest, 0.05)
    end
  end)

  it("coasts straight on with no force", function()
    local world, agent = stage { kind = CAR, self = { vx = 1 } }
    play(world, 3)
    assert_between(0, 1e-3, agent:distance(3, 0))
  end)

  for name, variant in
    pairs(merged(steering.VARIANTS, { ["a wide circle"] = { kind = { turning_radius = 5 } } }))
  do
    if name ~= "a walker" then
      it("reaches goals all round it, with " .. name, function()
        for _, distance in ipairs { 0.4, 1.5, 3, 9 } do
          for k = 0, 11 do
            local goal = { distance * math.cos(k * math.pi / 6), distance * math.sin(k * math.pi / 6) }
            local world, agent = stage { { "arrive" }, kind = merged(variant.kind, CAR), target = goal }
            drive(world, agent, 30, variant.dt)
            local place = ("%g m at %d°"):format(distance, 30 * k)
            assert_between(0, 0.06, agent:distance(goal) + agent:speed(), place)
            assert.equal("arrived", agent:status(), place)
          end
        end
      end)
    end
  end

  it("reverses, within back_speed, only for a goal close behind or inside its circle", function()
    local function lowest_speed(x, y)
      local world, agent = stage { { "arrive" }, kind = CAR, target = { x, y } }
      return drive(world, agent, 20)
    end
    assert.near(-0.8, lowest_speed(-3, 0), 1e-3)
    assert.near(-0.8, lowest_speed(0.5, 2), 1e-2)
    assert.near(0, lowest_speed(6, 6), 1e-2)
    assert.near(0, lowest_speed(-20, 1), 1e-2)
  end)

  it("keeps within max_turn_rate, and cannot `face`", function()
    local kind = merged(CAR, { max_turn_rate = 0.25 })
    local world, agent = stage { { "seek" }, kind = kind, self = { vx = 2 }, target = { 0, 99 } }
    play(world, 2)
    assert.near(0.5, agent:angle(), 1e-3)
    world, agent = stage { { "face" }, kind = CAR, target = { 0, 9 } }
    play(world, 1)
    assert.equal(0, agent:angle())
  end)

  it("backs off a wall to reach a goal behind it", function()
    for k = -3, 3 do
      local start = { 9.4, 0, angle = k * 0.3 }
      local world, agent = stage { { "arrive" }, kind = CAR, bounds = { -20, -20, 10, 20 }, self = start }
      agent:act("go", -10, 0)
      play(world, 30)
      assert_between(0, 0.06, agent:distance(-10, 0), "from angle " .. k)
    end
  end)
end)

describe("a ball", function()
  it("rolls v² / (2 friction) from a kick, and stops", function()
    local world, ball = stage { kind = { locomotion = "ball", mass = 0.5, max_speed = 9, friction = 2 } }
    ball:impulse(0, 2)
    play(world, 1)
    assert_vector({ 0, 2 }, ball:velocity())
    play(world, 2)
    assert.same({ 0, 0 }, { ball:velocity() })
    assert_between(0, 0.05, ball:distance(0, 4))
  end)

  it("keeps `bounce` of its speed into a wall, and all of it along", function()
    local kind = { locomotion = "ball", friction = 0, bounce = 0.5 }
    local world, ball = stage { kind = kind, self = { vx = 1.6, vy = 1 }, walls = { { 2, -9, 2, 9 } } }
    play(world, 2)
    assert_vector({ -0.8, 1 }, ball:velocity())
    assert.equal(1, world.data.hit)
  end)
end)

describe("the same steering drives", function()
  for _, body in ipairs { "point", "walker", "car", "ball" } do
    local kind = { locomotion = body }

    it("a " .. body .. " along a path, round an obstacle, to a stop", function()
      local path = { { 14, 0 }, { 14, 12 }, { 0, 12 } }
      local world, agent = stage {
        { "avoid_obstacles" },
        { "follow_path" },
        kind = kind,
        target = path,
        circles = { { 7, 0.3, 1 } },
      }
      assert_between(
        0,
        4,
        select(
          2,
          extremes(world, 35, function()
            return steering.distance_to_line(agent, { { 0, 0 }, path[1], path[2], path[3] })
          end)
        )
      )
      assert_between(0, 0.06, agent:distance(0, 12) + agent:speed())
      assert.same({ arrived = 1 }, world.data)
    end)

    it("a " .. body .. " after a quarry, and away from a threat", function()
      local world, agent, quarry = stage { { "pursue" }, kind = kind, quarry = { -8, 5, vy = -1 } }
      assert.is_true(play(world, 20, function()
        return agent:distance(quarry) < 0.5
      end))
      world, agent = stage { { "flee" }, kind = kind, target = { 3, 0 } }
      play(world, 16)
      assert_between(18, 35, agent:distance(3, 0))
    end)

    it("a " .. body .. " into formation", function()
      local world, agent, leader = stage { { "offset_pursue" }, kind = kind, quarry = { -4, 6, vy = 1 } }
      play(world, 30)
      local x, y = agent:offset(leader)
      assert_vector({ 0, 2 }, x, y, 0.05)
    end)
  end
end)
