-- potential_field, vortex_field and context, and all five obstacle avoiders on their courses.

local courses = require "support.courses"
local steering = require "support.steering"

local stage, play, extremes, merged = steering.stage, steering.play, steering.extremes, steering.merged
local assert_wish, wish, toward = steering.assert_wish, steering.wish, steering.toward
local assert_between, length = steering.assert_between, steering.length
local E = math.exp(1)

describe("potential_field", function()
  -- The force from rest, by differencing the energy. The goal is at the origin.
  local function downhill(x, y, charges, hills)
    local b, c = charges.well or 1, charges.charge or 1
    local function energy(at_x, at_y)
      local d = length(at_x, at_y)
      local shape = d <= b and math.exp(-d ^ 2 / b ^ 2) or 1 / E - 2 * (d - b) / (b * E)
      local sum = -c * charges.goal_charge * shape / E
      for _, hill in ipairs(hills) do
        local distance = length(at_x - hill[1], at_y - hill[2])
        sum = sum + c * charges.obstacle_charge / (distance - 1.05 * (0.5 + hill[3]))
      end
      return sum
    end
    local h = 1e-5
    return { 2 * (energy(x - h, y) - energy(x + h, y)) / h, 2 * (energy(x, y - h) - energy(x, y + h)) / h }
  end
  local HILLS = { { 3, 2.5, 1 }, { 6, -2, 0.5 } }
  local DEFAULTS = { goal_charge = E ^ 2, obstacle_charge = 2 }

  it("runs down the energy, with any `well` and charges", function()
    for _, options in ipairs {
      {},
      { charge = 3 },
      { goal_charge = 5, obstacle_charge = 0.7 },
      { well = 8, goal_charge = 30 },
    } do
      for _, place in ipairs { { 5, 0.5 }, { 0.3, -0.4 }, { 9, 4 } } do
        local expected = downhill(place[1], place[2], merged(DEFAULTS, options), HILLS)
        local field = { self = place, target = { 0, 0 }, circles = HILLS }
        assert_wish(expected, merged({ "potential_field" }, options), field)
      end
    end
  end)

  it("pulls with max_speed from afar, at any scale", function()
    local giant = { kind = { radius = 32, max_speed = 100, mass = 5 }, target = { 3000, 4000 } }
    assert_wish({ 60 * 5 / 0.25, 80 * 5 / 0.25 }, { "potential_field" }, giant)
    assert_wish({ 4.8, 6.4 }, { "potential_field", well = 7 }, { target = { 30, 40 } })
  end)

  it("goes straight for the goal however faint the pull", function()
    assert_wish({ 0.8, 0 }, { "potential_field", charge = 0.1 }, { target = { 30, 0 } })
    local world, agent = stage { { "potential_field", well = 30 }, target = { 10, 0 } }
    play(world, 60)
    assert_between(0, 0.01, agent:distance(10, 0))
  end)

  it("is repelled by a wall as by its nearest point, if that is `within` reach", function()
    local field = { self = { 9, 0 }, target = { 0, 0 }, walls = { { 0, 2, 20, 2 } } }
    assert_wish(downhill(9, 0, DEFAULTS, { { 9, 2, 0 } }), { "potential_field" }, field)
    assert_wish({ -8, 0 }, { "potential_field", within = 1.9 }, field)
  end)

  it("is repelled by neighbours only with `agents`", function()
    local field = { self = { 9, 0 }, target = { 0, 0 }, posts = { { 8, 2 } } }
    assert_wish({ -8, 0 }, { "potential_field" }, field)
    assert_wish(downhill(9, 0, DEFAULTS, { { 8, 2, 0.5 } }), { "potential_field", agents = true }, field)
  end)

  it("stays finite at contact, and pushes out", function()
    for _, y in ipairs { 1.575, 1.5, 0.2 } do
      local _, push = wish(
        { "potential_field" },
        { self = { 0, y }, target = { 9, y }, circles = { { 0, 0, 1 } } }
      )
      assert_between(8, 1e5, push)
    end
  end)

  it("raises `stuck` once in a hollow, after its `patience`, and never at the goal", function()
    local function time_of_stuck(patience)
      local cup = { { 3, -4, 8, -1 }, { 8, -1, 8, 1 }, { 8, 1, 3, 4 } }
      local world = stage { { "potential_field", patience = patience }, walls = cup, target = { 20, 0 } }
      play(world, 30, function()
        return world.data.stuck
      end)
      local time = world:time()
      play(world, 30)
      assert.equal(1, world.data.stuck)
      return time
    end
    assert.near(3, time_of_stuck(5) - time_of_stuck(2), 0.5)

    local world, agent = stage { { "potential_field" }, target = { 10, 0 } }
    play(world, 30)
    assert_between(0, 0.01, agent:distance(10, 0))
    assert.is_nil(world.data.stuck)
  end)
end)

