-- hint: its own velocity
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
  return x / #neighbours * ALIGN, y / #neighbours * ALIGN
end

local function cohesion(self, neighbours)
  local x, y = 0, 0
  for _, other in ipairs(neighbours) do
    local dx, dy = self:offset(other)
    x, y = x + dx, y + dy
  end
  return x / #neighbours * COHERE, y / #neighbours * COHERE
end

return { wander = wander, alignment = alignment, cohesion = cohesion }
