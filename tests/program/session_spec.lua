-- What no window could show in good time. These drive the program's own modules from inside it.

local program = require "support.program"

local PRELUDE = [[
local lives, views = require "tiller.session.live", require "tiller.viewer.view"
local function megabytes()
  for _ = 1, 4 do collectgarbage() end
  return collectgarbage "count" / 1024
end
local function open(file, options)
  local live = lives.new(file, options or { quiet = true })
  local view = views.new(live.session, { inspect = 1 })
  assert(live:restart(), live.session.load_error)
  return live, view
end
local function save(live, name, text)
  io.open(name, "w"):write(text):close()
  live:poll()
  live:poll()
end
]]

describe("a session", function()
  local folder = program.folder_for_each_test()

  local function run(script)
    folder:write("script.lua", PRELUDE .. script)
    local result = folder:run("exec", "script.lua")
    assert.equal(0, result.status, result.err)
    return result.out
  end

  it("grows by little more than the edited text over 1,000 reloads", function()
    folder:write("big.lua", "return 1 --" .. ("padding "):rep(2000))
    local bytes_each = run [[
      local SCENE = "require 'big' local N = %d return { kinds = { dot = { think = function() return N end }"
        .. " }, setup = function(world) world:spawn 'dot' end }"
      io.open("scene.lua", "w"):write(SCENE:format(0)):close()
      local live, before = open "scene.lua", nil
      for i = 1, 1100 do
        before = i == 101 and megabytes() or before
        save(live, "scene.lua", SCENE:format(i))
      end
      assert(live.session:scene().kinds.dot.fields.think() == 1100)
      print((megabytes() - before) * 2 ^ 20 / 1000)]]
    assert.is_true(tonumber(bytes_each) < 1000, bytes_each)
  end)

  it("keeps 45 s of a large world's past in bounded memory", function()
    -- Only the samples' size matters here, so the frames pass without the cost of stepping.
    local seconds, megabytes = run([[
      local live = open(require("tiller.cli.scene_file").find "flock")
      local history, before = require("tiller.viewer.history").new(), megabytes()
      local frame = 0
      require("tiller.core").World.frame = function() return frame end
      while frame < 200 * 60 do
        frame = frame + 1
        history:add(live.session)
      end
      print((frame - history.samples[1].frame) / 60, megabytes() - before)]]):match "(%S+)\t(%S+)"
    assert.near(45, tonumber(seconds), 1)
    assert.is_true(tonumber(megabytes) < 68, megabytes)
  end)

  it("keeps the height of a target that is dragged", function()
    folder:write("scene.lua", [[
      local go = { { "seek" }, { "flee", target = { x = 3, y = 4, z = 7 } } }
      local function setup(world)
        local dot = world:spawn "dot"
        dot:act("go", 1, 2, 5)
        dot:aim("home", 3, 3)
      end
      return { kinds = { dot = { actions = { go = go } } }, setup = setup }]])
    local moved = run [[
      local _, view = open "scene.lua"
      for _, handle in ipairs(view.selection:handles()) do
        io.write(handle.slot or "fixed", (" %g %g %s; "):format(handle.x, handle.y, handle.with(8, 9)[3]))
      end]]
    assert.equal("home 3 3 nil; target 1 2 5.0; fixed 3 4 7; ", moved)
  end)

  it("keeps the tuning of new code through a rewind into old code, while the file is broken", function()
    local speed = run [[
      local SCENE = "return { kinds = { dot = { max_speed = %s } } }"
      io.open("scene.lua", "w"):write(SCENE:format(1)):close()
      local live = open "scene.lua"
      for _ = 1, 5 do live.session:step() end
      save(live, "scene.lua", SCENE:format(2))
      live:tune("kinds.dot.max_speed", 7)
      save(live, "scene.lua", SCENE:format "=")
      live:rewind(3)
      while live.session.player do live.session:step() end
      live:save_tuning()
      save(live, "scene.lua", SCENE:format(2))
      print(live.session.world:get "kinds.dot.max_speed")]]
    assert.equal("7\n", speed)
  end)

  it("has sliders whose every place is a value that the world takes, for every behaviour", function()
    local refusals = run [[
      local controls, actions = require "tiller.viewer.controls", {}
      for _, behaviour in ipairs(require("tiller").describe()) do
        actions[behaviour.name] = { { behaviour.name } }
      end
      for _, body in ipairs { "point", "walker", "car", "ball" } do
        local kind = { locomotion = body, actions = body == "point" and actions or {} }
        local world = require("tiller").world { kinds = { dot = kind } }
        local plain = require("tiller.core").private(world).resolved
        for _, row in ipairs(controls.list(world, plain, function() return true end, {})) do
          for _, share in ipairs(row.type == "number" and { 0, 0.5, 1 } or {}) do
            local value = controls.value_at(row, share)
            if row.part then value = { value, value } end
            local ok, message = pcall(world.set, world, row.path, value)
            if not ok then print(row.path, share, message) end
            world:set(row.path, nil)
          end
        end
      end]]
    assert.equal("", refusals)
  end)
end)
