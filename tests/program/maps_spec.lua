-- Maps under the running program: its notes, live edits, and recordings.

local maps = require "support.maps"
local program = require "support.program"

local SCENE = [[
local tiller = require "tiller"
local typed = tiller.grid.load "typed.txt"
local map
return {
  kinds = { dot = { radius = 0.2, actions = { roam = { { "wander" } } } } },
  setup = function(world)
    map = world:map "room.png"
    world:map "room.tmx"
    world:spawn("dot", { x = 1.5, y = 1.5 })
  end,
  update = function(world)
    if world:frame() == 2 then tiller.grid.load "late.txt" end
    print(("corner=%s width=%d"):format(map:grid():get(0, 0) and "free" or "blocked", typed:size()))
  end,
}
]]

describe("a scene with maps", function()
  local folder = program.folder_for_each_test()

  before_each(function()
    folder:shell "mkdir -p 'my lével/tiles'"
    for name, text in pairs {
      ["scene.lua"] = SCENE,
      ["typed.txt"] = maps.ROOM,
      ["late.txt"] = maps.ROOM,
      ["room.png"] = maps.png "white",
      ["room.tmx"] = maps.tmx('<tileset firstgid="1" source="tiles/a.tsx"/>' .. maps.layer()),
      ["tiles/a.tsx"] = '<tileset><tile id="0"><objectgroup><object template="a.tx"/></objectgroup>'
        .. "</tile></tileset>",
      ["tiles/a.tx"] = '<template><object name="mark"/></template>',
    } do
      folder:write("my lével/" .. name, text)
    end
  end)

  it("says once that nothing in a map blocks", function()
    local result = folder:run("run", "my lével", "--headless", "--frames", "5")
    assert.equal(0, result.status, result.err)
    assert.equal(1, select(2, result.err:gsub("room.png: nothing in it blocks", "")))
  end)

  it("takes edits live, and replays them all with the files gone", function()
    local job = folder:start { "run", "my lével", "--watch", "--record", "run.rec" }
    job:expect("out", "corner=free width=4")
    folder:write("my lével/room.png", maps.png("grey"):sub(1, 50))
    job:expect("err", "room.png: the PNG image is damaged")
    folder:write("my lével/room.png", maps.png "grey")
    job:expect("out", "corner=blocked width=4")
    folder:write("my lével/typed.txt", "#.")
    job:expect("out", ("corner=blocked width=2\n"):rep(4))
    job:stop "INT"
    folder:shell "rm -r 'my lével'"
    local replay = folder:run("replay", "run.rec")
    assert.equal(0, replay.status, replay.err)
    assert.equal(job:out():match "^.*width=2\n", replay.out:match "^.*width=2\n")
    assert.is_not_nil(utf8.len(folder:read "run.rec"))
  end)

  it("rewinds through an edit of a map that has since gone", function()
    folder:write(
      "rewind.lua",
      [[
      local live = require("tiller.session.live").new("my lével/scene.lua", {})
      local session = live:restart() and live.session
      for _ = 1, 5 do session:step() end
      os.rename("edited.png", "my lével/room.png")
      live:poll()
      live:poll()
      for _ = 1, 5 do session:step() end
      local hash = session.world:hash()
      session:step()
      os.remove "my lével/room.png"
      live:rewind(10)
      while session.player do session:step() end
      print("repeats", hash == session.world:hash())
    ]]
    )
    folder:write("edited.png", maps.png "grey")
    local result = folder:run("exec", "rewind.lua")
    assert.matches("corner=blocked width=4\nrepeats\ttrue", result.out)
  end)

  it("reads no map from the disk in a replay", function()
    folder:write(
      "probe.lua",
      [[
      local tiller = require "tiller"
      return { setup = function(world)
        local path = ""
        print(select(2, pcall(world.map, world, path)))
        print(select(2, pcall(tiller.grid.load, path)))
        local other = coroutine.wrap(tiller.world) {}
        print(select(2, pcall(other.map, other, path)))
      end }
    ]]
    )
    assert.equal(
      0,
      folder:run("run", "probe.lua", "--headless", "--frames", "1", "--record", "run.rec").status
    )
    folder:edit("run.rec", 'path = \\"', 'path = \\"' .. folder.path .. "/my lével/typed.txt")
    local replay = folder:run("replay", "run.rec")
    assert.equal(3, select(2, replay.out:gsub("cannot read [^\n]*typed.txt", "")), replay.out)
  end)
end)
