-- The student's force is judged by the path that it makes. Only when that leaves the ghost's is the force
-- itself probed, in states chosen so that each shows up one mistake.

local staging = require "tiller.learn.staging"

local MAX_SPEED, RESPONSE, SLOWING, SECONDS = 4, 0.25, 4, 6
local TOLERANCE = 0.25 -- metres from the ghost
local TARGET_X = 17

-- A start is relative to the target. The first of each is the one on show.
local LANES = {
  { name = "seek", y = 4.5, starts = { { x = -12, y = 2, vx = -2 }, { x = 3, y = -7, vx = 3 } } },
  { name = "flee", y = 12.5, starts = { { x = -3, y = -0.3, vx = 1.5 }, { x = 3, y = -7, vy = 3 } } },
  { name = "arrive", y = 20.5, starts = { { x = -12, y = 2, vx = -2 }, { x = 1, y = -2, vx = 3 } } },
}

local function ghost_kind(name)
  local behaviour = { name, slowing = name == "arrive" and SLOWING or nil }
  return { color = "#ffffff50", radius = 0.8, max_speed = MAX_SPEED, actions = { go = { behaviour } } }
end

local function student_kind(exercise, name, listen)
  local function steer(self)
    local fx, fy = staging.ask(exercise, name, self, self:target())
    if listen then listen(fx, fy) end
    if fx then return fx, fy end
  end
  local actions = { go = { { steer, name = name } } }
  return { color = "orange", shape = "dart", max_speed = MAX_SPEED, actions = actions }
end

local function launch(world, kind, start, x, y)
  world:spawn(kind, { x = x + start.x, y = y + start.y, vx = start.vx, vy = start.vy }):act("go", x, y)
end

-- Each runs in a world of its own, so that there is no ghost to copy from.
local function alone(kind, start)
  return {
    kinds = { runner = kind },
    setup = function(world)
      launch(world, "runner", start, 5, 3)
    end,
  }
end

