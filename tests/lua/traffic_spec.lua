-- avoid_hulls and navigate among vehicles that move. Every agent is a ghost, so collision cannot help it.

local steering = require "support.steering"
local tiller = require "tiller"
local vehicles = require "support.vehicles"

local RADIUS, SPEED = 0.5, 2
local CART, PAIR = vehicles.CART, vehicles.PAIR

---Each drive is a vehicle's def with a `speed` along its angle. `each` is called before every step.
local function meet(stage, drives, each)
  stage[1] = stage[1] or { "avoid_hulls" }
  stage.kind = steering.merged({ ghost = true }, stage.kind)
  local world, agent = steering.stage(stage)
  local cars = {}
  for i, drive in ipairs(drives) do
    cars[i] = world:vehicle { x = drive.x, y = drive.y, angle = drive.angle, parts = drive.parts }
    cars[i]:set_velocity(vehicles.carry(0, 0, drive.angle, drive.speed, 0))
  end
  local result = { gap = math.huge, slowest = math.huge, widest = 0 }
  while world:time() < (stage.seconds or 30) do
    if each then each(world, agent, cars) end
    world:step(stage.dt)
    local x, y = agent:position()
    for i, car in ipairs(cars) do
      result.gap = math.min(result.gap, vehicles.gap(car, drives[i].parts, x, y) - RADIUS)
    end
    local vx, vy = agent:velocity()
    if math.abs(x) < 6 then result.slowest = math.min(result.slowest, math.sqrt(vx * vx + vy * vy)) end
    result.widest = math.max(result.widest, math.abs(y))
    if agent:status() == "arrived" then result.time = result.time or world:time() end
    if x >= 0 and not result.crossed then
      result.crossed = { y = y, vehicle_y = select(2, cars[1]:pose()) }
    end
    if result.time and not stage.seconds then break end
  end
  return result, agent
end

local function across_the_origin(more)
  return steering.merged({ self = { x = -10, vx = SPEED }, target = { 10, 0 } }, more)
end

---A drive that would be at a point just when the agent is at the origin.
local function timed(parts, angle, speed, x, y)
  local start_x, start_y = vehicles.carry(x or 0, y or 0, angle, -speed * 10 / SPEED, 0)
  return { x = start_x, y = start_y, angle = angle, speed = speed, parts = parts }
end

local function assert_safe(result, case)
  assert.is_true(result.gap >= 0, ("%s: %g from a part"):format(case or "", result.gap))
  assert.is_truthy(result.time, case)
end

