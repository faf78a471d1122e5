local crowds = require "support.crowds"
local encounters = require "support.encounters"
local tiller = require "tiller"

local run, send = crowds.run, crowds.send
local SOLID = { avoidance = false, solid = true }

local function y_of(agent)
  return (select(2, agent:position()))
end

---How far each of two agents strays from the line on which they swap places.
local function swap(world)
  local pair, strays = { send(world, { -5, 0, 5, 0 }), send(world, { 5, 0, -5, 0 }, "other") }, { 0, 0 }
  run(world, 10, function()
    assert(crowds.overlap(pair) < 0.01, "they overlap")
    for i, agent in ipairs(pair) do
      strays[i] = math.max(strays[i], math.abs(y_of(agent)))
    end
  end)
  assert.same({ "arrived", "arrived" }, { pair[1]:status(), pair[2]:status() })
  return strays[1], strays[2]
end

describe("solid bodies", function()
  for name, fields in pairs { solid = SOLID, avoiding = {} } do
    it("part calmly when 50 " .. name .. " ones are spawned on one point", function()
      local world = crowds.world(fields)
      for _ = 1, 50 do
        world:spawn("dot")
      end
      run(world, 5)
      assert.is_true(crowds.overlap(world:agents()) < 0.01)
      run(world, 5)
      for _, agent in ipairs(world:agents()) do
        assert.is_true(agent:distance(0, 0) < 6)
        assert.near(0, agent:speed(), 0.05)
      end
    end)
  end

  it("stop at each other, and push nobody", function()
    local world = crowds.world(SOLID)
    local runner, post = send(world, { -5, 0, 5, 0 }), world:spawn("dot")
    run(world, 5)
    assert.near(1, runner:distance(post), 1e-3)
    assert.equal(0, post:distance(0, 0))
    assert.same({ "crowd" }, runner:explain().locomotion.limits)
  end)

  it("let through those that are not solid", function()
    local world = crowds.world(SOLID, { solid = false })
    local solid, other = send(world, { -5, 0, 5, 0 }), send(world, { 5, 0, -5, 0 }, "other")
    run(world, 8)
    assert.same({ "arrived", "arrived", 0, 0 }, { solid:status(), other:status(), y_of(solid), y_of(other) })
  end)

  it("meet across a wrapping seam", function()
    local world = crowds.world(SOLID, nil, { bounds = { -10, -10, 10, 10 }, edges = "wrap" })
    local left, right = send(world, { -8, 0, 7, 0 }), send(world, { 8, 0, -7, 0 })
    run(world, 5)
    assert.near(1, left:distance(right), 1e-3)
    assert.near(-9.5, left:position(), 1e-2)
  end)

  it("ignore those on another floor", function()
    local world, agents = crowds.world(), {}
    for i, z in ipairs { 0, 3 } do
      world:floor { z = z, outline = { { -9, -9 }, { 9, -9 }, { 9, 9 }, { -9, 9 } } }
      agents[i] = world:spawn("dot", { z = z })
    end
    run(world, 1)
    assert.same({ 0, 0 }, { agents[1]:distance(0, 0), agents[2]:distance(0, 0) })
  end)

  it("stay where they are in a step of no time", function()
    local world = crowds.world()
    local first, second = send(world, { 0, 0, 5, 0 }), send(world, { 0, 0, -5, 0 })
    world:step(0)
    assert.same({ 0, 0, 0 }, { first:distance(0, 0), second:distance(0, 0), first:speed() })
  end)

  it("hold when more of them press on one than it can list", function()
    local world = crowds.world({ avoidance = false, solid = true, radius = 0.1 }, { radius = 5 })
    local giant = world:spawn("other")
    for i = -35, 35 do
      world:spawn("dot", { x = -5.11 * math.cos(i * 0.042), y = 5.11 * math.sin(i * 0.042) })
    end
    world:spawn("dot", { x = 5.2, y = 0 })
    giant:act("rush", 50, 0)
    for _ = 1, 10 do
      world:step(0.2)
      assert.is_true(crowds.overlap(world:agents()) < 0.01)
    end
  end)
end)

