-- The behaviours that go to, away from or along with a target, and wander.

local steering = require "support.steering"

local stage, play, extremes, merged = steering.stage, steering.play, steering.extremes, steering.merged
local assert_wish, assert_vector = steering.assert_wish, steering.assert_vector
local toward, length, assert_between = steering.toward, steering.length, steering.assert_between

describe("seek", function()
  it("asks for the change to full speed at the target", function()
    assert_wish({ 0.8, 6.4 }, { "seek" }, { self = { vx = 1 }, target = { 3, 4 } })
  end)

  it("gives the textbook's force with mass 1 and response 1, and scales with both", function()
    assert_wish({ 1.2, 1.6 }, { "seek" }, { kind = { response = 1 }, target = { 3, 4 } })
    assert_wish({ 7.2, 9.6 }, { "seek" }, { kind = { response = 0.5, mass = 3 }, target = { 3, 4 } })
  end)

  it("never takes the response as shorter than the step", function()
    assert_wish({ 4, 0 }, { "seek" }, { target = { 9, 0 }, dt = 0.5 })
  end)

  it("goes the short way across a wrapping seam", function()
    local torus = { bounds = { 0, 0, 10, 10 }, edges = "wrap", self = { 1, 5 }, target = { 9, 5 } }
    assert_wish({ -8, 0 }, { "seek" }, torus)
  end)

  it("passes through the target and comes back", function()
    local world, agent = stage { { "seek" }, target = { 5, 0 } }
    assert_between(
      5.2,
      5.5,
      select(
        2,
        extremes(world, 6, function()
          return agent:position()
        end)
      )
    )
    assert_between(0, 0.2, agent:distance(5, 0))
  end)
end)

describe("flee", function()
  it("asks for full speed away, however far the threat", function()
    assert_wish({ -8.8, -6.4 }, { "flee" }, { self = { vx = 1 }, target = { 3000, 4000 } })
  end)

  it("is zero beyond `within`", function()
    assert_wish({ -4.8, -6.4 }, { "flee", within = 5.1 }, { target = { 3, 4 } })
    assert_wish({ 0, 0 }, { "flee", within = 4.9 }, { self = { vx = 1 }, target = { 3, 4 } })
  end)

  it("runs the way it faces from a threat on its own spot", function()
    assert_wish({ 0, 8 }, { "flee" }, { self = { angle = math.pi / 2 }, target = { 0, 0 } })
  end)
end)

describe("arrive", function()
  it("is seek from afar", function()
    assert_wish({ 4.8, 6.4 }, { "arrive" }, { target = { 30, 40 } })
  end)

  it("brakes to the speed from which it can stop", function()
    -- At 0.8 m/s it needs 0.8² / 12.8 + 0.8 × 0.25 = 0.25 m. It closes the error in a quarter response.
    assert_wish({ (0.8 - 1) * 16, 0 }, { "arrive" }, { self = { vx = 1 }, target = { 0.25, 0 } })
  end)

  it("ramps the speed down over `slowing`", function()
    assert_wish(toward(1, 3, 4, 1, 0), { "arrive", slowing = 10 }, { self = { vx = 1 }, target = { 3, 4 } })
    assert_wish(toward(2, 3, 4), { "arrive", slowing = 4 }, { target = { 3, 4 } })
  end)

  for name, k in pairs { slow = 3, normal = 2, fast = 1 } do
    it("wants d / (0.3 k) with the deceleration " .. name, function()
      assert_wish(toward(0.5 / (0.3 * k), 3, 4), { "arrive", deceleration = name }, { target = { 0.3, 0.4 } })
      assert_wish(toward(2, 3, 4), { "arrive", deceleration = name }, { target = { 3, 4 } })
    end)
  end

  it("raises `arrived` within the tolerance", function()
    for tolerance, status in pairs { [0.9] = "moving", [1.1] = "arrived" } do
      local world, agent = stage { { "arrive", tolerance = tolerance }, target = { 1, 0 } }
      world:step()
      assert.equal(status, agent:status())
    end
  end)

  for name, variant in pairs(steering.VARIANTS) do
    it("stops without overshooting, and says so once, with " .. name, function()
      local world, agent = stage(merged(variant, { { "arrive" }, target = { 10, 0 } }))
      local _, furthest = extremes(world, 12, function()
        return agent:position()
      end, variant.dt)
      assert_between(9.99, 10.001, furthest)
      assert_between(0, 1e-3, agent:speed())
      assert.equal(1, world.data.arrived)
    end)

    it("does not orbit a target that it is passing, with " .. name, function()
      local world, agent = stage(merged(variant, { { "arrive" }, self = { vy = 2 }, target = { 1, 0 } }))
      play(world, 5, nil, variant.dt)
      assert_between(0, 0.01, agent:distance(1, 0))
    end)
  end
end)

