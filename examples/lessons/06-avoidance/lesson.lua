-- Four avoiders and the student's dart on three courses. A touch ends a run, so collision helps nobody.

local staging = require "tiller.learn.staging"

local WIDTH, LANE, START, FINISH, SECONDS, MAX_SPEED = 44, 16, 3, 41, 24, 3
local FELT_WITHIN = 5 -- metres; keeps a potential field from feeling the next course

local AVOIDERS = {
  { "avoid_obstacles", label = "detection box", color = "sky" },
  { "dodge", label = "ad hoc", color = "yellow" },
  { "potential_field", label = "potential field", color = "purple" },
  { "vortex_field", label = "vortex", color = "green" },
}

-- Touching circles across the way, whose ends bend back toward the start.
local function row(middle, bend)
  local circles = {}
  for k = -4, 4 do
    circles[#circles + 1] = { 24 - bend * (k / 4) ^ 2, middle + 0.85 * k, 0.8 }
  end
  return circles
end

-- A circle is x, y from the course's middle line, and radius.
local CLUSTER = {
  name = "cluster",
  y = 0.5 * LANE,
  circles = {
    { 13, 0.6, 1.2 },
    { 14, -4, 1.1 },
    { 15, 4.6, 1 },
    { 21, -3, 1.6 },
    { 21, 2.8, 1.6 },
    { 27, -4.4, 1.1 },
    { 28, 4.3, 1.2 },
    { 30, -0.7, 1.3 },
  },
}
local BARRIER = { name = "barrier", y = 1.5 * LANE, circles = row(-1.5, 0) }
local POCKET = { name = "dead_end", y = 2.5 * LANE, circles = row(0.3, 4) }
local COURSES = { CLUSTER, BARRIER, POCKET }

-- The ad hoc avoider and the potential field head for the target by themselves.
local function steering(name, charge)
  if name == "dodge" then return { { name } } end
  if name == "potential_field" then return { { name, within = FELT_WITHIN, obstacle_charge = charge } } end
  return { { name }, { "seek" } }
end

local function finish(self, outcome)
  self.data.outcome = self.data.outcome or outcome
  self:pace(0)
end

-- A runner visits the points of `data.route`, which `detour` gives when it is stuck, and then the finish.
local function runner_kind(color, behaviours, detour)
  return {
    color = color,
    shape = "dart",
    max_speed = MAX_SPEED,
    range = 0, -- runners do not see each other
    actions = { go = behaviours },
    think = function(self, world)
      if world:frame() % 10 == 0 then table.insert(self.data.track, { self:position() }) end
      local route, y = self.data.route, self.data.y
      if route[1] and self:distance(route[1]) < 1.5 then table.remove(route, 1) end
      self:act("go", route[1] or { FINISH, y })
      if self:distance(FINISH, y) < 1 then finish(self, "through") end
    end,
    on = {
      hit = function(self)
        finish(self, "crash")
      end,
      stuck = function(self)
        self.data.stuck_at = { self:position() }
        if self.data.outcome or not detour then return end
        self.data.route, self.data.detours = detour(self:position()), (self.data.detours or 0) + 1
      end,
    },
  }
end

local function is_point(point)
  return type(point) == "table" and staging.finite(point[1]) and staging.finite(point[2])
end

-- A copy of the student's points, or nil if they are not a list of points.
local function read_route(exercise, x, y)
  local points, route = type(exercise.detour) == "function" and exercise.detour(x, y), {}
  if type(points) ~= "table" then return end
  for i, point in ipairs(points) do
    if not is_point(point) then return end
    route[i] = { point[1], point[2] }
  end
  return route
end

local function chosen_avoider(exercise)
  for _, avoider in ipairs(AVOIDERS) do
    if avoider[1] == exercise.avoider then return avoider[1] end
  end
end

local function student_kind(exercise, course)
  local behaviours, detour = steering "potential_field", nil
  if course == CLUSTER then
    behaviours = steering("potential_field", exercise.charge)
  elseif course == BARRIER then
    behaviours = chosen_avoider(exercise) and steering(exercise.avoider) or {}
  else
    detour = function(x, y)
      return read_route(exercise, x, y) or {}
    end
  end
  return runner_kind("white", behaviours, detour)
end

local function build(world, course)
  for _, circle in ipairs(course.circles) do
    world:circle(circle[1], course.y + circle[2], circle[3])
  end
end

local function launch(world, kind, course)
  world:spawn(kind, { x = START, y = course.y, data = { y = course.y, route = {}, track = {} } })
end

local function attempt(exercise, run, course)
  local function setup(world)
    for _, each in ipairs(COURSES) do
      build(world, each)
    end
    launch(world, "you", course)
  end
  return run({ kinds = { you = student_kind(exercise, course) }, setup = setup }, SECONDS, function(world)
    return world:agents()[1].data.outcome ~= nil
  end):agents()[1].data
end

local function crosses_cluster(exercise, run)
  if not staging.finite(exercise.charge) or exercise.charge < 0 then
    return false, "`charge` must be a number, and not below 0."
  end
  local outcome = attempt(exercise, run, CLUSTER).outcome
  if outcome == "crash" then return false, "It crashes. The hills are now too low to turn it in time." end
  if outcome == "through" then return true end
  return false, "It stalls where two hills have merged. Should they be higher, or lower?"
end

local function rounds_barrier(exercise, run)
  if not chosen_avoider(exercise) then
    return false, "`avoider` must be one of the four names in the file's comment, in quotes."
  end
  if attempt(exercise, run, BARRIER).outcome == "through" then return true end
  return false, "That one heeds a circle at a time, and swerves into the next. Which colours get round?"
end

local function escapes_pocket(exercise, run)
  local x, y = 20, POCKET.y
  local route = read_route(exercise, x, y)
  if not route then return false, "`detour` must return a list of points, such as { { x, y }, { x, y } }." end
  if #route == 0 then return false, "It is stuck, and `detour` gives it nowhere else to go." end
  local data = attempt(exercise, run, POCKET)
  if data.outcome == "through" then return true end
  if math.abs(route[1][2] - y) > 1.5 * LANE then
    return false, "The first point is far away. Points are places in the world: begin from the x and y given."
  end
  if data.outcome == "crash" then
    return false, "It crashes on the detour. Keep the points clear of the rocks."
  end
  if (data.detours or 0) < 2 then return false, "It runs out of time. Find a shorter way round." end
  if route[1][1] > x then
    return false, "The first point is past the wall, so it is stuck again. Back out first."
  end
  return false, "It gets stuck again. The last point must be wide of the rim, with a clear line to the cross."
end

local function draw_course(world, draw, course)
  draw:text(6, course.y - 4.5, (course.name:gsub("_", " ")), "white", 24)
  draw:line(0, course.y + LANE / 2, WIDTH, course.y + LANE / 2, "#ffffff30")
  staging.cross(draw, FINISH, course.y, "white")
  local line = 0
  for _, runner in ipairs(world:agents()) do
    if runner.data.y == course.y then
      local avoider = AVOIDERS[line + 1] or { label = "you", color = "white" }
      local stuck_at = runner.data.stuck_at
      local state = runner.data.outcome or stuck_at and runner:distance(stuck_at) < 0.5 and "stuck"
      if #runner.data.track > 1 then draw:polyline(runner.data.track, avoider.color, 1.5) end
      local words = state and avoider.label .. ": " .. state or avoider.label
      draw:text(WIDTH + 7, course.y - 4 + 2 * line, words, avoider.color, 17)
      line = line + 1
      for _, point in ipairs(runner.data.route) do
        draw:circle(point[1], point[2], 0.5, "white")
      end
    end
  end
end

local function scene(exercise)
  local kinds = {}
  for _, avoider in ipairs(AVOIDERS) do
    kinds[avoider[1]] = runner_kind(avoider.color, steering(avoider[1]))
  end
  for _, course in ipairs(COURSES) do
    kinds[course.name] = student_kind(exercise, course)
  end
  return {
    title = "Avoiding obstacles",
    bounds = { 0, 0, WIDTH + 15, 3 * LANE + 1 },
    edges = "open",
    kinds = kinds,
    setup = function(world)
      for _, course in ipairs(COURSES) do
        build(world, course)
      end
    end,
    update = staging.rounds(SECONDS, function(world)
      for _, course in ipairs(COURSES) do
        for _, avoider in ipairs(AVOIDERS) do
          launch(world, avoider[1], course)
        end
        launch(world, course.name, course)
      end
    end),
    draw = function(world, draw)
      for _, course in ipairs(COURSES) do
        draw_course(world, draw, course)
      end
    end,
  }
end

return {
  title = "Avoiding obstacles",
  text = [[
Here four kinds of avoidance race over the same three courses. The detection box swerves from the nearest rock
in a box ahead. The ad hoc method finds the first collision to come, and bends its velocity just clear of
it. The vortex sweeps the agent sideways round the nearest rock. The potential field makes the goal a
valley and every rock a hill, and runs downhill:

    height of a hill = charge / gap to the rock

Each fails somewhere. You have the white dart on each course.

In the cluster, two hills merge and close a gap that the body would fit. Your dart uses a potential field:
find a `charge` that gets it through without a crash.

At the barrier, the way round one circle leads into the next. Watch who gets round, and set `avoider` to
one that does.

The dead end beats all four, because the way out leads away from the goal, and they look only at what is
near. A hollow like this is called a local minimum. Your dart notices that it is stuck, and calls
`detour(x, y)` with its position. Return a list of points to visit before it tries for the goal again. The
pocket is about 4 m deep and 8 m wide; x runs right, and y down.

You have then planned a path yourself. The next lesson has the computer do it.]],
  scene = scene,
  goals = {
    { "The potential field crosses the cluster", crosses_cluster },
    { "Your avoider gets round the barrier", rounds_barrier },
    { "A detour leads out of the dead end", escapes_pocket },
  },
}
