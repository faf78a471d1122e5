-- Five-a-side football, in three layers. Lua selects each player's action: start reading at `think`.
-- C steers by the behaviours that ACTIONS lists for that action, and C moves the bodies.
--
-- A team's brain is its kind's `think` and `actions`, and the rules call nothing else of it. A player who
-- has the ball and reaches it shoots in the action "strike", kicks to the target "mate" in "pass", and
-- otherwise knocks it on. So give orange a `think` of your own, and it plays against sky's.

-- The centre spot is 0, 0. Sky attacks to the right, and orange to the left.
local HALF_LENGTH, HALF_WIDTH, CORNER = 21, 13, 2.5
local HALF_GOAL, NET_DEPTH, AREA_RADIUS = 2.2, 1.5, 6
local BALL_FRICTION, SHOT_SPEED = 4, 19
local REACH = 1 -- from a player's centre to a ball that they can kick

-- The right-hand end with its net, then its mirror image. Cut corners leave the ball nowhere to lodge.
local BOARDS = {
  { HALF_LENGTH - CORNER, -HALF_WIDTH }, { HALF_LENGTH, CORNER - HALF_WIDTH }, { HALF_LENGTH, -HALF_GOAL },
  { HALF_LENGTH + NET_DEPTH, -HALF_GOAL }, { HALF_LENGTH + NET_DEPTH, HALF_GOAL },
  { HALF_LENGTH, HALF_GOAL }, { HALF_LENGTH, HALF_WIDTH - CORNER }, { HALF_LENGTH - CORNER, HALF_WIDTH },
}
for i = 1, #BOARDS do table.insert(BOARDS, { -BOARDS[i][1], -BOARDS[i][2] }) end

-- For a team that attacks to the right: x, y at kick-off, and how far `ahead` of the ball to support.
-- `marks` is an opponent's number in this same list.
local ROLES = {
  { name = "keeper", x = -19, y = 0 },
  { name = "defender", x = -12, y = 0, ahead = -7, marks = 5 },
  { name = "left wing", x = -6, y = -9, ahead = 6, marks = 4 },
  { name = "right wing", x = -6, y = 9, ahead = 6, marks = 3 },
  { name = "striker", x = -4, y = 0, ahead = 11, marks = 2 },
}
local KEEPER = ROLES[1]

local PLAYERS = { "sky", "orange" } -- every kind but the ball, which nobody should keep away from
local KEEP_APART = { "separation", kinds = PLAYERS, range = 1.7, length = 4 }
local FIND_SPACE = { "separation", name = "find_space", kinds = PLAYERS, range = 6, length = 0.8 }
local SIDESTEP = { "avoid_agents", kinds = PLAYERS, lookahead = 0.6, weight = 0.2 }

local ACTIONS = {
  -- Stay with the ball, head for the goal, and avoid whoever is in the way.
  strike = { { "pursue" }, { "seek", target = "goal", weight = 0.2 }, SIDESTEP, KEEP_APART },
  dribble = { { "pursue" }, SIDESTEP, KEEP_APART },
  pass = { { "pursue" }, KEEP_APART },
  receive = { { "pursue" }, KEEP_APART },
  follow_up = { { "pursue" }, KEEP_APART },
  support = { { "arrive", slowing = 4 }, FIND_SPACE, KEEP_APART },
  tackle = { { "pursue" }, KEEP_APART },
  mark = { { "interpose", other = "own_goal", ratio = 0.2, weight = 0.3 }, KEEP_APART },
  keep_goal = { { "interpose", other = "own_goal", ratio = 0.88 }, KEEP_APART },
  line_up = { { "arrive", slowing = 4 }, KEEP_APART },
}

---What a player's `team()` holds.
---@class Team
---@field name string also the kind of its players
---@field direction number 1 if it attacks to the right, and -1 if to the left
---@field goal_x number of the goal that it attacks
---@field players tiller.Agent[] in the order of ROLES
---@field opponents Team
---@field chaser tiller.Agent? the one player who goes to win the ball
---@field goals integer
---@field passes integer

---What world.data holds.
---@class Match
---@field ball tiller.Agent
---@field teams Team[]
---@field attackers Team who had the ball last, or will kick off
---@field owner tiller.Agent? who has the ball or is being passed it; nobody, after a shot
---@field is_passing boolean
---@field is_stopped boolean until the kick-off