describe("pursue and evade", function()
  -- 10 m off, at 3 m/s: they look 10 / (2 + 3) = 2 s ahead, to 10, 6.
  local crossing = { quarry = { 10, 0, vy = 3 } }

  it("seek and flee the predicted position", function()
    assert_wish(toward(2, 10, 6), { "pursue" }, crossing)
    assert_wish(toward(2, -10, -6), { "evade" }, crossing)
  end)

  it("look no further ahead than `max_prediction`", function()
    assert_wish(toward(2, 10, 1.5), { "pursue", max_prediction = 0.5 }, crossing)
    assert_wish(toward(2, -10, -1.5), { "evade", max_prediction = 0.5 }, crossing)
    assert_wish(toward(2, 10, 6), { "pursue", max_prediction = 3 }, crossing)
  end)

  it("evade measures `within` to where the threat is now", function()
    assert_wish(toward(2, -10, -6), { "evade", within = 10.1 }, crossing)
    assert_wish({ 0, 0 }, { "evade", within = 9.9 }, crossing)
  end)

  it("pursue seeks the present position of a target ahead that faces it within 18°", function()
    local function coming(degrees, x)
      local angle = math.rad(degrees)
      return { quarry = { x, 0, vx = -3 * math.cos(angle), vy = 3 * math.sin(angle) } }
    end
    local along, across = 6 * math.cos(math.rad(19)), 6 * math.sin(math.rad(19))
    assert_wish({ 8, 0 }, { "pursue" }, coming(17, 10))
    assert_wish(toward(2, 10 - along, across), { "pursue" }, coming(19, 10))
    along, across = 6 * math.cos(math.rad(17)), 6 * math.sin(math.rad(17))
    assert_wish(toward(2, -10 - along, across), { "pursue" }, coming(17, -10))
  end)

  it("pursue catches a crossing target sooner than seek", function()
    local function time_to_catch(name)
      local world, agent, quarry = stage { { name }, quarry = { 10, -5, vy = 1.5 } }
      assert.is_true(play(world, 30, function()
        return agent:distance(quarry) < 0.5
      end))
      return world:time()
    end
    assert_between(0, 0.85, time_to_catch "pursue" / time_to_catch "seek")
  end)

  it("evade gets out of the way of a faster threat", function()
    local world, agent, threat = stage { { "evade" }, quarry = { -10, 0.5, vx = 3 } }
    assert_between(2, 10, (extremes(world, 20, function()
      return agent:distance(threat)
    end)))
  end)
end)

describe("offset_pursue", function()
  it("heads for the offset in the leader's frame, two diameters behind by default", function()
    local leader = { quarry = { 30, 0, angle = math.pi / 2 } }
    assert_wish(toward(2, 30, -2), { "offset_pursue" }, leader)
    assert_wish(toward(2, 27, 4), { "offset_pursue", offset = { 4, 3 } }, leader)
  end)

  it("asks for nothing when it is in place at the leader's velocity", function()
    assert_wish({ 0, 0 }, { "offset_pursue" }, { self = { vx = 1 }, quarry = { 2, 0, vx = 1 } })
  end)

  for name, variant in pairs(steering.VARIANTS) do
    it("does not lag behind a steady leader, with " .. name, function()
      local follow = { { "offset_pursue", offset = { -2, 3 } }, quarry = { 6, 0, vx = 1.5 } }
      local world, agent, leader = stage(merged(variant, follow))
      play(world, 25, nil, variant.dt)
      local x, y = agent:offset(leader)
      assert_vector({ 2, -3 }, x, y, 0.01)
    end)
  end

  it("keeps its place round a bend", function()
    local world, agent, leader = stage { { "offset_pursue", offset = { -1, -2 } }, quarry = { vx = 1 } }
    local function error_on_bend()
      local x, y = leader:heading()
      local leader_x, leader_y = leader:position()
      leader:impulse(-y * 0.2 / 60, x * 0.2 / 60)
      return agent:distance(leader_x - x + 2 * y, leader_y - y - 2 * x)
    end
    extremes(world, 10, error_on_bend)
    assert_between(0, 0.06, select(2, extremes(world, 10, error_on_bend)))
  end)
end)