describe("vortex_field", function()
  -- The rims are 1.25 apart, which is halfway into the field.
  local near = { self = { vx = 2 }, circles = { { 1.8, 2.4, 1.25 } } }

  it("pushes at right angles, on the side that the agent is passing", function()
    assert_wish({ 12 * 0.8, -12 * 0.6 }, { "vortex_field" }, near)
    assert_wish(
      { 12 * 0.8, 12 * 0.6 },
      { "vortex_field" },
      merged(near, { circles = { { 1.8, -2.4, 1.25 } } })
    )
  end)

  it("grows with `strength`, and with the depth into its `reach`", function()
    assert_wish({ 4 * 0.8, -4 * 0.6 }, { "vortex_field", strength = 0.5 }, near)
    assert_wish({ 36 * 0.8, -36 * 0.6 }, { "vortex_field", reach = 5 }, near)
    assert_wish({ 0, 0 }, { "vortex_field", reach = 1.2 }, near)
  end)

  it("heeds only the nearest obstacle, and lets go of one behind", function()
    local two = merged(near, { circles = { { 2, -2, 1 }, near.circles[1] } })
    assert_wish({ 12 * 0.8, -12 * 0.6 }, { "vortex_field" }, two)
    assert_wish({ 0, 0 }, { "vortex_field" }, merged(near, { self = { vx = -2 } }))
  end)
end)