---@param value number
---@param limit number
---@return number
local function clamp(value, limit)
  return math.max(-limit, math.min(limit, value))
end

-- Reading the game

---Counts the opponents who could cut out a ball played to x, y. Those further along have more time to.
---@param player tiller.Agent
---@param x number
---@param y number
---@return integer
local function opponents_in_the_way(player, x, y)
  local lane_x, lane_y = player:offset(x, y)
  local length, count = player:distance(x, y), 0
  for _, opponent in ipairs(player:team().opponents.players) do
    local offset_x, offset_y = player:offset(opponent)
    local along = (offset_x * lane_x + offset_y * lane_y) / length
    local across = math.abs(offset_x * lane_y - offset_y * lane_x) / length
    if along > 0 and along < length and across < REACH + 0.1 * along then count = count + 1 end
  end
  return count
end

---The keeper is nearly always in the way, so one opponent counts as light.
---@param player tiller.Agent
---@return boolean
local function goal_is_lightly_defended(player)
  local goal_x = player:team().goal_x
  return player:distance(goal_x, 0) < HALF_LENGTH and opponents_in_the_way(player, goal_x, 0) <= 1
end

---How good it would be for this player to have the ball: better with room, and better near the goal.
---@param player tiller.Agent
---@return number
local function promise(player)
  local team = player:team()
  local room = player:distance(player:nearest(team.opponents.name))
  return 3 * math.min(room, 5) - player:distance(team.goal_x, 0)
end

---@param player tiller.Agent
---@param world tiller.World
---@return tiller.Agent? # the open team-mate with most promise, if a pass beats keeping the ball
local function better_placed_mate(player, world)
  -- A player who has decided to pass does not dither, and a keeper never wants to run with the ball.
  local must_pass = player:action() == "pass" or player.data.role == KEEPER
  local best, best_promise = nil, must_pass and -math.huge or promise(player) + world.params.selfishness
  for _, mate in ipairs(player:team().players) do
    local distance = player:distance(mate)
    local is_open = distance > 4 and distance < 22 and opponents_in_the_way(player, mate:position()) == 0
    if is_open and promise(mate) > best_promise then best, best_promise = mate, promise(mate) end
  end
  return best
end

---@param player tiller.Agent
---@param ball tiller.Agent
---@return number x, number y
local function supporting_place(player, ball)
  local role, direction = player.data.role, player:team().direction
  local ball_x, ball_y = ball:position()
  return clamp(0.7 * ball_x + direction * role.ahead, HALF_LENGTH - 5), 0.15 * ball_y + direction * role.y
end

---@param team Team
---@param ball tiller.Agent
---@return tiller.Agent # the player nearest to where the ball is going
local function choose_chaser(team, ball)
  local x, y = ball:position()
  local velocity_x, velocity_y = ball:velocity()
  local is_in_own_area = ball:distance(-team.goal_x, 0) < AREA_RADIUS
  local best, best_distance = nil, math.huge
  for _, player in ipairs(team.players) do
    -- Without a head start, two players at the same distance would keep swapping.
    local head_start = player == team.chaser and 3 or 0
    local distance = player:distance(x + 0.5 * velocity_x, y + 0.5 * velocity_y) - head_start
    local may_chase = is_in_own_area or player.data.role ~= KEEPER
    if may_chase and distance < best_distance then best, best_distance = player, distance end
  end
  return best
end

-- Selecting an action

---The first case that holds wins, and none needs a memory, so this is plainer than any machine or tree.
---@param self tiller.Agent
---@param world tiller.World
local function think(self, world)
  local match, ball, team, role = world.data, world.data.ball, self:team(), self.data.role
  local my_team_has_the_ball, i_have_the_ball = match.attackers == team, match.owner == self
  team.chaser = choose_chaser(team, ball)
  if match.is_stopped then
    self:act("line_up", team.direction * (i_have_the_ball and -1 or role.x), team.direction * role.y)
  elseif i_have_the_ball and match.is_passing then
    self:act("receive", ball)
  elseif i_have_the_ball and goal_is_lightly_defended(self) then
    self:act("strike", ball)
  elseif i_have_the_ball then
    self:aim("mate", better_placed_mate(self, world))
    self:act(self:target "mate" and "pass" or "dribble", ball)
  elseif self == team.chaser and not my_team_has_the_ball then
    self:act("tackle", ball)
  elseif self == team.chaser and not match.owner then
    self:act("follow_up", ball)
  elseif role == KEEPER then
    self:act("keep_goal", ball)
  elseif my_team_has_the_ball then
    self:act("support", supporting_place(self, ball))
  else
    self:act("mark", team.opponents.players[role.marks])
  end
