-- The uneven workloads with much scenery: obstacles, vehicles and climbs. docs/performance.md defines them.
-- A larger size is a larger world with the same density, and but for the town, the same number of agents.

local places = {}

local RADIUS = 0.25
local CARRIAGE = {
  { length = 4, width = 2 },
  { x = 3.4, y = -0.6, length = 2.6, width = 0.6 },
  { x = 3.4, y = 0.6, length = 2.6, width = 0.6 },
}

---@alias tiller.PlaceChooser fun(world: tiller.World, agent: tiller.Agent?): number, number, number?

---@param world tiller.World
---@param name string
local function tally(world, name)
  world.data[name] = (world.data[name] or 0) + 1
  world:score(name, world.data[name])
end

---A kind that gets a new goal whenever it arrives, or finds that it cannot.
---@param behaviour string
---@param choose tiller.PlaceChooser
---@return table
local function errand_runner(behaviour, choose)
  local function set_out(self, world)
    self:act("go", choose(world, self))
  end
  local function arrive(self, world)
    tally(world, "arrivals")
    set_out(self, world)
  end
  return {
    radius = RADIUS,
    max_speed = 1.4,
    actions = { go = { { behaviour } } },
    on = { arrived = arrive, unreachable = set_out },
  }
end

---@param world tiller.World
---@param kind string
---@param count integer
---@param choose tiller.PlaceChooser
local function spawn_runners(world, kind, count, choose)
  for _ = 1, count do
    local x, y, z = choose(world)
    local agent = world:spawn(kind, { x = x, y = y, z = z })
    agent:act("go", choose(world, agent))
  end
end

---As a game would while it loads. Otherwise the first steps bake it, within their budget.
---@param world tiller.World
local function bake_navmesh(world)
  world:path(1, 1, 1, 1, { radius = RADIUS })
end

---A place on the lines between the cells of a square, and for an agent, one that is near it.
---@param cells integer along a side
---@param cell number
---@param reach number
---@return tiller.PlaceChooser
local function between_cells(cells, cell, reach)
  local function near(world, middle)
    return world:uniform(math.max(1, middle - reach), math.min(cells * cell - 1, middle + reach))
  end
  return function(world, agent)
    local x, y = world:uniform(1, cells * cell - 1), world:uniform(1, cells * cell - 1)
    if agent then
      x, y = agent:position()
    end
    return math.floor(near(world, x) / cell) * cell + 0.5, near(world, y)
  end
end

---@param self tiller.Agent
---@param world tiller.World
local function look_ahead(self, world)
  local x, y = self:position()
  local along_x, along_y = self:heading()
  if world:raycast(x, y, x + 20 * along_x, y + 20 * along_y) then tally(world, "rays stopped") end
end

local PILLAR_CELL = 5

---One in each cell, round and square by turns, and none on the lines between the cells.
---@param world tiller.World
---@param count integer
---@param cells integer along a side
local function plant_pillars(world, count, cells)
  for i = 0, count - 1 do
    local x = i % cells * PILLAR_CELL + world:uniform(2, 4)
    local y = math.floor(i / cells) * PILLAR_CELL + world:uniform(2, 4)
    if i % 2 == 0 then
      world:circle(x, y, 0.7)
    else
      world:polygon { { x - 0.6, y - 0.6 }, { x + 0.6, y - 0.6 }, { x + 0.6, y + 0.6 }, { x - 0.6, y + 0.6 } }
    end
  end
end

---@param count integer
---@return tiller.Scene
function places.pillars(count)
  local cells = math.ceil(math.sqrt(count))
  local choose = between_cells(cells, PILLAR_CELL, 10)
  local function bump(_, world)
    tally(world, "hits")
  end
  return {
    bounds = { 0, 0, cells * PILLAR_CELL, cells * PILLAR_CELL },
    kinds = {
      careful = { actions = { go = { { "wander" }, { "avoid_obstacles" } } }, think = look_ahead },
      careless = { actions = { go = { { "wander" } } }, on = { hit = bump } },
    },
    setup = function(world)
      plant_pillars(world, count, cells)
      spawn_runners(world, "careful", 500, choose)
      spawn_runners(world, "careless", 500, choose)
    end,
  }
end

---@param count integer
---@return tiller.Scene
function places.forest(count)
  local cells = math.ceil(math.sqrt(count))
  local choose = between_cells(cells, PILLAR_CELL, 15)
  return {
    bounds = { 0, 0, cells * PILLAR_CELL, cells * PILLAR_CELL },
    kinds = { walker = errand_runner("navigate", choose) },
    setup = function(world)
      plant_pillars(world, count, cells)
      bake_navmesh(world)
      spawn_runners(world, "walker", 1000, choose)
    end,
  }
end

---Each vehicle drives for three seconds and stands for three, and turns back after `trips` of those. They
---fall into `shifts` that begin at different times.
---@param shifts integer
---@param trips integer
---@return fun(world: tiller.World)
local function stop_and_go(shifts, trips)
  local period = 360
  return function(world)
    for i, vehicle in ipairs(world.data.vehicles) do
      local frame = world:frame() + math.floor(i % shifts * period / shifts)
      local is_going_back = math.floor(frame / period / trips) % 2 == 1
      if frame % period == 0 then
        if vehicle:status() == "parked" then tally(world, "parkings") end
        vehicle:set_velocity(is_going_back and -3 or 3, 0)
      elseif frame % period == period / 2 then
        vehicle:set_velocity(0, 0)
      end
    end
  end
