-- world:path, floors and areas, on scenes whose answers are worked out by hand.

local scenes = require "support.scenes"
local tiller = require "tiller"

local assert_mistake = scenes.assert_mistake

local function box(left, top, right, bottom)
  return { { left, top }, { right, top }, { right, bottom }, { left, bottom } }
end

local function room(kind)
  return scenes.world_of(kind, { bounds = { 0, 0, 20, 20 } })
end

local function last_of(path)
  local points = path:points()
  return points[#points][1], points[#points][2]
end

describe("world:path", function()
  it("is straight on empty ground, and has no length from a point to itself", function()
    local world = tiller.world {}
    assert.same({ { 1, 2 }, { 4, 6 } }, world:path(1, 2, 4, 6):points())
    assert.near(5e6, world:path({ 0, 0 }, { x = 3e6, y = -4e6 }, { radius = 2 }):length(), 1)
    assert.equal(0, world:path(3, 3, 3, 3):length())
    assert.near(0.005, world:path(0, 0, 0.003, 0.004):length(), 1e-8)
  end)

  it("says that a goal behind a closed wall is unreachable, or goes as near as it can", function()
    local world = room()
    world:wall(10, 0, 10, 20)
    assert.same({ nil, "unreachable" }, { world:path(2, 2, 15, 9) })
    local path = world:path(2, 2, 15, 9, { partial = true, radius = 0.5 })
    assert.is_true(path:partial())
    scenes.assert_numbers({ 9.5, 9 }, last_of(path))
    assert.is_false(world:path(2, 2, 5, 9, { partial = true }):partial())
  end)

  it("keeps a partial path on its own side of a wall with no thickness", function()
    local world = room()
    world:wall(10, 0, 10, 20)
    world:wall(4, 0, 4, 10)
    assert.near(math.sqrt(68) + 10, world:path(2, 2, 15, 2, { partial = true }):length(), 1e-4)
  end)

  it("takes an agent for either end, on that agent's floor", function()
    local world = room()
    world:floor { outline = box(0, 0, 20, 20) }
    world:floor { outline = box(0, 0, 20, 20), z = 5 }
    local one, other = world:spawn("dot", { x = 2, y = 2 }), world:spawn("dot", { x = 5, y = 6 })
    assert.near(5, world:path(one, other, { radius = 0.5 }):length(), 1e-5)
    assert.near(4, world:path({ 5, 2 }, other):length(), 1e-5)
    assert.same({ nil, "unreachable" }, { world:path(one, world:spawn("dot", { x = 5, y = 6, z = 5 })) })
    other:remove()
    assert_mistake("removed", function() world:path(one, other) end)
    assert_mistake("another world", function() room():path(one, { 1, 1 }) end)
    assert_mistake("an agent or a point", function() world:path(one, 5, 5) end)
  end)

  it("says which end is blocked", function()
    local world = room()
    world:polygon(box(8, 8, 12, 12))
    assert.same({ nil, "start is blocked" }, { world:path(10, 10, 1, 1) })
    assert.same({ nil, "goal is blocked" }, { world:path(1, 1, 10, 10) })
    assert.same({ nil, "goal is blocked" }, { world:path(1, 1, 30, 10) })
    assert.same({ nil, "start is blocked" }, { world:path(7.8, 10, 1, 1, { radius = 0.5 }) })
    assert.same({ nil, "start is blocked" }, { world:path(2, 2, 3, 3, { radius = 50 }) })
    assert.truthy(world:path(7.5, 10, 1, 1, { radius = 0.5 }))
    scenes.assert_numbers({ 8, 10 }, last_of(world:path(1, 1, 8.5, 10, { partial = true })))
  end)

  it("has two points between places in plain sight, among large and tiny polygons", function()
    local world = scenes.world_of(nil, { bounds = { 0, 0, 1000, 1000 } })
    world:polygon(box(100, 600, 900, 990))
    for i = 1, 400 do
      local y = 500 + (i % 2 - 0.5) * (1 + i % 7)
      world:polygon(box(2 * i, y, 2 * i + 0.01, y + 0.01))
    end
    assert.same({ { 1, 500 }, { 999, 500 } }, world:path(1, 500, 999, 500):points())
    assert.same({ { 1, 500 }, { 999, 500 } }, world:path(1, 500, 999, 500, { radius = 0.25 }):points())
  end)

  it("takes the nearest gap that the radius fits", function()
    local world = room()
    world:wall(10, 0, 10, 2)
    world:wall(10, 3, 10, 14)
    world:wall(10, 18, 10, 20)
    assert.near(16, world:path(2, 2.5, 18, 2.5, { radius = 0.3 }):length(), 1e-4)
    assert.near(16, world:path(2, 2.5, 18, 2.5, { radius = 0.5 }):length(), 1e-4)
    assert.is_true(world:path(2, 2.5, 18, 2.5, { radius = 0.51 }):length() > 28)
    assert.is_true(world:path(2, 2.5, 18, 2.5, { radius = 1 }):length() > 28)
    assert.same({ nil, "unreachable" }, { world:path(3, 3, 17, 3, { radius = 2.01 }) })
  end)

  it("goes round a polygon that has no thickness", function()
    local world = room()
    world:polygon { { 10, 0 }, { 10, 7 }, { 10, 4 } }
    assert.near(10, world:path(6, 4, 14, 4):length(), 1e-5)
  end)

  it("does not free a start that lies between a polygon and the bounds", function()
    local world = room()
    world:polygon { { 19, 8 }, { 20, 8 }, { 20, 12 }, { 19, 12 } }
    assert.same({ nil, "start is blocked" }, { world:path(20, 10, 2, 2) })
  end)

  it("finds no gap between cells that touch at a corner", function()
    local world, grid = tiller.world {}, tiller.grid.new(2, 2)
    grid:set(1, 0, false)
    grid:set(0, 1, false)
    world:map(grid)
    assert.same({ nil, "unreachable" }, { world:path(0.5, 0.5, 1.5, 1.5) })
  end)

  it("serves more radii than it keeps meshes for", function()
    local world = room()
    world:wall(10, 0, 10, 10)
    local lengths = {}
    for i = 1, 100 do
      local length = world:path(5, 5, 15, 5, { radius = (i - 1) % 50 / 25 }):length()
      assert.is_true(i > 50 and length == lengths[i - 50] or length > (lengths[i - 1] or 0))
      lengths[i] = length
    end
  end)

  it("follows a change of bounds", function()
    local world = room()
    world:wall(10, 0, 10, 20)
    assert.is_nil(world:path(6, 17, 14, 17))
    world:set("bounds", { 0, 0, 20, 30 })
    assert.near(10, world:path(6, 17, 14, 17):length(), 1e-5)
  end)

  it("names each mistake", function()
    local world = room()
    assert_mistake("number", function() world:path(1, 1, 2) end)
    assert_mistake("finite", function() world:path(1, 1, 2, 0 / 0) end)
    assert_mistake("a point", function() world:path({ 1, 1 }, 2, 2) end)
    assert_mistake("radius must be", function() world:path(1, 1, 2, 2, { radius = -1 }) end)
    assert_mistake("radius", function() world:path(1, 1, 2, 2, { radus = 1 }) end)
    assert_mistake("astar", function() world:path(1, 1, 2, 2, { algorithm = "astra" }) end)
    assert_mistake("true or false", function() world:path(1, 1, 2, 2, { partial = 1 }) end)
    assert_mistake("table", function() world:path(1, 1, 2, 2, "astar") end)
  end)
end)

describe("an area", function()
  it("multiplies the cost of the part of a path inside it, and the dearest counts", function()
    local world = room()
    world:area { cost = 3, outline = box(8, -1, 12, 21) }
    local path = world:path(2, 10, 18, 10)
    scenes.assert_numbers({ 16, 24 }, path:length(), path:cost())
    local dearer = world:area { cost = 5, outline = box(11, -1, 13, 21) }
    assert.near(11 + 3 * 3 + 2 * 5, world:path(2, 10, 18, 10):cost(), 1e-4)
    dearer:remove()
    assert.near(24, world:path(2, 10, 18, 10):cost(), 1e-4)
  end)

  it("is gone round when that is cheaper, and through when it is not", function()
    for cost, expected in pairs { [10] = 2 * math.sqrt(40) + 4, [1.01] = 16.04 } do
      local world = room()
      world:area { cost = cost, outline = box(8, 8, 12, 12) }
      assert.near(expected, world:path(2, 10, 18, 10):cost(), 1e-3)
    end
  end)

  it("keeps a path out of a costly circle, also on open ground", function()
    local world = tiller.world {}
    world:area { cost = 50, x = 0, y = 0, radius = 30 }
    local path = world:path(-31, 0, 31, 0)
    assert.near(path:length(), path:cost(), 1e-2)
    assert.is_true(path:length() < 100)
  end)

  it("is gone round on open ground, however far it reaches beyond the ends", function()
    local world = tiller.world {}
    world:area { cost = 100, outline = box(-1, -12, 1, 12) }
    assert.near(28, world:path(-6, 0, 6, 0):cost(), 1e-3)
  end)

  it("draws a path the long way round a block, if that is cheap", function()
    local world = room()
    world:polygon(box(4, 8, 16, 14))
    assert.near(12 + 2 * math.sqrt(13), world:path(1, 10, 19, 10):cost(), 1e-4)
    world:area { cost = 0.1, outline = box(4, 14, 16, 20) }
    local path = world:path(1, 10, 19, 10)
    scenes.assert_numbers({ 22, 11.2 }, path:length(), path:cost())
  end)

  it("stops no body", function()
    local world = room { actions = { go = { { "seek", target = { 19, 10 } } } } }
    world:area { cost = 9, x = 10, y = 10, radius = 3 }
    local agent = world:spawn("dot", { x = 5, y = 10, vx = 2 })
    scenes.run(world, 300)
    assert.near(15, agent:position(), 1e-2)
  end)

  it("names each mistake", function()
    local world = room()
    assert_mistake("cost above 0", function() world:area { radius = 1 } end)
    assert_mistake("an outline", function() world:area { cost = 2 } end)
    assert_mistake("at least 3", function() world:area { cost = 2, outline = { { 0, 0 } } } end)
    assert_mistake("table", function() world:area() end)
  end)
end)

describe("a floor", function()
  it("has holes that paths go round", function()
    local world = tiller.world {}
    world:floor { z = 2, outline = box(0, 0, 20, 20), holes = { box(8, 7, 12, 13) } }
    local path = world:path(4, 10, 16, 10)
    assert.near(14, path:length(), 1e-5)
    assert.same({ 4, 10, 2 }, path:points()[1])
    assert.same({ nil, "goal is blocked" }, { world:path(4, 10, 10, 10) })
    assert.same({ nil, "start is blocked" }, { world:path(-1, 10, 4, 10) })
  end)

  it("joins those of its height that it touches or overlaps, whenever it is added", function()
    local world = tiller.world {}
    world:floor { outline = box(0, 0, 10, 4) }
    world:floor { outline = box(14, 0, 24, 4) }
    assert.same({ nil, "unreachable" }, { world:path(2, 2, 22, 2) })
    world:floor { outline = box(10, 1, 16, 3) }
    assert.near(20, world:path(2, 2, 22, 2, { radius = 0.9 }):length(), 1e-5)
    assert.is_nil(world:path(2, 2, 22, 2, { radius = 1.1 }))
  end)

  it("has its own obstacles and no way to a floor above it", function()
    local world = tiller.world {}
    world:floor { outline = box(0, 0, 20, 20) }
    world:wall(10, 0, 10, 7, { z = 4 })
    assert.near(10, world:path(6, 4, 14, 4):length(), 1e-5)
    world:floor { z = 5, outline = box(0, 0, 20, 20) }
    assert.near(8, world:path(6, 4, 14, 4):length(), 1e-5)
    assert.near(10, world:path({ 6, 4, 5 }, { 14, 4, 5 }):length(), 1e-5)
    assert.same({ nil, "unreachable" }, { world:path({ 6, 4, 0 }, { 14, 4, 5 }) })
  end)

  it("hides its agents from those on another", function()
    local flock = { { "separation" }, { "cohesion" }, { "avoid_agents" } }
    local world = scenes.world_of { actions = { go = flock } }
    local low, high = world:spawn("dot", { x = 5, y = 5 }), world:spawn("dot", { x = 5.2, y = 5, z = 3 })
    assert.equal(high, low:nearest())
    world:floor { outline = box(0, 0, 20, 20) }
    world:floor { z = 3, outline = box(0, 0, 20, 20) }
    world:circle(5.2, 5, 2, { z = 3 }):remove()
    world:circle(4.4, 5, 0.05, { z = 3 })
    scenes.run(world, 30)
    assert.is_nil(low:nearest())
    assert.same({}, high:nearby())
    scenes.assert_numbers({ 5, 5, 0 }, low:position())
    scenes.assert_numbers({ 5.2, 5, 3 }, high:position())
  end)

  it("keeps fast bodies on it, and takes in those that begin off it", function()
    local world = scenes.world_of { max_speed = 40, actions = { go = { { "wander" } } } }
    world:floor { outline = box(0, 0, 20, 3) }
    world:floor { outline = box(17, 0, 20, 20) }
    for i = 1, 20 do
      world:spawn("dot", { x = i, y = i % 5 })
    end
    for _ = 1, 200 do
      world:step(0.05)
      for _, agent in ipairs(world:agents()) do
        local x, y = agent:position()
        assert(math.min(x, y) > 0.49 and math.max(x, y) < 19.51 and (y < 3 or x > 17), x .. ", " .. y)
      end
    end
  end)

  it("names each mistake", function()
    local world, square = room(), box(0, 0, 9, 9)
    assert_mistake("list of points", function() world:floor {} end)
    assert_mistake("at least 3", function() world:floor { outline = { { 0, 0 } } } end)
    assert_mistake("hole", function() world:floor { outline = square, holes = { {} } } end)
    assert_mistake("holes", function() world:floor { outline = square, holes = 3 } end)
    assert_mistake("finite", function() world:floor { outline = square, z = 1 / 0 } end)
    for z = 1, 256 do
      world:floor { outline = square, z = z }
    end
    assert_mistake("at most 256", function() world:floor { outline = square, z = 0 } end)
  end)
end)
