-- avoid_hulls among vehicles that stand. Every agent is a ghost, so collision cannot help it.

local steering = require "support.steering"
local vehicles = require "support.vehicles"

local RADIUS = 0.5
local CART, CARRIAGE, PAIR, HORSESHOE = vehicles.CART, vehicles.CARRIAGE, vehicles.PAIR, vehicles.HORSESHOE

---Walks until the agent arrives, or for a minute.
local function walk(world, agent, defs)
  local trip = { length = 0, depth = 0, low = math.huge, high = -math.huge }
  local x, y = agent:position()
  repeat
    world:step()
    local new_x, new_y = agent:position()
    trip.length = trip.length + math.sqrt((new_x - x) ^ 2 + (new_y - y) ^ 2)
    x, y = new_x, new_y
    trip.low, trip.high = math.min(trip.low, y), math.max(trip.high, y)
    for i, vehicle in ipairs(world:vehicles()) do
      trip.depth = math.max(trip.depth, RADIUS - vehicles.gap(vehicle, defs[i].parts, x, y))
    end
  until agent:status() == "arrived" or world:time() > 60
  trip.x, trip.y, trip.arrived, trip.time = x, y, agent:status() == "arrived", world:time()
  return trip
end

local function trip_of(stage, defs)
  stage[1] = stage[1] or { "avoid_hulls" }
  stage.kind = steering.merged({ ghost = true }, stage.kind)
  local world, agent = steering.stage(stage)
  for _, def in ipairs(defs) do
    world:vehicle(def)
  end
  return walk(world, agent, defs), world, agent
end

local function assert_clean(trip)
  assert.is_true(trip.arrived)
  assert.is_true(trip.depth <= 0.05, trip.depth)
end

