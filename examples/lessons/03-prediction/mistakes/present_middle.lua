-- hint: no prediction
local MAX_SPEED = 4 -- your own, in metres a second

local function future(agent, time)
  local x, y = agent:position()
  local vx, vy = agent:velocity()
  return x + vx * time, y + vy * time
end

-- Hunter and hunted need the same guess.
local function meeting(self, other)
  return future(other, self:distance(other) / (MAX_SPEED + other:speed()))
end

local function middle(a, b, time)
  local ax, ay = future(a, time)
  local bx, by = future(b, time)
  return (ax + bx) / 2, (ay + by) / 2
end

local function interpose(self, a, b)
  return middle(a, b, 0)
end

return { pursue = meeting, evade = meeting, interpose = interpose }