describe("context", function()
  -- From rest the ring is 1 long. With the margin, this circle blocks 30° to either side of its centre.
  local AHEAD = { target = { 30, 0 }, circles = { { 4, 0, 1.1 } } }
  local function bearing(options, place)
    local x, y = wish(merged({ "context" }, options), place or AHEAD)
    return math.deg(math.acos(x / length(x, y))) * (y < 0 and -1 or 1), length(x, y)
  end

  it("is seek when the way is clear", function()
    assert_wish({ 0.8, 6.4 }, { "context" }, { self = { vx = 1 }, target = { 30, 40 } })
    assert_wish({ 8, 0 }, { "context" }, AHEAD)
  end)

  it("firmly takes the edge of the danger within `length`, which `margin` widens", function()
    local degrees, force = bearing { length = 9 }
    assert_between(29.99, 31, math.abs(degrees))
    assert.near(32, force, 1e-3)
    assert_between(49.9, 51, math.abs((bearing { length = 9, margin = 4 * math.sin(math.rad(50)) - 1.6 })))
  end)

  it("feels further with speed, by `lookahead`, but not beyond the target", function()
    local moving = merged(AHEAD, { self = { vx = 1 } })
    assert_wish({ 4, 0 }, { "context", lookahead = 0.5 }, moving)
    assert_between(30, 180, math.abs((bearing({ lookahead = 8 }, moving))))
    assert_wish({ 8, 0 }, { "context", length = 9 }, merged(AHEAD, { target = { 1.5, 0 } }))
  end)

  it("finds a gap only with enough `directions`", function()
    -- The gap is at 45°, in a wall that ends at 80° either way.
    local walls = { { 3, -17, 3, 1 }, { 3, 5, 3, 17 } }
    local fence = { target = { 30, 0 }, walls = walls }
    assert_between(30, 45, (bearing({ length = 20, directions = 8 }, fence)))
    assert_between(60, 90, math.abs((bearing({ length = 20, directions = 4 }, fence))))
  end)

  it("goes round on the side that it faces, by `inertia`", function()
    local leaning = { target = { 30, 0 }, circles = { { 4, -0.5, 1.1 } }, self = { angle = -1 } }
    assert_between(-45, -30, (bearing({ length = 9 }, leaning)))
    assert_between(15, 30, (bearing({ length = 9, inertia = 0 }, leaning)))
  end)

  it("goes round a `threat` before the goal, where seek and flee cancel", function()
    local place = { target = { 20, 0 } }
    steering.assert_vector(
      { 0, 0 },
      steering.force(merged(place, { { "seek" }, { "flee", target = { 3, 0 } } }))
    )
    assert_between(75, 90, math.abs((bearing({ threat = { 3, 0 } }, place))))
    local world, agent = stage(merged(place, { { "context", threat = { 8, 0 } } }))
    assert_between(3, 5, (extremes(world, 20, function()
      return agent:distance(8, 0)
    end)))
    assert_between(0, 1, agent:distance(20, 0))
  end)

  it("slows when every direction is dangerous", function()
    local cell = { target = { 30, 0 }, bounds = { -1.4, -1.4, 1.4, 1.4 } }
    assert_wish(toward(1, 1, 0), { "context", directions = 4 }, cell)
  end)

  it("does not judder round an obstacle", function()
    local world, agent = stage { { "seek" }, { "context" }, circles = { { 8, 0.3, 2 } }, target = { 40, 0 } }
    assert_between(0, 2, steering.reversals(world, agent, 12))
  end)

  it("touches nothing in a dense field, even where it finds no way", function()
    assert.equal(0, courses.tally("dense", { { "seek" }, { "context" } }, 10).touched)
  end)

  it("crosses a dense field, whose gaps are narrower than its margins", function()
    local counts = courses.tally("dense", { { "seek" }, { "context" } }, 40)
    assert_between(36, 40, counts.crossed)
    assert.equal(0, counts.touched)
  end)

  it("gives up its `margin` in a door, and keeps it where there is room", function()
    local walls = { { 8, -30, 8, -0.65 }, { 8, 0.65, 8, 30 } }
    local world, agent =
      stage { { "context" }, walls = walls, circles = { { 18, 0.3, 2 } }, target = { 40, 0 } }
    assert_between(0.35, 0.6, (extremes(world, 16, function()
      return agent:distance(18, 0.3) - 2.5
    end)))
    assert_between(25, 40, (agent:position()))
    assert.is_nil(world.data.hit)
  end)
end)

local function assert_passes(avoider, course)
  local world, agent =
    stage(merged(course, { { "seek" }, { avoider }, self = { 0, 0.4 }, target = { 32, 0 } }))
  assert.is_true(play(world, 60, function()
    return agent:distance(32, 0) < 1
  end, course.dt))
  assert.is_nil(world.data.hit)
end

for _, avoider in ipairs(courses.AVOIDERS) do
  describe("seek with " .. avoider, function()
    it("crosses a sparse field untouched in 95 of 100 seeds", function()
      assert_between(95, 100, courses.tally("sparse", { { "seek" }, { avoider } }, 100).crossed)
    end)

    for name, variant in pairs(steering.VARIANTS) do
      it("gets round a circle and a diamond untouched, with " .. name, function()
        local diamond = { { 8, 0 }, { 10, -2 }, { 12, 0 }, { 10, 2 } }
        assert_passes(avoider, merged(variant, { polygons = { diamond }, circles = { { 22, 0.5, 1.5 } } }))
      end)
    end

    it("meets a flat face squarely", function()
      local course = { polygons = { { { 8, -2 }, { 12, -2 }, { 12, 2 }, { 8, 2 } } } }
      if avoider ~= "potential_field" then return assert_passes(avoider, course) end
      local world = stage(merged(course, { { "seek" }, { avoider }, target = { 32, 0 } }))
      play(world, 20)
      assert.same({ stuck = 1 }, world.data, "a flat face is a local minimum")
    end)
  end)
end
