-- world:debug_shapes, judged against the shapes that were put in.

local tiller = require "tiller"

local function new_world()
  local go = { { "arrive" }, { "separation", range = 3 } }
  return tiller.world { kinds = { scout = { actions = { go = go } } } }
end

local function with_role(shapes, role)
  local found = {}
  for _, shape in ipairs(shapes) do
    if shape.role == role then found[#found + 1] = shape end
  end
  return found
end

local function length_of(lines)
  local total = 0
  for _, line in ipairs(lines) do
    local from, to = line.points[1], line.points[2]
    assert.equal("line", line.type)
    total = total + math.sqrt((to[1] - from[1]) ^ 2 + (to[2] - from[2]) ^ 2)
  end
  return total
end

describe("world:debug_shapes", function()
  it("gives obstacles and areas as they were made, and forgets a removed one", function()
    local world = new_world()
    assert.same({}, world:debug_shapes())
    world:circle(1, 2, 3)
    world:circle(9, 9, 1):remove()
    world:wall(4, 5, 6, 7)
    world:area { cost = 2, outline = { { 0, 0 }, { 4, 0 }, { 0, 4 } } }
    local shapes = world:debug_shapes()
    assert.same({
      { type = "circle", role = "obstacle", points = { { 1, 2 } }, radius = 3, z = 0 },
      { type = "line", role = "obstacle", points = { { 4, 5 }, { 6, 7 } }, z = 0 },
    }, with_role(shapes, "obstacle"))
    local area = with_role(shapes, "area")[1]
    assert.same({ "polygon", 3 }, { area.type, #area.points })
  end)

  it("gives the rims of floors and of blocked cells", function()
    local world = new_world()
    world:floor { z = 2, outline = { { 0, 0 }, { 8, 0 }, { 8, 4 }, { 0, 4 } } }
    local rim = with_role(world:debug_shapes(), "floor")
    assert.near(24, length_of(rim), 1e-2)
    assert.equal(2, rim[1].z)

    local grid = tiller.grid.new(5, 5)
    grid:set(2, 2, false)
    world = new_world()
    world:map(grid)
    assert.near(4, length_of(with_role(world:debug_shapes(), "obstacle")), 1e-4)
  end)

  it("puts a vehicle's parts at its pose", function()
    local world = new_world()
    local part = { x = 3, length = 4, width = 2, angle = math.pi / 2 }
    world:vehicle { x = 10, y = 20, angle = math.pi / 2, parts = { part } }
    local points = with_role(world:debug_shapes(), "vehicle")[1].points
    for i, corner in ipairs { { 12, 24 }, { 8, 24 }, { 8, 22 }, { 12, 22 } } do
      assert.near(corner[1], points[i][1], 1e-4)
      assert.near(corner[2], points[i][2], 1e-4)
    end
  end)

  it("adds the steering of the agent that it is given, and changes nothing", function()
    local world = new_world()
    local scout = world:spawn("scout")
    world:spawn("scout", { y = 2 })
    scout:act("go", 10, 0)
    world:step()
    local hash = world:hash()
    assert.same({}, world:debug_shapes())
    local goal = with_role(world:debug_shapes(scout), "goal")[1].points
    assert.same({ 10, 0 }, goal[#goal])
    assert.near(2, length_of(with_role(world:debug_shapes(scout), "neighbour")), 0.1)
    assert.equal(hash, world:hash())
  end)

  it("refuses a removed agent, and one of another world", function()
    local world = new_world()
    local scout = world:spawn("scout")
    assert.error_matches(function() new_world():debug_shapes(scout) end, "another world")
    scout:remove()
    assert.error_matches(function() world:debug_shapes(scout) end, "removed")
  end)
end)
