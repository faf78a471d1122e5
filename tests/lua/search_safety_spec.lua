-- Whatever a script does to a grid, a graph or a search either works or is a Lua error at its own line.

local scenes = require "support.scenes"
local tiller = require "tiller" -- first, since it brings the other two
local core = require "tiller.core"
local tables = require "tiller.tables"

local assert_mistake, unpack = scenes.assert_mistake, table.unpack or unpack

---@param count integer
---@return tiller.Graph
local function chain(count)
  local graph = tiller.graph()
  for x = 1, count do
    graph:connect(graph:node(x, 0), math.max(x - 1, 1))
  end
  return graph
end

describe("a wrong call", function()
  it("on a grid says what is wrong", function()
    local grid = tiller.grid.new(3, 2)
    assert_mistake("at most 16777216 cells; not 100000 by 100000", function() tiller.grid.new(1e5, 1e5) end)
    assert_mistake("sides from 1", function() tiller.grid.new(0, 4) end)
    assert_mistake("the height must be a whole number", function() tiller.grid.new(2, 1.5) end)
    assert_mistake("cell 3, 0 is outside the grid", function() grid:get(3, 0) end)
    assert_mistake("cell -1, 0 is outside the grid", function() grid:path(-0.5, 0, 1, 1) end)
    assert_mistake("a cost must be a number or false, not nil", function() grid:set(0, 0) end)
    assert_mistake("a cost must be from 1e-6 to 1e9", function() grid:set(0, 0, 0) end)
    assert_mistake("call methods with a colon", function() grid.path(0, 0, 1, 1) end)
    assert_mistake('did you mean "astar"', function() grid:path(0, 0, 1, 1, { algorithm = "a*star" }) end)
    assert_mistake('did you mean "neighbours"', function() grid:path(0, 0, 1, 1, { neighbors = 4 }) end)
    assert_mistake("must be 4 or 8", function() grid:flow(0, 0, { neighbours = 6 }) end)
    assert_mistake("within ±1e9", function() grid:flow(0, 0, { cell = 1e9 }) end)
    assert_mistake("item 2 of the list", function() grid:flow { { 0, 0 }, 1 } end)
    assert_mistake("needs 8", function() grid:path(0, 0, 1, 1, { algorithm = "jps", neighbours = 4 }) end)
    assert_mistake("must not be negative", function() grid:search(0, 0, 1, 1):step(-1) end)
    grid:set(0, 0, 2)
    assert_mistake("cost the same", function() grid:search(0, 0, 1, 1, { algorithm = "jps" }) end)
  end)

  it("on a graph, or for a world's grid, says what is wrong", function()
    local graph, world = chain(2), tiller.world {}
    assert_mistake("no node 0; they count from 1", function() graph:edge(0, 1) end)
    assert_mistake("a cost must be from 0", function() graph:edge(1, 2, -1) end)
    assert_mistake("within ±1e9", function() graph:node(0, 0, 1e10) end)
    assert_mistake("only for grids", function() graph:path(1, 2, { algorithm = "jps" }) end)
    assert_mistake('needs "bounds"', function() world:grid() end)
    assert_mistake("at most 16777216 cells", function() world:grid { bounds = { 0, 0, 1e4, 1e4 } } end)
    assert_mistake(
      'did you mean "centre"',
      function() world:grid { bounds = { 0, 0, 1, 1 }, by = "center" } end
    )
  end)
end)

describe("any call with any values", function()
  local VALUES = {
    0,
    -1,
    0.5,
    4,
    8,
    1e-45,
    1e9,
    1e300,
    2 ^ 32,
    0 / 0,
    math.huge,
    true,
    false,
    "",
    "jps",
    "greedy",
    "smooth",
    "portals",
    {},
    { 1, 1 },
    { { 1, 2 }, { 3, 0 } },
    io.stdout,
  }
  local KEYS = { "algorithm", "partial", "neighbours", "waypoints", "cell", "origin" }

  it("works or is refused", function()
    local random, worked = core.random(1), {}
    local function pick(list)
      return list[random:integer(1, #list)]
    end
    local selves = { Grid = tiller.grid.new(5, 5), Graph = chain(4) }
    for _ = 1, 40000 do
      local class, arguments = pick { "Grid", "Graph", "Search" }, {}
      local name, count = pick(tables.keys(core[class])), random:integer(0, 4)
      for i = 1, count do
        arguments[i] = random:integer(1, 5) > 1 and random:integer(1, 4) or pick(VALUES)
      end
      if random:integer(1, 2) == 1 then arguments[count + 1] = { [pick(KEYS)] = pick(VALUES) } end
      local self = random:integer(1, 20) > 1 and selves[class]
        or pick { selves.Grid, selves.Graph, io.stdout }
      local ok, result = pcall(core[class][name], self, unpack(arguments))
      assert(ok or type(result) == "string")
      if ok then worked[class .. name] = true end
      if ok and name == "search" then selves.Search = result end
    end
    for class in pairs(selves) do
      for name in pairs(core[class]) do
        assert.is_true(worked[class .. name], name .. " never got past its checks")
      end
    end
  end)
end)

describe("a finalizer", function()
  it("finds what was collected before it refused", function()
    local kept
    do
      local held = {}
      held.keeper = scenes.finalizer(function()
        kept = held
      end)
      held.grid, held.graph = tiller.grid.new(3, 3), chain(3)
      held.search = held.grid:search(0, 0, 2, 2)
    end
    collectgarbage()
    collectgarbage()
    assert_mistake("the grid has been collected", function() kept.grid:path(0, 0, 1, 1) end)
    assert_mistake("the graph has been collected", function() kept.graph:path(1, 2) end)
    assert_mistake("the search has been collected", function() kept.search:open() end)
  end)

  it("may search and grow a graph while its path is being handed over", function()
    local graph, running, runs = chain(300), true, 0
    local function meddle()
      if not running then return end
      runs = runs + 1
      graph:path(graph:node(0, 1), 1, { partial = true })
      scenes.finalizer(meddle)
    end
    scenes.finalizer(meddle)
    for _ = 1, 2000 do
      local path, nodes = graph:path(1, 300)
      assert(path:length() == 299 and #nodes == 300 and nodes[1] == 1 and nodes[300] == 300)
    end
    running = false
    assert.is_true(runs > 0)
  end)
end)