describe("avoid_hulls", function()
  local function past_cart(options, start, more)
    local stage = { steering.merged({ "avoid_hulls" }, options), self = start, target = { 10, start.y } }
    return (trip_of(steering.merged(stage, more), { { parts = CART } }))
  end

  it("is arrive where nothing blocks the line", function()
    local start = { x = -10, y = 3 }
    local trip, plain = past_cart({}, start), past_cart({ "arrive" }, start)
    assert.same(plain, trip)
  end)

  it("heads for the furthest visible vertex, and walks right along the side", function()
    local stage = { { "avoid_hulls" }, self = { x = -10, y = 0.5 }, target = { 10, 0.5 } }
    local world, agent = steering.stage(stage)
    world:vehicle { parts = CART }
    world:step()
    local force_x, force_y = agent:force()
    assert.near(1 / 7.5, force_y / force_x, 0.01)
    while agent:position() < 1.5 do
      world:step()
    end
    assert.near(1.5, select(2, agent:position()), 0.12)
  end)

  it("takes the side of the least turn, the shorter side, or a fixed one", function()
    local veering = { x = -6, y = 0.8, vx = 1.4, vy = -1.4 }
    assert.is_true(past_cart({}, veering).low < -1.4)
    assert.is_true(past_cart({ side = "shorter" }, veering).low > -1)
    assert.is_true(past_cart({ side = "left" }, { x = -10, y = 1 }).low < -1.4)
    assert.is_true(past_cart({ side = "right" }, { x = -10, y = -1 }).high > 1.4)
  end)

  it("picks one side of a vehicle dead ahead, and keeps to it", function()
    for _, side in ipairs { "turn", "shorter" } do
      local trip = past_cart({ side = side }, { x = -10, y = 0, vx = 2 })
      assert_clean(trip)
      assert.near(0, math.min(-trip.low, trip.high), 0.05)
    end
  end)

  it("keeps a margin", function()
    assert.near(2.5, past_cart({ margin = 1 }, { x = -10, y = 0.5 }).high, 0.25)
  end)

  it("never takes a side that a wall or the bounds close", function()
    local start = { x = -10, y = 1 }
    for _, closed in ipairs {
      { walls = { { -20, 1.7, 20, 1.7 } } },
      { walls = { { 0, 1, 0, 9 } } },
      { circles = { { 0, 2.5, 1 } } },
      { bounds = { -20, -20, 20, 1.8 } },
    } do
      local trip = past_cart({ side = "right" }, start, closed)
      assert_clean(trip)
      assert.is_true(trip.low < -1.4)
    end
  end)

  it("waits while both sides are closed, and goes on when the way opens", function()
    local stage = { self = { x = -10 }, target = { 10, 0 }, bounds = { -20, -1.6, 20, 1.6 } }
    local trip, world, agent = trip_of(stage, { { parts = CART } })
    assert.is_false(trip.arrived)
    assert.is_true(trip.x > -6 and trip.depth <= 0)
    world:vehicles()[1]:remove()
    for _ = 1, 600 do
      world:step()
    end
    assert.equal("arrived", agent:status())
  end)

  it("takes vehicles whose hulls overlap for one", function()
    local defs = {}
    for i = -2, 2 do
      defs[#defs + 1] = { x = -math.abs(i), y = 2.5 * i, angle = 0.1 * i, parts = CART }
    end
    local trip = trip_of({ self = { x = -10, y = 0.3 }, target = { 10, 0 } }, defs)
    assert_clean(trip)
    assert.is_true(trip.length < 26, trip.length)
  end)

  it("goes round another vehicle on its way round the first", function()
    local defs =
      { { angle = math.pi / 2, parts = CART }, { x = -6, y = 2.4, parts = { { length = 1, width = 1 } } } }
    assert_clean(trip_of({ self = { x = -12, y = 0.9 }, target = { 10, 0.9 } }, defs))
  end)

  it("goes to the nearest free point for a goal in the solid", function()
    local trip = trip_of({ self = { x = -8, y = -5 }, target = { 1, 0.4 } }, { { parts = CART } })
    assert_clean(trip)
    assert.near(1, trip.x, 0.1)
    assert.near(1.5, trip.y, 0.1)
  end)

  it("leaves the solid by the nearest side", function()
    local trip = trip_of({ self = { x = 0, y = 0.3 }, target = { 0, -8 } }, { { parts = CART } })
    assert.is_true(trip.arrived and trip.high > 1.25)
  end)

  it("hugs the wall of a pocket if it is told to", function()
    local lengths = {}
    for _, method in ipairs { "triangles", "wall" } do
      local parts = { HORSESHOE[1], HORSESHOE[2], HORSESHOE[3], { x = 1, y = -1, length = 0.5, width = 2 } }
      local stage = { { "avoid_hulls", pockets = method }, self = { x = 0, y = -8 }, target = { -1.5, -1 } }
      local trip = trip_of(stage, { { parts = parts } })
      assert_clean(trip)
      lengths[method] = trip.length
    end
    assert.is_true(lengths.wall > lengths.triangles + 0.3)
  end)

  it("sees a vehicle that is parked", function()
    local trip, world = trip_of({ self = { x = -10 }, target = { 10, 0 } }, { { parts = CART } })
    assert.equal("parked", world:vehicles()[1]:status())
    assert_clean(trip)
  end)

  it("sees a vehicle across a wrapping seam", function()
    local stage = { self = { x = 33, y = 10 }, target = { 7, 10 }, bounds = { 0, 0, 40, 20 }, edges = "wrap" }
    local trip = trip_of(stage, { { x = 1, y = 10.2, parts = CART } })
    assert_clean(trip)
    assert.is_true(trip.low < 8.8)
  end)

  it("shares one vehicle among bodies of different radii", function()
    local tiller = require "tiller"
    local go = { go = { { "avoid_hulls" } } }
    local world = tiller.world {
      kinds = {
        small = { radius = 0.2, ghost = true, actions = go },
        large = { extends = "small", radius = 1 },
      },
    }
    world:vehicle { parts = CART }
    local agents =
      { [1.2] = world:spawn("small", { x = -9, y = 0.5 }), [2] = world:spawn("large", { x = -9, y = 0.5 }) }
    for _, agent in pairs(agents) do
      agent:act("go", 9, 0.5)
    end
    for _ = 1, 300 do
      world:step()
    end
    for side, agent in pairs(agents) do
      assert.near(side, select(2, agent:position()), 0.15)
    end
  end)

  ---Half the points are drawn from within the hull's pockets, which chance alone would seldom find.
  local function random_point(world, parts, hull)
    local wanted = world:uniform() < 0.5 and "pocket" or "outside"
    while true do
      local point = { world:uniform(-9, 9), world:uniform(-7, 7) }
      if hull:region(point[1], point[2]) == wanted and not vehicles.is_solid(parts, RADIUS, point) then
        return point
      end
    end
  end

  local function random_trips(parts, count, options)
    local tiller = require "tiller"
    local chance, hull = tiller.world({}, { seed = count }), tiller.hull(parts, RADIUS)
    local walked, shortest = 0, 0
    for _ = 1, count do
      local start, goal = random_point(chance, parts, hull), random_point(chance, parts, hull)
      local def = { x = 3, y = -2, angle = chance:uniform(-4, 4), parts = parts }
      local x, y = vehicles.carry(def.x, def.y, def.angle, start[1], start[2])
      local stage = { options, self = { x = x, y = y, angle = chance:uniform(-4, 4) } }
      stage.target = { vehicles.carry(def.x, def.y, def.angle, goal[1], goal[2]) }
      local trip = trip_of(stage, { def })
      local case = ("(%g, %g) to (%g, %g): %g deep"):format(start[1], start[2], goal[1], goal[2], trip.depth)
      assert.is_true(trip.arrived and trip.depth <= 0.05, case)
      walked, shortest = walked + trip.length, shortest + vehicles.shortest(parts, RADIUS, start, goal)
    end
    return walked / shortest
  end

  it("takes 1,000 random trips round a carriage, within a tenth of the shortest way", function()
    assert.is_true(random_trips(PAIR, 1000) <= 1.1)
  end)

  it("does as well round other shapes", function()
    assert.is_true(random_trips(CARRIAGE, 100) <= 1.1)
    assert.is_true(random_trips(HORSESHOE, 101) <= 1.1)
  end)

  it("always gets there along the walls of pockets", function()
    for _, parts in ipairs { PAIR, HORSESHOE } do
      assert.is_true(random_trips(parts, 102, { "avoid_hulls", pockets = "wall" }) <= 1.5)
    end
  end)
end)
