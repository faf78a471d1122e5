-- hint: dividing by zero
local MAX_SPEED = 4 -- metres a second
local RESPONSE = 0.25 -- seconds
local SLOWING = 4 -- metres

-- The three differ only in the speed that they want along the line to the target.
local function steer(self, x, y, speed)
  local dx, dy = self:offset(x, y)
  local vx, vy = self:velocity()
  local distance = self:distance(x, y)
  local scale = speed / distance
  return (dx * scale - vx) / RESPONSE, (dy * scale - vy) / RESPONSE
end

local function seek(self, x, y)
  return steer(self, x, y, MAX_SPEED)
end

local function flee(self, x, y)
  return steer(self, x, y, -MAX_SPEED)
end

local function arrive(self, x, y)
  return steer(self, x, y, MAX_SPEED * math.min(1, self:distance(x, y) / SLOWING))
end

return { seek = seek, flee = flee, arrive = arrive }
