local program = require "support.program"
local window = require "support.window"

describe("the gallery", function()
  local folder = program.folder_for_each_test()

  local function files_in(path)
    return (folder:shell(("cd %s && find . -type f | LC_ALL=C sort | tr '\\n' ' '"):format(path)))
  end

  local function names_of(pattern)
    local names = {}
    for name in program.shell("ls " .. pattern):gmatch "([%w_]+)%.lua\n" do
      names[name] = true
    end
    return names
  end

  it("lists every example with a line where there is no display, and points to the course", function()
    local result = folder:run()
    assert.equal(0, result.status)
    for heading, pattern in pairs { Scenes = "examples/*.lua", Behaviours = "examples/behaviours/*.lua" } do
      local listed = {}
      for name in result.out:match(heading .. ":(\n.-\n)\n"):gmatch "  (%S+) +%u[^\n]+%.\n" do
        listed[name] = true
      end
      assert.same(names_of(pattern), listed)
    end
    assert.matches("tiller learn", result.out)
  end)

  it("takes in a new scene by itself, but no tuning file or module", function()
    folder:shell "mkdir -p shelf/parts"
    folder:write("shelf/new.lua", "-- A line that\n-- goes on.\n\n-- Not this.\nreturn {}")
    folder:write("shelf/new.tuning.lua", "return {}")
    folder:write("shelf/parts/leg.lua", "return {}")
    folder:write(
      "list.lua",
      [[for _, group in ipairs(require("tiller.cli.examples").list "shelf") do
        for _, example in ipairs(group) do print(example.name, example.line) end
      end]]
    )
    assert.equal("new\tA line that goes on.\n", folder:run("exec", "list.lua").out)
  end)

  it("copies each scene so that it runs as the original does", function()
    for name in pairs(names_of "examples/*.lua") do
      local original = folder:run("run", name, "--headless", "--frames", "3", "--no-tuning")
      assert.equal(name .. "/scene.lua\n", folder:run("gallery", "--copy", name).out)
      local copy = folder:run("run", name .. "/scene.lua", "--headless", "--frames", "3")
      assert.equal(0, copy.status, copy.err)
      assert.equal(original.out:match "hash %x+", copy.out:match "hash %x+")
    end
    local expected = "./.luarc.json ./.tiller/tiller.lua ./dungeon.png ./dungeon.tmx ./scene.lua "
    assert.equal(expected, files_in "dungeon")
  end)

  it("never copies over the user's work", function()
    folder:run("gallery", "--copy", "seek")
    folder:write("seek/scene.lua", "-- mine")
    assert.equal("seek-2/scene.lua\n", folder:run("gallery", "--copy", "seek").out)
    assert.equal("-- mine", folder:read "seek/scene.lua")
    assert.matches('did you mean "seek"', folder:run("gallery", "--copy", "seeek").err)
  end)

  it("runs an example by keys or a click, goes back, and opens a copy that reloads", function()
    local screen = window.open(folder, {})
    local function expect_scene(file)
      local result = folder:run("run", program.ROOT .. "/examples/" .. file, "--headless", "--frames", "0")
      screen:expect_title(result.out:match "scene ([^\n]+)" .. " - Tiller")
    end
    local function go_back()
      screen:key "BackSpace"
      screen:expect_title "Gallery - Tiller"
    end
    screen:expect_title "Gallery - Tiller"
    screen:key "Down Right Up Left Return"
    expect_scene "soccer.lua"
    go_back()
    screen:click(480, 200)
    expect_scene "astar.lua"
    go_back()
    screen:key "End e"
    screen.job:expect("err", "Your copy is wander/scene.lua")
    folder:edit("wander/scene.lua", 'title = "', 'title = "My ')
    screen:expect_title "My Wander - Tiller"
    screen:key "q"
    assert.equal(0, screen.job:wait())
  end)
end)
