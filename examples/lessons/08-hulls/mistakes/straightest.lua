-- hint: both sides
-- The least turn of all the vertices, and not of the two outermost.

local function turn(a, b, c)
  return (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])
end

local function angle(from, a, b)
  local ax, ay, bx, by = a[1] - from[1], a[2] - from[2], b[1] - from[1], b[2] - from[2]
  local cosine = (ax * bx + ay * by) / math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by))
  return math.acos(math.max(-1, math.min(1, cosine)))
end

local function hull(points)
  for i, vertex in ipairs(points) do
    local before, after = points[i - 1] or points[#points], points[i + 1] or points[1]
    if turn(before, vertex, after) <= 0 then
      table.remove(points, i)
      return hull(points) -- its neighbours have changed, so look again
    end
  end
  return points
end

local function corner(vertices, from, goal)
  table.sort(vertices, function(a, b) return angle(from, goal, a) < angle(from, goal, b) end)
  return vertices[1]
end

return { hull = hull, corner = corner, turn = turn, angle = angle }
