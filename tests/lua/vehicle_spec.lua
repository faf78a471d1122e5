-- Vehicles as a script sees them: handles, parts, and their use as targets.

local scenes = require "support.scenes"
local tiller = require "tiller"

local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers

local BOX = { length = 2, width = 1 }

local world, cart
local function begin()
  world = tiller.world { kinds = { dot = { actions = { go = { { "arrive" } } } } } }
  cart = world:vehicle { x = 10, y = 5, angle = math.pi / 2, parts = { BOX }, data = { load = 3 } }
end

describe("a vehicle", function()
  before_each(begin)

  it("is always the same value, with its data", function()
    local other = world:vehicle { parts = {} }
    other.data.load = 4
    collectgarbage()
    assert.equal(cart, world:vehicles()[1])
    assert.same({ 3, 4 }, { world:vehicles()[1].data.load, world:vehicles()[2].data.load })
    assert.same({ 1, 2, "vehicle 2" }, { cart:id(), other:id(), tostring(other) })
    assert_mistake("vehicle.data", function() cart.load = 1 end)
  end)

  it("keeps its angle when placed without one", function()
    cart:place(1, 2)
    assert_numbers({ 1, 2, math.pi / 2 }, cart:pose())
    cart:place(3, 4, 1)
    assert_numbers({ 3, 4, 1 }, cart:pose())
  end)

  it("moves and turns as its velocity says", function()
    cart:set_velocity(2, -1, 0.5)
    scenes.run(world, 4, 0.25)
    assert_numbers({ 12, 4, math.pi / 2 + 0.5 }, cart:pose())
    assert_numbers({ 2, -1, 0.5 }, cart:velocity())
    assert.equal("moving", cart:status())
  end)

  it("has its velocity measured when placed in step after step", function()
    for step = 1, 3 do
      cart:place(10 + step, 5)
      world:step(0.5)
    end
    assert_numbers({ 2, 0, 0 }, cart:velocity())
  end)

  it("answers only `alive` once removed", function()
    cart:remove()
    assert.same({ false, 0, "removed vehicle 1" }, { cart:alive(), #world:vehicles(), tostring(cart) })
    for _, method in ipairs { "pose", "position", "velocity", "status", "id", "parts", "remove" } do
      assert_mistake("the vehicle has been removed", function() cart[method](cart) end)
    end
  end)

  it("is refused whole for a mistake, which is named", function()
    for _, case in ipairs {
      { 'no field "angel"; did you mean "angle"', { angel = 1, parts = {} } },
      { 'part 2: no field "widht"; did you mean "width"', { parts = { BOX, { length = 1, widht = 1 } } } },
      { "part 1 needs a length and a width", { parts = { { length = 1 } } } },
      { "part 1 takes only named fields", { parts = { { 2, 1 } } } },
      { "length of part 1 must be a number", { parts = { { length = "2", width = 1 } } } },
      { "part 1: length and width must be from 0", { parts = { { length = -1, width = 1 } } } },
      { "below 0", { parts = { { length = 1, width = 1, height = -1 } } } },
      { "parts must be a list", { parts = BOX } },
      { "parts must be a list", {} },
      { 'no colour "bleu"', { parts = {}, color = "bleu" } },
      { "data must be a table", { parts = {}, data = 1 } },
    } do
      assert_mistake(case[1], function() world:vehicle(case[2]) end)
    end
    assert.equal(1, #world:vehicles())
  end)
end)

describe("a vehicle's parts", function()
  before_each(begin)

  it("keep their numbers, and the fields that are left out", function()
    assert.equal(2, cart:add_part { x = 3, length = 1, width = 0.5, color = "brown" })
    cart:remove_part(1)
    assert.equal(3, cart:add_part(BOX))
    cart:set_part(2, { angle = 0.25 })
    assert.same({
      { number = 2, x = 3, y = 0, length = 1, width = 0.5, angle = 0.25, color = "brown" },
      { number = 3, x = 0, y = 0, length = 2, width = 1, angle = 0 },
    }, cart:parts())
    assert.same(cart:parts()[1].color, world:vehicle({ parts = cart:parts() }):parts()[1].color)
    assert_mistake("part 1 has been removed", function() cart:set_part(1, {}) end)
    assert_mistake("no part 9", function() cart:remove_part(9) end)
  end)

  it("stay boxes in space when one field changes", function()
    local mast = cart:add_part { length = 1, width = 1, height = 6 }
    cart:set_part(mast, { pitch = math.pi / 2 })
    assert.equal(6, cart:parts()[2].height)
    local lying = require("tiller.core").flat_parts(cart)[2]
    assert_numbers({ 6, 1 }, math.max(lying.length, lying.width), math.min(lying.length, lying.width))
  end)

  it("change, as do its pose and its points, with no garbage", function()
    local fields, mast = { color = "red" }, cart:add_part { length = 1, width = 1, height = 6 }
    local dot, door = world:spawn "dot", cart:point(1, 2)
    local function change(count)
      for i = 1, count do
        fields.angle = i
        cart:set_part(1, fields)
        cart:set_part(mast, fields)
        cart:place(i, 0)
        dot:act("go", cart:point(1, 2))
      end
    end
    local grown = scenes.garbage_of(function() change(1000) end, function() change(5000) end)
    assert.is_true(grown < 16, grown .. " kB")
    assert.equal(door, dot:target())
  end)
end)

describe("a vehicle as a target", function()
  before_each(begin)

  it("has points that turn with it", function()
    assert_numbers({ 8, 6, 0 }, cart:point(1, 2):position())
    assert_numbers({ 8, 6 }, world:spawn("dot"):offset(cart:point(1, 2)))
    assert.equal(cart, cart:point(0, -0.0))
    assert.equal("(1, 2) on vehicle 1", tostring(cart:point(1, 2)))
  end)

  it("is reached at its door, and arrival fires once however often it is asked for", function()
    local arrivals = 0
    local on = { arrived = function() arrivals = arrivals + 1 end }
    world = tiller.world { kinds = { dot = { actions = { go = { { "arrive" } } }, on = on } } }
    cart = world:vehicle { x = 6, angle = math.pi, parts = { BOX } }
    local dot = world:spawn "dot"
    for _ = 1, 600 do
      dot:act("go", cart:point(3, 1))
      world:step()
    end
    assert.is_true(dot:distance(3, -1) < 0.1)
    assert.equal(1, arrivals)
  end)

  it("comes back from target and explain, until it is removed", function()
    local dot = world:spawn "dot"
    dot:act("go", cart)
    dot:aim("door", cart:point(1, 2))
    assert.equal(cart, dot:target())
    assert.equal(cart:point(1, 2), dot:explain().selection.targets.door)
    cart:remove()
    assert.is_nil(dot:target())
  end)

  it("must be of the agent's world", function()
    local dot = world:spawn "dot"
    begin()
    assert_mistake("a vehicle of another world", function() dot:act("go", cart:point(1, 0)) end)
  end)
end)

describe("a vehicle in a reload", function()
  after_each(scenes.clean_up)

  it("stays, and a function in its data takes the edit", function()
    local live = scenes.live(scenes.showing(
      "local function fare() return 10 end",
      "world:vehicles()[1].data.fare(), #world:vehicles()",
      nil,
      "world:vehicle { parts = {}, data = { fare = fare } }"
    ))
    live:edit("return 10", "return 20")
    live:step()
    assert.same({ 20, 1 }, live.world.data.seen)
  end)
end)

describe("tiller.hull", function()
  -- Grown by 0.5 this is an L, of two 4 by 2 arms that share the square from (0, 0) to (2, 2).
  local ELL = { { x = 2, y = 1, length = 3, width = 1 }, { x = 1, y = 2, length = 1, width = 3 } }

  local function area(points)
    local sum = 0
    for i, point in ipairs(points) do
      local after = points[i % #points + 1]
      sum = sum + (point[1] * after[2] - after[1] * point[2]) / 2
    end
    return sum
  end

  it("gives the contour, the hull and the pocket of an L", function()
    local shape = tiller.hull(ELL, 0.5)
    assert.equal(1, #shape.triangles)
    assert.near(12, area(shape.contour), 1e-2)
    assert.near(14, area(shape.hull), 1e-2)
    assert.near(2, math.abs(area(shape.triangles[1])), 1e-2)
    collectgarbage()
    local regions = { shape:region(1, 1), shape:region(2.5, 2.5), shape:region(4, 4) }
    assert.same({ "solid", "pocket", "outside" }, regions)
  end)

  it("flattens a box in space", function()
    local shape = tiller.hull({ { length = 2, width = 1, height = 5, roll = math.pi / 2 } }, 0)
    assert.near(10, area(shape.hull), 1e-2)
  end)

  it("names a mistake", function()
    assert_mistake("radius", function() tiller.hull(ELL, -1) end)
    assert_mistake('did you mean "length"', function() tiller.hull({ { lenght = 1 } }, 1) end)
    assert_mistake("colon", function() tiller.hull(ELL, 1).region(1, 1) end)
  end)
end)
