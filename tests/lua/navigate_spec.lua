-- The behaviour `navigate`, and other steering among blocked cells.

local scenes = require "support.scenes"
local steering = require "support.steering"
local tiller = require "tiller"

local core = require "tiller.core" -- which the module above provides

local play, merged = steering.play, steering.merged

local ROOM = { 0, 0, 20, 20 }
local ZIGZAG = { { 6, 0, 6, 14 }, { 13, 20, 13, 6 } }
local BLOCK = { { 8, 8 }, { 12, 8 }, { 12, 12 }, { 8, 12 } }

local function stage(fields, options)
  local defaults =
    { merged({ "navigate" }, options), bounds = ROOM, self = { x = 2, y = 2 }, target = { 18, 18 } }
  return steering.stage(merged(defaults, fields))
end

local function arrives(world, agent, seconds, dt)
  return play(world, seconds, function()
    return agent:status() == "arrived"
  end, dt)
end

local function assert_at(agent, x, y, tolerance)
  local here_x, here_y = agent:position()
  steering.assert_vector({ x, y }, here_x, here_y, tolerance or 0.3)
end

describe("navigate", function()
  local variants = merged(steering.VARIANTS, {
    ["a car"] = { kind = { locomotion = "car" } },
    ["a ball"] = { kind = { locomotion = "ball" } },
    ["a slow turner"] = { kind = { max_turn_rate = 2 } },
    ["a ghost"] = { kind = { ghost = true } },
  })
  for name, variant in pairs(variants) do
    it("takes " .. name .. " through a zigzag without delay", function()
      local world, agent = stage(merged(variant, { walls = ZIGZAG }))
      local time = world:path(2, 2, 18, 18, { radius = 0.5 }):length() / world:get "kinds.dot.max_speed"
      assert.is_true(arrives(world, agent, 1.3 * time + 3, variant.dt))
      assert.is_true(world:time() > 0.95 * time)
      play(world, 3, nil, variant.dt)
      assert_at(agent, 18, 18, 0.5)
      assert.same({ 1 }, { world.data.arrived, world.data.stuck })
    end)
  end

  it("goes from planning to moving to arrived, for each new goal", function()
    local world, agent = stage { walls = ZIGZAG }
    for count, goal in ipairs { { 18, 18 }, { 2, 2 } } do
      agent:act("go", goal)
      assert.equal("planning", agent:status())
      world:step()
      assert.equal("moving", agent:status())
      assert.is_true(arrives(world, agent, 30))
      world:step()
      assert.equal(count, world.data.arrived)
    end
  end)

  it("raises unreachable once, waits, and goes when the way opens", function()
    local count = 0
    local function unreachable()
      count = count + 1
    end
    local kind = { actions = { go = { { "navigate" } } }, on = { unreachable = unreachable } }
    local world = scenes.world_of(kind, { bounds = ROOM })
    local wall, agent = world:wall(10, 0, 10, 20), world:spawn("dot", { x = 2, y = 2 })
    agent:act("go", 18, 18)
    play(world, 2)
    world:circle(5, 15, 1)
    play(world, 2)
    assert.same({ "unreachable", 1 }, { agent:status(), count })
    assert_at(agent, 2, 2, 0)
    wall:remove()
    assert.is_true(arrives(world, agent, 15))
  end)

  it("goes as near as it can when partial", function()
    local world, agent = stage({ walls = { { 10, 0, 10, 20 } } }, { partial = true })
    play(world, 20)
    assert_at(agent, 9.5, 18)
    assert.same({ "unreachable" }, { agent:status(), world.data.arrived, world.data.stuck })
  end)

  it("reaches a goal against a wall, but not one deep inside an obstacle", function()
    local world, agent = stage { polygons = { BLOCK }, target = { 12.1, 10 } }
    assert.is_true(arrives(world, agent, 15))
    assert_at(agent, 12.5, 10)
    agent:act("go", 10, 10)
    play(world, 1)
    assert.equal("unreachable", agent:status())
  end)

  it("walks out of a wall that it starts in", function()
    local world, agent = stage { polygons = { BLOCK }, self = { x = 9, y = 10 } }
    assert.is_true(arrives(world, agent, 15))
    assert_at(agent, 18, 18)
  end)

  it("takes the other door when one is blocked on the way", function()
    local world, agent =
      stage { walls = { { 10, 0, 10, 3 }, { 10, 5, 10, 15 }, { 10, 17, 10, 20 } }, target = { 18, 2 } }
    play(world, 2)
    world:wall(10, 3, 10, 5)
    assert.is_true(arrives(world, agent, 20))
    assert.is_nil(world.data.stuck)
  end)

  it("keeps its route when a change elsewhere opens a shorter one", function()
    local world, agent = stage { walls = { { 10, 5, 10, 15 } }, target = { 18, 2 } }
    local door = world:wall(10, 0, 10, 5)
    play(world, 0.5)
    door:remove()
    local _, furthest = steering.extremes(world, 12, function()
      return (select(2, agent:position()))
    end)
    assert.is_true(furthest > 15)
  end)

  it("plans again when it is pushed behind a wall", function()
    local world, agent = stage { walls = ZIGZAG }
    play(world, 10)
    agent:place(4, 9)
    assert.is_true(arrives(world, agent, 22))
    assert.is_nil(world.data.stuck)
  end)

  it("catches a moving agent beyond walls", function()
    local world, agent, quarry = stage { walls = ZIGZAG, quarry = { x = 18, y = 2, vy = 0.5 } }
    assert.is_true(play(world, 30, function()
      return agent:distance(quarry) < 1
    end))
  end)

  it("follows a goal that steps round the end of a thin wall", function()
    local world, agent = stage { walls = { { 10, 0, 10, 10 } }, target = { 9.4, 5 } }
    assert.is_true(arrives(world, agent, 10))
    agent:act("go", 10.6, 5)
    play(world, 12)
    assert_at(agent, 10.6, 5)
  end)

  it("raises stuck when something holds it back", function()
    local function tether(self)
      local x, y = self:position()
      return 40 * (2 - x), 40 * (2 - y)
    end
    local world, agent = stage { { "navigate" }, { tether, name = "tether" }, walls = ZIGZAG }
    play(world, 7)
    assert.equal(1, world.data.stuck)
    agent:enable("tether", false)
    assert.is_true(arrives(world, agent, 30))
  end)

  for name, shift in pairs { ["a far target"] = 6, ["a target too near to plan for"] = 0.01 } do
    it("waits another `patience` after a stuck handler gives " .. name, function()
      local patience, times = 1.5, {}
      local function tether(self)
        local x, y = self:position()
        return 40 * (2 - x), 40 * (2 - y)
      end
      local function stuck(self, world)
        times[#times + 1] = world:time()
        self:act("go", 18, 18 - shift * (#times % 2))
      end
      local go = { { "navigate", patience = patience }, { tether, name = "tether" } }
      local world = scenes.world_of({ actions = { go = go }, on = { stuck = stuck } }, { bounds = ROOM })
      world:spawn("dot", { x = 2, y = 2 }):act("go", 18, 18)
      play(world, 5.5 * patience)
      assert.equal(5, #times)
      for i = 2, #times do
        steering.assert_between(patience - 1e-3, patience + 0.1, times[i] - times[i - 1], "the wait")
      end
    end)
  end

  it("keeps its margin from walls", function()
    local world, agent = stage({ walls = ZIGZAG }, { margin = 1 })
    local least = steering.extremes(world, 25, function()
      return steering.distance_to_line(agent, { { 6, 0 }, { 6, 14 } })
    end)
    steering.assert_between(1.2, 1.7, least)
  end)

  it("cannot reach another floor", function()
    local world, agent = stage { target = { 18, 18, 5 } }
    for _, z in ipairs { 0, 5 } do
      world:floor { z = z, outline = { { 0, 0 }, { 20, 0 }, { 20, 20 }, { 0, 20 } } }
    end
    play(world, 0.1)
    assert.equal("unreachable", agent:status())
    agent:place(2, 2, 5)
    assert.is_true(arrives(world, agent, 15))
  end)

  it("keeps a crowd of 20,000 waiting no longer than one of 2,000", function()
    local function steps_to_plan(count)
      local world = require("tiller").world {
        bounds = { 0, 0, 200, 200 },
        kinds = { walker = { actions = { go = { { "navigate", target = { 199, 199 } } } } } },
      }
      local last
      for _ = 1, count do
        last = world:spawn("walker", { world:uniform(1, 190), world:uniform(1, 190) })
      end
      while last:status() == "planning" and world:frame() < 60 do
        world:step()
      end
      return world:frame()
    end
    local few = steps_to_plan(2000)
    assert.is_true(few > 1 and few < 10, few)
    assert.near(few, steps_to_plan(20000), 1)
  end)

  it("takes the floor of a fixed target from its z", function()
    local world = scenes.world_of { actions = { go = { { "navigate", target = { 8, 2, 5 } } } } }
    for _, z in ipairs { 0, 5 } do
      world:floor { z = z, outline = { { 0, 0 }, { 20, 0 }, { 20, 20 }, { 0, 20 } } }
    end
    local below, above = world:spawn("dot", { 2, 2, 0 }), world:spawn("dot", { 2, 2, 5 })
    assert.is_true(arrives(world, above, 15))
    assert.equal("unreachable", below:status())
    local path = "kinds.dot.actions.go.navigate.target"
    scenes.assert_mistake("z must be finite and within", function() world:set(path, { 8, 2, 1e10 }) end)
  end)

  it("arrives in a wrapping world, and on open ground", function()
    for _, edges in ipairs { "wrap", "open" } do
      local world, agent = stage { edges = edges, walls = { { 6, 1, 6, 14 } }, target = { 18, 4 } }
      assert.is_true(arrives(world, agent, 30), edges)
      assert_at(agent, 18, 4)
    end
  end)

  it("takes a wider door after a reload makes it larger", function()
    local function scene(radius)
      return { bounds = ROOM, kinds = { dot = { radius = radius, actions = { go = { { "navigate" } } } } } }
    end
    local world = tiller.world(scene(0.3))
    world:wall(10, 0, 10, 2)
    world:wall(10, 3, 10, 14)
    local agent = world:spawn("dot", { x = 2, y = 2 })
    agent:act("go", 18, 2)
    play(world, 1)
    assert(world:reload(scene(1)))
    assert.is_true(arrives(world, agent, 20))
  end)

  local function rush(count, threads)
    local kind = { radius = 0.3, actions = { go = { { "navigate" } } } }
    local world = tiller.world({ bounds = { 0, 0, 100, 100 }, kinds = { dot = kind } }, { threads = threads })
    for i = 0, 99 do
      world:circle(10 + i % 10 * 9, 10 + math.floor(i / 10) * 9, 2)
    end
    for _ = 1, count do
      world:spawn("dot", { x = 2, y = world:uniform(1, 99) }):act("go", 98, world:uniform(1, 99))
    end
    return world
  end

  it("serves 5,000 who ask at once, a few in each step", function()
    local world, waiting = rush(5000), 5000
    local agents = world:agents()
    while waiting > 0 do
      assert.is_true(world:frame() < 240)
      world:step(1 / 240)
      local before = waiting
      while waiting > 0 and agents[5001 - waiting]:status() == "moving" do
        waiting = waiting - 1
      end
      assert.is_true(before - waiting < 500)
    end
  end)

  it("gives the same run on one thread and on two", function()
    local hashes = {}
    for threads = 1, 2 do
      local world = scenes.run(rush(2500, threads), 20)
      world:circle(5, 50, 2)
      hashes[threads] = scenes.run(world, 20):hash()
    end
    assert.equal(hashes[1], hashes[2])
  end)
end)

describe("among blocked cells,", function()
  local function cells(rows)
    return function(world)
      core.add_cells(world, #rows[1], #rows, (table.concat(rows):gsub("%.", "\0")), 0, 0, 2, 2)
    end
  end
  local PILLARS = cells {
    "..........####",
    "..........####",
    "....#.....####",
    "....#.....####",
    "..........####",
    "..........####",
    "..........####",
    "##############",
  }

  it("hide gets behind the nearest", function()
    local world, agent =
      steering.stage { { "hide" }, self = { x = 12, y = 1 }, target = { 1, 6 }, setup = PILLARS }
    play(world, 10)
    local x, y = agent:position()
    steering.assert_between(10.5, 12, x)
    steering.assert_between(4, 8, 6 + (y - 6) * 7 / (x - 1), "where the hunter's sight meets the pillar")
  end)

  it("hide finds one that is far away, unless it is beyond `within`", function()
    local far = { self = { x = -200, y = 6 }, target = { -190, 6 }, setup = PILLARS }
    assert.is_true(steering.wish({ "hide" }, far) > 0)
    assert.is_true(steering.wish({ "hide", within = 50 }, far) < 0)
  end)

  it("avoid_obstacles passes the nearer end of the side ahead, without touching", function()
    for y, side in pairs { [5] = -1, [7] = 1 } do
      local course = { self = { x = 5, y = y, vx = 2 }, target = { 16, y }, setup = PILLARS }
      assert.is_true(side * select(2, steering.wish({ "avoid_obstacles" }, course)) > 0)
      local world, agent = steering.stage(merged(course, { { "arrive" }, { "avoid_obstacles" } }))
      assert.is_true(arrives(world, agent, 15))
      assert.is_nil(world.data.hit)
    end
  end)
end)
