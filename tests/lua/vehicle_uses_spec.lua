-- Vehicles as games use them: driven by an agent, placed by slow physics, or left against a wall.

local scenes = require "support.scenes"
local tiller = require "tiller"
local vehicles = require "support.vehicles"

local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers
local CART, BOTH = vehicles.CART, { "navigate", "avoid_hulls" }

local world, events, struck
local function begin(behaviour, bounds, kind)
  events, struck = { arrived = 0, stuck = 0, unreachable = 0, hit = 0 }, nil
  kind = kind or {}
  kind.radius, kind.max_speed, kind.max_force = 0.4, 2, 6
  kind.actions, kind.on = { go = { { behaviour } } }, {}
  for name in pairs(events) do
    kind.on[name] = function(_, _, _, _, vehicle)
      events[name] = events[name] + 1
      if name == "hit" then struck = vehicle end
    end
  end
  world = tiller.world { bounds = bounds, kinds = { person = kind } }
end

local function send(x, y, ...)
  local agent = world:spawn("person", { x = x, y = y })
  agent:act("go", ...)
  return agent
end

local function run(seconds, before_step)
  for step = 1, seconds * 60 do
    if before_step then before_step(step) end
    world:step()
  end
end

describe("a door with no room", function()
  it("is reached from within the bounds", function()
    for _, behaviour in ipairs(BOTH) do
      begin(behaviour, { 0, 0, 30, 10 })
      local agent = send(2, 5, world:vehicle({ x = 15, y = 1, parts = CART }):point(-1, -1))
      run(15)
      assert.equal("arrived", agent:status())
      assert.is_true(agent:distance(12.6, 0.4) < 0.25)
    end
  end)

  it("is reached on the near side of a thin wall", function()
    begin "avoid_hulls"
    world:wall(0, 0, 30, 0)
    local agent = send(2, 5, world:vehicle({ x = 15, y = 1, parts = CART }):point(-1, -0.9))
    run(15)
    assert.equal("arrived", agent:status())
    assert.is_true(agent:distance(12.6, 0.4) < 0.25)
  end)

  it("is not reached from another floor", function()
    begin "avoid_hulls"
    for _, z in ipairs { 0, 5 } do
      world:floor { z = z, outline = { { 0, 0 }, { 30, 0 }, { 30, 10 }, { 0, 10 } } }
    end
    send(2, 5, world:vehicle { x = 15, y = 5, z = 5, parts = CART })
    run(15)
    assert.equal(0, events.arrived)
  end)
end)

describe("a driver", function()
  it("takes its parked vehicle straight to the goal", function()
    for _, behaviour in ipairs(BOTH) do
      for _, avoidance in ipairs { false, true } do
        begin(behaviour, nil, { solid = avoidance, avoidance = avoidance })
        local agent = world:spawn "person"
        local cart = world:vehicle { parts = CART, driver = agent }
        run(1)
        assert.equal("parked", cart:status())
        agent:act("go", 20, 0)
        run(13, function()
          local x, y = agent:position()
          assert.near(0, y, 0.01)
          cart:place(x, y, agent:angle())
        end)
        assert.same({ arrived = 1, stuck = 0, unreachable = 0, hit = 0 }, events)
      end
    end
  end)

  it("goes round another vehicle that its own overlaps", function()
    begin "avoid_hulls"
    local agent = send(0, 0, 10, 0)
    world:vehicle({ parts = CART }).driver = agent
    world:vehicle { x = 4, parts = CART }
    run(10)
    assert.same({ arrived = 1, stuck = 0, unreachable = 0, hit = 0 }, events)
  end)

  it("is a living agent of the same world, or nil", function()
    begin "navigate"
    local agent, cart = world:spawn "person", world:vehicle { parts = CART }
    cart.driver = agent
    assert.equal(agent, cart.driver)
    cart.driver = nil
    assert.is_nil(cart.driver)
    cart.driver = agent
    agent:remove()
    assert.is_nil(cart.driver)
    assert_mistake("the driver has been removed", function() cart.driver = agent end)
    assert_mistake("a driver must be an agent", function() cart.driver = 1 end)
    begin "navigate"
    assert_mistake("another world", function() world:vehicle { parts = CART, driver = agent } end)
  end)
end)

