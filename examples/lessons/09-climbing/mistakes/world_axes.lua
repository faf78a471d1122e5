-- hint: world's axes
-- The heading is left out.

local function stick(dx, dy, dz, hx, hy)
  local length = math.sqrt(dx * dx + dy * dy + dz * dz)
  if length == 0 then return 0, 0, 0 end
  return dx / length, dy / length, dz / length
end

local function aim(spline, x, y, z)
  return spline:point(spline:place(x, y, z) + 1.2)
end

return { stick = stick, aim = aim }
