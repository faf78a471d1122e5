-- A map is one of its scene's files: found beside it, and reloaded with it.

local maps = require "support.maps"
local scenes = require "support.scenes"
local tiller = require "tiller"

local ROOM, OPENED = maps.ROOM, "####\n...#\n##.#"

after_each(scenes.clean_up)

local function settle(watcher)
  assert.is_false(watcher:poll())
  return watcher:poll()
end

describe("a saved map", function()
  local OBJECTS = '<objectgroup><object name="door" template="a.tx" x="10" y="10"/></objectgroup>'
  local live, folder, world, watcher, map

  before_each(function()
    live = scenes.live {
      ["scene.lua"] = scenes.showing("local VERSION, map = 1", "VERSION, map", "", 'map = world:map "a.tmx"'),
      ["a.tmx"] = maps.tmx('<tileset firstgid="1" source="a.tsx"/>' .. maps.layer() .. OBJECTS),
      ["a.tsx"] = '<tileset><tile id="0"><properties><property name="solid" value="true"/></properties>'
        .. "</tile></tileset>",
      ["a.tx"] = '<template><object type="oak"/></template>',
    }
    folder, world, watcher, map = live.folder, live.world, tiller.watch(live.world), live:step()[2]
  end)

  it("changes the obstacles under the map that the script holds, time after time", function()
    for _ = 1, 2 do
      folder:edit("1,0,0,1", "0,0,0,1", "a.tmx")
      assert.is_true(settle(watcher))
      assert.equal(map, live:step()[2])
      assert.same({ OPENED, OPENED }, { maps.picture_of_world(world), maps.picture_of_grid(map:grid()) })
      folder:edit("0,0,0,1", "1,0,0,1", "a.tmx")
      assert.is_true(settle(watcher))
      assert.equal(ROOM, maps.picture_of_world(world))
    end
    assert.is_false(world:reload_report().setup_changed)
  end)

  it("is left alone by an edit of the script, and is still watched, with its tileset and template", function()
    local before = world:hash()
    folder:edit("= 1", "= 2")
    assert.is_true(settle(watcher))
    assert.same({ before, { 0, 0, 4, 3 } }, { world:hash(), world:get "bounds" })
    folder:edit("oak", "iron", "a.tx")
    assert.is_true(settle(watcher))
    assert.equal("iron", map:object("door").class)
    folder:edit("true", "false", "a.tsx")
    assert.is_true(settle(watcher))
    assert.equal("....\n....\n....", maps.picture_of_world(world))
    scenes.assert_contains("nothing in it blocks", world:reload_report().notes[1])
  end)

  it("moves the bounds", function()
    folder:edit('width="4" height="3" tilewidth', 'width="8" height="3" tilewidth', "a.tmx")
    assert.is_true(settle(watcher))
    assert.same({ 0, 0, 8, 3 }, world:get "bounds")
  end)

  it("changes nothing while it is broken, not even the script, and loads once it is mended", function()
    local before = world:hash()
    folder:edit("= 1", "= 2")
    folder:edit("1,0,0,1", "0,0,x,1", "a.tmx")
    local reloaded, message = settle(watcher)
    assert.is_nil(reloaded)
    scenes.assert_contains('a.tmx:6: "x" is not a tile id', message)
    assert.equal(before, world:hash())
    assert.equal(1, live:step()[1])
    folder:edit("x,1", "0,1", "a.tmx")
    assert.is_true(settle(watcher))
    assert.same({ 2, OPENED }, { live:step()[1], maps.picture_of_world(world) })
  end)

  it("loads when a tileset that it lacked turns up", function()
    folder:edit("a.tsx", "b.tsx", "a.tmx")
    assert.is_nil((settle(watcher)))
    folder:write("b.tsx", "<tileset/>")
    assert.is_true(settle(watcher))
  end)

  it("does not come back once it is removed", function()
    map:remove()
    folder:edit("1,0,0,1", "broken", "a.tmx")
    live:reload()
    assert.is_nil(world:get "bounds")
  end)
end)

describe("a scene", function()
  it("reloads a PNG mask", function()
    local live = scenes.live {
      ["scene.lua"] = scenes.showing("", "", "", 'world:map "a.png"'),
      ["a.png"] = maps.png "white",
    }
    local watcher = tiller.watch(live.world)
    live.folder:write("a.png", maps.png "alpha")
    assert.is_true(settle(watcher))
    assert.equal(ROOM, maps.picture_of_world(live.world))
  end)

  it("may change its map in a step", function()
    local update = 'if map then map:remove() end map = world:map "a.txt"'
    local live = scenes.live { ["scene.lua"] = scenes.showing("local map", "", update), ["a.txt"] = ROOM }
    live:step(3)
    assert.equal(ROOM, maps.picture_of_world(live.world))
  end)

  it("loads grids from its own folder, wherever in its code", function()
    local top = 'local tiller = require "tiller"\nlocal function open() return tiller.grid.load "a.txt" end\n'
      .. "local first, second = open()"
    local seen = "first, second, open(), coroutine.wrap(function() return (open()) end)()"
    local live =
      scenes.live { ["scene.lua"] = scenes.showing(top, seen, "", "second = open()"), ["a.txt"] = ROOM }
    local grids = live:step()
    assert.equal(4, #grids)
    for _, grid in ipairs(grids) do
      assert.equal(ROOM, maps.picture_of_grid(grid))
    end
  end)

  it("keeps a file-level grid as the run left it, until its file is edited", function()
    local top = 'local VERSION, grid = 1, require("tiller").grid.load "a.txt"'
    local live = scenes.live { ["scene.lua"] = scenes.showing(top, "grid"), ["a.txt"] = ROOM }
    local grid, watcher = live:step()[1], tiller.watch(live.world)
    live.folder:edit("= 1", "= 2")
    assert.is_true(settle(watcher))
    assert.equal(grid, live:step()[1])
    live.folder:write("a.txt", OPENED)
    assert.is_true(settle(watcher))
    assert.equal(OPENED, maps.picture_of_grid(live:step()[1]))
  end)
end)