end

-- Playing the ball

---Sends the ball toward x, y, a little off line. Its mass is 1, so an impulse is a change of velocity.
---@param world tiller.World
---@param x number
---@param y number
---@param speed number
local function kick(world, x, y, speed)
  local ball, spread = world.data.ball, world.params.kick_error
  local aim_x, aim_y = ball:offset(x, y)
  local velocity_x, velocity_y = ball:velocity()
  local scale, slice = speed / math.max(ball:distance(x, y), 0.01), world:uniform(-spread, spread)
  ball:impulse(scale * (aim_x - slice * aim_y) - velocity_x, scale * (aim_y + slice * aim_x) - velocity_y)
end

---Knocks the ball ahead to run onto: toward the goal, and away from an opponent who is close.
---@param player tiller.Agent
---@param world tiller.World
local function knock_on(player, world)
  local ball, team = world.data.ball, player:team()
  local x, y = ball:position()
  local opponent = ball:nearest(team.opponents.name)
  local goal_x, goal_y = ball:offset(team.goal_x - 3 * team.direction, 0)
  local threat_x, threat_y = ball:offset(opponent)
  local pull, push = 4 / (ball:distance(team.goal_x, 0) + 1), 10 / (ball:distance(opponent) ^ 2 + 0.01)
  x, y = x + pull * goal_x - push * threat_x, y + pull * goal_y - push * threat_y
  kick(world, clamp(x, HALF_LENGTH - 2), clamp(y, HALF_WIDTH - 2), 3.5 + 0.6 * player:speed())
end

---@param player tiller.Agent
---@param world tiller.World
local function shoot(player, world)
  local team = player:team()
  local _, keeper_y = team.opponents.players[1]:position()
  kick(world, team.goal_x, (keeper_y > 0 and -0.7 or 0.7) * HALF_GOAL, SHOT_SPEED)
  world.data.owner = nil
end

---@param mate tiller.Agent
---@param world tiller.World
local function pass_to(mate, world)
  local match, arrival_speed = world.data, 8
  local x, y = mate:position()
  -- Friction takes 2 × friction × distance off the square of the speed.
  kick(world, x, y, math.sqrt(arrival_speed ^ 2 + 2 * BALL_FRICTION * match.ball:distance(mate)))
  match.owner, match.is_passing = mate, true
end

---@param player tiller.Agent
---@param world tiller.World
local function take_possession(player, world)
  local match, team = world.data, player:team()
  if match.is_passing and match.attackers == team then team.passes = team.passes + 1 end
  -- Whoever loses the ball is off balance for a moment. Otherwise the two would trade it on the spot.
  if match.owner and match.owner ~= player then match.owner.data.ready_time = world:time() + 1 end
  match.owner, match.attackers, match.is_passing = player, team, false
  knock_on(player, world)
end

---A player has reached the ball, and does with it what their action says.
---@param player tiller.Agent
---@param world tiller.World
local function touch(player, world)
  local match, team, action = world.data, player:team(), player:action()
  local chance = player.data.role == KEEPER and world.params.keeping or world.params.tackling
  local mate = action == "pass" and player:target "mate"
  -- A ball that has almost stopped cannot be missed, so nobody stands over one.
  local misses = match.attackers ~= team and match.ball:speed() > 0.5 and world:uniform() > chance
  player.data.ready_time = world:time() + (misses and 1 or 0.4)
  if misses then return end
  if match.owner ~= player or match.is_passing then
    take_possession(player, world)
  elseif action == "strike" and player:distance(team.goal_x, 0) < world.params.shot_range then
    shoot(player, world)
  elseif mate then
    pass_to(mate, world)
  else
    knock_on(player, world)
  end
end

-- Running the match

