-- hint: furthest
-- The first point in sight is where the path began.

local function priority(cost, dx, dy)
  return cost + math.sqrt(dx * dx + dy * dy) -- no way is shorter than the straight line
end

local function waypoint(path, sees)
  for i = 1, #path do
    if sees(path[i]) then return path[i] end
  end
end

return { priority = priority, waypoint = waypoint }
