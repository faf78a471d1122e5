-- Public Tiled maps, from the folder that TILLER_DATA names.

local maps = require "support.maps"
local tiller = require "tiller"

local DATA = os.getenv "TILLER_DATA"

describe("the public Tiled maps", function()
  if not DATA then return pending "are skipped, since TILLER_DATA is not set" end
  local ROOT = DATA .. "/tiled/"

  it("all load, but for those that are not orthogonal", function()
    local command = "cd '%s' && find . -name '*.tmx' -o -name '*.lua' -o -name map.json"
    local count = 0
    for name in assert(io.popen(command:format(ROOT))):lines() do
      local world, orientation =
        tiller.world {}, name:find "hex%." and "hexagonal" or name:find "iso%." and "isometric"
      local ok, message = pcall(world.map, world, ROOT .. name)
      assert.equal(not orientation, ok, message)
      if orientation then assert.matches("the map is " .. orientation, message) end
      count = count + 1
    end
    assert.is_true(count >= 32)
  end)

  ---XML keeps six digits of a number, and JSON keeps them all.
  local function assert_alike(expected, actual)
    if type(expected) == "number" then return assert.near(expected, actual, 1e-4) end
    if type(expected) ~= "table" then return assert.equal(expected, actual) end
    for key, value in pairs(expected) do
      assert_alike(value, actual[key])
    end
    for key in pairs(actual) do
      assert.is_not_nil(expected[key])
    end
  end

  local function summary(name, solid)
    local world = tiller.world {}
    local map, probes = world:map(ROOT .. name, { solid = solid }), {}
    local left, top, right, bottom = map:bounds()
    for i = 1, 2000 do
      probes[i] = maps.is_solid(world, world:uniform(left, right), world:uniform(top, bottom))
    end
    local cells = maps.picture_of_grid(map:grid())
    return { bounds = { map:bounds() }, cells = cells, probes = probes }, map:objects()
  end

  local TILES, OBJECTS = "Tile Layer 1", "Object Layer 1"
  local PAIRS = {
    { "sti/tmx/objects.tmx", "sti/objects.lua" },
    { "sti/tmx/ortho.tmx", "sti/ortho.lua", { TILES, OBJECTS } },
    { "sti/tmx/ortho-inf.tmx", "sti/ortho-inf.lua", { TILES, OBJECTS } },
  }
  for _, case in ipairs {
    { "all_layer_types", { TILES, OBJECTS } },
    { "b64_zlib", { TILES, OBJECTS } },
    { "external_tileset_dif_dir" },
    { "infinite_map", { TILES } },
    { "template", { OBJECTS } },
  } do
    PAIRS[#PAIRS + 1] = { "pytiled/" .. case[1] .. "/map.tmx", "pytiled/" .. case[1] .. "/map.json", case[2] }
  end

  for _, pair in ipairs(PAIRS) do
    it("agree between " .. pair[1] .. " and " .. pair[2], function()
      assert_alike({ summary(pair[1], pair[3]) }, { summary(pair[2], pair[3]) })
    end)
  end

  it("agree between the encodings of one layer", function()
    local function cells(name)
      return maps.picture_of_grid(
        tiller.grid.load(ROOT .. "rs-tiled/tiled_" .. name .. ".tmx", { solid = { TILES } })
      )
    end
    assert.equal(161, select(2, cells("csv"):gsub("#", "")))
    assert.equal(70, select(2, cells("xml"):gsub("#", ""))) -- that file holds another map
    for _, name in ipairs { "base64_external", "base64_gzip", "base64_zlib", "base64_zstandard" } do
      assert.equal(cells "csv", cells(name))
    end
  end)
end)
