-- The examples. The larger ones are judged from where their agents go, and not from their own `data`.

local program = require "support.program"
local tiller = require "tiller"

local function open(name, set)
  return tiller.world(tiller.load("examples/" .. name .. ".lua"), { threads = 1, set = set })
end

-- Calls `look` ten times a second.
local function watch(world, seconds, look)
  for _ = 1, seconds * 10 do
    for _ = 1, 6 do
      world:step()
    end
    look()
  end
end

local function middle_of(agents)
  local x, y = 0, 0
  for _, agent in ipairs(agents) do
    local own_x, own_y = agent:position()
    x, y = x + own_x / #agents, y + own_y / #agents
  end
  return x, y
end

describe("every example", function()
  for path in program.shell("ls examples/*.lua examples/behaviours/*.lua"):gmatch "[^\n]+" do
    local name = path:match "([^/]+)%.lua$"
    it("passes tiller check by its name: " .. name, function()
      local output, status = program.shell(("%s check %s 2>&1"):format(program.quote(program.PATH), name))
      assert.equal(0, status, output)
    end)
  end
end)

describe("every behaviour", function()
  for _, behaviour in ipairs(tiller.describe()) do
    it("is at work in its own example: " .. behaviour.name, function()
      local world, used = open("behaviours/" .. behaviour.name), false
      watch(world, 4, function()
        for _, agent in ipairs(used and {} or world:agents()) do
          for _, report in ipairs(agent:explain().steering.behaviours) do
            -- Face has no force to give.
            used = used
              or report.type == behaviour.name and (report.verdict ~= "quiet" or report.type == "face")
          end
        end
      end)
      assert.is_true(used)
    end)
  end
end)

