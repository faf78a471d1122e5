local program = require "support.program"
local windows = require "support.window"

local SCENE = [[
return {
  bounds = { -20, -10, 20, 10 },
  params = { calm = true, panic = { 8, min = 0, max = 20 } },
  kinds = { dot = { max_speed = 3, actions = { go = { { "seek", target = { 9, 0 } } } } } },
  setup = function(world) world:spawn "dot" end,
  update = function(world) world:score("panic", world.params.panic) end,
}
]]

local SAVED, DRAFT = "scene.tuning.lua", "scene.tuning.unsaved.lua"

-- Places in the panel.
local CALM_Y, PANIC_Y, SEEK_Y, BUTTONS_Y = 118, 142, 622, 60
local SLIDER_X, SWITCH_X, RESET_X, SAVE_X = 1150, 1250, 1175, 1250

local function tuning(values)
  return "return { version = 1, values = { " .. values .. " } }"
end

local PANIC_2 = tuning '["params.panic"] = { scene = 8, value = 2 }'

describe("tuning", function()
  local folder = program.folder_for_each_test { ["scene.lua"] = SCENE }
  local window

  local function open(...)
    window = windows.open(folder, { "run", "scene.lua", ... })
    window:key "t"
    window:expect_panel "tune"
  end

  local function slide_panic_to_its_max()
    window:drag(SLIDER_X, PANIC_Y, 1279, PANIC_Y)
  end

  local function panic()
    return tonumber(window:ask "world.params.panic")
  end

  local function headless(...)
    local result = folder:run("scene.lua", "--headless", "--frames", "1", ...)
    return tonumber(result.out:match "score panic (%S+)"), result.err
  end

  it("saves sliders and switches beside the scene, and the next run loads them and says so", function()
    open()
    slide_panic_to_its_max()
    window:click(SWITCH_X, CALM_Y)
    window:click(SWITCH_X, SEEK_Y)
    window:click(SAVE_X, BUTTONS_Y)
    window.job:expect("err", "Saved 3 values to scene.tuning.lua")
    window:quit()
    assert.same({
      ["params.panic"] = { scene = 8, value = 20 },
      ["params.calm"] = { scene = true, value = false },
      ["kinds.dot.actions.go.seek.enabled"] = { value = false },
    }, load(folder:read(SAVED))().values)
    assert.same({ 20, "Loaded tuning from scene.tuning.lua (3 values)\n" }, { headless() })
    assert.equal(SCENE, folder:read "scene.lua")
    assert.equal("scene.lua\nscene.tuning.lua\n", (folder:shell "ls"))
  end)

  it("goes back to the scene's values at a right click, and at Reset all", function()
    folder:write(SAVED, tuning '["kinds.gone.mass"] = { value = 2 }, ["kinds.dot.mass"] = { value = 2 }')
    open()
    slide_panic_to_its_max()
    window:click(SWITCH_X, CALM_Y)
    window:click(SLIDER_X, PANIC_Y, 3)
    window:click(SWITCH_X, CALM_Y, 3)
    assert.same({ 8, "true" }, { panic(), window:ask "world.params.calm" })
    window:click(RESET_X, BUTTONS_Y)
    window:key "ctrl+s"
    window.job:expect("err", "Saved 0 values")
    assert.equal(1, tonumber(window:ask "world:get 'kinds.dot.mass'"))
  end)

  it("lets an edit of the value win, live and between runs, and no other edit", function()
    folder:write(SAVED, PANIC_2)
    open()
    folder:edit("scene.lua", "max_speed = 3", "max_speed = 4")
    window.job:expect("err", "Reloaded")
    assert.equal(2, panic())
    folder:edit("scene.lua", "{ 8,", "{ 9,")
    window.job:expect("err", "params.panic is not used: the scene's own value has been edited since")
    assert.equal(9, panic())
    window:key "r"
    assert.equal(9, panic())
    window:quit()
    assert.equal(9, (headless()))
    assert.equal(PANIC_2, folder:read(SAVED))
  end)

  it("keeps what is not saved through a quit and a kill, for the window alone", function()
    open()
    slide_panic_to_its_max()
    window:quit()
    assert.same({ 8, DRAFT .. " is not used until it is saved in the window\n" }, { headless() })
    open()
    window.job:expect("err", "Restored unsaved tuning")
    assert.equal(20, panic())
    window:command "world:set('params.panic', 13)"
    folder:expect_file(DRAFT, "value = 13")
    window.job:stop "KILL"
    open()
    assert.equal(13, panic())
    assert.is_nil(folder:read(SAVED))
  end)

  it("keeps an unsaved reset, and what others have saved meanwhile", function()
    folder:write(SAVED, PANIC_2)
    open()
    window:click(SLIDER_X, PANIC_Y, 3)
    window:quit()
    folder:edit(SAVED, "values = {", 'values = { ["kinds.dot.mass"] = { value = 7 },')
    open()
    assert.equal(8, panic())
    window:key "ctrl+s"
    window.job:expect("err", "Saved")
    assert.same({ ["kinds.dot.mass"] = { value = 7 } }, load(folder:read(SAVED))().values)
    assert.is_nil(folder:read(DRAFT))
  end)

  it("lets --set win without saving it, until a slider takes over", function()
    folder:write(SAVED, PANIC_2)
    assert.equal(5, (headless("--set", "params.panic=5")))
    open("--set", "params.panic=5")
    window:pause_at_start()
    window:step(5)
    window:key "comma Return"
    window:expect_state(nil)
    program.wait_for("the rewind", function()
      window:key "ctrl+s"
      return window.job:err():find "Saved"
    end)
    assert.equal(5, panic())
    assert.equal(2, (headless()))
    slide_panic_to_its_max()
    window:key "r"
    assert.equal(20, panic())
  end)

  it("leaves the files alone with --no-tuning, while the sliders still work", function()
    folder:write(SAVED, PANIC_2)
    assert.same({ 8, "" }, { headless "--no-tuning" })
    open "--no-tuning"
    slide_panic_to_its_max()
    window:key "r ctrl+s"
    window.job:expect("err", "Not saved: %-%-no%-tuning")
    assert.equal(20, panic())
    window:quit()
    assert.matches("params.panic = 20", window.job:err())
    assert.same({ PANIC_2 }, { folder:read(SAVED), folder:read(DRAFT) })
  end)

  it("never writes over a damaged file or a newer one, and starts once it is mended", function()
    folder:write(SAVED, "return { version = 1, values = {")
    assert.matches("^scene.tuning.lua:1: expected .*%-%-no%-tuning", select(2, headless()))
    window = windows.open(folder, { "run", "scene.lua" })
    window:expect_state "error"
    folder:write(SAVED, PANIC_2)
    window:expect_state(nil)
    assert.equal(2, panic())
    for _, text in ipairs { "<<<<<<< HEAD", "return { version = 2 }" } do
      folder:write(SAVED, text)
      window:command "world:set('params.panic', 3)"
      window:key "ctrl+s"
      window.job:expect("err", "Not saved: [^\n]*left as it is")
      assert.equal(text, folder:read(SAVED))
    end
    window:quit()
    assert.matches("value = 3", folder:read(DRAFT))
  end)

  it("prints the unsaved tuning that it cannot write, and exits 1", function()
    open()
    folder:shell("mkdir " .. DRAFT)
    window:command "world:set('params.panic', 3)"
    window:key "q"
    assert.equal(1, window.job:wait())
    assert.matches("cannot write " .. DRAFT .. ".*params.panic = 3", window.job:err())
  end)

  it("saves nothing from the console that it could not read again", function()
    open()
    window:command "world.params.panic, world.params.calm = 0 / 0, print"
    window:key "ctrl+s"
    window.job:expect("err", "Saved 0 values")
    assert.equal(8, (headless()))
  end)
end)
