-- The examples. The larger ones are judged from where their agents go, and not from their own `data`.

local examples = require "support.examples"
local program = require "support.program"
local tiller = require "tiller"

local open, watch = examples.open, examples.watch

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
  it("brings every ant round the walls to the goal, and then again", function()
    local world, trips, was_there = open("flow", { ["params.ants"] = 50 }), {}, {}
    watch(world, 80, function()
      for i, ant in ipairs(world:agents "ant") do
        local is_back = was_there[i] and ant:position() < 14
        trips[i], was_there[i] = (trips[i] or 0) + (is_back and 1 or 0), ant:distance(58.5, 18.5) < 1.5
      end
    end)
    assert.same({ 50, true }, { #trips, math.min(table.unpack(trips)) >= 2 })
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
