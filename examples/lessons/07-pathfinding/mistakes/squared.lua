-- hint: too high
-- The square root is missing.

local function priority(cost, dx, dy)
  return cost + dx * dx + dy * dy
end

local function waypoint(path, sees)
  for i = #path, 1, -1 do
    if sees(path[i]) then return path[i] end
  end
end

return { priority = priority, waypoint = waypoint }
