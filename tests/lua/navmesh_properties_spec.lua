-- world:path against a visibility graph, on seeded random obstacles. TILLER_TRIALS multiplies their number.

local tiller = require "tiller"
local visibility = require "support.visibility"

local SIZE, TRIALS = 16, tonumber(os.getenv "TILLER_TRIALS") or 1

local function dice(seed)
  local state = seed * 7919 + 12345
  return function(low, high)
    state = state * 48271 % 2147483647
    return low + (high - low) * state / 2147483647
  end
end

local function whole(roll, low, high)
  return math.floor(roll(low, high + 1))
end

-- On a coarse grid, shapes often touch, share sides and lie on the seams of tiles.
local function random_point(roll, step, near, reach)
  local function coordinate(axis)
    local value = near and near[axis] + roll(-reach, reach) or roll(0, SIZE)
    return math.floor(value / step + 0.5) * step
  end
  return { coordinate(1), coordinate(2) }
end

local function random_shape(roll, step)
  local a, form = random_point(roll, step), whole(roll, 1, 8)
  local b = random_point(roll, step, a, 6)
  if a[1] == b[1] then b[1] = b[1] + step end
  if form == 1 then return { a, b } end
  if form == 2 then return { a, { b[1], a[2] } } end
  if form == 3 then return { a, { a[1], a[2] + math.abs(b[1] - a[1]) } } end
  if form == 4 and a[2] ~= b[2] then return { a, { b[1], a[2] }, b, { a[1], b[2] } } end
  if form == 5 then return { a, b, { b[1], b[2] + whole(roll, 0, 1) / 64 } } end
  local shape = { a, b }
  for i = 3, whole(roll, 3, 6) do
    shape[i] = random_point(roll, step, a, 3)
  end
  return shape
end

