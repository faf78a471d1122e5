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

local function decide(me, game)
  if game.owner == me then return distance(me, GOAL) < 13 and "strike" or "dribble" end
  -- Write here: so far, everybody else only watches.
  return "support", me.x, me.y
end

return { decide = decide }
