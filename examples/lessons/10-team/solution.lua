-- Lesson 10: a team. You attack to the right. The pitch runs from -21 to 21 in x, and from -13 to 13 in y.
--
-- `decide` returns one of these:
--   "tackle", "receive"   run at the ball
--   "dribble"             with the ball: knock it on toward the goal
--   "strike"              with the ball: shoot from within 13 m, and dribble until then
--   "pass", mate          with the ball: kick it to one of game.mates
--   "support", x, y       go to a place, and keep clear of other players
--   "mark", opponent      stand between one of game.opponents and your goal
--   "keep_goal"           stand between the ball and your goal
--
-- It is given:
--   me                           one of game.mates
--   game.mates, game.opponents   five players each: { x, y, vx, vy, number, role, action }
--                                1 "keeper", 2 "defender", 3 "left wing", 4 "right wing", 5 "striker"
--   game.ball                    { x, y, vx, vy }
--   game.owner                   the player who has the ball or is being passed it; nil after a shot
--   game.is_ours                 whether your team had the ball last
--   game.is_passing              whether a pass is on its way to the owner

local GOAL = { x = 21, y = 0 }

local function distance(a, b)
  return math.sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2)
end

---How good it is for this player to have the ball: better with room, and better further forward.
local function promise(player, game)
  local room = 5
  for _, opponent in ipairs(game.opponents) do room = math.min(room, distance(player, opponent)) end
  return player.x + 2 * room
end

local function with_the_ball(me, game)
  if game.is_passing then return "receive" end
  if distance(me, GOAL) < 13 then return "strike" end
  local best, best_promise = nil, me.role == "keeper" and -math.huge or promise(me, game) + 3
  for _, mate in ipairs(game.mates) do
    local value = promise(mate, game)
    if mate ~= me and value > best_promise then best, best_promise = mate, value end
  end
  if best then return "pass", best end
  return "dribble"
end

---How many mates, apart from the keeper, are nearer to where the ball will be in half a second.
local function mates_nearer(me, game)
  local ball, count = game.ball, 0
  local spot = { x = ball.x + 0.5 * ball.vx, y = ball.y + 0.5 * ball.vy }
  for number = 2, 5 do
    if distance(game.mates[number], spot) < distance(me, spot) then count = count + 1 end
  end
  return count
end

local PLACES = { defender = { -7, 0 }, ["left wing"] = { 6, -6 }, ["right wing"] = { 6, 6 } } -- ahead, y

---Two players press where orange sends one, and the striker waits in range of the goal for a long pass.
local function decide(me, game)
  local must_win_it = not (game.is_ours and game.owner)
  if game.owner == me then return with_the_ball(me, game) end
  if me.role == "keeper" then return "keep_goal" end
  if me.role == "striker" then
    if must_win_it and distance(me, game.ball) < 4 then return "tackle" end
    return "support", 13, 0
  end
  if must_win_it and mates_nearer(me, game) < 2 then return "tackle" end
  if not game.is_ours then return "mark", game.opponents[7 - me.number] end
  local place = PLACES[me.role]
  return "support", math.max(-17, math.min(16, game.ball.x + place[1])), place[2]
end

return { decide = decide }
