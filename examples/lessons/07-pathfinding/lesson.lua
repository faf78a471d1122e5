-- Steering sees only what is near, and a search sees only the map. Three walkers show each, and both.

local tiller = require "tiller"

local TEXT = [[
Orange only steers. It runs into the pocket and stays there, since every way out begins by going further
from the flag. That is a local minimum, and steering has no way to look beyond one.

A search has. It keeps a list of open cells, closes the one with the lowest priority, and opens that cell's
neighbours, until it closes the goal. The shaded cells are those that it closed. With `cost`, the length of
the way so far, as the priority, it spreads evenly in all directions: that is Dijkstra's algorithm.

Make it A*. In `priority`, add an estimate of the way that is left, from `dx` and `dy`. So long as the
estimate is never too high, the path is still a shortest one. A step along an axis costs 1, and a diagonal
one the square root of 2.

Green only follows the path. It gets out, but the barrels are not on the map, and it runs into the first. A
red ring marks a walker that has bumped into something.

Blue is yours. It steers round barrels with `context`, toward whichever point `waypoint` returns. Return the
point furthest along `path` for which `sees(point)` is true. Then the search chooses the way, and steering
walks it.
]]

local WIDTH, HEIGHT, LAP = 36, 20, 16 -- cells of 1 m, and seconds
local WALLS = { { 12, 5, 21, 6 }, { 20, 6, 21, 15 }, { 12, 15, 21, 16 } } -- min x, min y, max x, max y
local BARRELS = { { 16, 3.9 }, { 25.5, 7.2 }, { 16, 17.1 }, { 26, 13.2 } }
local START, FLAG = { 9.5, 9.5 }, { 32.5, 10.5 }
local TRIPS = {
  { START, FLAG }, { FLAG, { 17.5, 8.5 } }, { { 2.5, 2.5 }, { 24.5, 12.5 } },
  { { 33.5, 18.5 }, { 5.5, 7.5 } }, { { 18.5, 2.5 }, { 15.5, 18.5 } },
  { { 3.5, 14.5 }, { 22.5, 7.5 } }, { { 24.5, 2.5 }, { 3.5, 17.5 } },
}
local STEPS = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 }, { 1, 1 }, { -1, 1 }, { -1, -1 }, { 1, -1 } }
local LABELS = { steerer = "steering only", follower = "path only", yours = "yours" }
local COLORS = { steerer = "orange", follower = "green", yours = "sky" }

local MAP = tiller.grid.new(WIDTH, HEIGHT)
for _, wall in ipairs(WALLS) do
  for x = wall[1], wall[3] - 1 do
    for y = wall[2], wall[4] - 1 do MAP:set(x, y, false) end
  end
end

local function is_free(x, y)
  return x > 0 and x < WIDTH and y > 0 and y < HEIGHT and MAP:get(x, y)
end

local function take_lowest(open)
  local lowest = 1
  for i, node in ipairs(open) do
    if node.priority < open[lowest].priority then lowest = i end
  end
  return table.remove(open, lowest)
end

