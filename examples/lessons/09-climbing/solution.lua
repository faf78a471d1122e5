-- Lesson 9: a driver for a climber. In every step, `aim` picks a point and `stick` pushes toward it.

---@param dx number from the climber to the point, in the world's axes
---@param dy number
---@param dz number upward
---@param hx number the climber's heading, of length 1; on a wall it points into the wall
---@param hy number
---@return number right, number forward, number up
local function stick(dx, dy, dz, hx, hy)
  local length = math.sqrt(dx * dx + dy * dy + dz * dz)
  if length == 0 then return 0, 0, 0 end
  return (dy * hx - dx * hy) / length, (dx * hx + dy * hy) / length, dz / length
end

---@param spline tiller.Spline the way from the start to the flag
---@param x number where the climber is
---@param y number
---@param z number
---@return number x, number y, number z
local function aim(spline, x, y, z)
  return spline:point(spline:place(x, y, z) + 1.2)
end

return { stick = stick, aim = aim }
