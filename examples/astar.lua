-- Watch a search spread over a grid that you paint, and compare four ways to find a path.

local tiller = require "tiller"

local WIDTH, HEIGHT, MUD = 48, 27, 4
local ALGORITHMS = { a = "astar", d = "dijkstra", g = "greedy", j = "jps" }
local KEYS = "A: A*    D: Dijkstra    G: greedy    J: jump points    "
  .. "S, E: start, end    Drag: walls    Right drag: mud"
local WALLS = {
  { 14, 5, 14, 21 },
  { 8, 5, 14, 5 },
  { 8, 21, 14, 21 },
  { 25, 0, 25, 15 },
  { 34, 9, 34, 26 },
  { 34, 9, 42, 9 },
}

---A search cannot go on over a grid that has changed, so every edit ends here.
---@param data table
local function begin_search(data)
  data.has_mud = false
  for index = 0, WIDTH * HEIGHT - 1 do
    data.has_mud = data.has_mud or data.grid:get(index % WIDTH, math.floor(index / WIDTH)) == MUD
  end
  -- Jumps pass over cells without looking at their costs.
  data.running = data.has_mud and data.algorithm == "jps" and "astar" or data.algorithm
  local start, goal = data.start, data.goal
  data.search = data.grid:search(start[1], start[2], goal[1], goal[2], { algorithm = data.running })
  data.steps_due = 0
end

---@param draw tiller.Draw
---@param centres tiller.Point[]
---@param color string
local function fill_cells(draw, centres, color)
  for _, centre in ipairs(centres) do
    draw:rect(centre[1] - 0.45, centre[2] - 0.45, 0.9, 0.9, color)
  end
end

---A quick drag skips cells between two events, and a search would slip through the gaps.
---@param data table
---@param x integer
---@param y integer
local function paint_to(data, x, y)
  local from_x, from_y = data.painted[1], data.painted[2]
  local steps = math.max(math.abs(x - from_x), math.abs(y - from_y), 1)
  for step = 1, steps do
    local share = step / steps
    data.grid:set(from_x + 0.5 + (x - from_x) * share, from_y + 0.5 + (y - from_y) * share, data.brush)
  end
  data.painted = { x, y }
end

---@param data table
---@param event tiller.InputEvent
---@return boolean changed
local function edit(data, event)
  local x, y = math.floor(event.x), math.floor(event.y)
  if x < 0 or x >= WIDTH or y < 0 or y >= HEIGHT then return false end
  if event.type == "keydown" and (event.key == "s" or event.key == "e") then
    data[event.key == "s" and "start" or "goal"] = { x, y }
    return true
  end
  if event.type == "mousedown" then
    local paint = event.button == "right" and MUD
    data.brush = data.grid:get(x, y) == paint and 1 or paint
    data.painted = { x, y }
  end
  if data.brush == nil or event.key then return false end
  paint_to(data, x, y)
  return true
end

return {
  title = "A*",
  bounds = { 0, 0, WIDTH, HEIGHT },
  params = { speed = { 150, min = 1, max = 1000, help = "Cells closed in a second" } },

  setup = function(world)
    local data = world.data
    data.grid, data.algorithm = tiller.grid.new(WIDTH, HEIGHT), "astar"
    data.start, data.goal = { 4, 13 }, { 43, 16 }
    for _, wall in ipairs(WALLS) do
      for y = wall[2], wall[4] do
        for x = wall[1], wall[3] do
          data.grid:set(x, y, false)
        end
      end
    end
    begin_search(data)
  end,

  update = function(world, dt)
    local due = world.data.steps_due + world.params.speed * dt
    world.data.search:step(math.floor(due))
    world.data.steps_due = due % 1
  end,

  input = function(world, event)
    local data = world.data
    if event.type == "mouseup" then data.brush = nil end
    local algorithm = event.type == "keydown" and ALGORITHMS[event.key]
    if not algorithm and not edit(data, event) then return false end
    data.algorithm = algorithm or data.algorithm
    begin_search(data)
    return true
  end,

  draw = function(world, draw)
    local data = world.data
    local closed, open = data.search:closed(), data.search:open()
    fill_cells(draw, closed, "#0072b270")
    fill_cells(draw, open, "#009e73b0")
    for y = 0, HEIGHT - 1 do
      for x = 0, WIDTH - 1 do
        local cost = data.grid:get(x, y)
        if cost ~= 1 then draw:rect(x, y, 1, 1, cost and "#a0622db0" or "grey") end
      end
    end
    local path, reason = data.search:path()
    if path then draw:polyline(path:points(), "yellow", 3) end
    draw:disc(data.start[1] + 0.5, data.start[2] + 0.5, 0.45, "white")
    draw:disc(data.goal[1] + 0.5, data.goal[2] + 0.5, 0.45, "orange")
    local name = data.running == data.algorithm and data.running or "astar, as jps cannot weigh mud"
    local outcome = path and ("cost %.1f"):format(path:cost()) or reason
    draw:caption(("%s: %d closed (blue), %d open (green), %s"):format(name, #closed, #open, outcome))
    draw:text(WIDTH / 2, HEIGHT + 0.5, KEYS, "white")
  end,
}
