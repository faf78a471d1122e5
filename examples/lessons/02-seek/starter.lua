-- Each function gets the agent and its target's x, y, and returns a force fx, fy.
--   self:offset(x, y)     gives dx, dy, from the agent to the point
--   self:distance(x, y)   gives the length of that
--   self:velocity()       gives vx, vy

local MAX_SPEED = 4 -- metres a second
local RESPONSE = 0.25 -- seconds
local SLOWING = 4 -- metres

local function seek(self, x, y)
  local dx, dy = self:offset(x, y)
  -- Write here: the wanted velocity, and then the force.
  return 0, 0
end

local function flee(self, x, y)
  -- Write here.
  return 0, 0
end

local function arrive(self, x, y)
  -- Write here.
  return 0, 0
end

return { seek = seek, flee = flee, arrive = arrive }
