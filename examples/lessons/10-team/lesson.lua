-- The soccer example, with the student's decisions in place of sky's. Their code is given copies and returns
-- a choice, so it has no way to the ball, the bodies or the score.

local soccer = require "soccer"

local TEXT = [[
Orange is the team of the soccer example, and sky is yours. Both have the same bodies, the same steering and
the same rules. All that differs is the top layer: which action each player selects.

Write `decide`. It is called for each of your players four times a second, with a copy of the game, and
returns an action. The top of your file lists what you can see and what you can return. Each player's action
is written above it, so pause and read what your team was thinking when it let a goal in.

At first your players only watch, unless they have the ball. Give them a list of cases, in which the first
that holds wins:

    I have the ball: shoot, pass or dribble
    I am the keeper: keep goal
    They have it, and I am near: tackle
    We have it: support, where a pass can reach me
    Otherwise: mark somebody

That is how orange plays, so to beat it you need an idea of your own. Watch it for a weakness. How many
players does it send to win the ball? Who is left at the back when it attacks?

One match is mostly luck, so the check plays eight, of three minutes each, and you must score twice as many
goals as orange in all. That takes a few seconds. Change one thing at a time.
]]

local MATCHES, SECONDS = 8, 180
local ROLES = { "keeper", "defender", "left wing", "right wing", "striker" }
local AT_THE_BALL = { "tackle", "receive", "dribble", "strike", "keep_goal" }

local function copy_of(agent)
  local x, y = agent:position()
  local vx, vy = agent:velocity()
  return { x = x, y = y, vx = vx, vy = vy }
end

---@return table game what the student sees
---@return table<table, tiller.Agent> agents the one behind each copy
local function look(player, match)
  local game, agents, team = { ball = copy_of(match.ball), mates = {}, opponents = {} }, {}, player:team()
  for _, side in ipairs { { team, game.mates }, { team.opponents, game.opponents } } do
    for number, agent in ipairs(side[1].players) do
      local copy = copy_of(agent)
      copy.role, copy.number, copy.action = ROLES[number], number, agent:action()
      side[2][number], agents[copy] = copy, agent
      if agent == match.owner then game.owner = copy end
      if agent == player then game.me = copy end
    end
  end
  game.is_ours, game.is_passing = match.attackers == team, match.is_passing
  return game, agents
end

local function is_coordinate(value)
  return type(value) == "number" and math.abs(value) < 1e6
end

---@return string? # what is wrong with the choice, which is then not taken
local function obey(player, ball, agents, action, target, y)
  local other = agents[target]
  for _, name in ipairs(AT_THE_BALL) do
    if action == name then return player:act(action, ball) end
  end
  if action == "support" then
    local is_place = is_coordinate(target) and is_coordinate(y)
    if not is_place then return 'After "support", return an x and a y.' end
    player:act("support", target, y)
  elseif action == "mark" then
    local is_opponent = other and other:team() ~= player:team()
    if not is_opponent then return 'After "mark", return one of `game.opponents`.' end
    player:act("mark", other)
  elseif action == "pass" then
    local is_mate = other and other ~= player and other:team() == player:team()
    if not is_mate then return 'After "pass", return one of `game.mates` other than `me`.' end
    player:aim("mate", other)
    player:act("pass", ball)
  elseif type(action) == "string" then
    return ('There is no action "%s". The top of your file lists them.'):format(action)
  else
    return "`decide` must return the name of an action, in every case."
  end
end

local function with(base, changes)
  local result = {}
  for _, fields in ipairs { base, changes } do
    for key, value in pairs(fields) do
      result[key] = value
    end
  end
  return result
end

local function scene(exercise)
  local kinds, built_in = soccer.kinds, soccer.kinds.sky.think
  local function think(self, world, dt)
    local match = world.data
    if match.is_stopped then return built_in(self, world, dt) end -- lining up is the referee's business
    local game, agents = look(self, match)
    local fault = obey(self, match.ball, agents, exercise.decide(game.me, game))
    match.fault = match.fault or fault
  end
  return with(soccer, {
    title = "Your team (sky) against the built-in one (orange)",
    kinds = with(kinds, {
      sky = with(kinds.sky, { think = think }),
      orange = with(kinds.orange, { think = built_in }),
    }),
    draw = function(world, draw)
      soccer.draw(world, draw)
      if world.data.fault then draw:text(0, -14, world.data.fault, "red") end
    end,
  })
end

---Counts what sky is doing, for the hints.
local function note_habits(habits, match)
  local sky, at_the_ball = match.teams[1], 0
  for _, player in ipairs(sky.players) do
    if player == match.owner then habits[player:action()] = true end
    if player:target() == match.ball and player:action() ~= "keep_goal" then at_the_ball = at_the_ball + 1 end
  end
  local function count(name, holds)
    habits[name] = (habits[name] or 0) + (holds and 1 or 0)
  end
  count("looks", true)
  count("keeper_away", sky.players[1]:distance(-sky.goal_x, 0) > 8)
  count("swarming", at_the_ball >= 4)
  count("defending", match.attackers ~= sky)
  count("pressing", match.attackers ~= sky and at_the_ball > 0)
end

local function advise(habits, is_ahead)
  if not habits.strike then return 'Your team never shoots: only a player in "strike" does.' end
  if habits.pressing < 0.5 * habits.defending then return "Orange has the ball. Who will win it back?" end
  if habits.swarming > 0.3 * habits.looks then return "Your players swarm, so nobody is free for a pass." end
  if habits.keeper_away > 0.3 * habits.looks then return "Your keeper is often far from an empty goal." end
  if not habits.pass then return "Your team never passes, and a pass is faster than a dribble." end
  if is_ahead then
    return "You are ahead. To win clearly, pass to a mate who has room, and not just forward."
  end
  return "That is sound play. Now try sending more players to tackle, or leaving one far forward."
end

local function chooses_well(exercise, run)
  local fault = run(scene(exercise), 60, function(world)
    return world.data.fault ~= nil
  end).data.fault
  return not fault, fault
end

local function scores(exercise, run)
  local function has_scored(world)
    return world:scores().sky_goals > 0
  end
  for seed = 1, MATCHES do
    if has_scored(run(scene(exercise), SECONDS, has_scored, seed)) then return true end
  end
  return false, "Your team never scores. Somebody must win the ball, take it forward, and strike."
end

local function wins(exercise, run)
  local ours, theirs, habits = 0, 0, {}
  local function watch(world)
    if world:frame() % 15 ~= 0 then return false end
    if not world.data.is_stopped then note_habits(habits, world.data) end
    return world.data.fault ~= nil
  end
  for seed = 1, MATCHES do
    local world = run(scene(exercise), SECONDS, watch, seed)
    if world.data.fault then return false, world.data.fault end
    ours, theirs = ours + world:scores().sky_goals, theirs + world:scores().orange_goals
  end
  if ours >= 2 * math.max(theirs, 1) then return true end
  local advice = advise(habits, ours > theirs)
  return false, ("Over %d matches: you %d, orange %d. %s"):format(MATCHES, ours, theirs, advice)
end

return {
  title = "Action selection: a team",
  text = TEXT,
  scene = scene,
  goals = {
    { "Every player always has an action", chooses_well },
    { "Your team scores a goal", scores },
    { "Over eight matches, it scores twice as many as orange", wins },
  },
}
