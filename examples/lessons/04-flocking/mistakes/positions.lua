-- hint: the world wraps
local JITTER = 0.15 -- radians a step, at most
local ALIGN = 2
local COHERE = 1.5

local function wander(angle, noise)
  return angle + JITTER * noise
end

local function alignment(self, neighbours)
  local x, y = 0, 0
  for _, other in ipairs(neighbours) do
    local vx, vy = other:velocity()
    x, y = x + vx, y + vy
  end
  local vx, vy = self:velocity()
  return (x / #neighbours - vx) * ALIGN, (y / #neighbours - vy) * ALIGN
end

local function cohesion(self, neighbours)
  local x, y = 0, 0
  for _, other in ipairs(neighbours) do
    local own_x, own_y = self:position()
    local other_x, other_y = other:position()
    x, y = x + other_x - own_x, y + other_y - own_y
  end
  return x / #neighbours * COHERE, y / #neighbours * COHERE
end

return { wander = wander, alignment = alignment, cohesion = cohesion }
