-- Every format gives the same room, however it was saved, and a damaged file says where and why.

local maps = require "support.maps"
local scenes = require "support.scenes"
local tiller = require "tiller"

local ROOM, CSV, tmx, layer = maps.ROOM, maps.CSV, maps.tmx, maps.layer
local MOVINGAI = "type octile\nheight 3\nwidth 4\nmap\n@@TO\nW.G@\n@@S@\n"

after_each(scenes.clean_up)

local function assert_room(files, name)
  local map, world = maps.open(files, nil, name)
  assert.equal(ROOM, maps.picture_of_grid(map:grid()))
  assert.equal(ROOM, maps.picture_of_world(world))
  assert.same({ 0, 0, 4, 3 }, world:get "bounds")
  assert.same({}, map:notes())
  assert.equal(select(2, maps.open(ROOM)):hash(), world:hash())
end

local TEXTS = {
  ["MovingAI"] = MOVINGAI,
  ["a text grid"] = ROOM .. "\n",
  ["a text grid with spaces for floor"] = "\n####\n#  #\n## #\n\n",
  ["ones and zeros"] = "1111\n1001\n1101\n",
  ["ones and zeros with spaces"] = "1 1 1 1\n1 0 0 1\n1 1 0 1\n",
  ["a spreadsheet"] = '"1";"1";"1";"1"\n1.0;0.00E+00;0;1\n1;1;0;1\n;;;\n',
  ["TMX with CSV"] = tmx(layer()),
  ["TMX with XML tiles"] = tmx(
    layer(CSV:gsub(",", " "):gsub("0", "<tile/>"):gsub("1", '<tile gid="1"/>'), "")
  ),
  ["JSON"] = maps.json('"data": [' .. CSV .. "]"),
  ["JSON with fractions"] = maps.json('"data": [' .. CSV .. ".0]"),
  ["Lua"] = "-- exported\n" .. maps.lua('encoding = "lua", data = {' .. CSV .. "}"),
  ["Lua with a comment in its data"] = maps.lua("data = { -- tiles\n" .. CSV .. "}"),
}
for _, method in ipairs { "", "zlib", "gzip", "zstd" } do
  local data = maps.PACKED[method]
  TEXTS["TMX with base64 " .. method] =
    tmx(layer(data, ('encoding="base64" compression="%s"'):format(method)))
  TEXTS["JSON with base64 " .. method] =
    maps.json(('"encoding": "base64", "compression": "%s", "data": "%s"'):format(method, data))
  TEXTS["Lua with base64 " .. method] =
    maps.lua(('encoding = "base64", compression = "%s", data = "%s"'):format(method, data))
end

