-- The cliff, toured by its heroes and climbed by a player.

local examples = require "support.examples"
local tiller = require "tiller"

local watch = examples.watch

describe("the cliff", function()
  local scene, world, heroes

  local function begin(seed, set)
    scene = tiller.load "examples/cliff.lua"
    world = tiller.world(scene, { threads = 1, seed = seed, set = set })
    heroes = world:agents()
  end

  local function gap(hero, x, y, z)
    return math.sqrt(hero:distance(x, y) ^ 2 + (select(3, hero:position()) - z) ^ 2)
  end

  local function height(hero)
    return select(3, hero:position())
  end

  local function assert_outside_rock(hero, rocks)
    local point = { hero:position() }
    for _, rock in ipairs(rocks) do
      local depth = math.huge
      for axis = 1, 3 do
        depth = math.min(depth, point[axis] - rock.min[axis], rock.max[axis] - point[axis])
      end
      assert(depth < 0.01, ("%s is in the rock at %.1f s"):format(hero, world:time()))
    end
  end

  local function send(type, fields)
    fields.type = type
    return scene.input(world, fields)
  end

  it("is toured with every sort of move, and nobody is left behind, when the turret is harmless", function()
    local seen = {}
    for seed = 1, 4 do
      begin(seed, { ["params.blast"] = 0 })
      local rocks, climbs, were_up, together = world:climbs()[1]:blockers(), { 0, 0, 0, 0 }, {}, {}
      watch(world, 240, function()
        for i, hero in ipairs(heroes) do
          seen[hero:climb_state()] = true
          assert_outside_rock(hero, rocks)
          if height(hero) > 6 and not were_up[i] then climbs[i] = climbs[i] + 1 end
          were_up[i] = height(hero) > 6 or were_up[i] and height(hero) > 4
          if gap(hero, heroes[1]:position()) < 8 then together[i] = world:time() end
          assert(world:time() - (together[i] or 0) < 60, ("seed %d: %s is lost"):format(seed, hero))
        end
      end)
      assert.is_true(world:scores().flags >= 12, ("seed %d: %d flags"):format(seed, world:scores().flags))
      assert.is_true(math.min(table.unpack(climbs)) >= 6, table.concat(climbs, " "))
    end
    local moves = "jump_to_ledge mount_ladder shimmy climb jump_sideways jump_up jump_back flip"
    for state in moves:gmatch "%S+" do
      assert.is_true(seen[state], state)
    end
  end)

  it("has climbers who are shot down, and lie until a teammate is beside them, as the scores say", function()
    for seed = 1, 4 do
      begin(seed)
      local down, falls, revivals = {}, 0, 0
      watch(world, 300, function()
        for _, hero in ipairs(heroes) do
          if hero:climb_state() == "fall" and hero:action() == "lie" and not down[hero] then
            down[hero], falls = world:time(), falls + 1
          elseif down[hero] and hero:action() ~= "lie" then
            local nearest = math.huge
            for _, other in ipairs(heroes) do
              if other ~= hero then nearest = math.min(nearest, gap(other, hero:position())) end
            end
            assert(nearest < 1.8, "revived from afar")
            down[hero], revivals = nil, revivals + 1
          end
          assert(world:time() - (down[hero] or math.huge) < 60, ("seed %d: %s lies on"):format(seed, hero))
        end
      end)
      local scores = world:scores()
      assert.near(falls, scores.knocked_off, 1)
      assert.near(revivals, scores.revived, 1)
      assert.is_true(revivals >= 8, ("seed %d: %d revivals"):format(seed, revivals))
      assert.is_true(scores.flags >= 12, ("seed %d: %d flags"):format(seed, scores.flags))
    end
  end)

  it("moves the hero across the screen, whichever way the camera looks", function()
    for _, yaw in ipairs { -math.pi / 2, 0, 2 } do
      begin(1)
      heroes[1]:place(8, 6)
      send("view", { yaw = yaw })
      assert.is_true(send("keydown", { key = "right" }))
      watch(world, 1, function() end)
      local x, y = heroes[1]:heading()
      assert.near(1, y * math.cos(yaw) - x * math.sin(yaw), 0.02)
    end
    assert.is_false(send("keydown", { key = "space" }))
  end)

  for device, push in pairs {
    keyboard = function()
      send("keydown", { key = "up" })
      send("keydown", { key = "x" })
    end,
    gamepad = function()
      send("axis", { axis = "lefty", value = -1 })
      send("button", { button = "a", down = true })
    end,
  } do
    it("lets the player climb a ladder by " .. device, function()
      begin(1, { ["params.blast"] = 0 })
      heroes[1]:place(3, 2)
      send("view", { yaw = -math.pi / 2 })
      push()
      watch(world, 6, function() end)
      assert.is_true(heroes[1]:controlled())
      assert.same({ "ground", 5 }, { heroes[1]:climb_state(), height(heroes[1]) })
    end)
  end

  it("lets the player flip over the parapet, and jump up the chimney", function()
    for _, ascent in ipairs {
      { x = 7.5, "up+x 1.5, up 4, left 2, up 3, x 1.5, down 2" },
      { x = 12.5, "up+x 1.2, up+right 0.8, up+left 0.8, up+right 0.8, up+left 0.8, up 2" },
    } do
      begin(1, { ["params.blast"] = 0 })
      heroes[1]:place(ascent.x, -1.5, 5)
      for keys, seconds in ascent[1]:gmatch "([%a+]+) ([%d.]+)" do
        for key in ("up down left right x"):gmatch "%a+" do
          send(keys:find(key) and "keydown" or "keyup", { key = key })
        end
        watch(world, tonumber(seconds), function() end)
      end
      assert.same({ "ground", 13 }, { heroes[1]:climb_state(), height(heroes[1]) }, ascent[1])
    end
  end)

  it("has shots that hit a player who hangs still, and miss one who moves", function()
    for key, hits in pairs { up = 0, space = 1 } do
      begin(1)
      for i = 2, 4 do
        heroes[i]:enable("navigate", false)
      end
      heroes[1]:place(26, 0.6)
      send("keydown", { key = "up" })
      send("keydown", { key = "x" })
      watch(world, 1, function() end)
      send("keyup", { key = "up" })
      send("keyup", { key = "x" })
      watch(world, 4.2, function() end) -- the first shot is fired at 5 s
      assert.equal("climb", (heroes[1]:climb_state()))
      send("keydown", { key = key })
      watch(world, 2, function() end)
      assert.equal(hits, world:scores().knocked_off, key)
    end
  end)

  it("lets the player leap to a hero on the wall, and let go again", function()
    begin(1)
    repeat
      world:step()
    until heroes[2]:climb_state() ~= "ground"
    send("keydown", { key = "tab" })
    watch(world, 2, function() end)
    local held = { heroes[2]:position() }
    watch(world, 1, function() end)
    assert.same({ false, true }, { heroes[1]:controlled(), heroes[2]:controlled() })
    assert.same(held, { heroes[2]:position() })
    assert.equal(heroes[2], heroes[1]:target())
    world:set("params.blast", 0)
    send("keydown", { key = "backspace" })
    watch(world, 40, function() end)
    assert.is_true(world:scores().flags >= 1)
  end)
end)
