-- Every file that the program writes, when there is no room for it and when the program is cut short.

local program = require "support.program"

local SCENE = [[
return {
  params = { speed = 1, talk = false },
  kinds = { dot = { actions = { go = { { "wander" } } } } },
  setup = function(world) for i = 1, 5 do world:spawn("dot", { x = i, y = i }) end end,
  update = function(world)
    world:score("speed", world.params.speed)
    if world.params.talk then print("frame " .. world:frame()) end
  end,
}
]]
local TILLER = "env -u DISPLAY -u WAYLAND_DISPLAY " .. program.quote(program.PATH)
local TUNING = 'return { version = 1, values = { ["params.speed"] = { scene = 1, value = 3 } } }'
local RUN, SWEEP = "scene.lua --headless --frames 60", "sweep scene.lua --frames 1 --jobs 1"
local ENDLESS = "scene.lua --headless --seconds 99999 --set params.talk=true"

-- The file, and the command that writes it.
local WRITERS = {
  { "old.csv", RUN .. " --trace old.csv" },
  { "old.rec", RUN .. " --record old.rec" },
  { "old.png", RUN .. " --screenshot old.png" },
  { "old.gif", "scene.lua --headless --frames 3 --video old.gif" },
  { "old.mp4", "scene.lua --headless --frames 3 --video old.mp4" },
  { "old.csv", SWEEP .. " --seeds 120 --csv old.csv" },
  { "old.png", SWEEP .. " --plot old.png" },
}

