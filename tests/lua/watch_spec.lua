local scenes = require "support.scenes"
local tiller = require "tiller"

local assert_contains = scenes.assert_contains

after_each(scenes.clean_up)

describe("tiller.watch", function()
  local SCENE = scenes.showing(
    'local rules = require "rules"\nlocal VERSION, n = 1, 0',
    "VERSION, rules.speed, n",
    'n = n + 1; if world.data.late then world.data.late = require "late" end'
  )
  local live, folder, watcher

  before_each(function()
    live = scenes.live { ["scene.lua"] = SCENE, ["rules.lua"] = "return {\n  speed = 3,\n}" }
    folder, watcher = live.folder, tiller.watch(live.world)
  end)

  ---A change is acted on by the second poll that sees it, and only by that one.
  local function settle()
    assert.is_false(watcher:poll())
    local reloaded, message = watcher:poll()
    assert.is_false(watcher:poll())
    return reloaded, message
  end

  it("does nothing while the text stays the same", function()
    folder:write("scene.lua", SCENE)
    assert.is_false(settle())
    assert.is_nil(live.world:reload_report())
  end)

  it("reloads an edit of the scene or of a module, and keeps the run's values", function()
    live:step()
    folder:edit("= 1, 0", "= 2, 0")
    assert.is_true(settle())
    folder:edit("3", "5", "rules.lua")
    assert.is_true(settle())
    assert.same({ 2, 5, 2 }, live:step())
  end)

  it("sees an edit made before it began", function()
    folder:edit("= 1, 0", "= 2, 0")
    watcher = tiller.watch(live.world)
    assert.is_true(settle())
  end)

  it("loads both of two quick saves of one size that rename a temporary file", function()
    for version = 2, 3 do
      folder:write("scene.tmp", (SCENE:gsub("= 1, 0", "= " .. version .. ", 0")))
      assert(os.rename(folder:path("scene.tmp"), folder:path()))
      assert.is_true(settle())
      assert.equal(version, live:step()[1])
    end
  end)

  it("never loads a file while it is empty or missing", function()
    folder:write("rules.lua", "")
    assert(os.remove(folder:path()))
    assert.is_false(settle())
    folder:write("scene.lua", (SCENE:gsub("= 1, 0", "= 2, 0")))
    assert.is_true(settle())
    assert.same({ 2, 3, 1 }, live:step())
    folder:write("rules.lua", "return { speed = 5 }")
    assert.is_true(settle())
    assert.same({ 2, 5, 2 }, live:step())
  end)

  it("never loads a file that one poll caught half written", function()
    folder:write("rules.lua", "return { spe")
    assert.is_false(watcher:poll())
    folder:write("rules.lua", "return { speed = 5 }")
    assert.is_true(settle())
  end)

  it("runs the old code through a broken module, names its line, and loads the fix", function()
    folder:edit("= 1, 0", "= 2, 0")
    folder:edit("3,", "= 5,", "rules.lua")
    local reloaded, message = settle()
    assert.is_nil(reloaded)
    assert_contains(folder:path("rules.lua") .. ":2: ", message)
    assert.same({ 1, 3, 1 }, live:step())
    folder:edit("= 5,", "5,", "rules.lua")
    assert.is_true(settle())
    assert.same({ 2, 5, 2 }, live:step())
  end)

  it("keeps nothing of a file that failed half way", function()
    folder:write("scene.lua", 'require("rules").speed = 9; error("half way")')
    assert_contains("scene.lua:1: half way", select(2, settle()))
    assert.same({ 1, 3, 1 }, live:step())
    folder:write("scene.lua", SCENE)
    assert.is_true(settle())
    assert.same({ 1, 3, 2 }, live:step())
  end)

  it("loads a module that is written only after the line that requires it", function()
    folder:edit('"rules"', '"laws"')
    assert_contains("module 'laws' not found", select(2, settle()))
    folder:write("laws.lua", "return { speed = 7 }")
    assert.is_true(settle())
    assert.equal(7, live:step()[2])
    folder:write("rules.lua", "no longer Lua")
    assert.is_false(settle())
  end)

  it("follows a module that is first required in a step, even a broken one", function()
    live.world.data.late = true
    folder:write("late.lua", "\nreturn nil + 1")
    assert_contains("late.lua:2: ", select(2, pcall(live.step, live)))
    for value = 1, 2 do
      folder:write("late.lua", "return " .. value)
      assert.is_true(settle())
      live:step()
      assert.equal(value, live.world.data.late)
    end
    folder:write("late.lua", "return return")
    assert_contains("late.lua:1: ", select(2, settle()))
    live:step()
    assert.equal(2, live.world.data.late)
  end)

  it("holds on to no earlier version", function()
    local function memory_after(first, last)
      for version = first, last do
        local text = version % 5 == 0 and "broken %d" or "return { speed = %d }"
        folder:write("rules.lua", text:format(version))
        settle()
      end
      if package.loaded.jit then package.loaded.jit.flush() end
      return scenes.memory()
    end
    local settled = memory_after(1, 51)
    assert.is_true(memory_after(52, 251) - settled < 16)
    assert.equal(251, live:step()[2])
  end)
end)
