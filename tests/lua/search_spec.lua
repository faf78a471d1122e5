-- Grids, graphs and their searches, as a script uses them.

local scenes = require "support.scenes"
local tiller = require "tiller"

local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers

---@param rows string[] "#" is blocked, and a digit is a cost
---@return tiller.Grid
local function grid_of(rows)
  local grid = tiller.grid.new(#rows[1], #rows)
  for y, row in ipairs(rows) do
    for x, mark in row:gmatch "()([^.])" do
      grid:set(x - 1, y - 1, tonumber(mark) or false)
    end
  end
  return grid
end

---Four nodes in a row, and a detour from the first to the last that is cheaper than its length.
---@return tiller.Graph
local function road()
  local graph = tiller.graph()
  for x = 0, 3 do
    local node = graph:node(x, 0)
    if node > 1 then graph:connect(node - 1, node) end
  end
  graph:edge(1, graph:node(-50, 0), 1)
  graph:edge(5, 4, 1)
  return graph
end

describe("a grid", function()
  it("gives back what was set", function()
    local grid = grid_of { ".#3" }
    grid:set(0.9, 0.9, 0.1)
    assert.same({ 0.1, false, 3, 3, 1 }, { grid:get(0, 0), grid:get(1, 0), grid:get(2, 0), grid:size() })
  end)

  for _, algorithm in ipairs { "astar", "jps", "dijkstra", "greedy" } do
    it("cuts no corner with " .. algorithm, function()
      local path = grid_of({ ".#", ".." }):path(0, 0, 1, 1, { algorithm = algorithm })
      assert.same({ { 0.5, 0.5 }, { 0.5, 1.5 }, { 1.5, 1.5 } }, path:points())
      assert.same({ 2, 2, false }, { path:length(), path:cost(), path:partial() })
    end)
  end

  it("says why there is no path, without a search", function()
    local grid = grid_of { "..#.", "..#." }
    assert.same({ nil, "unreachable" }, { grid:path(0, 0, 3, 1) })
    assert.same({ nil, "start is blocked" }, { grid:path(2, 0, 3, 1) })
    assert.same({ nil, "goal is blocked" }, { grid:path(0, 0, 2, 1) })
    local search = grid:search(0, 0, 3, 1, { algorithm = "dijkstra" })
    assert.is_true(search:step(0))
    assert.same({ {}, nil, "unreachable" }, { search:closed(), search:path() })
    local path = grid:path(0, 0, 3, 1, { partial = true })
    assert.is_true(path:partial())
    assert.same({ { 0.5, 0.5 }, { 1.5, 1.5 } }, path:points())
  end)

  it("weighs costs, and takes 4 neighbours", function()
    local grid = grid_of { ".9.", ".2." }
    assert.near(3 * math.sqrt(2), grid:path(0, 0, 2, 0):cost(), 1e-9)
    assert.equal(5, grid:path(0, 0, 2, 0, { neighbours = 4 }):cost())
  end)

  it("places waypoints, in cells or in a world's units", function()
    local grid = grid_of { "...", "##.", "##." }
    local portals = { { 0.5, 0.5 }, { 1, 0.5 }, { 2, 0.5 }, { 2.5, 1 }, { 2.5, 1.5 } }
    assert.same(portals, grid:path(0, 0, 2, 1, { waypoints = "portals" }):points())
    local path = grid:path(-10, 0, -5, 5, { waypoints = "smooth", cell = 2, origin = { -10, 0 } })
    assert.same({ { -9, 1 }, { -5, 1 }, { -5, 5 } }, path:points())
    assert.equal(8, path:length())
    assert.same({ true, false }, { grid:sees(0, 0, 2, 0), grid:sees(1, 0, 2, 1) })
  end)

  it("comes from a world's obstacles", function()
    local world = scenes.world_of({}, { bounds = { -4, 0, 4, 2 } })
    world:circle(-3, 1, 0.3)
    world:polygon { { 0, 0 }, { 2, 0 }, { 2, 0.9 }, { 0, 0.9 } }
    world:polygon { { 0, 1.1 }, { 2, 1.1 }, { 2, 2 }, { 0, 2 } }
    for by, cells in pairs { centre = { false, 1, 1, 1 }, majority = { 1, 1, false, 1 } } do
      local grid, frame = world:grid { cell = 2, by = by }
      assert.same(cells, { grid:get(0, 0), grid:get(1, 0), grid:get(2, 0), grid:get(3, 0) })
      assert.same({ { cell = 2, origin = { -4, 0 } }, 4, 1 }, { frame, grid:size() })
    end
  end)
end)

describe("a grid's flow field", function()
  local MAZE = { ".......", "######.", ".......", ".######", "...#..." }

  for _, speed in ipairs { 1, 2 } do
    it("takes a ghost round corners and stops it on the goal, at speed " .. speed, function()
      local grid = grid_of(MAZE)
      local world =
        scenes.world_of { ghost = true, max_speed = speed, actions = { go = { { "follow_flow" } } } }
      local agent = world:spawn("dot", { x = 0.2, y = 0.9 })
      agent:act("go", grid:flow(2, 4))
      for _ = 1, 1800 do
        world:step()
        assert.truthy(grid:get(agent:position()))
      end
      assert.is_true(agent:distance(2.5, 4.5) < 0.3 and agent:speed() < 1e-3)
    end)
  end

  it(
    "leads to the nearest goal, out of a wall by the nearest side, and nowhere from a closed room",
    function()
      local flow = grid_of(MAZE):flow { { 0, 0 }, { x = 0, y = 4 } }
      assert_numbers({ -1, 0 }, flow:sample(3.5, 0.5))
      assert_numbers({ 0, 1 }, flow:sample(0.5, 3.5))
      assert_numbers({ 0, -1 }, flow:sample(3.5, 1.4))
      assert_numbers({ 0, 1 }, flow:sample(3.5, 1.6))
      assert_numbers({ 0, 0 }, flow:sample(5.5, 4.5))
      flow:set(5, 4, 2, 3)
      assert_numbers({ 2, 3 }, flow:sample(5.5, 4.5))
    end
  )
end)

describe("a graph", function()
  it("finds the cheapest way along its edges' directions", function()
    local graph = road()
    local path, nodes = graph:path(1, 4)
    assert.same({ { 1, 5, 4 }, 2, 103 }, { nodes, path:cost(), path:length() })
    assert.same({ { 3, 0 }, { 2, 0 }, { 1, 0 }, { 0, 0 } }, graph:path(4, 1):points())
    graph:connect(2, 3, false)
    assert.same({ false, 1, 5, 6 }, { graph:cost(3, 2), graph:cost(1, 2), graph:size() })
    assert.same({ nil, "unreachable" }, { graph:path(4, 1) })
    assert.same({ 4, 3 }, select(2, graph:path(4, 1, { partial = true })))
  end)

  it("has heights once a node has one", function()
    local graph = tiller.graph()
    graph:edge(graph:node(0, 0), graph:node(0, 3, 4))
    assert.same({ { 0, 0, 0 }, { 0, 3, 4 } }, graph:path(1, 2):points())
    assert.same({ 5, 0, 3, 4 }, { graph:cost(1, 2), graph:position(2) })
  end)
end)

describe("a search in steps", function()
  local ROOM = { "......", ".####.", "....#.", "....#." }

  for _, algorithm in ipairs { "astar", "jps", "dijkstra", "greedy" } do
    it("closes an open cell at each, among other searches, with " .. algorithm, function()
      local grid, options = grid_of(ROOM), { algorithm = algorithm }
      local search, steps = grid:search(1, 3, 5, 3, options), 0
      assert.same({ { { 1.5, 3.5 } }, { 0 } }, { search:open() })
      assert.is_nil(search:current())
      repeat
        assert.same({ nil, "still searching" }, { search:path() })
        grid:path(5, 0, 0, 3)
        grid:search(0, 0, 5, 3):step(2)
        local was_open = {}
        for _, point in ipairs(search:open()) do
          was_open[point[1] .. " " .. point[2]] = true
        end
        local done = search:step()
        steps = steps + 1
        assert.is_true(was_open[table.concat({ search:current() }, " ")])
        assert.equal(steps, #search:closed())
      until done
      assert.same(grid:path(1, 3, 5, 3, options):points(), search:path():points())
    end)
  end

  it("shows a graph's nodes and their costs", function()
    local search = road():search(1, 4)
    collectgarbage()
    search:step()
    assert.same({ 1, { 2, 5 }, { 1, 1 } }, { search:current(), search:open() })
    assert.is_true(search:step(100))
    assert.same({ 1, 5, 4 }, select(2, search:path()))
  end)

  it("cannot go on after a change, but keeps what it has", function()
    local grid, graph = grid_of(ROOM), road()
    local search, finished, on_graph = grid:search(1, 3, 5, 3), grid:search(0, 0, 5, 0), graph:search(1, 4)
    finished:step(100)
    grid:set(0, 0, 1)
    search:step()
    grid:set(2, 0, false)
    graph:edge(1, 4)
    assert_mistake("the grid has changed since this search began", function() search:step() end)
    assert_mistake("the graph has changed since this search began", function() on_graph:step() end)
    assert.same({ 1, true, 5 }, { #search:closed(), finished:step(), finished:path():length() })
  end)
end)