describe("giving way to vehicles", function()
  it("passes behind one that crosses", function()
    for _, speed in ipairs { 0.6, 1, 2, 4, 8 } do
      local result = meet(across_the_origin(), { timed(PAIR, math.pi / 2, speed) })
      assert_safe(result, speed)
      assert.is_true(result.crossed.y < result.crossed.vehicle_y, speed)
    end
  end)

  it("brakes for a fast one, and walks round a slow one", function()
    local fast = meet(across_the_origin(), { timed(PAIR, math.pi / 2, 6) })
    assert.is_true(fast.slowest < 0.9 * SPEED and fast.widest < 0.3)
    local slow = meet(across_the_origin(), { timed(PAIR, math.pi / 2, 0.4) })
    assert.is_true(slow.widest > 1 and slow.time < 12.5)
  end)

  it("ignores one that will have gone by, or comes too late", function()
    for _, y in ipairs { 14, -20 } do
      local result = meet(across_the_origin(), { timed(PAIR, math.pi / 2, 4, 0, y) })
      assert.is_true(result.widest == 0 and result.slowest > 0.99 * SPEED)
    end
  end)

  it("overtakes a slow one, and follows one that is nearly as fast", function()
    local slow = meet(across_the_origin(), { { x = -5, y = 0, angle = 0, speed = 0.5, parts = CART } })
    assert_safe(slow)
    assert.is_true(slow.widest > 1.5 and slow.time < 12)
    local brisk = meet(across_the_origin(), { { x = -6.5, y = 0, angle = 0, speed = 1.7, parts = CART } })
    assert_safe(brisk)
    assert.equal(0, brisk.widest)
  end)

  it("is never hit by one that crosses, meets or overtakes", function()
    local chance = tiller.world({}, { seed = 7 })
    for trial = 1, 300 do
      local angle = ({ 0, math.pi, chance:uniform(-math.pi, math.pi) })[trial % 3 + 1]
      local drive =
        timed(PAIR, angle, chance:uniform(0.1, 10), chance:uniform(-3, 3), chance:uniform(-2.5, 2.5))
      local behaviour =
        { trial % 4 == 0 and "navigate" or "avoid_hulls", predict = trial % 5 == 0 and "parts" or nil }
      -- There is an escape if the agent can cover the vehicle's whole width before that reaches it.
      local stage, probe =
        across_the_origin { behaviour },
        chance:vehicle { x = drive.x, y = drive.y, angle = angle, parts = PAIR }
      if vehicles.gap(probe, PAIR, -10, 0) - RADIUS > drive.speed * 3 / SPEED + 1 then
        stage.seconds = drive.speed < 1 and 70 or nil
        assert_safe(
          meet(stage, { drive }),
          ("trial %d, angle %.2f, speed %.2f"):format(trial, angle, drive.speed)
        )
      end
    end
  end)

  it("steps out of the way where it stands, and goes back", function()
    local result, agent = meet({ self = {}, target = { 0, 0 }, seconds = 20 }, { timed(PAIR, 0, 4, 0, 0.2) })
    assert_safe(result)
    assert.equal("arrived", agent:status())
  end)

  it("steps aside to where no wall is", function()
    local stage = across_the_origin { walls = { { -40, 1.4, 40, 1.4 } } }
    local highest = 0
    local result = meet(stage, { timed(CART, math.pi, 3, 0, -0.3) }, function(_, agent)
      highest = math.max(highest, (select(2, agent:position())))
    end)
    assert_safe(result)
    assert.is_true(highest < 0.9)
  end)

  it("waits for a whole convoy, and keeps out of the way of two lanes", function()
    local convoy = {}
    for i = 0, 4 do
      convoy[i + 1] = timed(CART, math.pi / 2, 3, 0, -4.5 * i)
    end
    assert_safe(meet(across_the_origin(), convoy))
    convoy[6], convoy[7] = timed(PAIR, -math.pi / 2, 4, 4, 28), timed(PAIR, -math.pi / 2, 4, 4, 44)
    assert_safe(meet(across_the_origin(), convoy))
  end)

  it("foretells one that is placed in every step, as it drives round a bend", function()
    for phase = 0, 6, 0.25 do
      local result = meet(
        across_the_origin(),
        { { x = 0, y = 50, angle = 0, speed = 0, parts = PAIR } },
        function(world, _, cars)
          local angle = phase + 0.5 * world:time()
          cars[1]:place(6 * math.cos(angle), 9 + 9 * math.sin(angle) - 4, angle + math.pi / 2)
        end
      )
      if phase < 3 or phase > 4.5 then assert_safe(result, phase) end
    end
  end)

  it("foretells a swinging part only part by part", function()
    local gaps = {}
    for _, predict in ipairs { "parts", "none" } do
      local parts = { { length = 1, width = 1 }, { length = 1, width = 1 } }
      local stage = across_the_origin { { "avoid_hulls", predict = predict } }
      gaps[predict] =
        meet(stage, { { x = 0, y = -30, angle = 0, speed = 0, parts = parts } }, function(world, _, cars)
          parts[2].y = 6 * world:time()
          cars[1]:set_part(2, parts[2])
        end).gap
    end
    assert.is_true(gaps.parts >= 0 and gaps.none < 0)
  end)

  it("boards at the door of one that drives, from every side", function()
    for trial = 0, 23 do
      local angle, speed = trial * math.pi / 6, trial < 12 and 0.6 or 1.4
      local stage = { { trial % 2 == 0 and "avoid_hulls" or "navigate" }, seconds = 45 }
      stage.self = { x = 12 * math.cos(angle), y = 12 * math.sin(angle) }
      local door
      local result, agent = meet(
        stage,
        { { x = 0, y = 0, angle = 0, speed = speed, parts = PAIR } },
        function(_, self, cars)
          door = door or cars[1]:point(-1, 1.1)
          self:act("go", door)
        end
      )
      assert.is_true(result.gap > -0.05, ("trial %d: %g"):format(trial, result.gap))
      assert.equal("arrived", agent:status(), trial)
      assert.near(45 * speed - 1, agent:position(), 0.2)
    end
  end)

  it("is as safe in long steps, and in pixels", function()
    assert_safe(meet(across_the_origin { dt = 0.1 }, { timed(PAIR, 3, 5) }))
    local world, agent = steering.stage {
      { "avoid_hulls" },
      kind = { radius = 16, max_speed = 64, ghost = true },
      self = { x = -320 },
      target = { 320, 0 },
    }
    local parts = { { length = 128, width = 64 } }
    local cart = world:vehicle { x = 500, parts = parts }
    cart:set_velocity(-100, 0)
    for _ = 1, 800 do
      world:step()
      assert.is_true(vehicles.gap(cart, parts, agent:position()) >= 16)
    end
    assert.equal("arrived", agent:status())
  end)
end)
