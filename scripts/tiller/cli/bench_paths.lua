-- tiller bench paths: every query of two MovingAI scenario files, through the Lua API.

local exit = require "tiller.cli.exit"
local median = require "tiller.cli.median"
local run_baseline = require "tiller.cli.baseline"
local scenario = require "tiller.cli.scenario"
local system = require "tiller.system"
local tiller = require "tiller"

local paths = {}

local MAPS = { "den520d", "brc202d" }
local ROW = "%-14s %-8s %10s %10s %9s"

---@alias tiller.Solver fun(query: tiller.Query): tiller.Path?

---@param algorithm string?
---@return fun(map: string): tiller.Solver
local function on_a_grid(algorithm)
  return function(map)
    local grid, options = exit.unless_failed(tiller.grid.load(map)), algorithm and { algorithm = algorithm }
    return function(query)
      return grid:path(query.x1, query.y1, query.x2, query.y2, options)
    end
  end
end

---@param grid tiller.Grid
---@return tiller.World world with no mesh yet
local function world_of(grid)
  local world = tiller.world {}
  world:map(grid)
  return world
end

---The first path bakes the mesh.
---@param world tiller.World
---@return number microseconds
local function bake(world)
  local start = os.clock()
  world:path(0, 0, 0, 0)
  return (os.clock() - start) * 1e6
end

---@param algorithm string
---@return fun(map: string): tiller.Solver
local function on_a_mesh(algorithm)
  return function(map)
    local world, options = world_of(exit.unless_failed(tiller.grid.load(map))), { algorithm = algorithm }
    bake(world)
    return function(query)
      return world:path(query.x1 + 0.5, query.y1 + 0.5, query.x2 + 0.5, query.y2 + 0.5, options)
    end
  end
end

-- A row for each. `prepare` gets the map's file, and is not timed.
---@type {name: string, prepare: fun(map: string): tiller.Solver}[]
local SEARCHES = {
  { name = "grid astar", prepare = on_a_grid "astar" },
  { name = "grid default", prepare = on_a_grid() },
  { name = "mesh astar", prepare = on_a_mesh "astar" },
  { name = "mesh shortest", prepare = on_a_mesh "shortest" },
}

---@param solve tiller.Solver
---@param queries tiller.Query[]
---@return number microseconds of processor time for each query, which is what the baseline counts
local function time_ours(solve, queries)
  collectgarbage()
  local start = os.clock()
  for _, query in ipairs(queries) do
    if not solve(query) then exit.fail("tiller: the query on line %d has no path", query.line) end
  end
  return (os.clock() - start) * 1e6 / #queries
end

---@param program string
---@param map string
---@return number microseconds
local function time_baseline(program, map)
  return run_baseline({ program, map, map .. ".scen" }, 1, "gave no time")[1]
end

---@param name string
---@param map string
---@param options table
local function run_map(name, map, options)
  local queries, solvers, ours, theirs = exit.unless_failed(scenario.read(map .. ".scen")), {}, {}, {}
  for index, search in ipairs(SEARCHES) do
    solvers[index], ours[index] = search.prepare(map), {}
  end
  for run = 1, options.runs or 3 do
    theirs[run] = options.baseline and time_baseline(options.baseline, map)
    for index, solve in ipairs(solvers) do
      ours[index][run] = time_ours(solve, queries)
    end
  end
  for index, search in ipairs(SEARCHES) do
    local baseline = options.baseline and ("%.1f"):format(median(theirs)) or "-"
    local ratio = options.baseline and ("%.2fx"):format(median(theirs) / median(ours[index])) or "-"
    print(ROW:format(search.name, name, ("%.1f"):format(median(ours[index])), baseline, ratio))
  end
  local grid, bakes = exit.unless_failed(tiller.grid.load(map)), {}
  for run = 1, options.runs or 3 do
    bakes[run] = bake(world_of(grid))
  end
  print(ROW:format("mesh bake", name, ("%.1f"):format(median(bakes)), "-", "-"))
  io.stdout:flush()
end

---@param folder string
---@param name string
---@return string? file
local function find_map(folder, name)
  for _, place in ipairs { "%s/movingai/%s.map", "%s/%s.map" } do
    if system.file_type(place:format(folder, name)) then return place:format(folder, name) end
  end
end

---@param options table
function paths.run(options)
  local folder = options.data or os.getenv "TILLER_DATA"
  if not folder then return exit.say "Paths skipped: name the maps' folder with --data or TILLER_DATA." end
  exit.say "Microseconds for each query, and for one bake."
  print(ROW:format("search", "map", "tiller", "baseline", "speed-up"))
  for _, name in ipairs(MAPS) do
    local map = find_map(folder, name)
    if map then
      run_map(name, map, options)
    else
      exit.say("%s skipped: there is no %s.map in %s or its movingai folder.", name, name, folder)
    end
  end
end

return paths
