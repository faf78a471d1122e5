-- hint: swarm
-- Everybody runs at the ball.

local GOAL = { x = 21, y = 0 }

local function distance(a, b)
  return math.sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2)
end

local function decide(me, game)
  if game.owner == me then return distance(me, GOAL) < 13 and "strike" or "dribble" end
  return "tackle"
end

return { decide = decide }
