-- The 3D view, drawn in memory. Places are found on the screen by the camera's Lua, and drawn there by C.

local program = require "support.program"

local PRELUDE = [[
local lives, views = require "tiller.session.live", require "tiller.viewer.view"
local inputs = require "tiller.viewer.input"
local live = lives.new("scene.lua", { quiet = true })
local session, view, canvas = live.session, views.new(live.session, {}), views.image()
assert(live:restart(), session.load_error)
view.live = live
local world, input = session.world, inputs.new(view)
view:draw(canvas)

local function look(yaw, pitch)
  view.camera:set_angles(yaw, pitch)
  view.camera.fitting = false
  view:draw(canvas)
end
local function colour_at(x, y, z)
  view:draw(canvas)
  assert(not session:fault(), session:fault())
  local column, row = view.camera:to_screen(x, y, z)
  local rgb, width = canvas:pixels()
  local at = (math.floor(row) * width + math.floor(column)) * 3
  return rgb:byte(at + 1, at + 3)
end
local function hue_at(...)
  local red, green, blue = colour_at(...)
  return red > 2 * (green + blue) and "red" or green > 2 * (red + blue) and "green"
    or blue > 2 * (red + green) and "blue" or "other"
end
local function send(...)
  local events = { ... }
  input:take_from { poll = function() return table.remove(events, 1) end }
  view:draw(canvas)
end
local function mouse(button, down, x, y)
  return { type = "mouse", button = button, down = down, x = x, y = y }
end
local function key(name)
  send({ type = "key", key = name, down = true }, { type = "key", key = name, down = false })
end
]]

local SCENE = [[
return {
  camera = { view = "orbit", distance = 30, focus = { 0, 0, 2 } },
  kinds = { dot = { color = "#00ff00", actions = { go = { { "navigate" } } } } },
  setup = function(world) %s end,
  draw = function(world, draw) %s end,
  input = function(world, event)
    if event.type == "view" then print(("view %%.2f"):format(event.yaw)) end
    if event.type == "axis" or event.type == "button" then
      print(event.axis or event.button, event.value or event.down)
      world:spawn("dot", { x = event.value })
    end
  end,
}
]]

local WALL = [[
world:floor { outline = { { -9, 0.2 }, { 9, 0.2 }, { 9, 9 }, { -9, 9 } } }
world:floor { outline = { { -9, -5 }, { 9, -5 }, { 9, 0 }, { -9, 0 } }, z = 7 }
world:climb {
  elements = {
    { "ledge", from = { -3, 0.2, 2 }, to = { 3, 0.2, 2 }, normal = { 0, 1 } },
    { "pipe", from = { 3, 0.2, 2 }, to = { 3, 0.2, 6.5 }, normal = { 0, 1 } },
  },
  clues = { { from = { -3, 1, 0 }, to = { -2, 1, 0 } }, { from = { 2, -0.6, 7 }, to = { 4, -0.6, 7 } } },
  blockers = { { min = { -9, -5, 0 }, max = { 9, 0, 6 }, color = "#0000ff" } },
  jump = 2.5,
}
world:spawn("dot", { x = -3, y = 3 }):act("go", { 3, -3, 7 })
]]