---A world that holds shapes, scaled and moved. Repeated points count toward the number of its tiles.
local function stage_of(setting)
  local scale, offset = setting.scale or 1, setting.offset or 0
  local stage = { shapes = {}, handles = {} }
  local function placed(point)
    return { point[1] * scale + offset, point[2] * scale - offset }
  end
  local low, high = placed { 0, 0 }, placed { SIZE, SIZE }
  local world = tiller.world { bounds = not setting.open and { low[1], low[2], high[1], high[2] } or nil }

  function stage.add(shape, repeats)
    local points = {}
    for i = 1, #shape + (repeats or 0) do
      points[i] = placed(shape[math.min(i, #shape)])
    end
    local a, b = points[1], points[2]
    table.insert(stage.shapes, shape)
    stage.handles[shape] = not b and world:circle(a[1], a[2], shape.radius * scale)
      or #points == 2 and world:wall(a[1], a[2], b[1], b[2])
      or world:polygon(points)
  end

  function stage.remove(index)
    stage.handles[table.remove(stage.shapes, index)]:remove()
  end

  function stage.plan()
    return visibility.plan(stage.shapes, not setting.open and SIZE or nil)
  end

  function stage.path(start, goal, radius, algorithm)
    local path, reason =
      world:path(placed(start), placed(goal), { radius = radius * scale, algorithm = algorithm })
    if not path then return nil, reason end
    local points = path:points()
    for i, point in ipairs(points) do
      points[i] = { (point[1] - offset) / scale, (point[2] + offset) / scale }
    end
    return path:length() / scale, points
  end

  stage.add({ { 1, 1 }, { 2, 1 }, { 1, 2 } }, setting.repeats)
  return stage
end

local function random_end(roll, stage, step)
  local shape, form = stage.shapes[whole(roll, 1, #stage.shapes)], whole(roll, 1, 5)
  if form == 1 then return shape[whole(roll, 1, #shape)] end
  if form == 2 and (shape[1][1] == shape[2][1] or shape[1][2] == shape[2][2]) then
    return { (shape[1][1] + shape[2][1]) / 2, (shape[1][2] + shape[2][2]) / 2 }
  end
  local point = random_point(roll, math.min(step, 1 / 64))
  return { point[1] + 3 / 1024, point[2] + 1 / 1024 }
end

local function check_point_paths(roll, stage, step, slack, label)
  local plan = stage.plan()
  for _ = 1, 5 do
    local start, goal = random_end(roll, stage, step), random_end(roll, stage, step)
    local expected = plan:shortest(start, goal)
    for _, algorithm in ipairs { "shortest", "astar" } do
      local length, points = stage.path(start, goal, 0, algorithm)
      local what = ("%s, %s from %.9g, %.9g to %.9g, %.9g: %s for %s"):format(
        label,
        algorithm,
        start[1],
        start[2],
        goal[1],
        goal[2],
        length or points,
        tostring(expected)
      )
      assert((length == nil) == (expected == nil), what)
      if length then
        assert(length >= expected - slack and (algorithm == "astar" or length <= expected + slack), what)
        for i = 2, #points do
          assert(not plan:is_cut(points[i - 1], points[i], slack), what)
        end
      end
    end
  end
end

local function check_disc_path(roll, stage, slack, label)
  local plan, radius = stage.plan(), roll(0.05, 0.9)
  local function free_point()
    for _ = 1, 100 do
      local point = random_point(roll, 1 / 64)
      if plan:is_free(point) and plan:clearance(point, point) > 1.03 * radius then return point end
    end
  end
  local start, goal = free_point(), free_point()
  if not (start and goal) then return end
  local longest = plan:shortest_for_disc(start, goal, 1.02 * radius + 0.003)
  local shortest = stage.path(start, goal, radius)
  local what = ("%s, radius %g: %s for %s"):format(label, radius, tostring(shortest), tostring(longest))
  assert(not longest or shortest and shortest <= longest + slack, what)
  for _, algorithm in ipairs(shortest and { "shortest", "astar" } or {}) do
    local length, points = stage.path(start, goal, radius, algorithm)
    assert(length and length >= shortest - slack, what)
    for i = 2, #points do
      assert(plan:clearance(points[i - 1], points[i]) >= radius - slack, what)
    end
  end
end

local SETTINGS = {
  { "in one tile" },
  { "in tiles with seams on round numbers", repeats = 11200 },
  { "in tiles with seams elsewhere", repeats = 6300 },
  { "on open ground", open = true },
  { "on open ground in many tiles", open = true, repeats = 20000 },
  { "far from the origin", offset = 4096, repeats = 3000, slack = 4e-3 },
  { "in pixels", scale = 96, repeats = 3000 },
}

for number, setting in ipairs(SETTINGS) do
  local slack = setting.slack or 2e-4

  local function trials(count, body)
    for trial = 1, count * TRIALS do
      local roll, stage = dice(trial * #SETTINGS + number), stage_of(setting)
      local step = ({ 1, 2, 1 / 64 })[trial % 3 + 1]
      for _ = 1, whole(roll, 2, 12) do
        stage.add(random_shape(roll, step))
      end
      body(roll, stage, step, "trial " .. trial)
    end
  end

  describe("a path " .. setting[1], function()
    it("is the shortest for a point, also as obstacles come and go", function()
      trials(9, function(roll, stage, step, label)
        check_point_paths(roll, stage, step, slack, label)
        stage.add(random_shape(roll, step))
        stage.remove(whole(roll, 2, #stage.shapes - 1))
        check_point_paths(roll, stage, step, slack, label .. " patched")
      end)
    end)

    it("keeps its radius, and is no longer than that of a disc 2% wider", function()
      trials(3, function(roll, stage, _, label)
        stage.add { random_point(roll, 1 / 64), radius = whole(roll, 0, 8) / 4 }
        check_disc_path(roll, stage, slack, label)
      end)
    end)
  end)
end

describe("a path through a random grid", function()
  local function three_worlds(roll, size)
    local grid, cells, floors = tiller.grid.new(size, size), tiller.world {}, tiller.world {}
    local squares = tiller.world { bounds = { 0, 0, size, size } }
    for y = 0, size - 1 do
      local first = 0
      for x = 0, size do
        local is_blocked = x < size and roll(0, 1) < 0.2
        if is_blocked then
          grid:set(x, y, false)
          squares:polygon { { x, y }, { x + 1, y }, { x + 1, y + 1 }, { x, y + 1 } }
        end
        if is_blocked or x == size then
          if x > first then
            floors:floor { outline = { { first, y }, { x, y }, { x, y + 1 }, { first, y + 1 } } }
          end
          first = x + 1
        end
      end
    end
    cells:map(grid)
    return squares, cells, floors
  end

  it("is as long among cells, and on floors between them, as among squares", function()
    for trial = 1, 2 * TRIALS do
      local roll, size = dice(trial), 24
      local squares, cells, floors = three_worlds(roll, size)
      for query = 1, 60 do
        local options = { radius = ({ 0, 0.3, 0.5, 0.8 })[query % 4 + 1] }
        local start = { whole(roll, 0, size - 1) + 0.5, whole(roll, 0, size - 1) + 0.5 }
        local goal = { whole(roll, 0, size - 1) + 0.5, whole(roll, 0, size - 1) + 0.5 }
        local expected, reason = squares:path(start, goal, options)
        for name, world in pairs { cells = cells, floors = floors } do
          local what = ("%s, trial %d, query %d"):format(name, trial, query)
          local path, why = world:path(start, goal, options)
          assert.equal(reason, why, what)
          if path then assert.near(expected:length(), path:length(), 1e-3, what) end
        end
      end
    end
  end)
end)

describe("a path through ragged caves", function()
  local function cave(roll, size, share)
    local grid, squares = tiller.grid.new(size, size), {}
    for y = 0, size - 1 do
      for x = 0, size - 1 do
        if roll(0, 1) < share(x, y) then
          grid:set(x, y, false)
          squares[#squares + 1] = { { x, y }, { x + 1, y }, { x + 1, y + 1 }, { x, y + 1 } }
        end
      end
    end
    local world = tiller.world {}
    world:map(grid)
    return world, squares
  end

  -- Halves put many ends on the lids of pockets, and in line with them.
  it("is the shortest into, out of and past dead ends", function()
    local found = 0
    for trial = 1, 8 * TRIALS do
      local roll, size = dice(trial), 8
      local world, squares = cave(roll, size, function()
        return 0.3
      end)
      local plan = visibility.plan(squares, size)
      for query = 1, 12 do
        local start = { whole(roll, 0, size - 1) + 0.5, whole(roll, 0, size - 1) + 0.5 }
        local goal = { whole(roll, 1, 2 * size - 1) / 2, whole(roll, 0, size - 1) + 0.5 }
        local path, expected = world:path(start, goal), plan:shortest(start, goal)
        local what = ("trial %d, query %d"):format(trial, query)
        assert.equal(expected ~= nil, path ~= nil, what)
        if path then assert.near(expected, path:length(), 1e-4, what) end
        found = found + (path and 1 or 0)
      end
    end
    assert.is_true(found > 20)
  end)

  it("is as long in one map of many tiles, some of solid rock, as among squares", function()
    local roll, size = dice(1), 60
    local cells, shapes = cave(roll, size, function(x, y)
      return x > 10 and x < 50 and y > 10 and y < 50 and 1 or 0.2
    end)
    local squares = tiller.world { bounds = { 0, 0, size, size } }
    for _, shape in ipairs(shapes) do
      squares:polygon(shape)
    end
    for query = 1, 200 do
      local start, goal = { roll(0, size), roll(0, size) }, { roll(0, size), roll(0, size) }
      local options = { radius = query % 2 * 0.25 }
      local expected, reason = squares:path(start, goal, options)
      local path, why = cells:path(start, goal, options)
      assert.equal(reason, why, "query " .. query)
      if path then assert.near(expected:length(), path:length(), 1e-3, "query " .. query) end
    end
  end)
end)
