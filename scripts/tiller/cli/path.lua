-- tiller path: solves the queries of a MovingAI scenario file, and compares the lengths with the file's.

local exit = require "tiller.cli.exit"
local scenario = require "tiller.cli.scenario"
local sdl = require "tiller.sdl"
local tables = require "tiller.tables"
local tiller = require "tiller"

local ALGORITHMS = { "astar", "jps", "dijkstra", "greedy" }

---@param text string
---@return string?
---@return string wanted
local function read_algorithm(text)
  return tables.set(ALGORITHMS)[text] and text or nil, "one of " .. table.concat(ALGORITHMS, ", ")
end

---@param file string
---@return tiller.Grid
local function load_grid(file)
  local ok, grid, message = pcall(tiller.grid.load, file)
  return exit.unless_failed(ok and grid, ok and message or grid)
end

---@param grid tiller.Grid
---@param query tiller.Query
---@param options tiller.GridPathOptions
---@return "matched"|"different"|"invalid" verdict
---@return string? why
local function judge(grid, query, options)
  local width, height = grid:size()
  if
    math.min(query.x1, query.y1, query.x2, query.y2) < 0
    or math.max(query.x1, query.x2) >= width
    or math.max(query.y1, query.y2) >= height
  then
    return "invalid", "an end is outside the map"
  end
  local path, reason = grid:path(query.x1, query.y1, query.x2, query.y2, options)
  if not path and reason ~= "unreachable" then return "invalid", reason end
  if path and scenario.agrees(query, path:length()) then return "matched" end
  local found = path and ("length %.6f"):format(path:length()) or reason
  return "different", ("%s, but the file says %s"):format(found, query.written)
end

---@param grid tiller.Grid
---@param queries tiller.Query[]
---@param file string
local function check_size(grid, queries, file)
  local width, height = grid:size()
  for _, query in ipairs(queries) do
    if query.width ~= width or query.height ~= height then
      local sizes = ("%.0f by %.0f, but the map is %d by %d"):format(query.width, query.height, width, height)
      exit.fail("tiller: %s:%d: the query is for a map of %s", file, query.line, sizes)
    end
  end
end

---@type tiller.Command
return {
  usage = "path MAP SCEN",
  help = "Solve a MovingAI scenario file and compare the lengths",
  least = 2,
  most = 2,
  flags = {
    { name = "algorithm", value = "NAME", read = read_algorithm, help = table.concat(ALGORITHMS, ", ") },
  },
  run = function(operands, options)
    if operands[1]:find "%.scen$" and not operands[2]:find "%.scen$" then
      exit.usage "the map comes first: write tiller path MAP SCEN"
    end
    local grid, file = load_grid(operands[1]), operands[2]
    local queries = exit.unless_failed(scenario.read(file))
    check_size(grid, queries, file)
    local counts, start = { matched = 0, different = 0, invalid = 0 }, sdl.now()
    for _, query in ipairs(queries) do
      local verdict, why = judge(grid, query, { algorithm = options.algorithm })
      counts[verdict] = counts[verdict] + 1
      if why then
        local ends = ("%.0f, %.0f to %.0f, %.0f"):format(query.x1, query.y1, query.x2, query.y2)
        print(("%s:%d: %s: %s"):format(file, query.line, ends, why))
      end
    end
    exit.say("%.1f microseconds for each query.", (sdl.now() - start) * 1e6 / #queries)
    print(("queries %d\nmatched %d"):format(#queries, counts.matched))
    print(("different %d\ninvalid %d"):format(counts.different, counts.invalid))
    return counts.matched == #queries and 0 or 1
  end,
}
