-- How a formation moves, judged from where its agents are.

local squads = require "support.squads"

local run, layout, misfit = squads.run, squads.layout, squads.misfit

local function assert_below(limit, value)
  assert.is_true(value < limit, ("%g is not below %g"):format(value, limit))
end

local function positions(world)
  local all = {}
  for _, agent in ipairs(world:agents()) do
    all[agent] = { agent:position() }
  end
  return all
end

local function worst_gap(squad)
  local worst = 0
  for _, agent in ipairs(squad:members()) do
    local x, y = squad:slot(agent)
    worst = math.max(worst, x and agent:distance(x, y) or 0)
  end
  return worst
end

describe("a marching formation", function()
  for _, shape in ipairs { "line", "column", "wedge", "circle" } do
    for _, behaviour in ipairs { "arrive", "navigate" } do
      it(("holds a %s at full pace by %s, with no lag or jitter"):format(shape, behaviour), function()
        local world = squads.world({ shape = shape }, 8, { actions = { go = { { behaviour } } } })
        world.data.goal = { 200, 0 }
        local leader = run(world, 14):leader()
        run(world, 1, function()
          assert_below(0.01, misfit(world, leader, layout(shape, 8), 2))
          for _, agent in ipairs(world:agents()) do
            assert.near(0.7 * 3, agent:speed(), 0.01)
          end
        end)
      end)
    end
  end

  it("is as close in pixels, with a slow body, after tuning, and when it seldom thinks", function()
    for _, case in ipairs {
      { { radius = 16, max_speed = 96 }, spacing = 64 },
      { { mass = 5, max_force = 15, response = 0.6 } },
      { {}, tuned = 5 },
      { { think_every = 0.1 }, within = 0.05 },
    } do
      local spacing = case.spacing or 2
      local world = squads.world({ spacing = spacing }, 4, case[1])
      world.data.goal = { 1e4, 0 }
      local leader = run(world, 5):leader()
      if case.tuned then world:set("kinds.dot.max_speed", case.tuned) end
      run(world, 15)
      assert_below(case.within or 0.005, misfit(world, leader, layout("wedge", 4), spacing) / spacing)
    end
  end)

  it("wheels round a right angle with everyone near a slot", function()
    local world = squads.world({ shape = "line" }, 6)
    world.data.goal = { 200, 0 }
    local squad = run(world, 10)
    world.data.goal = { squad:leader():position(), 200 }
    run(world, 18, function() assert_below(0.6, worst_gap(squad)) end)
    assert_below(0.05, misfit(world, squad:leader(), layout("line", 6), 2))
  end)

  it("turns about in its own lanes when the leader goes back", function()
    local world = squads.world({ shape = "line" }, 6)
    world.data.goal = { 200, 0 }
    local leader, before = run(world, 10):leader(), positions(world)
    world.data.goal = { -200, 0 }
    run(world, 5, function()
      for agent, place in pairs(before) do
        assert.near(place[2], select(2, agent:position()), 0.3)
      end
    end)
    assert_below(0.05, misfit(world, leader, layout("line", 6), 2))
  end)

  it("stands still while its leader turns on the spot", function()
    local function lead(self, world)
      self:act("look", 9 * math.cos(world:time() * 3), 9 * math.sin(world:time() * 3))
    end
    local actions = { go = { { "arrive" } }, look = { { "face" } } }
    local world = squads.world({ action = "go", lead = lead }, 4, { actions = actions })
    local leader = run(world, 8):leader()
    local angle = leader:angle()
    run(world, 1, function() assert_below(0.01, misfit(world, leader, layout("wedge", 4), 2, 0)) end)
    assert_below(math.abs(leader:angle() - angle), 2)
  end)

  it("changes shape on the march, and bodies that do not avoid each other never meet", function()
    local world = squads.world({ shape = "line" }, 6, { radius = 0.25 })
    world.data.goal = { 500, 0 }
    local squad = run(world, 10)
    for _, shape in ipairs { "wedge", "column", "line", "circle" } do
      squad:reshape(shape)
      run(world, 12, function()
        for _, agent in ipairs(world:agents()) do
          assert.is_nil(agent:nearest(nil, 0.5), shape)
        end
      end)
      assert_below(0.05, misfit(world, squad:leader(), layout(shape, 6), 2))
    end
  end)

  it("closes ranks on the side of a loss, and the other side does not stir", function()
    for side = -1, 1, 2 do
      local world = squads.world({ shape = "line" }, 6)
      run(world, 8)
      world:nearest(0, 2 * side):remove()
      local before = positions(world)
      run(world, 4)
      for agent, place in pairs(before) do
        assert.near(place[2] * side > 1 and 2 or 0, agent:distance(place), 0.02)
      end
    end
  end)

  it("does not swap two whose slots are about as near to both", function()
    local world = squads.world({ shape = "line" }, 2, { max_speed = 0 })
    local first, second = world:agents()[2], world:agents()[3]
    local squad = run(world, 0.5)
    local function side_after(y)
      first:place(-5, y)
      second:place(-7, -y)
      run(world, 0.3)
      return (select(2, squad:slot(first)))
    end
    assert.same({ 2, 2, 2, -2 }, { side_after(1), side_after(-0.05), side_after(0.05), side_after(-1) })
  end)

  it("waits for a straggler for as long as it is getting nearer", function()
    local world = squads.world({}, 2)
    world.data.goal = { 200, 0 }
    world:agents()[2]:place(-30, 0)
    local leader = run(world, 7):leader()
    assert_below(1.5, (leader:position()))
    run(world, 13)
    assert.near(2.1, leader:speed(), 0.01)
    assert_below(0.05, misfit(world, leader, layout("wedge", 2), 2))
  end)

  it("gives up on one that is cut off, and takes it back when it is free", function()
    local world, walls = squads.world({ patience = 2 }, 2), {}
    world.data.goal = { 200, 0 }
    world:agents()[2]:place(-12, 0)
    for i, wall in ipairs { { -11, -1, -11, 1 }, { -11, 1, -13, 1 }, { -11, -1, -13, -1 } } do
      walls[i] = world:wall(wall[1], wall[2], wall[3], wall[4])
    end
    local leader = run(world, 1.5):leader()
    assert.equal(0, leader:speed())
    assert.near(2.1, run(world, 3):leader():speed(), 0.05)
    for _, wall in ipairs(walls) do
      wall:remove()
    end
    run(world, 25)
    assert_below(0.05, misfit(world, leader, layout("wedge", 2), 2))
  end)

  for _, shape in ipairs { "line", "wedge", "circle" } do
    it("files through a gate with nothing but arrive, and forms up again: " .. shape, function()
      local world = squads.world({ shape = shape }, 6, { solid = true })
      world:wall(20, -50, 20, -0.8)
      world:wall(20, 0.8, 20, 50)
      world.data.goal = { 200, 0 }
      assert_below(0.05, misfit(world, run(world, 30):leader(), layout(shape, 6), 2))
    end)
  end

  it("marches across a wrapping seam", function()
    local world = squads.world({ lead = "on", action = "go" }, 4, {
      actions = { go = { { "arrive" } }, on = { { function() return 5, 0 end, name = "push" } } },
    })
    world:set("bounds", { -15, -15, 15, 15 })
    world:set("edges", "wrap")
    local squad = run(world, 10)
    run(world, 15, function() assert_below(0.05, worst_gap(squad)) end)
  end)
end)
