-- hint: already is
-- The nearest point of the spline.

local function stick(dx, dy, dz, hx, hy)
  local length = math.sqrt(dx * dx + dy * dy + dz * dz)
  if length == 0 then return 0, 0, 0 end
  return (dy * hx - dx * hy) / length, (dx * hx + dy * hy) / length, dz / length
end

local function aim(spline, x, y, z)
  return spline:point(spline:place(x, y, z))
end

return { stick = stick, aim = aim }