describe("the sheep", function()
  local FOLDS, FOLD_RADIUS = { { 46, 14 }, { 30, 26 }, { 14, 14 } }, 7

  local function folds_reached(world, seconds)
    local reached = 0
    watch(world, seconds, function()
      for _, sheep in ipairs(world:agents "sheep") do
        if sheep:distance(FOLDS[reached % #FOLDS + 1]) > FOLD_RADIUS + 0.3 then return end
      end
      reached = reached + 1
    end)
    return reached
  end

  it("are all brought to each fold in turn, as the score says", function()
    local world = open "sheep"
    local reached = folds_reached(world, 90)
    assert.is_true(reached >= 3, reached .. " folds")
    assert.near(reached, world:scores().folded, 1)
  end)

  it("get nowhere when the dog stands still", function()
    assert.equal(0, folds_reached(open("sheep", { ["kinds.dog.max_speed"] = 0 }), 90))
  end)
end)

describe("the pursuit", function()
  local function catches(alarm)
    local world, caught = open("pursuit", { ["params.alarm"] = alarm }), 0
    local evaders = world:agents "evader"
    watch(world, 60, function()
      for _, evader in ipairs(evaders) do
        if not evader:alive() then caught = caught + 1 end
      end
      assert.equal(#evaders, world:count "evader")
      evaders = world:agents "evader"
    end)
    return caught
  end

  it("ends in catches, and in far more when nobody evades", function()
    local wary, unwary = catches(nil), catches(0)
    assert.is_true(wary >= 5 and unwary > 1.5 * wary, wary .. " against " .. unwary)
  end)
end)

describe("the leader", function()
  it("travels, with its followers near, behind it and apart", function()
    local world = open "leader"
    local leader, followers = world:agents("leader")[1], world:agents "follower"
    local looks, behind, overlaps, way = 0, 0, 0, 0
    watch(world, 15, function() end)
    watch(world, 90, function()
      local dx, dy = leader:offset(middle_of(followers))
      local heading_x, heading_y = leader:heading()
      looks, way = looks + 1, way + leader:speed() / 10
      if dx * heading_x + dy * heading_y < 0 then behind = behind + 1 end
      for _, follower in ipairs(followers) do
        assert(follower:distance(leader) < 20, "a follower was left behind")
        if follower:nearest("follower", 0.8) then overlaps = overlaps + 1 end
      end
    end)
    assert.is_true(way > 150, way .. " m")
    assert.is_true(behind > 0.75 * looks, behind .. " of " .. looks)
    assert.is_true(overlaps < 0.02 * looks * #followers, overlaps .. " overlaps")
  end)

  it("goes where a right click says", function()
    local scene = tiller.load "examples/leader.lua"
    local world, nearest = tiller.world(scene), math.huge
    assert.is_true(scene.input(world, { type = "mousedown", button = "right", x = 10, y = 30 }))
    watch(world, 20, function()
      nearest = math.min(nearest, world:agents("leader")[1]:distance(10, 30))
    end)
    assert.is_true(nearest < 1.5, nearest .. " m")
  end)
end)

describe("hide and seek", function()
  local ROCKS =
    { { 12, 10, 2.5 }, { 28, 8, 2 }, { 44, 10, 2.5 }, { 12, 24, 2 }, { 28, 26, 2.5 }, { 44, 24, 2 } }

  -- By angles, where the scene goes by the nearest point on the line.
  local function is_covered(seeker, hider)
    local dx, dy = seeker:offset(hider)
    for _, rock in ipairs(ROCKS) do
      local x, y = seeker:offset(rock[1], rock[2])
      local apart = math.abs(math.atan(x * dy - y * dx, x * dx + y * dy))
      local distance = seeker:distance(rock[1], rock[2])
      if distance < seeker:distance(hider) and apart < math.asin(rock[3] / distance) then return true end
    end
    return false
  end

  local function share_hidden(world)
    local seeker, looks, hidden = world:agents("seeker")[1], 0, 0
    watch(world, 60, function()
      for _, hider in ipairs(world:agents "hider") do
        looks, hidden = looks + 1, hidden + (is_covered(seeker, hider) and 1 or 0)
      end
    end)
    return hidden / looks
  end

  it("keeps the hiders out of sight, as the score says", function()
    local world = open "hide_and_seek"
    local share = share_hidden(world)
    assert.is_true(share > 0.85, tostring(share))
    assert.near(share, world:scores().hidden, 0.02)
  end)

  it("shows those who do not move", function()
    assert.is_true(share_hidden(open("hide_and_seek", { ["kinds.hider.max_speed"] = 0 })) < 0.5)
  end)
end)

describe("the A* example", function()
  it("paints a wall without gaps, however quick the drag", function()
    local scene = tiller.load "examples/astar.lua"
    local world = tiller.world(scene)
    assert.is_truthy(world.data.grid:path(4, 13, 43, 16))
    scene.input(world, { type = "mousedown", button = "left", x = 17.5, y = 0.5 })
    scene.input(world, { type = "mousemove", x = 23.5, y = 26.5 })
    scene.input(world, { type = "mouseup", button = "left", x = 23.5, y = 26.5 })
    world:step()
    assert.same({ nil, "unreachable" }, { world.data.search:path() })
  end)
end)

describe("the flow field example", function()
  it("brings every ant round the walls to the goal", function()
    local world = open("flow", { ["params.ants"] = 50 })
    watch(world, 50, function() end)
    for _, ant in ipairs(world:agents "ant") do
      assert.is_true(ant:distance(58.5, 18.5) < 5)
    end
  end)
end)

describe("the dungeon", function()
  it("has thieves who keep fetching treasure as the gates change", function()
    local world = open "dungeon"
    watch(world, 60, function() end)
    local early = world:scores().stolen
    watch(world, 60, function() end)
    assert.is_true(early > 0 and world:scores().stolen > early)
  end)
end)

describe("the street", function()
  -- From a person's rim to the nearest part; below 0 inside one.
  local function gap(person, vehicle)
    local function into(x, y, frame_x, frame_y, angle)
      local cos, sin = math.cos(angle), math.sin(angle)
      return (x - frame_x) * cos + (y - frame_y) * sin, (y - frame_y) * cos - (x - frame_x) * sin
    end
    local x, y = person:position()
    x, y = into(x, y, vehicle:pose())
    local least = math.huge
    for _, part in ipairs(x * x + y * y < 25 and vehicle:parts() or {}) do
      local along, across = into(x, y, part.x, part.y, part.angle)
      along, across = math.abs(along) - part.length / 2, math.abs(across) - part.width / 2
      least = math.min(least, math.sqrt(math.max(along, 0) ^ 2 + math.max(across, 0) ^ 2))
    end
    return least - person:radius()
  end

  local function horses_of(vehicle)
    local horses = {}
    for _, part in ipairs(vehicle:parts()) do
      if part.color == "brown" then horses[#horses + 1] = part end
    end
    return horses
  end

  it("has carriages with two horses, one and none, which all drive and park", function()
    local world, seen = open("street", { ["params.people"] = 2 }), { {}, {}, {} }
    watch(world, 60, function()
      for i, vehicle in ipairs(world:vehicles()) do
        seen[i].horses, seen[i][vehicle:status()], seen[i].parking = #horses_of(vehicle), true, nil
      end
    end)
    for i, horses in ipairs { 2, 1, 0 } do
      assert.same({ horses = horses, moving = true, parked = true }, seen[i])
    end
  end)

  it("has horses that turn before their carriage does", function()
    local world, lead = open("street", { ["params.people"] = 0 }), 0
    local carriage = world:vehicles()[1]
    watch(world, 10, function()
      if select(3, carriage:pose()) < 0.01 then lead = horses_of(carriage)[1].angle end
    end)
    assert.is_true(lead > 0.2 and select(3, carriage:pose()) > 0.5, lead .. " rad")
  end)

  it("has a cart that closes the yard, and people who go on when it leaves", function()
    local world = open("street", { ["params.people"] = 0 })
    world.data.carriages = {} -- or one would call the person to its door
    watch(world, 15, function() end)
    local person, has_entered = world:spawn("person", { x = 10, y = 10 }), false
    person:act("walk", 19, 2)
    watch(world, 5, function() end)
    assert.equal("unreachable", person:status())
    watch(world, 35, function()
      has_entered = has_entered or person:distance(19, 2) < 1
    end)
    assert.is_true(has_entered)
  end)

  it("has people who cross and board, and nobody is stuck, in five minutes", function()
    local world, people, crossings, boarded = open "street", {}, 0, 0
    watch(world, 300, function()
      for _, person in ipairs(world:agents()) do
        local x, y = person:position()
        local known = people[person] or { x = x, y = y, since = world:time(), side = y > 16.5 }
        if person:distance(known.x, known.y) > 2 then
          known.x, known.y, known.since = x, y, world:time()
        end
        assert(world:time() - known.since < 30, tostring(person) .. " is stuck")
        if math.abs(y - 16.5) > 6 and known.side ~= (y > 16.5) then
          known.side, crossings = y > 16.5, crossings + 1
        end
        people[person], known.gap = known, math.huge
        for _, vehicle in ipairs(world:vehicles()) do
          known.gap = math.min(known.gap, gap(person, vehicle))
        end
        assert(known.gap > -0.05, tostring(person) .. " is inside a part")
      end
    end)
    for person, known in pairs(people) do
      if not person:alive() then
        assert.is_true(known.gap < 1, "somebody boarded from afar")
        boarded = boarded + 1
      end
    end
    assert.near(boarded, world:scores().boarded, 1)
    assert.is_true(boarded >= 15 and crossings >= 150, boarded .. " boarded, " .. crossings .. " crossed")
  end)

  -- Collision keeps bodies out of the parts, so a touch is all that shows of it.
  it("runs nobody over in five minutes", function()
    local world = open "street"
    watch(world, 300, function()
      for _, vehicle in ipairs(world:vehicles()) do
        local vx, vy = vehicle:velocity()
        for _, person in ipairs(vx * vx + vy * vy > 0.5 ^ 2 and world:agents() or {}) do
          assert(gap(person, vehicle) > 0.01, ("%s hit %s at %.1f s"):format(vehicle, person, world:time()))
        end
      end
    end)
  end)
end)

describe("the four wraps", function()
  it("all bring the walker round, the hull soonest, as the scores say", function()
    local world, walked, last = open "hulls", {}, {}
    local function measure()
      for _, walker in ipairs(world:agents()) do
        local name = walker:kind()
        walked[name] = last[name] and walked[name] + walker:distance(last[name]) or 0
        last[name] = { walker:position() }
        local vehicle = world:vehicles()[walker:id()]
        local shape = tiller.hull(vehicle:parts(), walker:radius() - 0.05)
        assert.not_equal("solid", shape:region(last[name][1] - vehicle:pose(), last[name][2]), name)
      end
    end
    measure()
    watch(world, 30, measure)
    for _, walker in ipairs(world:agents()) do
      local name = walker:kind()
      assert.is_true(walker:distance(walker:target()) < 0.1, name)
      assert.near(walked[name], world:scores()[name], 0.2)
      assert.is_true(name == "hull" or walked[name] > 1.05 * walked.hull, name)
    end
  end)
end)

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