describe("avoidance", function()
  for _, body in ipairs { "point", "walker", "car", "ball" } do
    it("breaks the symmetry of two " .. body .. "s that swap places", function()
      swap(crowds.world { locomotion = body, turning_radius = 1 })
    end)
  end

  it("shares the work between equals, who keep to their right", function()
    local world = crowds.world()
    local east, west = send(world, { -5, 0, 5, 0 }), send(world, { 5, 0, -5, 0 })
    run(world, 2.7)
    assert.is_true(y_of(east) > 0.4 and y_of(west) < -0.4)
  end)

  it("leaves all the work to the kind with less right of way", function()
    local first, second = swap(crowds.world({}, { right_of_way = 1 }))
    assert.is_true(first > 0.95)
    assert.near(0, second, 0.05)
  end)

  it("gives way to an agent that does not avoid", function()
    local first, second = swap(crowds.world({}, { avoidance = false }))
    assert.is_true(first > 0.95)
    assert.equal(0, second)
  end)

  it("sorts opposing streams into lanes", function()
    local world = crowds.world({}, {}, { bounds = { 0, 0, 30, 9 }, edges = "wrap" })
    for i = 0, 59 do
      local agent = world:spawn(i % 2 == 0 and "dot" or "other", { x = i / 2, y = 0.8 + i % 5 * 1.8 })
      agent.data.way = i % 2 == 0 and 1 or -1
    end
    world:wall(0, 0, 30, 0)
    run(world, 40, function()
      for _, agent in ipairs(world:agents()) do
        agent:act("rush", agent:position() + 10 * agent.data.way, y_of(agent))
      end
    end)
    local alike, abreast, speed = 0, 0, 0
    for _, agent in ipairs(world:agents()) do
      speed = speed + agent:velocity() * agent.data.way / 60
      for _, other in ipairs(agent:nearby(15)) do
        if math.abs(y_of(agent) - y_of(other)) < 0.5 then
          alike, abreast = alike + (agent:kind() == other:kind() and 1 or 0), abreast + 1
        end
      end
    end
    assert.is_true(alike / abreast > 0.95, alike / abreast)
    assert.is_true(speed > 1.8, speed)
  end)

  it("has an idler make way, and go back", function()
    local world, furthest = crowds.world(), 0
    local idler, traveller = world:spawn("dot"), send(world, { -5, 0, 5, 0 })
    run(world, 10, function() furthest = math.max(furthest, idler:distance(0, 0)) end)
    assert.is_true(furthest > 0.5)
    assert.near(0, idler:distance(0, 0), 0.05)
    assert.equal("arrived", traveller:status())
  end)

  for _, case in ipairs { { "dot", 0.5 }, { "other", 0.5 }, { "other", 2 }, { "other", 5 } } do
    local kind, radius = case[1], case[2]
    it(("has an idle %s of radius %g give up its place to one sent there"):format(kind, radius), function()
      local world = crowds.world({}, { radius = radius })
      local idler, traveller = world:spawn(kind), send(world, { -radius - 4.5, 0, 0, 0 })
      run(world, 9.5 + radius)
      run(world, 10, function() assert.near(0, idler:speed() + traveller:speed(), 0.01) end)
      assert.near(0, traveller:distance(0, 0), 0.1)
    end)
  end

  it("has an idler stay where it is placed", function()
    local world = crowds.world()
    local idler = world:spawn("dot")
    run(world, 1)
    idler:place(1, 0)
    run(world, 3)
    assert.equal(0, idler:distance(1, 0))
  end)

  it("has an idler with more right of way stand its ground", function()
    local world = crowds.world({}, { right_of_way = 1 })
    local idler, traveller = world:spawn("other"), send(world, { -5, 0, 5, 0 })
    run(world, 10, function() assert.near(0, idler:distance(0, 0), 1e-3) end)
    assert.equal("arrived", traveller:status())
  end)

  for _, headway in ipairs { 0.6, 1.5 } do
    it(("keeps a headway of %g s"):format(headway), function()
      local passage = { bounds = { -9, -0.55, 99, 0.55 } }
      local world = crowds.world({ headway = headway }, { max_speed = 1 }, passage)
      local behind, ahead = send(world, { -5, 0, 90, 0 }), send(world, { 0, 0, 98, 0 }, "other")
      run(world, 30)
      assert.near(headway, (behind:distance(ahead) - 1) / behind:speed(), 0.1)
    end)
  end

  it("gathers 30 agents at one goal, where each arrives once and rests", function()
    local arrivals = 0
    local world = crowds.world { on = { arrived = function() arrivals = arrivals + 1 end } }
    for i = 0, 29 do
      send(world, { -20 + i % 6 * 1.5, math.floor(i / 6) * 1.5, 0, 0 })
    end
    run(world, 25)
    assert.equal(30, arrivals)
    for _, agent in ipairs(world:agents()) do
      assert.equal("arrived", agent:status())
      assert.is_true(agent:speed() < 0.01 and agent:distance(0, 0) < 8)
    end
  end)

  it("keeps everybody on an L-shaped floor", function()
    local function watch(_, agents)
      for _, agent in ipairs(agents) do
        local x, y = agent:position()
        local from_inside = math.sqrt(math.max(0, x - 27) ^ 2 + math.max(0, 3 - y) ^ 2)
        assert(math.min(x, y, 30 - x, 30 - y, from_inside) > 0.49, "off the floor")
      end
    end
    assert.is_number((encounters.run(encounters.named "a blind corner", { dt = crowds.DT, watch = watch })))
  end)

  it("takes an agent away from the very end of a wall that it touches", function()
    local world = crowds.world()
    world:wall(-5, 0, 0, 0)
    local agent = send(world, { 0.5, 0, -3, 2 })
    world:spawn("dot", { x = 2, y = 0 })
    world:step(crowds.DT)
    assert.is_true(agent:speed() > 0 and agent:speed() <= 2)
    assert.is_true(agent:velocity() >= -1e-5 and agent:distance(0, 0) >= 0.5 - 1e-5)
    run(world, 6)
    assert.equal("arrived", agent:status())
  end)

  it("works in pixels", function()
    local world = crowds.world { radius = 10, max_speed = 200 }
    for i = 1, 16 do
      local x, y = 250 * math.cos(i * math.pi / 8), 250 * math.sin(i * math.pi / 8)
      send(world, { x, y, -x, -y })
    end
    run(world, 8, function() assert(crowds.overlap(world:agents()) < 0.01, "they overlap") end)
    for _, agent in ipairs(world:agents()) do
      assert.equal("arrived", agent:status())
    end
  end)

  for way, switch in pairs {
    set = function(world, on) world:set("kinds.dot.avoidance", on) end,
    reload = function(world, on) assert(world:reload(crowds.scene { avoidance = on })) end,
  } do
    it("is switched on and off by " .. way, function()
      local world = crowds.world { avoidance = false }
      local first, second = world:spawn("dot"), world:spawn("dot")
      for _, on in ipairs { false, true, false, true } do
        switch(world, on)
        second:place(first:position())
        run(world, 2)
        assert.equal(on, first:distance(second) > 0.99)
        assert.equal(on, first:explain().steering.avoidance ~= nil)
      end
    end)
  end
end)