local function path_of(run, kind, start)
  local path = {}
  run(alone(kind, start), SECONDS, function(world)
    path[#path + 1] = { world:agents()[1]:position() }
  end)
  return path
end

-- The student's force in one state, or nil and a hint.
local function probe(exercise, run, name, start)
  local fx, fy
  local kind = student_kind(exercise, name, function(x, y)
    fx, fy = x, y
  end)
  run(alone(kind, start), 1, function()
    return true
  end)
  return fx, fy
end

local function near(a, b)
  return math.abs(a - b) <= 0.02 * math.abs(b)
end

-- At rest and far away, the force shows the wanted velocity alone.
local function fault_at_rest(force_at, name)
  local fx, fy = force_at { x = -6, y = -8 }
  local size, further = staging.length(fx, fy), staging.length(force_at { x = -12, y = -16 })
  local aim = staging.agreement(fx, fy, 6, 8) * (name == "flee" and -1 or 1)
  if size == 0 then return "The force is zero, so nothing steers. Start from the offset to the target." end
  if aim < -0.99 then return "It pushes exactly the wrong way. Check the sign of the offset." end
  if aim < 0.999 then return "From rest, it pushes off the line to the target. Treat x and y alike." end
  if not near(further, size) then
    return name == "arrive" and "Far away it wants more than top speed. Slow down only inside SLOWING."
      or "The push changes with the distance. Normalise the offset: its length must not matter."
  end
  if near(size, MAX_SPEED) or near(size, MAX_SPEED * RESPONSE) then
    return "The direction is right, but the push is weak. Compare MAX_SPEED and RESPONSE with the text."
  end
  if not near(size, MAX_SPEED / RESPONSE) then
    return ("From rest the force should be %g, and is %.3g."):format(MAX_SPEED / RESPONSE, size)
  end
end

-- The same place at rest and moving: the difference is what the student does with the velocity.
local function fault_in_motion(force_at)
  local rest_x, rest_y = force_at { x = -6, y = -8 }
  local fx, fy = force_at { x = -6, y = -8, vx = 2, vy = -1 }
  local dx, dy = fx - rest_x, fy - rest_y
  if staging.length(dx, dy) < 1e-3 then
    return "It pushes alike however it is moving, so it swings wide. Steering must correct the velocity."
  end
  if staging.agreement(dx, dy, 2, -1) > 0.99 then return "The velocity has the wrong sign." end
  if not (near(dx, -2 / RESPONSE) and near(dy, 1 / RESPONSE)) then
    return "The velocity counts for the wrong amount. Check the brackets, and that x and y are treated alike."
  end
end

local function fault_close_by(force_at, name)
  if name ~= "arrive" then return end
  local wanted = staging.length(force_at { x = -SLOWING / 4, y = 0 }) * RESPONSE
  if near(wanted, MAX_SPEED) then return "It wants full speed even 1 m from the target, so it overshoots." end
  if not near(wanted, MAX_SPEED / 4) then
    return ("A quarter of SLOWING away, it should want a quarter of top speed, not %.2g m/s."):format(wanted)
  end
end

local function diagnose(exercise, run, name)
  local refusal
  local function force_at(start)
    local fx, fy = probe(exercise, run, name, start)
    if fx then return fx, fy end
    refusal = refusal or fy
    return 0, 0
  end
  local fault = fault_at_rest(force_at, name) or fault_in_motion(force_at) or fault_close_by(force_at, name)
  return refusal or fault
end

local function matches_ghost(lane)
  return function(exercise, run)
    local worst = 0
    for _, start in ipairs(lane.starts) do
      local ghost = path_of(run, ghost_kind(lane.name), start)
      for step, point in ipairs(path_of(run, student_kind(exercise, lane.name), start)) do
        worst = math.max(worst, staging.length(point[1] - ghost[step][1], point[2] - ghost[step][2]))
      end
    end
    if worst <= TOLERANCE then return true end
    local strays = ("It strays %.1f m from the ghost. Does it work from every side?"):format(worst)
    return false, diagnose(exercise, run, lane.name) or strays
  end
end

local function survives_the_target(exercise, run)
  for _, lane in ipairs(LANES) do
    local far_x, far_y = probe(exercise, run, lane.name, { x = 9, y = 9 })
    if not far_x or staging.length(far_x, far_y) == 0 then return false, "Write all three first." end
    local fx, hint = probe(exercise, run, lane.name, { x = 0, y = 0 })
    if not fx then return false, "Standing exactly on the target: " .. hint end
  end
  return true
end

local function scene(exercise)
  local kinds = {}
  for _, lane in ipairs(LANES) do
    kinds[lane.name], kinds["ghost_" .. lane.name] = student_kind(exercise, lane.name), ghost_kind(lane.name)
  end
  return {
    title = "Seek, flee and arrive",
    bounds = { -9, 0, 24, 25.5 },
    edges = "open",
    show = { "trails" },
    kinds = kinds,
    update = staging.rounds(SECONDS, function(world)
      for _, lane in ipairs(LANES) do
        launch(world, "ghost_" .. lane.name, lane.starts[1], TARGET_X, lane.y)
        launch(world, lane.name, lane.starts[1], TARGET_X, lane.y)
      end
    end),
    draw = function(world, draw)
      for _, lane in ipairs(LANES) do
        draw:text(-5.5, lane.y - 2.5, lane.name, "white", 24)
        draw:text(TARGET_X, lane.y + 1.6, "target", "green")
        staging.cross(draw, TARGET_X, lane.y, "green")
      end
      draw:circle(TARGET_X, LANES[3].y, SLOWING, "green")
      draw:caption "Orange darts run your Lua. Pale ghosts run the C."
    end,
  }
end

return {
  title = "Seek, flee and arrive",
  text = [[
A steering behaviour asks two questions. What velocity do I want? And what force would turn the velocity
that I have into that one? The second answer is the same every time. For a mass of 1:

    force = (wanted - velocity) / RESPONSE

`RESPONSE` is the time allowed for the change. These are vectors, so work each line once for x and once
for y.

Seek wants top speed, straight at the target. Dividing the offset to the target by its length leaves only
its direction, which is called normalising it:

    wanted = offset / distance * MAX_SPEED

Flee wants the opposite velocity. Arrive is seek with a lower speed once it is inside the green circle:

    speed = MAX_SPEED * distance / SLOWING

Watch the pale ghosts, which run Tiller's own C. Seek never slows on purpose, so it passes through the
target and has to come back, again and again. Arrive comes to rest on it.

Write `seek`, `flee` and `arrive`, each returning a force `fx, fy`. When one is right, its orange dart
rides inside its ghost. Last, think about an agent that stands exactly on its target: all three must still
return numbers.]],
  scene = scene,
  goals = {
    { "Seek matches the ghost", matches_ghost(LANES[1]) },
    { "Flee matches the ghost", matches_ghost(LANES[2]) },
    { "Arrive matches the ghost", matches_ghost(LANES[3]) },
    { "All three work on the target itself", survives_the_target },
  },
}
