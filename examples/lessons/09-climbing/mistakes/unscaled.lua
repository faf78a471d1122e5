-- hint: length
-- The offset is turned, but not scaled.

local function stick(dx, dy, dz, hx, hy)
  return dy * hx - dx * hy, dx * hx + dy * hy, dz
end

local function aim(spline, x, y, z)
  return spline:point(spline:place(x, y, z) + 1.2)
end

return { stick = stick, aim = aim }