describe("a crowd's run", function()
  local function busy_world(count, threads)
    local scene = crowds.scene({ headway = 0.3 }, { locomotion = "walker" })
    local world, half = tiller.world(scene, { threads = threads }), math.sqrt(count)
    for i = 1, count do
      local x, y = world:uniform(-half, half), world:uniform(-half, half)
      send(world, { x, y, -x, -y }, i % 3 == 0 and "other" or "dot")
    end
    return world
  end

  it("is the same with one thread and with two", function()
    local one, two = busy_world(3000, 1), busy_world(3000, 2)
    for _ = 1, 15 do
      one:step(0.1)
      two:step(0.1)
      assert.equal(one:hash(), two:hash())
    end
  end)

  it("is explained as it happened", function()
    local world, constrained = busy_world(30), 0
    run(world, 2)
    for _ = 1, 60 do
      local before = {}
      for _, agent in ipairs(world:agents()) do
        before[agent] = { agent:velocity() }
      end
      world:step(crowds.DT)
      for agent, velocity in pairs(before) do
        local explanation, x, y = agent:explain(), agent:velocity()
        assert.near((x - velocity[1]) / crowds.DT, explanation.locomotion.delivered[1], 1e-3)
        assert.near((y - velocity[2]) / crowds.DT, explanation.locomotion.delivered[2], 1e-3)
        constrained = constrained + #explanation.steering.avoidance.constraints
      end
    end
    assert.is_true(constrained > 1000)
  end)

  it("is explained by constraints that the new velocity meets, and a force that adds up", function()
    local world, changes = crowds.world { max_force = 1000 }, 0
    local agent = send(world, { -5, 0, 5, 0 })
    send(world, { 5, 0, -5, 0 })
    run(world, 5, function()
      local explanation, x, y = agent:explain(), agent:velocity()
      local avoidance = explanation.steering.avoidance
      for _, constraint in ipairs(avoidance.constraints) do
        assert.is_true(x * constraint.normal[1] + y * constraint.normal[2] <= constraint.limit + 1e-4)
      end
      if avoidance.force[2] == 0 or #explanation.locomotion.limits > 0 then return end
      changes = changes + 1
      local asked = explanation.steering.force[2] + avoidance.force[2]
      assert.near(asked, explanation.locomotion.asked[2], 1e-4)
      assert.near(asked, explanation.locomotion.delivered[2], 1e-3)
    end)
    assert.is_true(changes > 10)
  end)

  it("is not changed by explaining, even an agent spawned since the last step", function()
    local plain, explained = busy_world(30), busy_world(30)
    for frame = 1, 60 do
      for _, world in ipairs { plain, explained } do
        world:step(0.1)
        world:agents()[frame % 7 + 1]:remove()
        -- So many at once make the world sort its agents again between steps.
        for i = 1, frame == 1 and 100 or 1 do
          send(world, { i % 10, frame % 5 + i / 10, 9, 9 })
        end
      end
      for _, agent in ipairs(explained:agents()) do
        local force = agent:explain().steering.avoidance.force
        assert(math.abs(force[1] + force[2]) < math.huge, "the force is not finite")
      end
      assert.equal(plain:hash(), explained:hash())
    end
  end)
end)