---A best-first search. The priority alone makes it Dijkstra's, greedy or A*.
---@return { path: number[][], cost: number, closed: table[] }? # nil if a priority is not a number
local function search(priority, from, to)
  local open, closed, costs = { { x = from[1], y = from[2], cost = 0, priority = 0 } }, {}, {}
  local node = take_lowest(open)
  costs[node.y * WIDTH + node.x] = -1 -- a closed cell's, so that nothing opens it again
  while node.x ~= to[1] or node.y ~= to[2] do
    closed[#closed + 1] = node
    for i, step in ipairs(STEPS) do
      local x, y, cost = node.x + step[1], node.y + step[2], node.cost + (i > 4 and math.sqrt(2) or 1)
      local is_better = cost < (costs[y * WIDTH + x] or math.huge)
      if is_better and is_free(x, y) and is_free(x, node.y) and is_free(node.x, y) then
        local value = priority(cost, to[1] - x, to[2] - y)
        if type(value) ~= "number" then return nil end
        costs[y * WIDTH + x] = cost
        open[#open + 1] = { x = x, y = y, cost = cost, priority = value, parent = node }
      end
    end
    repeat node = take_lowest(open) until node.cost == costs[node.y * WIDTH + node.x]
    costs[node.y * WIDTH + node.x] = -1
  end
  local found = { path = {}, cost = node.cost, closed = closed }
  while node do
    table.insert(found.path, 1, { node.x, node.y })
    node = node.parent
  end
  return found
end

local function dijkstra(cost) return cost end

local function is_point(value)
  return type(value) == "table" and type(value[1]) == "number" and type(value[2]) == "number"
end

---Where the student would steer from x, y. They get a copy, so the path that is drawn stays the search's.
local function ask_waypoint(exercise, path, x, y)
  local copy = {}
  for i, point in ipairs(path) do copy[i] = { point[1], point[2] } end
  local point = exercise.waypoint(copy, function(to) return MAP:sees(x, y, to[1], to[2]) end)
  return is_point(point) and point or nil
end

local function begin_lap(exercise, world)
  local data = world.data
  data.found = search(exercise.priority, START, FLAG) or search(dijkstra, START, FLAG)
  data.began, data.walkers = world:time(), {}
  for _, walker in ipairs(world:agents()) do walker:remove() end
  for _, kind in ipairs { "steerer", "follower", "yours" } do
    data.walkers[kind] = world:spawn(kind, { x = START[1], y = START[2], data = { bumps = 0 } })
    data.walkers[kind]:act("go", kind == "follower" and data.found.path or FLAG)
  end
end

local function draw_lap(world, draw)
  local found, yours = world.data.found, world.data.walkers.yours
  for _, node in ipairs(found.closed) do draw:rect(node.x - 0.45, node.y - 0.45, 0.9, 0.9, "#56b4e91c") end
  draw:polyline(found.path, "white", 1.5)
  draw:circle(FLAG[1], FLAG[2], 0.8, "yellow", 2)
  draw:text(FLAG[1], FLAG[2] + 1.5, "flag", "yellow")
  for _, barrel in ipairs(BARRELS) do draw:text(barrel[1], barrel[2], "barrel", "white", 11) end
  for _, walker in ipairs(world:agents()) do
    local kind, x, y = walker:kind(), draw:position(walker)
    draw:text(x - 1.2, y - 1, LABELS[kind], COLORS[kind])
    if walker.data.bumps > 0 then draw:circle(x, y, 0.6, "red", 2) end
  end
  local x, y = draw:position(yours)
  local to_x, to_y = yours:target()
  draw:arrow(x, y, to_x, to_y, "sky")
  draw:caption(("The search closed %d cells, and its path is %.1f m long"):format(#found.closed, found.cost))
end

local function scene(exercise)
  local function think(self, world)
    if self:distance(FLAG) < 1.5 then return self:act("stop", FLAG) end
    local point = ask_waypoint(exercise, world.data.found.path, self:position())
    if point then self:act("go", point[1], point[2]) end
  end
  return {
    title = "Steering and pathfinding",
    bounds = { 0, 0, WIDTH, HEIGHT },
    show = { "trails" },
    kinds = {
      steerer = {
        color = COLORS.steerer, radius = 0.4, max_speed = 3.5, range = 0, -- walkers ignore each other
        actions = { go = { { "potential_field" } } },
        on = { hit = function(self) self.data.bumps = self.data.bumps + 1 end },
      },
      follower = { extends = "steerer", color = COLORS.follower, actions = { go = { { "follow_path" } } } },
      yours = {
        extends = "steerer", color = COLORS.yours, think = think, think_every = 0.1, start = "go",
        actions = { go = { { "context" } }, stop = { { "arrive" } } },
      },
    },
    setup = function(world)
      for _, wall in ipairs(WALLS) do
        local x1, y1, x2, y2 = wall[1], wall[2], wall[3], wall[4]
        world:polygon { { x1, y1 }, { x2, y1 }, { x2, y2 }, { x1, y2 } }
      end
      for _, barrel in ipairs(BARRELS) do world:circle(barrel[1], barrel[2], 0.8) end
      begin_lap(exercise, world)
    end,
    update = function(world)
      if world:time() > world.data.began + LAP then begin_lap(exercise, world) end
    end,
    draw = draw_lap,
  }
end

local NO_NUMBER = "`priority` must return a number for every cell."

local function finds_shortest(exercise)
  for _, trip in ipairs(TRIPS) do
    local from, to = trip[1], trip[2]
    local found, best = search(exercise.priority, from, to), MAP:path(from[1], from[2], to[1], to[2]):cost()
    if not found then return false, NO_NUMBER end
    if found.cost > best + 0.01 then
      local cause = exercise.priority(9, 3, 4) <= exercise.priority(1, 3, 4)
          and "Your priority does not grow with the way so far, so the search is greedy."
        or "Is your estimate ever too high? Three cells across and three down is only 4.24 m."
      return false, ("One path of yours is %.1f m, where %.1f m would do. %s"):format(found.cost, best, cause)
    end
  end
  return true
end

local function closes_few(exercise)
  local yours, all = 0, 0
  for _, trip in ipairs(TRIPS) do
    local found = search(exercise.priority, trip[1], trip[2])
    if not found then return false, NO_NUMBER end
    yours, all = yours + #found.closed, all + #search(dijkstra, trip[1], trip[2]).closed
  end
  if yours <= 0.6 * all then return true end
  local cause = exercise.priority(1, -5, -5) < exercise.priority(1, 0, 0)
      and "A cell far from the goal can come first: `dx` and `dy` may be negative, and a distance never is."
    or "Of two cells with the same cost, the one nearer to the goal should come well before the other."
  return false, ("Over %d trips you close %d cells, and Dijkstra %d. %s"):format(#TRIPS, yours, all, cause)
end

local function explain_waypoint(exercise, path, x, y)
  local point = ask_waypoint(exercise, path, x, y)
  if not point then return "`waypoint` must return one of the points of `path`, and not its number." end
  if not MAP:sees(x, y, point[1], point[2]) then
    return "Blue steers at a point behind a wall, so it is in the same local minimum as orange."
  end
  return "Blue steers at a point that it sees, but gets nowhere. Is that the furthest one along the path?"
end

local function walks_it(exercise, run)
  local function is_there(world) return world.data.walkers.yours:distance(FLAG) < 1 end
  local world = run(scene(exercise), LAP - 1, is_there)
  local yours = world.data.walkers.yours
  if not is_there(world) then
    return false, explain_waypoint(exercise, world.data.found.path, yours:position())
  end
  if yours.data.bumps == 0 then return true end
  return false, "Blue got there, but with a bump. Steering needs a far point, to have room to swerve."
end

return {
  title = "Steering and pathfinding",
  text = TEXT,
  scene = scene,
  goals = {
    { "Your search finds shortest paths", finds_shortest },
    { "It closes at most 60% of the cells that Dijkstra's does", closes_few },
    { "Blue reaches the flag without a bump", walks_it },
  },
}