describe("one room", function()
  for name, text in pairs(TEXTS) do
    it("is the same as " .. name .. ", however that is saved", function()
      assert_room(text)
      assert_room("\239\187\191" .. text)
      assert_room((text:gsub("\n", "\r\n")))
      assert_room((text:gsub("\n+$", "")))
      assert_room("\255\254" .. text:gsub(".", "%0\0"))
      assert_room(text, "mön plan.map")
    end)
  end

  for _, name in ipairs { "grey", "grey16", "alpha", "palette" } do
    it("is the same as a PNG of type " .. name, function()
      assert_room(maps.png(name))
    end)
  end

  it("is the same with an external tileset in any syntax", function()
    local body = '<tileset firstgid="1" source="set.xml"/>' .. layer(nil, nil, 'name="ground"')
    for _, tileset in ipairs {
      '<tileset><tile id="0"><properties><property name="solid" type="bool" value="true"/></properties>'
        .. "</tile></tileset>",
      '{ "tiles": [{ "id": 0, "properties": [{ "name": "collidable", "type": "bool", "value": true }] }] }',
      'return { tiles = { { id = 0, properties = { ["collidable"] = true } } } }',
    } do
      assert_room { map = tmx(body), ["set.xml"] = tileset }
    end
  end)

  it("takes a Lua map's tileset from its export, where the original was not shipped", function()
    local tilesets = 'tilesets = { { firstgid = 1, filename = "a.tsx", exportfilename = "a.lua" } }, layers'
    local text = maps.lua("data = {" .. CSV .. "}"):gsub("walls", "ground"):gsub("layers", tilesets)
    assert_room { map = text, ["a.lua"] = "return { tiles = { { id = 0, properties = { solid = true } } } }" }
  end)

  it("is the same in an infinite map with a chunk at (-16, -16)", function()
    local ids = {}
    for i = 1, 256 do
      ids[i] = 0
    end
    local first = '<chunk x="-16" y="-16" width="16" height="16">' .. table.concat(ids, ",") .. "</chunk>"
    local chunks = first:gsub(">0", ">1") .. '<chunk x="0" y="0" width="4" height="3">' .. CSV .. "</chunk>"
    local map, world =
      maps.open(tmx(layer(chunks), 'infinite="1" width="9" height="9" tilewidth="8" tileheight="8"'))
    assert.equal(ROOM, maps.picture_of_world(world))
    assert.equal("#...\n....\n....", maps.picture_of_world(world, -16, -16))
    assert.same({ -16, -16, 4, 3 }, { map:bounds() })
    assert.same({ 20, 19 }, { map:size() })
  end)

  it("counts ids with flip bits as their tile", function()
    local tileset = '<tileset firstgid="1"><tile id="0"><properties><property name="solid" value="true"/>'
      .. "</properties></tile></tileset>"
    local ids = "2147483649,536870913,1073741825,268435457, 4026531841,2,2147483650,1, 1,1,2147483648,1"
    assert_room(tmx(tileset .. layer(ids, nil, 'name="ground"')))
  end)
end)

describe("a text grid", function()
  it("has its letters as objects, and may have short rows where spaces are the floor", function()
    local map = maps.open("####\n#S\n\n E##", { cell = 2 })
    assert.equal("####\n#...\n....\n..##", maps.picture_of_grid(map:grid()))
    assert.same(
      { 3, 3, 3, 7 },
      { map:object("S").x, map:object("S").y, map:object("E").x, map:object("E").y }
    )
  end)
end)

describe("tiller.grid.load", function()
  it("reads each format, and passes on a note", function()
    local folder =
      scenes.folder { a = MOVINGAI, b = maps.png "grey", c = tmx(layer(nil, nil, 'name="rock"')) }
    assert.equal(ROOM, maps.picture_of_grid(tiller.grid.load(folder:path "a")))
    assert.equal(ROOM, maps.picture_of_grid(tiller.grid.load(folder:path "b")))
    assert.equal(ROOM, maps.picture_of_grid(tiller.grid.load(folder:path "c", { solid = { "rock" } })))
    scenes.assert_contains("nothing in it blocks", select(2, tiller.grid.load(folder:path "c")))
  end)

  it("raises at the caller's line", function()
    -- stylua: ignore start
    scenes.assert_mistake("cannot read /no/such.map", function() tiller.grid.load "/no/such.map" end)
    scenes.assert_mistake("must be a string", function() tiller.grid.load(3) end)
    scenes.assert_mistake('"solid"', function() tiller.grid.load("a", { solids = {} }) end)
    -- stylua: ignore end
  end)
end)

