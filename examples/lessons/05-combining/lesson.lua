-- Three lanes with the same rocks, one for each combiner, and a fourth where dithering makes darts judder.

local staging = require "tiller.learn.staging"

local COMBINERS = { "sum", "priority", "dither" }
local WIDTH, LANE, START, FINISH, SECONDS, MAX_SPEED = 40, 8, 2, 38, 13, 4
local ROCKS = { { 13, 0.3, 1.7 }, { 27, -0.6, 1.7 } } -- x, y from the lane's middle, and radius
local JUDDER_Y, TURN_SECONDS = 3.5 * LANE + 1, 6.5

-- The student's list, with only the options that the lesson is about; or nil and a hint.
local function read_list(exercise, combiner)
  local list, seen = {}, {}
  for i, entry in ipairs(type(exercise[combiner]) == "table" and exercise[combiner] or {}) do
    local name = type(entry) == "table" and entry[1]
    if name ~= "seek" and name ~= "avoid_obstacles" or seen[name] then
      return nil, "Use only `seek` and `avoid_obstacles`, once each. The lesson is in how they combine."
    end
    for key in pairs(entry) do
      if key ~= 1 and key ~= "weight" and key ~= "chance" then
        return nil, "The only options for this exercise are `weight` and `chance`."
      end
    end
    list[i], seen[name] = { name, weight = entry.weight, chance = entry.chance }, true
  end
  if #list < 2 then return nil, ("`%s` must list both `seek` and `avoid_obstacles`."):format(combiner) end
  return list
end

local function runner_kind(exercise, combiner)
  return {
    color = "orange",
    shape = "dart",
    max_speed = MAX_SPEED,
    combine = combiner,
    actions = { go = read_list(exercise, combiner) or {}, stop = { { "brake" } } },
    think = function(self)
      if self:position() > FINISH - 1 then self:act "stop" end
    end,
    on = {
      hit = function(self)
        self.data.hit = self.data.hit or { self:position() }
        self:pace(0)
      end,
    },
  }
end

local function add_rocks(world, y)
  for _, rock in ipairs(ROCKS) do
    world:circle(rock[1], y + rock[2], rock[3])
  end
end

local function launch(world, combiner, y)
  world:spawn(combiner, { x = START, y = y }):act("go", FINISH, y)
end

local function diagnose(list, combiner, crashed)
  local seek_first = list[1][1] == "seek"
  local seek, avoid = list[seek_first and 1 or 2], list[seek_first and 2 or 1]
  if combiner == "sum" then
    if not crashed then return "It is too slow. Seek needs enough weight to get it there." end
    return "It hits a rock: seek drowns avoidance. In a sum the order is nothing, and the weights are all."
  end
  if combiner == "priority" then
    if not crashed then return "It is too slow. Does seek have enough weight?" end
    return seek_first and "It hits a rock. Seek spends the whole budget before avoidance is asked."
      or "It hits a rock. The order is right, but a light avoidance leaves most of the budget to seek."
  end
  if not crashed then return "It is too slow. A behaviour with a small chance is seldom heard." end
  if seek_first and (seek.chance or 1) >= 1 then
    return "It hits a rock. Seek always has a force to give, so nothing after it gets a turn."
  end
  if (avoid.weight or 1) < 1 then
    return "It hits a rock. Avoidance is too light, even when it has its turn."
  end
  return "It hits a rock. Avoidance gets its turn too seldom: look at the order and the chances."
end

local function gets_through(combiner)
  return function(exercise, run)
    local list, refusal = read_list(exercise, combiner)
    if not list then return false, refusal end
    local function setup(world)
      add_rocks(world, 0)
      launch(world, combiner, 0)
    end
    local lane = { kinds = { [combiner] = runner_kind(exercise, combiner) }, setup = setup }
    for seed = 1, combiner == "dither" and 3 or 1 do
      local runner = run(lane, SECONDS, nil, seed):agents()[1]
      if runner.data.hit or runner:action() ~= "stop" then
        return false, diagnose(list, combiner, runner.data.hit)
      end
    end
    return true
  end
end

-- Two wishes that take turns at random: one to veer up, and one to veer down.
local function torn_kind(color, smoothing)
  local function wish(side)
    return function(self, world)
      local vx, vy = self:velocity()
      local way = world:time() % SECONDS < TURN_SECONDS and 1 or -1
      return 10 * (way * MAX_SPEED - vx), 20 * (side * MAX_SPEED - vy)
    end
  end
  local go = { combine = "dither", { wish(-0.8), name = "up", chance = 0.5 }, { wish(0.8), name = "down" } }
  return {
    color = color,
    shape = "dart",
    radius = 1,
    max_speed = 2 * MAX_SPEED,
    max_force = 100,
    smoothing = smoothing,
    actions = { go = go },
  }
