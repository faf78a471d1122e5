-- Each function returns the point x, y to aim at. For any agent:
--   agent:position()   gives x, y          agent:velocity()   gives vx, vy
--   agent:speed()      gives a number      self:distance(agent) and self:distance(x, y) give a number

local MAX_SPEED = 4 -- your own, in metres a second

local function pursue(self, quarry)
  local x, y = quarry:position()
  -- Write here: where will it be?
  return x, y
end

local function evade(self, bull)
  local x, y = bull:position()
  -- Write here: the point to run from.
  return x, y
end

local function interpose(self, a, b)
  local x, y = a:position()
  -- Write here: find the middle of a and b, and then where that will be.
  return x, y
end

return { pursue = pursue, evade = evade, interpose = interpose }
