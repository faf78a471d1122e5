-- Pairs n points with n places so that the sum of the squared distances is least: the Hungarian method, in
-- n³ steps. Those who walk straight to such places, and arrive together, never meet on the way; and moving
-- all the places alike does not change the answer, so it holds for a formation on the march.
--
-- Each point and each place has a price. No pair costs less than its two prices, and a matched pair costs
-- exactly that, which proves the matching the cheapest. Points come in one at a time, each along the
-- cheapest chain of displacements that ends at a free place.

local assignment = {}

---@alias tiller.Spot {x: number, y: number}

-- Scratch, kept so that solving makes no garbage. Place 0 stands for where a new point comes in.
local point_price, place_price, holder, slack, came_from, is_reached = {}, {}, {}, {}, {}, {}

---@param point tiller.Spot
---@param place tiller.Spot
---@return number
function assignment.cost(point, place)
  local dx, dy = point.x - place.x, point.y - place.y
  return dx * dx + dy * dy
end

---Offers the holder of one place to all that the search has not reached.
---@param points tiller.Spot[]
---@param places tiller.Spot[]
---@param from integer
---@return integer place the cheapest to reach next
local function widen(points, places, from)
  local point, nearest = holder[from], nil
  is_reached[from] = true
  for place = 1, #points do
    if not is_reached[place] then
      local extra = assignment.cost(points[point], places[place]) - point_price[point] - place_price[place]
      if extra < slack[place] then slack[place], came_from[place] = extra, from end
      if not nearest or slack[place] < slack[nearest] then nearest = place end
    end
  end
  return nearest
end

---@param count integer
---@param change number
local function reprice(count, change)
  for place = 0, count do
    if is_reached[place] then
      point_price[holder[place]] = point_price[holder[place]] + change
      place_price[place] = place_price[place] - change
    else
      slack[place] = slack[place] - change
    end
  end
end

---@param points tiller.Spot[]
---@param places tiller.Spot[]
---@param point integer
local function admit(points, places, point)
  for place = 0, #points do
    slack[place], came_from[place], is_reached[place] = math.huge, 0, false
  end
  local place = 0
  holder[0] = point
  while holder[place] ~= 0 do
    place = widen(points, places, place)
    reprice(#points, slack[place])
  end
  while place ~= 0 do
    holder[place] = holder[came_from[place]]
    place = came_from[place]
  end
end

---@param points tiller.Spot[]
---@param places tiller.Spot[] at least as many; the rest are left out
---@param chosen integer[] takes the place of each point
---@return number cost
function assignment.solve(points, places, chosen)
  for i = 0, #points do
    point_price[i], place_price[i], holder[i] = 0, 0, 0
  end
  for point = 1, #points do
    admit(points, places, point)
  end
  local total = 0
  for place = 1, #points do
    chosen[holder[place]] = place
    total = total + assignment.cost(points[holder[place]], places[place])
  end
  return total
end

return assignment