describe("interpose", function()
  it("heads for the midpoint as it will be when it could get there", function()
    -- The midpoint 10, 0 is 5 s away, and moves at 0.5, 1.
    assert_wish(toward(2, 12.5, 5), { "interpose" }, {
      quarry = { 10, -4, vx = 1 },
      setup = function(world, agent)
        agent:aim("other", world:spawn("post", { 10, 4, vy = 2 }))
      end,
    })
  end)

  it("takes a fixed `other`, and a `ratio`", function()
    assert_wish(toward(2, 10, 2), { "interpose", other = { 10, 8 }, ratio = 0.25 }, { target = { 10, 0 } })
  end)

  it("gives no force without the second target", function()
    assert_wish({ 0, 0 }, { "interpose" }, { target = { 10, 0 } })
  end)

  it("comes to rest between them", function()
    local world, agent = stage { { "interpose", other = { 10, 8 } }, target = { 2, 0 } }
    play(world, 8)
    assert_between(0, 0.01, agent:distance(6, 4) + agent:speed())
  end)
end)

describe("wander", function()
  it("with no `jitter`, heads straight on at its `speed`", function()
    assert_wish({ 0, 8 }, { "wander", jitter = 0 }, { self = { angle = math.pi / 2 } })
    assert_wish({ -2, 0 }, { "wander", jitter = 0, speed = 0.5 }, { self = { vx = 1 } })
  end)

  local function bearings(options, dt)
    local world = stage { merged({ "wander" }, options), kind = { max_force = 1000 } }
    for _ = 2, 1000 do
      world:spawn("dot")
    end
    world:step(dt)
    local widest, squares = 0, 0
    for _, agent in ipairs(world:agents()) do
      local x, y = agent:force()
      local sine = y / length(x, y)
      widest, squares = math.max(widest, math.abs(sine)), squares + sine ^ 2
    end
    return widest, math.sqrt(squares / 1000)
  end

  it("aims within the tangents to a circle of `radius`, `distance` ahead", function()
    assert.near(0.6 / 3, bearings { jitter = 100 }, 1e-3)
    assert.near(2 / 4, bearings { jitter = 100, radius = 2, distance = 4 }, 1e-3)
  end)

  it("moves the point by jitter × √dt circle radii", function()
    for _, dt in ipairs { 1 / 25, 1 / 400 } do
      local _, spread = bearings({ jitter = 0.5 }, dt)
      assert.near(1, spread / (0.5 * math.sqrt(dt) * 0.6 / 3.6), 0.06)
    end
  end)

  it("keeps its speed, turns gently, and goes another way with another seed", function()
    local world, agent = stage { { "wander" }, self = { vx = 2 } }
    local last_x, last_y = agent:heading()
    play(world, 30, function()
      local x, y = agent:heading()
      assert_between(0, 0.015, length(x - last_x, y - last_y), "the turn")
      assert_between(1.95, 2.001, agent:speed())
      last_x, last_y = x, y
    end)
    local other_world, other = stage { { "wander" }, self = { vx = 2 }, seed = 2 }
    play(other_world, 30)
    assert_between(1, 120, agent:distance(other:position()))
  end)
end)

describe("brake", function()
  it("opposes the velocity until the agent is at rest", function()
    assert_wish({ -4, 2 }, { "brake" }, { self = { vx = 1, vy = -0.5 } })
    local world, agent = stage { { "brake" }, self = { vx = 2 } }
    play(world, 6)
    assert.same({ 0, 1, 0 }, { agent:speed(), agent:heading() })
  end)
end)

describe("match_velocity", function()
  it("closes the difference from the target's velocity", function()
    local pair = { self = { vx = 1 }, quarry = { 9, 9, vx = -1, vy = 0.5 } }
    assert_wish({ -8, 2 }, { "match_velocity" }, pair)
    local world, agent = stage(merged(pair, { { "match_velocity" } }))
    play(world, 4)
    assert_vector({ -1, 0.5 }, agent:velocity())
  end)
end)

describe("face", function()
  local function angle_after(seconds, options, kind)
    local world, agent = stage { merged({ "face" }, options), target = { 0, -5 }, kind = kind }
    play(world, seconds)
    assert.same({ 0, 0, 0 }, { agent:distance(0, 0), agent:force() })
    return agent:angle()
  end

  it("turns on the spot at its `rate`, or the body's if that is less, and then stops", function()
    assert.near(-0.2 * math.pi, angle_after(0.1), 1e-4)
    assert.near(-0.5, angle_after(0.5, { rate = 1 }), 1e-4)
    assert.near(-0.25, angle_after(0.5, { rate = 1 }, { max_turn_rate = 0.5 }), 1e-4)
    assert.near(-math.pi / 2, angle_after(2), 1e-4)
  end)

  it("looks one way while another behaviour goes another", function()
    local world, agent = stage { { "face", target = { 0, 1e6 } }, { "seek" }, target = { 99, 0 } }
    play(world, 4)
    assert_vector({ 2, 0 }, agent:velocity())
    assert_vector({ 0, 1 }, agent:heading())
  end)
end)
