local JITTER = 0.15 -- radians a step, at most
local ALIGN = 2
local COHERE = 1.5

-- Gets the spot's angle on the circle and a fresh random number from -1 to 1. Returns the new angle.
local function wander(angle, noise)
  -- Change this: the spot lands anywhere, in every step.
  return noise * math.pi
end

-- `neighbours` is a list of agents, never empty, and #neighbours is how many. Returns a force fx, fy.
local function alignment(self, neighbours)
  for _, other in ipairs(neighbours) do
    local vx, vy = other:velocity()
    -- Write here.
  end
  return 0, 0
end

local function cohesion(self, neighbours)
  -- Write here. self:offset(other) gives dx, dy, from this boid to the other.
  return 0, 0
end

return { wander = wander, alignment = alignment, cohesion = cohesion }
