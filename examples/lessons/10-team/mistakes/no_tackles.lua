-- hint: win it back
-- Everybody marks, and nobody goes for the ball.

local GOAL = { x = 21, y = 0 }

local function distance(a, b)
  return math.sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2)
end

local function decide(me, game)
  if game.owner == me then return distance(me, GOAL) < 13 and "strike" or "dribble" end
  if me.role == "keeper" then return "keep_goal" end
  return "mark", game.opponents[me.number]
end

return { decide = decide }
