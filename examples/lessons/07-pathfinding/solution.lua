-- Lesson 7: steering and pathfinding.

---The search closes the open cell with the lowest priority next.
---@param cost number the length of the way from the start to this cell
---@param dx number from this cell to the goal; it may be negative
---@param dy number likewise
---@return number
local function priority(cost, dx, dy)
  return cost + math.sqrt(dx * dx + dy * dy) -- no way is shorter than the straight line
end

---The point that blue steers at. It is asked for ten times a second.
---@param path number[][] the points { x, y } from the start to the flag
---@param sees fun(point: number[]): boolean whether no wall lies between blue and a point
---@return number[]? # one of the points, or nil to keep to the last one
local function waypoint(path, sees)
  for i = #path, 1, -1 do
    if sees(path[i]) then return path[i] end
  end
end

return { priority = priority, waypoint = waypoint }