describe("a map that cannot be used", function()
  local function packed(method, data)
    return tmx(layer(data, ('encoding="base64" compression="%s"'):format(method)))
  end
  local function oriented(name)
    return (tmx(layer()):gsub("orthogonal", name))
  end
  local VAST = "1000000000 by 1000000000 cells is too large"
  local CASES = {
    { " \n", "map:1: the file is empty" },
    { MOVINGAI:gsub("W.G", "W?G"), "map:6: '?' in column 2 is not a cell" },
    { MOVINGAI:gsub("W.G", "W."), "map:6: the row has 3 cells, and the header says 4" },
    { MOVINGAI:gsub("@@S@\n", ""), "map:6: the file ends after 2 rows, and the header says 3" },
    { MOVINGAI .. "@@@@", "map:8: the header says 3 rows, and there are more" },
    { MOVINGAI:gsub("width 4", "width four"), "map:3: the width must be a whole number" },
    { MOVINGAI:gsub("%d", "1000000000"), "map:3: " .. VAST },
    { "####\n#.#\n", "map:2: the row has 3 cells, and the first has 4" },
    { "####\n#.█#\n", "map:2: '█' in column 3 is not a cell" },
    { "1,1\n1,5\n", 'map:2: "5" is not a cell' },
    { "1,1,1\n1,,1\n", "map:2: a cell is empty" },
    { '{ "layers": [],\n}', "map:2: the JSON is damaged: a comma before a closing bracket" },
    { maps.png "vast", "map: " .. VAST },
    { maps.png("grey"):sub(1, 50), "map: the PNG image is damaged" },
    { oriented "isometric", "map:2: the map is isometric, and only orthogonal maps can be used" },
    { oriented "staggered", "map:2: the map is staggered" },
    { oriented "hexagonal", "map:2: the map is hexagonal" },
    { tmx(layer()):gsub('"[43]"', '"1000000000"'), "map:2: " .. VAST },
    { tmx((layer():gsub('"[43]"', '"1000000000"'))), "map:3: " .. VAST },
    { tmx(layer '<chunk width="1000000000" height="1000000000"/>'), "map:5: " .. VAST },
    {
      tmx(layer '<chunk width="1" height="1">1</chunk><chunk x="9999999" width="1" height="1">1</chunk>'),
      "map:2: 10000000 by 1 cells is too large",
    },
    {
      packed("zlib", "eNrtwTEBAAAAwqD1T+1lC6" .. ("A"):rep(53) .. "IAbnEAAAQ=="),
      "map:4: the zlib data is damaged: it unpacks to more tiles",
    },
    {
      packed("zstd", "KLUv/aAAABAAVAAAEAAAAQD7/znAAgIAEAACABAAAgAQAAIAEAACABAAAgAQAAMAEAA="),
      "map:4: the zstd data is damaged: it unpacks to more tiles",
    },
    { packed("gzip", maps.PACKED.gzip:sub(1, 24)), "map:4: the gzip data is damaged: it is cut short" },
    { packed("zlib", "eJx*"), 'map:5: the data is not base64 at "*"' },
    { packed("lzma", "eJxj"), 'map:4: the compression must be zlib, gzip or zstd, not "lzma"' },
    { tmx(layer '<chunk x="900000000" width="1" height="1">1</chunk>'), "map:2: it lies over 4194304 cells" },
    { tmx(layer(CSV .. ",1")), 'map:3: layer "walls" has 13 tiles, and 4 by 3 needs 12' },
    { tmx(layer((CSV:gsub("0,0", "0,x")))), 'map:6: "x" is not a tile id' },
    { tmx(layer(CSV .. "0000000000")), 'map:7: "10000000000" is not a tile id' },
    { tmx(layer()):gsub("</data>", "</dat>"), "map:8: the XML is damaged: mismatched tag" },
    { tmx(layer()):gsub("</data>.*", ""), "map:8: the XML is damaged: the file ends too soon" },
    { tmx '<group name="caf\233"/>', "map:3: the XML is damaged: it has a letter that is not UTF-8" },
    { tmx(("<group>"):rep(5000)), "map:3: the XML is damaged: more than 100 elements" },
    { '<!DOCTYPE map [<!ENTITY a "b">]><map/>', "map:1: the XML is damaged: a DOCTYPE" },
    { tmx '<objectgroup>\n<object x="1,5"/></objectgroup>', 'map:4: "x" must be a number, not "1,5"' },
    { tmx '<objectgroup>\n<object x="1e30"/></objectgroup>', 'map:4: "x" is 1e+30, and the limit is 1e+09' },
    { tmx '<tileset firstgid="1" source="gone.tsx"/>', "map:3: cannot read gone.tsx" },
    { tmx '<tileset firstgid="1" source="notes.txt"/>', "map:3: the tileset notes.txt must end in" },
    { "<tileset/>", 'map:1: it is not a Tiled map, but "tileset"' },
    {
      maps.json('"data": [' .. CSV .. "]\n oops"),
      'map:6: the JSON is damaged: a mistake of syntax at "oops }"',
    },
    { maps.json '"data": [1,\n2 3]', 'map:4: "2 3" is not a tile id' },
    { maps.json '"data": [1, -1]', 'map:3: "gid" must be a whole number' },
    { maps.json '"data": [1], "offsetx": true', 'map:3: "offsetx" must be a number, not true' },
    {
      '{"a":' .. ("["):rep(500) .. ("]"):rep(500) .. "}",
      "map:1: the JSON is damaged: more than 100 values",
    },
    { maps.lua "data = os.exit(1)", "map:3: expected a number, a string, true, false or a table, not 'os'" },
    { maps.lua "data = {1}", 'map:3: layer "walls" has 1 tiles' },
  }
  for _, case in ipairs(CASES) do
    local expected = type(case[2]) == "string" and case[2] or case[3]
    it("says " .. expected, function()
      collectgarbage "stop"
      local before = collectgarbage "count"
      local message = maps.refusal(case[1])
      local used = collectgarbage "count" - before
      collectgarbage "restart"
      assert.equal(expected, message:sub(1, #expected))
      assert.is_true(used < 1000)
    end)
  end

  it("is one whose tileset or template includes itself", function()
    local with_tileset, with_template =
      tmx '<tileset source="a.tsx"/>', tmx '<objectgroup><object template="a.tx"/></objectgroup>'
    local function assert_circle(expected, files)
      assert.equal(expected .. " includes itself", maps.refusal(files))
    end
    assert_circle(
      "a.tsx:1: the tileset ./a.tsx",
      { map = with_tileset, ["a.tsx"] = '<tileset source="./a.tsx"/>' }
    )
    assert_circle("b.tj:1: the template a.tx", {
      map = with_template,
      ["a.tx"] = '<template><object template="b.tj"/></template>',
      ["b.tj"] = '{ "type": "template", "object": { "template": "a.tx" } }',
    })
    assert_circle("a.tsx:1: the template a.tx", {
      map = with_template,
      ["a.tx"] = '<template><tileset source="a.tsx"/><object gid="1"/></template>',
      ["a.tsx"] = '<tileset><tile id="0"><objectgroup><object template="a.tx"/></objectgroup></tile>'
        .. "</tileset>",
    })
  end)

  it("is never a fault of the library, whatever the damage", function()
    local random, folder = tiller.world({}, { seed = 5 }), scenes.folder {}
    local samples = { maps.png "palette" }
    for _, text in pairs(TEXTS) do
      samples[#samples + 1] = text
    end
    for _, name in ipairs { "tmx", "tmj" } do
      samples[#samples + 1] = assert(io.open("tests/data/everything." .. name)):read "*a"
    end
    table.sort(samples)
    local SCRAPS =
      { "", "0", "-1", "1e999", "9e8", '"', "{}", "[]", "true", "null", '""', "\0", "\255", "0.5" }
    for _, sample in ipairs(samples) do
      for _ = 1, 20 + #sample / 8 do
        local at, scrap = random:integer(1, #sample), SCRAPS[random:integer(1, #SCRAPS)]
        local rest = random:uniform() < 0.5 and sample:sub(at + 1) or sample:sub(at):gsub('^"?[%w.]*"?', "")
        folder:write("map", sample:sub(1, at - 1) .. scrap .. rest)
        local ok, message = pcall(random.map, tiller.world {}, folder:path "map")
        if not ok then assert.equal(folder.root, message:match "/tmp/tiller%.%w+", message) end
      end
    end
  end)
end)