describe("the 3D view", function()
  local folder = program.folder_for_each_test()

  local function run(setup, draw, script)
    folder:write("scene.lua", SCENE:format(setup, draw))
    folder:write("script.lua", PRELUDE .. script)
    local result = folder:run("exec", "script.lua")
    assert.equal(0, result.status, result.err)
    return (result.out:gsub("%s+", " "):gsub(" $", ""))
  end

  it("hides what is behind a long wall, and nothing that is before it, from all round", function()
    local draw = [[
      draw:sphere(8, 1, 3, 0.3, "#ff0000")
      draw:box({ -60, -0.1, 0 }, { 60, 0.1, 9 }, "#0000ff")
      draw:box({ -8.3, -1.3, 2.7 }, { -7.7, -0.7, 3.3 }, "#00ff00")]]
    local script = [[
      for _, yaw in ipairs { -2.6, -1.5, -0.5, 0.5, 1.5, 2.6 } do
        look(yaw, 0.2)
        print(hue_at(8, 1, 3), hue_at(-8, -1, 3))
      end]]
    assert.equal(("red blue "):rep(3) .. ("blue green "):rep(2) .. "blue green", run("", draw, script))
  end)

  it("shows an agent faintly through a wall, and a click there selects it", function()
    local script = [[
      look(-math.pi / 2, 0.1)
      local _, hidden = colour_at(0, -2, 1.2)
      print(hidden > 30 and hidden < 170, hue_at(3, -2, 1.2))
      local x, y = view.camera:to_screen(0, -2, 1.2)
      input:handle(mouse("left", true, x, y))
      input:handle(mouse("left", false, x, y))
      look(math.pi / 2, 0.1)
      print(view.selection.id, hue_at(0, -2, 1.2))]]
    local setup = 'world:spawn("dot", { x = 4, y = -2 }) world:spawn("dot", { y = -2 })'
    assert.equal("true blue 2 green", run(setup, 'draw:box({ -9, 0, 0 }, { 9, 1, 9 }, "#0000ff")', script))
  end)

  it("sees through a floor's hole, and not through the floor", function()
    local setup = [[
      world:floor { z = 2, outline = { { -9, -9 }, { 9, -8 }, { 8, 9 }, { -9, 9 } },
        holes = { { { -2, -2 }, { 3, -1 }, { 0, 3 } } } }]]
    local script = "look(1, 1.4) print(hue_at(0, 0, 2), hue_at(-4, 0, 2), hue_at(4, 1, 2), hue_at(11, 0, 2))"
    assert.equal("red other other red", run(setup, 'draw:rect(-90, -90, 180, 180, "#ff0000")', script))
  end)

  it("draws a scene's solids from above too, and names a wrong corner", function()
    local draw = 'draw:box({ 1, 1, 0 }, { 3, 3, 5 }, "#ff0000") draw:sphere(-3, 0, 9, 1, "#00ff00")'
      .. 'draw:line3(0, -4, 0, 4, -4, 9, "#0000ff", 4) draw:text3(0, 5, 1, "hello")'
    local script =
      "view:toggle_view() print(hue_at(2, 2), hue_at(-3, 0), hue_at(2, -4), view.camera.is_orbit)"
    assert.equal("red green blue nil", run("", draw, script))
    assert.matches(
      "draw:box: each corner must be a point",
      run("", "draw:box({ 1 }, 2)", "print(session:fault())")
    )
  end)

  it("skips shapes that are behind the eye, through it, huge or not numbers", function()
    local draw = [[
      for _, far in ipairs { 0 / 0, 1 / 0, 1e300, -1e9, 0, 45 } do
        draw:line3(0, 0, 0, far, far, far) draw:sphere(far, 0, 0, 0.1) draw:sphere(9, 9, 9, -far)
        draw:box({ 5, 5, 0 }, { 6, far, 0.1 }) draw:circle(0, 0, far) draw:disc(far, 0, 1)
        draw:polygon { { 0, 0 }, { far, 1 }, { 1, far } } draw:text3(far, far, 0, "x")
      end
      draw:sphere(-3, 3, 3, 1, "#ff0000")]]
    assert.equal("red", run("", draw, "look(-2, 0.5) print(hue_at(-3, 3, 3))"))
  end)

  it("orbits with one button, pans with the other, zooms at the mouse, and tells the scene", function()
    local script = [[
      look(0, 0.5)
      send(mouse("left", true, 600, 300), { type = "move", x = 700, y = 300 }, mouse("left", false, 700, 300))
      local x, y = view.camera:to_screen(0, 0, 2)
      send(mouse("right", true, 600, 300), { type = "move", x = 650, y = 320 })
      send(mouse("right", false, 650, 320))
      send { type = "wheel", amount = 3, x = x + 50, y = y + 20 }
      local to_x, to_y = view.camera:to_screen(0, 0, 2)
      print(("%.0f %.0f %.1f"):format(to_x - x, to_y - y, view.camera.distance))
      key "v"]]
    assert.equal("view 0.60 50 20 19.7 view -1.57", run("", "", script))
  end)

  it("gives a gamepad to the scene, past its dead zone, and plays it again", function()
    local script = [[
      look(0, 0.5)
      for _, value in ipairs { -1, -0.575, 0.1, -0.05 } do
        send({ type = "axis", axis = "leftx", value = 0.9 }, { type = "axis", axis = "leftx", value = value })
        session:step()
      end
      send { type = "button", button = "a", down = true }
      session:step()
      local hash = session.world:hash()
      live:replay()
      repeat until not session:step() or not session.player
      print(hash == session.world:hash())]]
    local heard = "view 0.00 leftx -1.0 leftx -0.5 leftx 0.0 a true "
    assert.equal(heard .. heard .. "true", run("", "", script))
  end)

  it("hangs a climber below its grip, now and in the past", function()
    local script = [[
      local dot = world:agents()[1]
      repeat assert(session:step(), session:fault())
      until dot:climb_state() == "climb" and select(3, dot:position()) > 4 or world:time() > 20
      look(-math.pi / 2, 0)
      local frame, x, y, z = world:frame(), dot:position()
      print(hue_at(x - 0.1, y + 0.4, z - 1), hue_at(x - 0.2, y, z + 1))
      for _ = 1, 300 do session:step() end
      print(hue_at(x - 0.2, y + 0.4, z - 1))
      view:scrub(frame)
      print(hue_at(x - 0.1, y + 0.4, z - 1))]]
    assert.equal("green blue blue green", run(WALL, "", script))
  end)

  it("has a key for each climbing overlay, which changes the picture in both views", function()
    local script = [[
      local dot = world:agents()[1]
      repeat assert(session:step(), session:fault())
      until dot:climb_state() == "shimmy" or world:time() > 20
      input:handle { type = "move", x = 0, y = 0 }
      for _ = 1, 2 do
        for _, name in ipairs { "f2", "f3", "f4", "f5", "f6" } do
          view:draw(canvas)
          local before = canvas:pixels()
          input:handle { type = "key", key = name, down = true }
          view:draw(canvas)
          print(canvas:pixels() ~= before)
          input:handle { type = "key", key = name, down = true }
        end
        view:toggle_view()
      end]]
    assert.equal(("true "):rep(9) .. "true", run(WALL, "", script))
  end)

  it("is the default, and offers the climbing fields, only where there is a section", function()
    local script = [[
      session:scene().fields.camera = nil
      view.open.tune = true
      view:draw(canvas)
      local labels = {}
      for _, row in ipairs(view.tune_panel.rows) do labels[row.label] = true end
      print(view.camera.is_orbit, labels.shimmy_speed, labels.climb_cost, labels.radius)]]
    assert.equal("true true true true", run(WALL, "", script))
    assert.equal("nil nil nil true", run("", "", script))
  end)

  it("is placed by --camera, which refuses what is not a view", function()
    folder:write("scene.lua", SCENE:format(WALL, ""))
    local function shoot(camera)
      return folder:run(
        "scene.lua",
        "--headless",
        "--frames",
        "1",
        "--screenshot",
        "a.png",
        "--camera",
        camera
      )
    end
    assert.equal(0, shoot("-1.57,0,9,-6,0,4.5").status)
    assert.matches("^\0\0[^\0]$", (folder:shell "convert a.png -crop 1x1+640+333 -depth 8 rgb:-"))
    for _, wrong in ipairs { "side", "1", "1,2,0", "1,2,3,4", "1,1e999" } do
      assert.matches("--camera takes top, orbit, or YAW,PITCH", shoot(wrong).err)
    end
  end)
end)