describe("a truck that stands in a gate", function()
  ---The long way round is open beyond y = 16.
  local function gate(behaviour, fan)
    begin(behaviour, { 0, 0, 30, 20 })
    world:wall(15, 0, 15, 2)
    world:wall(15, 6, 15, 16)
    local truck = world:vehicle { x = 15, y = 4, parts = { { length = 2, width = 4 }, fan } }
    return truck, send(2, 4, 28, 4), function(step) truck:set_part(2, { angle = step / 30 }) end
  end

  it("parks while a part turns inside it, until that sticks out", function()
    local truck, agent, turn = gate("navigate", { length = 0.5, width = 0.1 })
    run(30, turn)
    assert.same({ "parked", "arrived", 0 }, { truck:status(), agent:status(), events.stuck })
    truck:set_part(2, { x = 1 })
    world:step()
    assert.equal("moving", truck:status())
  end)

  it("makes an agent stuck while a part turns outside it", function()
    for _, behaviour in ipairs(BOTH) do
      local truck, agent, turn = gate(behaviour, { x = 1, length = 0.5, width = 0.1 })
      run(30, turn)
      assert.is_true(events.stuck > 0, behaviour)
      truck:remove()
      run(15)
      assert.equal("arrived", agent:status())
    end
  end)

  it("makes avoid_hulls stuck once, and again for a new target", function()
    local _, agent = gate("avoid_hulls")
    run(15)
    assert.equal(1, events.stuck)
    agent:act("go", 28, 4.5)
    run(1)
    assert.equal(1, events.stuck)
    run(2)
    assert.equal(2, events.stuck)
  end)
end)

describe("a vehicle that is placed now and then", function()
  it("has a velocity that holds between placings, and ends after them", function()
    for gap = 2, 6 do
      begin "navigate"
      local cart = world:vehicle { parts = CART }
      run(1, function(step)
        if step > 2 * gap then assert_numbers({ 4, 0, 0 }, cart:velocity()) end
        if step % gap == 0 then cart:place(step / 15, 0) end
      end)
      run(0.15)
      assert_numbers({ 0, 0, 0 }, cart:velocity())
    end
  end)

  it("jumps if that is seldom", function()
    begin "navigate"
    local cart = world:vehicle { parts = CART }
    run(1, function(step)
      assert_numbers({ 0, 0, 0 }, cart:velocity())
      if step % 7 == 0 then cart:place(step, 0) end
    end)
  end)

  it("is dodged, and so is a part", function()
    for _, gap in ipairs { 2, 3, 6 } do
      for _, by_part in ipairs { false, true } do
        world = tiller.world { kinds = { person = {
          radius = 0.4, max_speed = 2, max_force = 6, ghost = true,
          actions = { go = { { "navigate", predict = "parts" } } },
        } } }
        local cart, agent = world:vehicle { x = -20, parts = CART }, send(0, 0, 0, 0)
        run(8, function(step)
          if step % gap > 0 then return end
          if by_part then cart:set_part(1, { x = step / 15 }) else cart:place(step / 15 - 20, 0) end
          assert.is_true(vehicles.gap(cart, cart:parts(), agent:position()) > 0.4)
        end)
      end
    end
  end)

  it("pushes at its own speed, and is named by `hit`", function()
    begin "arrive"
    local cart, agent = world:vehicle { x = -4, parts = CART }, world:spawn "person"
    run(2, function(step)
      if step % 3 == 0 then cart:place(step / 40 - 4, 0) end
      assert.is_true(agent:speed() < 1.51)
    end)
    assert.equal(cart, struck)
    assert.equal(1, events.hit)
    world:wall(0, 10, 5, 10)
    send(2, 8, 2, 12)
    cart:remove()
    run(3)
    assert.is_nil(struck)
  end)
end)

describe("an agent in a parked vehicle's contour", function()
  it("finds no way out of a ring, until it opens", function()
    begin "navigate"
    local pen, agent = world:vehicle { parts = vehicles.HORSESHOE }, world:spawn "person"
    local door = pen:add_part { x = 3, length = 1, width = 6 }
    run(1)
    agent:act("go", 15, 0)
    run(5)
    assert.same({ "unreachable", 1, 0 }, { agent:status(), events.unreachable, events.hit })
    pen:remove_part(door)
    run(12)
    assert.equal("arrived", agent:status())
  end)

  it("is not shut in on the bridge between two parts", function()
    begin "navigate"
    world:vehicle { parts = { { y = -2, length = 6, width = 1 }, { y = 2, length = 6, width = 1 } } }
    run(1)
    send(2, 0, 15, 0)
    run(12)
    assert.same({ 1, 0 }, { events.arrived, events.unreachable })
  end)
end)

describe("a script", function()
  it("can end a path on a vehicle, and ask whether a point is alive", function()
    begin "navigate"
    local cart = world:vehicle { x = 3, parts = CART }
    local door = cart:point(0, 4)
    assert.near(5, world:path({ 0, 0 }, door):length(), 1e-3)
    assert.near(4, world:path(cart, door):length(), 1e-3)
    assert.is_true(door:alive())
    cart:remove()
    assert.is_false(door:alive())
  end)

  it("is told how to move a vehicle", function()
    begin "navigate"
    local cart = world:vehicle { parts = CART }
    assert_mistake("set_velocity", function() world:vehicle { vx = 1, parts = CART } end)
    assert_mistake("vy must be", function() cart:set_velocity(1) end)
    assert_mistake("vehicle:place", function() cart.x = 3 end)
  end)
end)
