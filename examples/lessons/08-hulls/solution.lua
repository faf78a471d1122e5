-- Lesson 8: hulls. A point is { x, y }.

---Positive if the way from a through b to c bends right on the screen, negative if left, and 0 if straight.
local function turn(a, b, c)
  return (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])
end

---The angle between a and b as seen from `from`, in radians from 0 to pi.
local function angle(from, a, b)
  local ax, ay, bx, by = a[1] - from[1], a[2] - from[2], b[1] - from[1], b[2] - from[2]
  local cosine = (ax * bx + ay * by) / math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by))
  return math.acos(math.max(-1, math.min(1, cosine)))
end

---@param points number[][] the contour, clockwise; it is a copy, so you may remove from it
---@return number[][] # the vertices of its convex hull, in order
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

---@param vertices number[][] of the hull
---@param from number[] where the walker is
---@param goal number[] which lies behind the hull
---@return number[] # the vertex to head for
local function corner(vertices, from, goal)
  local left, right = vertices[1], vertices[1]
  for _, vertex in ipairs(vertices) do
    if turn(from, left, vertex) < 0 then left = vertex end
    if turn(from, right, vertex) > 0 then right = vertex end
  end
  return angle(from, goal, left) < angle(from, goal, right) and left or right
end

return { hull = hull, corner = corner, turn = turn, angle = angle }