end

-- Shake is the turning of the shown heading in the straight run, as a share of the true heading's. Lag is
-- how long after the body the shown heading comes about.
local function steady(exercise, run)
  local smoothing = exercise.smoothing
  if type(smoothing) ~= "number" or smoothing % 1 ~= 0 or smoothing < 1 or smoothing > 240 then
    return false, "`smoothing` must be a whole number of steps, from 1 to 240."
  end
  local function setup(world)
    world:spawn("torn", { vx = MAX_SPEED })
  end
  local shown, real, lag, last_shown, last_real = 0, 0, 0, 0, 0
  run({ kinds = { torn = torn_kind("orange", smoothing) }, setup = setup }, SECONDS - 1, function(world)
    local sx, sy = world:agents()[1]:smoothed_heading()
    local hx, hy = world:agents()[1]:heading()
    if world:time() < TURN_SECONDS then
      shown, real = shown + math.abs(sy - last_shown), real + math.abs(hy - last_real)
    elseif sx > 0 and hx < 0 then
      lag = lag + 1 / 60
    end
    last_shown, last_real = sy, hy
  end)
  if shown > real / 5 then
    local hint = "It shows %.0f%% of the shaking, and may show 20%%. Average more steps."
    return false, hint:format(100 * shown / real)
  end
  if lag > 0.3 then
    return false, ("It slides backward for %.2f s at the turn. 0.3 s is the most."):format(lag)
  end
  return true
end

local function draw_lanes(world, draw)
  for lane, combiner in ipairs(COMBINERS) do
    local y = (lane - 0.5) * LANE
    draw:text(4, y - 2.2, combiner, "white", 24)
    draw:line(0, lane * LANE, WIDTH, lane * LANE, "#ffffff30")
    staging.cross(draw, FINISH, y, "green")
    for _, runner in ipairs(world:agents(combiner)) do
      if runner.data.hit then draw:label(runner, "crash", "red") end
    end
  end
  draw:text(4, 3 * LANE + 1.5, "judder", "white", 24)
  for _, kind in ipairs { "raw", "smoothed" } do
    for _, agent in ipairs(world:agents(kind)) do
      draw:label(agent, kind)
    end
  end
end

local function scene(exercise)
  local kinds = { raw = torn_kind("grey", 1), smoothed = torn_kind("orange", exercise.smoothing) }
  for _, combiner in ipairs(COMBINERS) do
    kinds[combiner] = runner_kind(exercise, combiner)
  end
  return {
    title = "Combining behaviours",
    bounds = { 0, 0, WIDTH, 4 * LANE + 2 },
    edges = "open",
    show = { "trails" },
    kinds = kinds,
    setup = function(world)
      for lane = 1, #COMBINERS do
        add_rocks(world, (lane - 0.5) * LANE)
      end
    end,
    update = staging.rounds(SECONDS, function(world)
      for lane, combiner in ipairs(COMBINERS) do
        launch(world, combiner, (lane - 0.5) * LANE)
      end
      world:spawn("raw", { x = 9, y = JUDDER_Y - 2, vx = MAX_SPEED })
      world:spawn("smoothed", { x = 9, y = JUDDER_Y + 2.5, vx = MAX_SPEED })
    end),
    draw = draw_lanes,
  }
end

return {
  title = "Combining, judder and smoothing",
  text = [[
An agent often wants two things at once: here, to reach the cross and to miss the rocks. Its body has only
`max_force` to spend, and a combiner shares that out. There are three, one to a lane.

Sum adds the forces, and cuts the total down to `max_force`. A heavy wish drowns a light one.

    force = weight1 * force1 + weight2 * force2

Priority treats `max_force` as a budget. In list order, each behaviour takes what it asks for from what is
left, so the last may get nothing.

Dither goes down the list too, trying each behaviour with its `chance`. The first that gives a force is
used alone for that step, and the rest are never worked out, which makes it cheap.

All three lanes begin with the same bad list, and crash. Mend each with the smallest change that you can
find, using only `weight`, `chance` and the order. Click a dart to see what each behaviour asked for, and
what it got.

Wishes that take turns make the heading shake, which is called judder. The bottom darts dither between up
and down. `smoothing = N` draws the mean of the last N headings, and leaves the motion alone. Find an N
that calms the orange dart, but does not leave it sliding backward when it turns round.]],
  scene = scene,
  goals = {
    { "Sum gets past the rocks", gets_through "sum" },
    { "Priority gets past the rocks", gets_through "priority" },
    { "Dither gets past the rocks", gets_through "dither" },
    { "The heading is steady, and not late", steady },
  },
}
