local scenes = require "support.scenes"
local tiller = require "tiller"

local literal = require "tiller.literal" -- the module brings it

local SCENE = [[
return {
  params = { panic = { 8, min = 1, max = 20 } },
  kinds = { dot = { max_speed = 3, actions = { go = { { "seek" } } } } },
}]]

local function tuning_of(text)
  local folder = scenes.folder { ["scene.lua"] = SCENE, ["scene.tuning.lua"] = text }
  return tiller.tuning(folder:load())
end

local function with_values(values)
  return tuning_of("return { version = 1, values = { " .. values .. " } }")
end

describe("tiller.tuning", function()
  after_each(scenes.clean_up)

  it("is empty with no file", function()
    assert.same({ {}, {} }, { tuning_of(nil) })
  end)

  it("opens a file of version 1, as values for a world", function()
    local scene = tiller.load "tests/fixtures/chase.lua"
    local values, notes = tiller.tuning(scene)
    assert.same({}, notes)
    local world = tiller.world(scene, { set = values })
    assert.equal(6, world.params.start)
    assert.equal(4.5, world:get "kinds.dog.max_speed")
    assert.is_false(world:get "kinds.dog.actions.chase.brake.enabled")
    assert.same({ 10, -2.5 }, world:get "kinds.cat.actions.leave.seek.target")
  end)

  for _, case in ipairs {
    { "has been edited since", '["kinds.dot.max_speed"] = { scene = 2, value = 5 }' },
    { "has been edited since", '["kinds.dot.max_speed"] = { value = 5 }' },
    { 'no kind "cat"', '["kinds.cat.max_speed"] = { value = 5 }' },
    { "above its max", '["params.panic"] = { scene = 8, value = 50 }' },
    { "mass", '["kinds.dot.mass"] = { value = "heavy" }' },
  } do
    it("leaves out, and says why: " .. case[2], function()
      local values, notes = with_values(case[2] .. ', ["kinds.dot.radius"] = { value = 2 }')
      assert.same({ ["kinds.dot.radius"] = 2 }, values)
      scenes.assert_contains(case[1], notes[1])
    end)
  end

  for _, case in ipairs {
    { "format version 2", "return { version = 2, sliders = {} }" },
    { 'no "version"', "return {}" },
    { "scene.tuning.lua:2: expected", "return { version = 1,\n values = {" },
    { "scene.tuning.lua:1: expected", "" },
    { "not 'error'", "return { version = error 'it ran' }" },
    { "write each value as", 'return { version = 1, values = { ["params.panic"] = 3 } }' },
    { "write each value as", 'return { version = 1, values = { ["params.panic"] = false } }' },
    { "has no name", 'return { version = 1, values = { ["params.panic"] = { value = 1,5 } } }' },
  } do
    it("refuses: " .. case[2], function()
      local values, message = tuning_of(case[2])
      assert.is_nil(values)
      scenes.assert_contains(case[1], message)
    end)
  end

  it("reads a file that a Windows editor saved", function()
    local text = 'return {\r\n version = 1, values = { ["params.panic"] = { scene = 8, value = 2 } } }\r\n'
    assert.same({ ["params.panic"] = 2 }, (tuning_of("\255\254" .. text:gsub(".", "%0\0"))))
  end)
end)

describe("a literal", function()
  it("reads back exactly", function()
    local bytes = {}
    for i = 0, 255 do
      bytes[i + 1] = string.char(i)
    end
    local value = { 0.1, -1 / 3, 1e-300, 2 ^ 53, 1e21, table.concat(bytes) .. "1", [10] = false }
    value["end"], value["a b"], value.name = { {} }, "", true
    assert.is_true(literal.can_hold(value))
    assert.same(value, literal.read(literal.write(value)))
  end)

  it("knows what it cannot hold", function()
    local cycle = {}
    cycle[1] = cycle
    for _, value in ipairs { { print }, { 0 / 0 }, math.huge, cycle, { [{}] = 1 } } do
      assert.is_false(literal.can_hold(value))
    end
  end)
end)