---@param world tiller.World
---@param team Team
---@param delay number seconds
local function give_kick_off(world, team, delay)
  local match = world.data
  match.attackers, match.owner, match.is_passing, match.is_stopped = team, team.players[#ROLES], false, true
  world:after(delay, function()
    match.ball:place(0, 0)
    match.is_stopped = false
  end)
end

---@param world tiller.World
local function keep_score(world)
  local match, ball_x = world.data, world.data.ball:position()
  for _, team in ipairs(match.teams) do
    if not match.is_stopped and team.direction * ball_x > HALF_LENGTH + match.ball:radius() then
      team.goals = team.goals + 1
      give_kick_off(world, team.opponents, 5)
      kick(world, 2 * team.goal_x, 0, 3) -- a net takes the pace off a ball, where a wall would send it back
    end
    world:score(team.name .. "_goals", team.goals)
    world:score(team.name .. "_passes", team.passes)
  end
end

---@param world tiller.World
local function update(world)
  local match, now = world.data, world:time()
  keep_score(world)
  if match.is_stopped then return end
  local toucher, nearest = nil, REACH
  for _, team in ipairs(match.teams) do
    for _, player in ipairs(team.players) do
      local distance = player:distance(match.ball)
      if distance < nearest and now >= player.data.ready_time then toucher, nearest = player, distance end
    end
  end
  if toucher then touch(toucher, world) end
end

---@param world tiller.World
---@param name string
---@param direction number
---@return Team
local function spawn_team(world, name, direction)
  local team = world:team(name)
  team.name, team.direction, team.goal_x = name, direction, direction * HALF_LENGTH
  team.players, team.goals, team.passes = {}, 0, 0
  for number, role in ipairs(ROLES) do
    local data = { role = role, ready_time = 0 }
    local player = world:spawn(name, { x = direction * role.x, y = direction * role.y, data = data })
    player:team(name)
    player:aim("goal", team.goal_x, 0)
    player:aim("own_goal", -team.goal_x, 0)
    team.players[number] = player
  end
  return team
end

---@param world tiller.World
local function setup(world)
  for i, from in ipairs(BOARDS) do
    local to = BOARDS[i % #BOARDS + 1]
    world:wall(from[1], from[2], to[1], to[2])
  end
  local match, sky, orange = world.data, spawn_team(world, "sky", 1), spawn_team(world, "orange", -1)
  sky.opponents, orange.opponents = orange, sky
  match.teams, match.ball = { sky, orange }, world:spawn("ball", { x = 0, y = 0 })
  give_kick_off(world, match.teams[world:integer(1, 2)], 1)
end

---@param world tiller.World
---@param draw tiller.Draw
local function draw_match(world, draw)
  local teams, chalk = world.data.teams, "#5b8370"
  draw:polygon(BOARDS, "#1b3a2c")
  draw:line(0, -HALF_WIDTH, 0, HALF_WIDTH, chalk, 2)
  draw:circle(0, 0, 3, chalk, 2)
  for _, team in ipairs(teams) do
    local area = {}
    for step = 0, 32 do
      local angle, radius = math.pi * step / 32, team.direction * AREA_RADIUS
      area[step + 1] = { team.goal_x - radius * math.sin(angle), radius * math.cos(angle) }
    end
    draw:polyline(area, chalk, 2)
    draw:line(team.goal_x, -HALF_GOAL, team.goal_x, HALF_GOAL, team.opponents.name, 2)
    for _, player in ipairs(team.players) do draw:label(player, player:action(), team.name) end
  end
  draw:caption(("Sky %d : %d Orange"):format(teams[1].goals, teams[2].goals))
end

return {
  title = "Soccer",
  bounds = { -23, -16, 23, 13.5 },
  edges = "open", -- the boards keep everything in
  background = "#12161d",
  params = {
    shot_range = { 13, min = 4, max = 20, help = "A player shoots from this near the goal, in metres" },
    selfishness = { 2, min = -10, max = 20, help = "How much better placed a mate must be to get a pass" },
    kick_error = { 0.1, min = 0, max = 0.5, help = "The most that a kick goes off line, in radians" },
    tackling = { 0.35, min = 0.1, max = 1, help = "The chance that a tackle or a block wins the ball" },
    keeping = { 0.7, min = 0.1, max = 1, help = "The chance that a keeper holds a ball within reach" },
  },
  kinds = {
    sky = {
      color = "sky", shape = "disc", radius = 0.45, max_speed = 5.5, max_force = 28, smoothing = 10,
      actions = ACTIONS, start = "line_up", think = think, think_every = 0.25,
    },
    orange = { extends = "sky", color = "orange" },
    ball = {
      color = "white", shape = "ball", radius = 0.22, max_speed = SHOT_SPEED,
      locomotion = "ball", friction = BALL_FRICTION, bounce = 0.6,
    },
  },
  setup = setup,
  update = update,
  draw = draw_match,
}
