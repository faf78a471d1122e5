-- Flow fields, and follow_flow.

local scenes = require "support.scenes"
local steering = require "support.steering"
local tiller = require "tiller"

local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers
local assert_wish, toward = steering.assert_wish, steering.toward

local VECTORS = { { { 1, 0 }, { x = 3, y = 0 } }, { { 1, 4 }, { 7, 8 } } }

describe("a flow field", function()
  it("has its vectors at the centres of its cells, and blends between them", function()
    local flow = tiller.flow { vectors = VECTORS, cell = 2 }
    assert_numbers({ 3, 0 }, flow:sample(3, 1))
    assert_numbers({ 1, 4 }, flow:sample(1, 3))
    assert_numbers({ 1.5, 0 }, flow:sample(1.5, 1))
    assert_numbers({ 3, 3 }, flow:sample(2, 2))
  end)

  it("is as at its edge beyond its bounds", function()
    local flow = tiller.flow { vectors = VECTORS }
    assert_numbers({ 1, 2 }, flow:sample(-50, 1))
    assert_numbers({ 7, 8 }, flow:sample(1e9, 1e9))
  end)

  it("stretches its vectors over given bounds", function()
    assert_numbers({ 3, 0 }, tiller.flow({ vectors = VECTORS, bounds = { -20, 4, 20, 8 } }):sample(10, 5))
  end)

  it("samples a function once at each centre, with cells that fill the bounds", function()
    local places = {}
    local function sample(x, y)
      places[#places + 1] = { x, y }
      return y, x
    end
    local flow = tiller.flow { bounds = { 1, 0, 4, 4 }, cell = 2, sample = sample }
    assert.same({ { 1.75, 1 }, { 3.25, 1 }, { 1.75, 3 }, { 3.25, 3 } }, places)
    assert_numbers({ 2.5, 2 }, flow:sample(2, 2.5))
  end)

  it("gains no cell from rounding", function()
    local calls = 0
    local function sample()
      calls = calls + 1
      return 0, 0
    end
    tiller.flow { bounds = { 0, 0, 2.1, 0.3 }, cell = 0.3, sample = sample }
    assert.equal(7, calls)
  end)

  it("starts as zeros, and is set by column and row from 0", function()
    local flow = tiller.flow { bounds = { 0, 0, 3, 2 } }
    assert.equal(0, select("#", flow:set(2, 0, 5, 6)))
    assert_numbers({ 5, 6 }, flow:sample(2.5, 0.5))
    assert_numbers({ 0, 0 }, flow:sample(0.5, 1.5))
  end)

  it("is the same value when read back, and lives as long as an agent aims at it", function()
    local flow = tiller.flow { vectors = VECTORS }
    local world, agent = steering.stage { { "follow_flow" }, target = flow }
    assert.equal(flow, agent:target())
    agent:act("go", tiller.flow { vectors = { { { 0, -1 } } } })
    scenes.memory()
    world:step()
    assert_numbers({ 0, -8 }, agent:force())
    assert_numbers({ 0, -1 }, agent:target():sample(0, 0))
  end)

  it("is in the hash by its contents, and may be shared by worlds", function()
    local function world_in(flow) return (steering.stage { { "follow_flow" }, target = flow }) end
    local flow = tiller.flow { vectors = VECTORS }
    local one, two, twin = world_in(flow), world_in(flow), world_in(tiller.flow { vectors = VECTORS })
    assert.equal(one:hash(), twin:hash())
    flow:set(0, 0, 2, 0)
    assert.not_equal(one:hash(), twin:hash())
    assert.equal(one:hash(), two:hash())
    flow:set(0, 0, 1, 0)
    assert.equal(one:hash(), twin:hash())
  end)

  it("names what is wrong with its options", function()
    local flow, box = tiller.flow, { 0, 0, 2, 2 }
    assert_mistake("takes a table", function() flow() end)
    assert_mistake('needs "bounds" or "vectors"', function() flow {} end)
    assert_mistake('did you mean "cell"?', function() flow { bounds = box, cel = 1 } end)
    assert_mistake('"sample" must be a function', function() flow { bounds = box, sample = 1 } end)
    assert_mistake("not both", function() flow { vectors = VECTORS, sample = print } end)
    assert_mistake("bounds", function() flow { bounds = { 0, 0, 2 } } end)
    assert_mistake("bounds", function() flow { bounds = { 2, 0, 0, 2 } } end)
    for _, cell in ipairs { 0, -1, 0 / 0, math.huge } do
      assert_mistake('"cell" must be a number above 0', function() flow { bounds = box, cell = cell } end)
    end
    assert_mistake("from 1 to 2^24 cells", function() flow { vectors = {} } end)
    assert_mistake("from 1 to 2^24 cells", function() flow { bounds = box, cell = 1e-4 } end)
    assert_mistake("from 1 to 2^24 cells", function() flow { bounds = box, cell = 1e-300 } end)
    assert_mistake("within ±1e9", function() flow { bounds = { 0, 0, 1e10, 1 }, cell = 1e9 } end)
  end)

  it("names a bad row or vector", function()
    local flow, box = tiller.flow, { 0, 0, 2, 2 }
    local function endless() return math.huge, 0 end
    assert_mistake("row 2", function() flow { vectors = { VECTORS[1], { { 1, 0 } } } } end)
    assert_mistake("the vector at 1.5, 0.5", function() flow { vectors = { { { 1, 0 }, { 1 } } } } end)
    assert_mistake("the vector at 0.5, 0.5", function() flow { vectors = { { 1, 0 } } } end)
    assert_mistake("two finite numbers", function() flow { bounds = box, sample = endless } end)
    assert_mistake("two finite numbers", function() flow { bounds = box, sample = function() end } end)
    assert_mistake("oops", function() flow { bounds = box, sample = function() error "oops" end } end)
  end)

  it("refuses a cell outside it, and numbers that are not finite", function()
    local flow = tiller.flow { vectors = VECTORS }
    for _, index in ipairs { -1, 2, 2 ^ 32 } do
      assert_mistake("must be in the field", function() flow:set(index, 0, 1, 1) end)
      assert_mistake("must be in the field", function() flow:set(0, index, 1, 1) end)
    end
    assert_mistake("whole number", function() flow:set(0.5, 0, 1, 1) end)
    assert_mistake("finite", function() flow:set(0, 0, 0 / 0, 1) end)
    assert_mistake("finite", function() flow:sample(math.huge, 0) end)
    assert_mistake("call methods with a colon", function() flow.sample(0, 0) end)
    assert_numbers({ 1, 0 }, flow:sample(0, 0))
  end)
end)

describe("follow_flow", function()
  local function field(sample) return tiller.flow { bounds = { -10, -10, 10, 10 }, sample = sample } end
  local bending = field(function(x) return 1, x end)

  it("takes the direction at the position `lookahead` ahead, at full speed", function()
    local place = { self = { 1, 0, vx = 2 }, target = bending }
    assert_wish(toward(2, 1, 1.5, 2, 0), { "follow_flow" }, place)
    assert_wish(toward(2, 1, 5, 2, 0), { "follow_flow", lookahead = 2 }, place)
  end)

  it("looks across a wrapping seam", function()
    local place = { self = { 9, 0, vx = 2 }, target = bending, bounds = { -10, -10, 10, 10 }, edges = "wrap" }
    assert_wish(toward(2, 1, -7, 2, 0), { "follow_flow", lookahead = 2 }, place)
  end)

  it("stops where the field is zero", function()
    assert_wish({ -4, 0 }, { "follow_flow" }, { self = { vx = 1 }, target = field() })
  end)

  it("takes no other target, and a field is no target to another behaviour", function()
    assert_wish({ 0, 0 }, { "follow_flow" }, { self = { vx = 1 }, target = { 3, 4 } })
    assert_wish({ 0, 0 }, { "seek" }, { self = { 3, 4, vx = 1 }, target = bending })
  end)

  it("goes round a whirl without spiralling out", function()
    local whirl = field(function(x, y) return -y, x end)
    local world, agent = steering.stage { { "follow_flow" }, self = { 5, 0, vy = 2 }, target = whirl }
    local nearest, furthest = steering.extremes(world, 30, function() return agent:distance(0, 0) end)
    steering.assert_vector({ 5, 5 }, nearest, furthest, 0.3)
  end)
end)
