-- The soccer example, judged as a spectator would: from how the ball and the players move, and never from
-- what the scene keeps in `world.data`.

local tiller = require "tiller"

local SCENE, SEEDS, SECONDS, RATE = "examples/soccer.lua", 6, 300, 60
local TEAMS = { "sky", "orange" }
local GOAL_LINE = 21
local FOOT = 1.05 -- a ball that changes pace this near a player was kicked
local PASS_LENGTH, SPOT_RADIUS = 4, 3

---@class Spectator
---@field ball tiller.Agent
---@field players tiller.Agent[]
---@field goals table<string, integer>
---@field passes table<string, integer>
---@field last_kick {player: tiller.Agent, x: number, y: number}?
---@field in_net boolean
---@field trail number[][] where the ball was, ten times a second of play
---@field overlaps integer of those moments, the ones at which two players' bodies overlapped
---@field free integer of those moments, the ones at which the ball was at nobody's foot

---@param spectator Spectator
---@return tiller.Agent? # the player who is nearest to the ball, if near enough to kick it
local function player_at_ball(spectator)
  local best, nearest = nil, FOOT
  for _, player in ipairs(spectator.players) do
    local distance = player:distance(spectator.ball)
    if distance < nearest then best, nearest = player, distance end
  end
  return best
end

---@param spectator Spectator
---@param player tiller.Agent
local function note_kick(spectator, player)
  local last, team = spectator.last_kick, player:kind()
  local is_from_mate = last and last.player ~= player and last.player:kind() == team
  if is_from_mate and spectator.ball:distance(last.x, last.y) > PASS_LENGTH then
    spectator.passes[team] = spectator.passes[team] + 1
  end
  local x, y = spectator.ball:position()
  spectator.last_kick = { player = player, x = x, y = y }
end

---@param spectator Spectator
local function note_goal(spectator)
  local x = spectator.ball:position()
  local is_over_line = math.abs(x) > GOAL_LINE + spectator.ball:radius()
  if is_over_line and not spectator.in_net then
    local team = x > 0 and "sky" or "orange"
    spectator.goals[team], spectator.in_net, spectator.last_kick = spectator.goals[team] + 1, true, nil
  end
  if math.abs(x) < 1 then spectator.in_net = false end
end

---@param players tiller.Agent[]
---@return boolean
local function any_overlap(players)
  for i, player in ipairs(players) do
    for j = i + 1, #players do
      if player:distance(players[j]) < 2 * player:radius() then return true end
    end
  end
  return false
end

---@param spectator Spectator
local function sample(spectator)
  table.insert(spectator.trail, { spectator.ball:position() })
  if any_overlap(spectator.players) then spectator.overlaps = spectator.overlaps + 1 end
  if not player_at_ball(spectator) then spectator.free = spectator.free + 1 end
end

---@param seed integer
---@return Spectator
---@return table<string, number> scores
local function watch_match(seed)
  local world = tiller.world(tiller.load(SCENE), { seed = seed })
  local ball = world:agents("ball")[1]
  local spectator = { ball = ball, players = {}, in_net = false, trail = {}, overlaps = 0, free = 0 }
  spectator.goals, spectator.passes = { sky = 0, orange = 0 }, { sky = 0, orange = 0 }
  for _, agent in ipairs(world:agents()) do
    if agent ~= ball then table.insert(spectator.players, agent) end
  end
  for frame = 1, SECONDS * RATE do
    local player, old_x, old_y = player_at_ball(spectator), ball:velocity()
    note_goal(spectator)
    world:step(1 / RATE)
    local new_x, new_y = ball:velocity()
    local jolt = math.abs(new_x - old_x) + math.abs(new_y - old_y)
    if player and jolt > 0.5 then note_kick(spectator, player) end
    if frame % (RATE / 10) == 0 and not spectator.in_net then sample(spectator) end
  end
  return spectator, world:scores()
end

---@param trail number[][]
---@return number # the most seconds for which the ball stayed near one place
local function longest_stall(trail)
  local longest = 0
  for first, spot in ipairs(trail) do
    for last = first, #trail do
      if (trail[last][1] - spot[1]) ^ 2 + (trail[last][2] - spot[2]) ^ 2 > SPOT_RADIUS ^ 2 then break end
      longest = math.max(longest, last - first)
    end
  end
  return longest / 10
end

describe("five minutes of soccer", function()
  local matches, scores = {}, {}

  setup(function()
    for seed = 1, SEEDS do
      matches[seed], scores[seed] = watch_match(seed)
    end
  end)

  ---@param claim string
  ---@param holds fun(match: Spectator, seed: integer): boolean
  local function in_every_match(claim, holds)
    it(claim, function()
      for seed, match in ipairs(matches) do
        assert.is_true(holds(match, seed), "with seed " .. seed)
      end
    end)
  end

  it("has both teams score in most matches", function()
    local count = 0
    for _, match in ipairs(matches) do
      if match.goals.sky > 0 and match.goals.orange > 0 then count = count + 1 end
    end
    assert.is_true(count > SEEDS / 2, ("both scored in %d of %d"):format(count, SEEDS))
  end)

  it("reports the goals that went in", function()
    for seed, match in ipairs(matches) do
      for _, team in ipairs(TEAMS) do
        assert.equal(match.goals[team], scores[seed][team .. "_goals"])
      end
    end
  end)

  in_every_match("has a football score", function(match)
    return match.goals.sky + match.goals.orange <= 15
  end)

  in_every_match("has both teams pass", function(match)
    return match.passes.sky >= 15 and match.passes.orange >= 15
  end)

  in_every_match("never stalls", function(match)
    return #match.trail > 0.7 * SECONDS * 10 and longest_stall(match.trail) < 10
  end)

  in_every_match("has the ball run free of the players' feet", function(match)
    return match.free > 0.4 * #match.trail
  end)

  in_every_match("keeps the players out of each other", function(match)
    return match.overlaps < 0.02 * #match.trail
  end)
end)

describe("the program", function()
  it("plays the soccer example and prints its scores", function()
    local program = assert(os.getenv("TILLER"), "TILLER must hold the path of the program")
    local pipe = assert(io.popen(("'%s' run %s --headless --seconds 30"):format(program, SCENE)))
    local output = pipe:read("a")
    assert.is_true(pipe:close())
    for _, team in ipairs(TEAMS) do
      assert.matches("score " .. team .. "_goals %d", output)
      assert.matches("score " .. team .. "_passes %d", output)
    end
  end)
end)