describe("writing", function()
  local folder = program.folder_for_each_test { ["scene.lua"] = SCENE }

  local function listing()
    return (folder:shell "find . -type f ! -name '.job*' | LC_ALL=C sort")
  end

  -- No file may grow past so many blocks of 512 bytes. What it prints goes to a pipe, which may.
  local function with_room(blocks, command)
    return folder:shell(("ulimit -f %d; %s %s 2>&1"):format(blocks, TILLER, command))
  end

  local function start(command)
    return folder:launch(TILLER .. " " .. command)
  end

  describe("with no room", function()
    for _, case in ipairs(WRITERS) do
      it("keeps the earlier file: " .. case[2], function()
        folder:write(case[1], "earlier")
        local before = listing()
        local text, status = with_room(1, case[2])
        assert.equal(1, status, text)
        assert.matches("tiller: [^\n]*write", text)
        assert.same({ "earlier", before }, { folder:read(case[1]), listing() })
      end)

      it("says that the device is full: " .. case[2], function()
        if not io.open "/dev/full" then return pending "this system has no /dev/full" end
        folder:shell("ln -s /dev/full " .. case[1])
        local text, status = folder:shell(TILLER .. " " .. case[2] .. " 2>&1")
        assert.equal(1, status, text)
        assert.matches("No space", text)
      end)
    end

    it("keeps the tuning", function()
      folder:write("scene.tuning.lua", TUNING)
      local before = listing()
      local save = " --vary params.speed=1:2:2 --maximize speed --save --plot /dev/null"
      local text, status = with_room(0, SWEEP .. save)
      assert.equal(1, status)
      assert.matches("cannot write scene.tuning.lua: File too large", text)
      assert.same({ TUNING, before }, { folder:read "scene.tuning.lua", listing() })
    end)

    it("keeps the file that a link leads to", function()
      folder:write("old.csv", "earlier")
      folder:shell "ln -s old.csv link.csv"
      assert.equal(1, select(2, with_room(1, RUN .. " --trace link.csv")))
      assert.same({ "earlier", "./old.csv\n./scene.lua\n" }, { folder:read "old.csv", listing() })
    end)

    for _, command in ipairs { "new game", "gallery --copy dungeon", "learn 1 --headless" } do
      it("leaves nothing of: " .. command, function()
        local text, status = with_room(0, command)
        assert.same({ 1, "./scene.lua\n" }, { status, listing() })
        assert.matches("^tiller: cannot write .*: File too large", text)
      end)
    end

    it("leaves no half of a copied example", function()
      assert.equal(1, select(2, with_room(4, "gallery --copy dungeon")))
      assert.equal("scene.lua\n", (folder:shell "ls"))
    end)

    it("says that a new scene has no annotations", function()
      local text, status = with_room(8, "new game")
      assert.matches("cannot write game/.tiller/tiller.lua", text)
      assert.same({ 1, "./game/.luarc.json\n./game/scene.lua\n./scene.lua\n" }, { status, listing() })
    end)

    for _, command in ipairs { RUN, SWEEP, "--help", "check scene.lua", "gallery --list" } do
      it("says that its results are lost: " .. command, function()
        local text, status = folder:shell(("ulimit -f 0; %s %s 2>&1 >results"):format(TILLER, command))
        assert.equal(1, status)
        assert.equal(1, select(2, text:gsub("tiller: cannot write the results", "")), text)
      end)
    end
  end)

  describe("cut short", function()
    local FILES = " --trace old.csv --record old.rec --screenshot old.png"
    local before

    local function assert_untouched()
      assert.equal(before, listing())
      assert.equal(("earlier"):rep(4), (folder:shell "cat old.*"))
    end

    before_each(function()
      for _, name in ipairs { "old.csv", "old.rec", "old.png", "old.mp4" } do
        folder:write(name, "earlier")
      end
      before = listing()
    end)

    it("by a closed pipe changes no file", function()
      local command = ("exec 3>&1; (%s %s; echo $? >&3) | head -1 >/dev/null"):format(
        TILLER,
        ENDLESS .. FILES
      )
      assert.equal("141\n", (folder:shell(command)))
      assert_untouched()
    end)

    it("by a closed terminal changes no file", function()
      local job = start(ENDLESS .. FILES .. " --video old.mp4")
      job:expect("out", "frame 3\n")
      assert.equal(129, job:stop "HUP")
      assert_untouched()
    end)

    it("by a second Ctrl-C changes no file", function()
      folder:edit("scene.lua", "if world.params.talk then", "print 'stuck' while true do end if true then")
      local job = start(ENDLESS .. FILES .. " --time-limit 0")
      job:expect("out", "stuck")
      program.wait_for("a second signal to end it", function()
        os.execute("kill -INT " .. job.id .. " 2>/dev/null")
        return job:status()
      end)
      assert.equal(130, job:status())
      assert_untouched()
    end)

    it("by the scene's os.exit changes no file", function()
      folder:edit("scene.lua", "if world.params.talk then", "os.exit(3) if true then")
      assert.equal(3, start(RUN .. FILES):wait())
      assert_untouched()
    end)

    it("by Ctrl-C finishes the files of a run", function()
      local job = start(ENDLESS .. FILES)
      job:expect("out", "frame 3\n")
      assert.same({ 0, before }, { job:stop "INT", listing() })
      assert.matches("\n" .. job:out():match "frames (%d+)" .. ",[^\n]*\n$", folder:read("old.csv"):sub(-300))
      assert.matches('"end" }\n$', folder:read "old.rec")
      assert.matches("IEND....$", folder:read "old.png")
    end)

    it("by Ctrl-C puts a sweep's rows beside the earlier ones", function()
      local job = start(SWEEP .. " --seeds 1000000 --set params.talk=true --csv old.csv")
      job:expect("err", "frame.*frame.*frame")
      assert.equal(1, job:stop "INT")
      assert.matches("whose rows are in old.partial.csv", job:err())
      assert.matches("^seed,speed,error\n1,1,\n", folder:read "old.partial.csv")
      assert.equal("earlier", folder:read "old.csv")
    end)
  end)

  describe("over a file that the scene uses", function()
    local TILESET =
      '<tileset name="t" tilewidth="8" tileheight="8" tilecount="1"><image source="t.png"/></tileset>'
    local TMX = '<map orientation="orthogonal" width="1" height="1" tilewidth="8" tileheight="8">'
      .. '<tileset firstgid="1" source="t.tsx"/>'
      .. '<layer name="walls" width="1" height="1"><data encoding="csv">1</data></layer></map>'
    local FILES = { ["m.txt"] = "#.\n..\n", ["m.tmx"] = TMX, ["t.tsx"] = TILESET, ["t.png"] = "image" }
    local LATE = "update = function(world) if world:frame() > 5 then io.lines 'm.txt' end end"

    -- The scene's fields, the command, and the file.
    for _, case in ipairs {
      { "setup = function(world) world:map 'm.txt' end", RUN .. " --screenshot ./m.txt", "m.txt" },
      { "setup = function(world) world:map 'm.tmx' end", RUN .. " --trace m.tmx", "m.tmx" },
      { "setup = function(world) world:map 'm.tmx' end", RUN .. " --record t.tsx", "t.tsx" },
      { "setup = function(world) world:map 'm.tmx' end", RUN .. " --screenshot t.png", "t.png" },
      { "setup = function(world) world:map 'm.txt' end", SWEEP .. " --csv m.txt", "m.txt" },
      { "title = require 'name'", RUN .. " --trace link", "name.lua" },
      { LATE, RUN .. " --trace m.txt", "m.txt" },
      { LATE, "sweep scene.lua --frames 9 --csv m.txt", "m.txt" },
    } do
      it("is refused: " .. case[2], function()
        for name, text in pairs(FILES) do
          folder:write(name, text)
        end
        folder:write("name.lua", "return 'name'")
        folder:write("scene.lua", "return { " .. case[1] .. " }")
        folder:shell "ln -s name.lua link"
        local before, content = listing(), folder:read(case[3])
        local text, status = folder:shell(TILLER .. " " .. case[2] .. " 2>&1")
        assert.matches("would write over " .. case[3], text, 1, true)
        assert.same({ true, before, content }, { status > 0, listing(), folder:read(case[3]) })
      end)
    end
  end)

  describe("after a failure", function()
    before_each(function()
      folder:edit("scene.lua", "if world.params.talk", "assert(world:frame() < 3) if world.params.talk")
      for _, name in ipairs { "old.csv", "old.rec", "old.png", "old.partial.csv" } do
        folder:write(name, "earlier")
      end
    end)

    it("puts a run's files beside the earlier ones", function()
      assert.equal(1, start(RUN .. " --trace old.csv --record old.rec --screenshot old.png"):wait())
      assert.equal(("earlier"):rep(3), (folder:shell "cat old.???"))
      assert.matches("^frame,time", folder:read "old.partial.csv")
      assert.matches("^\137PNG", folder:read "old.partial.png")
      assert.matches("assertion failed", folder:run("replay", "old.partial.rec").err)
    end)

    it("puts the rows of a sweep with no result beside the earlier ones", function()
      assert.equal(1, start("sweep scene.lua --frames 9 --csv old.csv --plot old.png"):wait())
      assert.equal(("earlier"):rep(3), (folder:shell "cat old.???"))
      assert.matches("assertion failed", folder:read "old.partial.csv")
    end)
  end)

  it("refuses to give a PNG the name of another format", function()
    local result = folder:run("scene.lua", "--headless", "--screenshot", "x.JPG")
    assert.same({ 2, false }, { result.status, folder:read "x.JPG" ~= nil })
    assert.matches("PNG", result.err)
  end)

  it("replaces the file that a link leads to, and keeps its permissions", function()
    folder:write("old.csv", "earlier")
    folder:shell(("chmod 600 old.csv; ln -s old.csv link.csv; %s %s --trace link.csv"):format(TILLER, RUN))
    assert.matches("^frame,time", folder:read "old.csv")
    assert.matches("^l.*\n%-rw%-%-%-%-%-%-%-", (folder:shell "ls -l link.csv old.csv"))
  end)

  it("goes to standard output by its name", function()
    assert.matches("frame,time", (folder:shell(("%s %s --trace /dev/stdout"):format(TILLER, RUN))))
  end)
end)