end

---@param count integer
---@return tiller.Scene
function places.traffic(count)
  local cells, cell = math.ceil(math.sqrt(count)), 30
  local choose = between_cells(cells, cell, 20)
  local kinds = { dodger = errand_runner("avoid_hulls", choose), walker = errand_runner("navigate", choose) }
  kinds.dodger.think = look_ahead
  return {
    bounds = { 0, 0, cells * cell, cells * cell },
    kinds = kinds,
    update = stop_and_go(20, 1),
    setup = function(world)
      for i = 0, count - 1 do
        local x, y = i % cells * cell + 13, math.floor(i / cells) * cell + world:uniform(5, 25)
        world:vehicle { x = x, y = y, parts = CARRIAGE }
      end
      world.data.vehicles = world:vehicles()
      bake_navmesh(world)
      spawn_runners(world, "dodger", 500, choose)
      spawn_runners(world, "walker", 500, choose)
    end,
  }
end

local WALLS, ROWS, ROW_HEIGHT, LEDGE_CELL, TERRACE_DEPTH = 4, 5, 1.5, 3, 6
local WALL_HEIGHT = (ROWS + 1) * ROW_HEIGHT

---The wall behind a terrace, with staggered rows of ledges. The lowest terrace is number 0.
---@param world tiller.World
---@param terrace integer
---@param columns integer
local function add_wall(world, terrace, columns)
  local y, foot, width, elements =
    -terrace * TERRACE_DEPTH, terrace * WALL_HEIGHT, columns * LEDGE_CELL + 4, {}
  for i = 0, ROWS * columns - 1 do
    local row = i % ROWS + 1
    local x, z =
      1 + math.floor(i / ROWS) * LEDGE_CELL + row % 2 + world:uniform(0, 0.5), foot + row * ROW_HEIGHT
    elements[i + 1] = { "ledge", from = { x, y, z }, to = { x + 2, y, z } }
  end
  local top = foot + WALL_HEIGHT
  world:climb {
    elements = elements,
    clues = {
      { from = { 1, y, foot }, to = { width - 1, y, foot } },
      { from = { 1, y, top }, to = { width - 1, y, top } },
    },
    blockers = { { min = { 0, y - TERRACE_DEPTH, foot }, max = { width, y, top } } },
  }
end

---@param count integer
---@return tiller.Scene
function places.terraces(count)
  local columns = math.ceil(count / WALLS / ROWS)
  local width = columns * LEDGE_CELL + 4
  local function choose(world, agent)
    local terrace, x = world:integer(0, WALLS), agent and agent:position() or world:uniform(1, width - 1)
    x = world:uniform(math.max(1, x - 15), math.min(width - 1, x + 15))
    return x, world:uniform(2, TERRACE_DEPTH - 1) - terrace * TERRACE_DEPTH, terrace * WALL_HEIGHT
  end
  local hero = errand_runner("navigate", choose)
  function hero.on.climb(_, world, state)
    if state == "ground" then tally(world, "climbs") end
  end
  return {
    kinds = { hero = hero },
    setup = function(world)
      for terrace = 0, WALLS do
        local back, front = -terrace * TERRACE_DEPTH, (1 - terrace) * TERRACE_DEPTH
        local outline = { { 0, back }, { width, back }, { width, front }, { 0, front } }
        world:floor { z = terrace * WALL_HEIGHT, outline = outline }
      end
      for terrace = 0, WALLS - 1 do
        add_wall(world, terrace, columns)
      end
      world:path({ 1, 1, 0 }, { 1, 1 - WALLS * TERRACE_DEPTH, WALLS * WALL_HEIGHT }, { radius = RADIUS }) -- bakes
      spawn_runners(world, "hero", 50, choose)
    end,
  }
end

---Blocks of 20 m, each with a building of 10 m and 20 people. All the vehicles stop and leave together.
---@param count integer
---@return tiller.Scene
function places.town(count)
  local blocks, block = math.max(3, math.ceil(math.sqrt(count / 20))), 20
  local side = blocks * block
  local function choose(world)
    return world:integer(0, blocks - 1) * block + world:uniform(1, 7), world:uniform(1, side - 1)
  end
  local person = errand_runner("navigate", choose)
  person.avoidance = true
  return {
    bounds = { 0, 0, side, side },
    kinds = { person = person },
    update = stop_and_go(1, 3),
    setup = function(world)
      for i = 0, blocks * blocks - 1 do
        local x, y = i % blocks * block + 9, math.floor(i / blocks) * block + 9
        world:polygon { { x, y }, { x + 10, y }, { x + 10, y + 10 }, { x, y + 10 } }
      end
      for i = 0, math.ceil(count / 100) - 1 do
        local y = i % blocks * block + 2 + math.floor(i / blocks) % 2 * 3.5
        world:vehicle { x = world:uniform(3, side - 33), y = y, parts = CARRIAGE }
      end
      world.data.vehicles = world:vehicles()
      bake_navmesh(world)
      spawn_runners(world, "person", count, choose)
    end,
  }
end

return places
