-- What a Tiled map puts in a world, against arithmetic. A tile is 10 pixels, and one unit.

local maps = require "support.maps"
local scenes = require "support.scenes"
local tiller = require "tiller"

local ROOM, tmx, layer = maps.ROOM, maps.tmx, maps.layer
local EMPTY = "....\n....\n...."
local ACROSS, DOWN, DIAGONAL = 2 ^ 31, 2 ^ 30, 2 ^ 29

after_each(scenes.clean_up)

local function solid_objects(body, before)
  return tmx((before or "") .. '<objectgroup name="Collision">' .. body .. "</objectgroup>")
end

local function property(name, value)
  return ('<properties><property name="%s" type="bool" value="%s"/></properties>'):format(name, value)
end

local function assert_solid(world, inside, outside)
  for _, point in ipairs(inside) do
    assert.is_true(maps.is_solid(world, point[1], point[2], 1e-4), table.concat(point, ", "))
  end
  for _, point in ipairs(outside) do
    assert.is_false(maps.is_solid(world, point[1], point[2], 1e-4), table.concat(point, ", "))
  end
end

local function assert_points(expected, points)
  assert.equal(#expected, #points)
  for i, point in ipairs(points) do
    scenes.assert_numbers(expected[i], point[1], point[2])
  end
end

describe("an object", function()
  it("turns clockwise about its x and y", function()
    local map, world =
      maps.open(solid_objects '<object name="a" x="20" y="10" width="20" height="10" rotation="30"/>')
    local box, cosine = map:object "a", math.sqrt(3) / 2
    assert_points(
      { { 2, 1 }, { 2 + 2 * cosine, 2 }, { 1.5 + 2 * cosine, 2 + cosine }, { 1.5, 1 + cosine } },
      box.points
    )
    scenes.assert_numbers(
      { 1.75 + cosine, 1.5 + cosine / 2, math.pi / 6, 2, 1 },
      box.x,
      box.y,
      box.angle,
      box.width,
      box.height
    )
    assert_solid(world, { { box.x, box.y }, { 1.6, 1.85 } }, { { 3.5, 1.2 } })
  end)

  it("is a true circle, an ellipse or a capsule", function()
    local function world_of(shape, width)
      local form = '<object x="30" y="0" width="%d" height="10" rotation="90"><%s/></object>'
      return select(2, maps.open(solid_objects(form:format(width, shape))))
    end
    local near, far = 0.4995, 0.5005
    local cosine, sine = math.cos(0.1), math.sin(0.1)
    local circle = world_of("ellipse", 10)
    assert.is_true(maps.is_on_shape(circle, 2.5 + near * cosine, 0.5 + near * sine))
    assert.is_false(maps.is_on_shape(circle, 2.5 + far * cosine, 0.5 + far * sine))
    assert_solid(world_of("ellipse", 30), { { 2.5, 2.99 }, { 2.01, 1.5 } }, { { 2.05, 0.6 }, { 2.5, 3.01 } })
    assert_solid(
      world_of("capsule", 30),
      { { 2.5, 2.99 }, { 2.01, 0.6 }, { 2.16, 0.16 } },
      { { 2.13, 0.13 } }
    )
  end)

  it("is a filled polygon or an open polyline; points and text never block", function()
    local body = '<object name="a" x="10" y="10" rotation="-90"><polygon points="0,0 10,0 0,10"/></object>'
      .. '<object name="b" x="20" y="10"><polyline points="0,0 10,0 10,10"/></object>'
      .. '<object name="c" x="5" y="25"><point/></object>'
      .. '<object x="10" y="20" width="10" height="10"><text>Hello</text></object>'
    local map, world = maps.open(solid_objects(body))
    assert_points({ { 1, 1 }, { 1, 0 }, { 2, 1 } }, map:object("a").points)
    assert_solid(
      world,
      { { 1.2, 0.8 }, { 2.5, 1 }, { 3, 1.5 } },
      { { 2.8, 1.2 }, { 2.5, 1.5 }, { 0.5, 2.5 }, { 1.5, 2.5 } }
    )
    assert.same({ "point", 0.5, 2.5 }, { map:object("c").shape, map:object("c").x, map:object("c").y })
  end)

  it("takes from its template and its tile what it does not say itself", function()
    local map = maps.open {
      map = tmx(
        '<objectgroup name="cast"><object id="7" template="a.tx" x="10" y="30" height="20">'
          .. '<properties><property name="b" value="own"/></properties>'
          .. "</object></objectgroup>"
      ),
      ["a.tx"] = '<template><tileset firstgid="5" source="a.tsx"/>'
        .. '<object name="Bob" gid="6" width="30" height="5">'
        .. '<properties><property name="a" value="template"/><property name="b"/></properties></object>'
        .. "</template>",
      ["a.tsx"] = '<tileset><tile id="1" type="guard"><properties><property name="a"/>'
        .. '<property name="c" value="tile"/>'
        .. "</properties></tile></tileset>",
    }
    local bob = map:object "Bob"
    assert.same({ a = "template", b = "own", c = "tile" }, bob.properties)
    assert.same(
      { "guard", "cast", "tile", 2.5, 2, 3, 2 },
      { bob.class, bob.layer, bob.shape, bob.x, bob.y, bob.width, bob.height }
    )
    assert.equal(bob, map:object(7))
    assert.same({ { bob }, {} }, { map:objects "guard", map:objects "thief" })
    scenes.assert_contains('"Bob"', select(2, map:object "Bib"))
  end)
end)

describe("a tile's collision shape", function()
  -- A small square about (2, 1) in the tile's pixels.
  local function tileset(attributes, more)
    local form = '<tileset firstgid="1" %s>%s<tile id="0"><objectgroup>'
      .. '<object x="1.5" y="0.5" width="1" height="1"/>'
      .. "</objectgroup></tile></tileset>"
    return form:format(attributes or 'tilewidth="10" tileheight="10"', more or "")
  end
  local function world_with(flags, ...)
    local ids = ("0,0,0,0, 0,%.0f,0,0, 0,0,0,0"):format(flags + 1)
    return select(2, maps.open(tmx(tileset(...) .. layer(ids, nil, 'name="ground"'))))
  end

  it("is flipped with the tile, on the diagonal first", function()
    local PLACES = {
      [0] = { 1.2, 1.1 },
      [ACROSS] = { 1.8, 1.1 },
      [DOWN] = { 1.2, 1.9 },
      [ACROSS + DOWN] = { 1.8, 1.9 },
      [DIAGONAL] = { 1.1, 1.2 },
      [DIAGONAL + ACROSS] = { 1.9, 1.2 },
      [DIAGONAL + DOWN] = { 1.1, 1.8 },
      [DIAGONAL + ACROSS + DOWN] = { 1.9, 1.8 },
    }
    for flags in pairs(PLACES) do
      local world = world_with(flags)
      for other, place in pairs(PLACES) do
        assert.equal(other == flags, maps.is_solid(world, place[1], place[2]))
      end
    end
  end)

  it("stands on the bottom left of its cell, and follows the tileset's offset and size", function()
    local TALL = 'tilewidth="10" tileheight="20"'
    assert_solid(world_with(0, TALL), { { 1.2, 0.1 } }, { { 1.2, 1.1 } })
    assert_solid(world_with(DIAGONAL + ACROSS, TALL), { { 2.9, 1.2 } }, {})
    assert_solid(world_with(ACROSS, TALL, '<tileoffset x="3" y="4"/>'), { { 2.1, 0.5 } }, {})
    assert_solid(world_with(0, TALL .. ' tilerendersize="grid"'), { { 1.2, 1.05 } }, { { 1.2, 1.1 } })
    assert_solid(
      world_with(0, TALL .. ' tilerendersize="grid" fillmode="preserve-aspect-fit"'),
      { { 1.35, 1.05 } },
      {}
    )
  end)

  it("is flipped, stretched and turned with a tile object", function()
    local object = ('<object gid="%.0f" x="10" y="0" width="20" height="30" rotation="90"/>'):format(
      ACROSS + 1
    )
    -- (2, 1) is flipped to (8, 1), and stretched to (16, 3).
    -- That is (16, -27) from the bottom left, and turns to (27, 16).
    assert_solid(select(2, maps.open(solid_objects(object, tileset()))), { { 3.7, 1.6 } }, { { 2.5, 1 } })
    local centred = tileset 'tilewidth="10" tileheight="10" objectalignment="center"'
    assert_solid(select(2, maps.open(solid_objects(object, centred))), { { 2.2, 0.6 } }, {})
    assert_solid(select(2, maps.open(solid_objects(object))), { { 1.1, 0.1 }, { 3.9, 1.9 } }, { { 0.9, 1 } })
  end)

  it("is an ordinary cell where it fills one", function()
    local whole = tileset():gsub('x="1.5".-/>', 'width="10" height="10"/>')
    local _, world = maps.open(tmx(whole .. layer(nil, nil, 'name="ground"')))
    assert.equal(select(2, maps.open(ROOM)):hash(), world:hash())
  end)
end)

describe("what blocks", function()
  local function picture(body, options)
    return maps.picture_of_world((select(2, maps.open(tmx(body), options))))
  end
  local rock = layer(nil, nil, 'name="rock" visible="0"')

  it("follows the names and properties of layers and groups", function()
    assert.equal(ROOM, picture('<group name="Collision">' .. rock .. "</group>"))
    assert.equal(ROOM, picture((rock:gsub("<data", property("collidable", "true") .. "%0"))))
    assert.equal(EMPTY, picture((layer():gsub("<data", property("solid", "false") .. "%0"))))
  end)

  it("follows the properties of objects", function()
    local object = '<object width="10" height="10">%s</object>'
    assert.equal(
      "#...\n....\n....",
      picture("<objectgroup>" .. object:format(property("solid", "true")) .. "</objectgroup>")
    )
    assert.equal(
      EMPTY,
      picture('<objectgroup name="walls">' .. object:format(property("solid", "false")) .. "</objectgroup>")
    )
  end)

  it("is only what `solid` lists, if that is given", function()
    assert.equal(ROOM, picture('<group name="level">' .. rock .. "</group>", { solid = { "level" } }))
    assert.equal(EMPTY, picture(layer(), { solid = {} }))
    assert.matches('^map:2: .*"rok".*"rock"', maps.refusal(tmx(rock), { solid = { "rok" } }))
  end)

  it("is nothing, with a note, when no convention is met", function()
    assert.matches("nothing in it blocks.*layers are: rock$", maps.open(tmx(rock)):notes()[1])
    assert.matches("nothing in it blocks", maps.open(maps.png "white"):notes()[1])
  end)

  it("moves by the offsets of its layer and groups, whole tiles or not", function()
    local function moved(x)
      local body = ('<group offsetx="%d" offsety="4">%s</group>'):format(
        x,
        layer(nil, nil, 'name="walls" offsety="6"')
      )
      return select(2, maps.open(tmx(body)))
    end
    assert.equal("....\n.###\n.#..", maps.picture_of_world(moved(10)))
    assert_solid(moved(3), { { 0.31, 1.01 }, { 1.29, 2.5 } }, { { 0.29, 1.5 }, { 1.31, 2.5 } })
  end)
end)

describe("world:map", function()
  it("makes a tile `cell` wide, and keeps the tile's proportions", function()
    local body = layer() .. '<objectgroup><object name="a" x="15" y="30"/></objectgroup>'
    local map, world =
      maps.open(tmx(body, 'width="4" height="3" tilewidth="10" tileheight="20"'), { cell = 2, z = 5 })
    assert.same({ 0, 0, 8, 12 }, world:get "bounds")
    assert.same({ { 3, 6, 5 } }, map:object("a").points)
    assert_solid(world, { { 3, 3.9 }, { 3, 8.1 } }, { { 3, 4.1 }, { 3, 7.9 } })
  end)

  it("takes a grid, as it is at the call", function()
    local grid, world = tiller.grid.new(4, 3), tiller.world {}
    grid:set(1, 2, false)
    world:map(grid, { cell = 3 })
    grid:set(0, 0, false)
    assert.equal("....\n....\n.#..", maps.picture_of_world(world, 0, 0, 3))
  end)

  it("bounds the world until it is removed, whatever else is set", function()
    local world = scenes.world_of({}, { bounds = { 0, 0, 1, 1 } })
    local map = world:map(scenes.folder({ a = ROOM }):path "a")
    local wide = world:map(tiller.grid.new(9, 1))
    world:set("kinds.dot.radius", 0.1)
    assert.same({ 0, 0, 9, 3 }, world:get "bounds")
    wide:remove()
    world:set("bounds", { 0, 0, 7, 7 })
    assert.same({ 0, 0, 7, 7 }, world:get "bounds")
    world:set("bounds", nil)
    assert.same({ 0, 0, 4, 3 }, world:get "bounds")
    map:remove()
    assert.same({ { 0, 0, 1, 1 }, EMPTY }, { world:get "bounds", maps.picture_of_world(world) })
    assert.has_error(map.remove, "the map has been removed")
  end)

  it("raises a mistake at the caller's line, and leaves the world alone", function()
    local world, grid = tiller.world {}, tiller.grid.new(4, 3)
    -- stylua: ignore start
    scenes.assert_mistake("a file name or a grid", function() world:map {} end)
    scenes.assert_mistake('"cell"', function() world:map(grid, { cell = 0 }) end)
    scenes.assert_mistake('"cell"', function() world:map(grid, { cel = 2 }) end)
    scenes.assert_mistake('"z"', function() world:map(grid, { z = 0 / 0 }) end)
    scenes.assert_mistake("limit of a coordinate", function() world:map(grid, { cell = 1e9 }) end)
    scenes.assert_mistake('"solid"', function() world:map("a", { solid = { 3 } }) end)
    -- stylua: ignore end
    assert.same({ tiller.world({}):hash() }, { world:hash(), world:get "bounds" })
  end)

  it("gives the same properties, objects and obstacles from XML and JSON", function()
    local xml, json = tiller.world {}, tiller.world {}
    local a, b = xml:map "tests/data/everything.tmx", json:map "tests/data/everything.tmj"
    local expected = { count = 3, dark = false, exit = 2, loot = { 0.5, "key" }, stats = { speed = 1.5 } }
    expected.story = "Café {\n& more"
    assert.same({ expected, expected }, { a:properties(), b:properties() })
    assert.same(a:objects(), b:objects())
    assert.equal(xml:hash(), json:hash())
  end)
end)
