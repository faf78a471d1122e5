-- The student only chooses the point to aim at, and C steers at it. An answer is judged by its outcome,
-- against the built-in behaviour's, so any sound way of predicting passes.

local staging = require "tiller.learn.staging"

local MAX_SPEED, ROUND, LONGEST = 4, 4.5, 12

-- Each measure falls to 0 when the agent has got there, or has been hit.
local function gap(self, other)
  return self:distance(other) - self:radius() - other:radius()
end

local function from_middle(self, a, b)
  local ax, ay = a:position()
  local bx, by = b:position()
  return self:distance((ax + bx) / 2, (ay + by) / 2) - 1
end

-- A trial is the agent's start, and then those of the others, who keep their velocity. The first is on show.
local PURSUE = {
  name = "pursue",
  plain = "seek",
  other = "quarry",
  top = 0,
  measure = gap,
  trials = {
    { { x = 11, y = 10.3 }, { x = 3, y = 2.3, vx = 3.2 } },
    { { x = 10, y = 0 }, { x = 0, y = 8, vx = 1, vy = -3 } },
    { { x = 0, y = 0 }, { x = 8, y = 5 } },
  },
}
local EVADE = {
  name = "evade",
  plain = "flee",
  other = "bull",
  top = 11,
  measure = gap,
  trials = {
    { { x = 14, y = 3.3 }, { x = 1, y = 3, vx = 8 } },
    { { x = 0.3, y = 0 }, { x = 0, y = 13, vy = -8 } },
  },
}
local INTERPOSE = {
  name = "interpose",
  plain = "arrive",
  other = "walker",
  top = 22,
  measure = from_middle,
  trials = {
    { { x = 9, y = 10.5 }, { x = 2, y = 1.5, vx = 3 }, { x = 4, y = 4.5, vx = 3.2 } },
    { { x = 10, y = 6 }, { x = -3, y = 0, vy = 2 }, { x = 3, y = 0, vy = 4 } },
  },
}
local LANES = { PURSUE, EVADE, INTERPOSE }

local function aim_at_present(_, a, b)
  local ax, ay = a:position()
  local bx, by = (b or a):position()
  return (ax + bx) / 2, (ay + by) / 2
end

-- `choose` runs as a behaviour, where it cannot change the world; `think` then steers at its point.
local function aiming_kind(lane, color, choose)
  local function look(self)
    self.data.x, self.data.y = choose(self, self:target "a", self:target "b")
  end
  return {
    color = color,
    shape = "dart",
    max_speed = MAX_SPEED,
    actions = { go = { { look, name = "look" }, { lane.plain } } },
    think = function(self, world, dt)
      if not self.data.met then self.data.clock = (self.data.clock or 0) + dt end
      self.data.met = self.data.met or lane.measure(self, self:target "a", self:target "b") <= 0
      if self.data.x then self:act("go", self.data.x, self.data.y) end
    end,
  }
end

local function student_kind(exercise, lane, listen)
  return aiming_kind(lane, "orange", function(self, a, b)
    local x, y = staging.ask(exercise, lane.name, self, a, b)
    if listen then listen(x, y, self, a, b) end
    if x then return math.max(-1e4, math.min(x, 1e4)), math.max(-1e4, math.min(y, 1e4)) end
  end)
end

local function launch(world, lane, trial, kinds)
  local function spawn(kind, start)
    if not start then return end
    return world:spawn(kind, { x = start.x, y = lane.top + start.y, vx = start.vx, vy = start.vy })
  end
  local a, b = spawn(lane.other, trial[2]), spawn(lane.other, trial[3])
  for _, kind in ipairs(kinds) do
    local agent = spawn(kind, trial[1])
    agent:aim("a", a)
    agent:aim("b", b)
  end
end

local function other_kind(lane)
  return { color = "sky", max_speed = 8, radius = lane == EVADE and 1.5 or 0.5 }
end

-- The time at which the measure falls to 0; infinite if it never does.
local function play(run, lane, trial, kind)
  local time = math.huge
  local function setup(world)
    launch(world, lane, trial, { "runner" })
  end
  run({ kinds = { runner = kind, [lane.other] = other_kind(lane) }, setup = setup }, LONGEST, function(world)
    local others = world:agents(lane.other)
    if lane.measure(world:agents("runner")[1], others[1], others[2]) <= 0 then time = world:time() end
    return time < math.huge
  end)
  return time
end

local function built_in(lane)
  local behaviour = { lane.name, target = "a", other = lane == INTERPOSE and "b" or nil }
  return { max_speed = MAX_SPEED, actions = { go = { behaviour } } }
end

-- How far the aim leads the present place, and how well that agrees with the way the place is moving.
local function lead_of(x, y, self, a, b)
  local px, py = aim_at_present(self, a, b)
  local ax, ay = a:velocity()
  local bx, by = (b or a):velocity()
  return staging.length(x - px, y - py), staging.agreement(x - px, y - py, ax + bx, ay + by)
end

local function diagnose(first, last, lane)
  if first.size < 1e-3 then return "It aims at the present place, with no prediction. Where will that be?" end
  if first.agreement < -0.99 then
    return "The cross falls behind the motion, not ahead of it. Check a sign."
  end
  if first.agreement < 0.99 then
    return lane == INTERPOSE and "The cross is off the middle's track. Use both walkers alike."
      or "The cross is off the other's track. Return a point: its position, moved on by its velocity."
  end
  if math.abs(last.size - first.size) < 1e-3 then
    return "It looks equally far ahead whether it is near or far. The time should shrink with the distance."
  end
  local hint = "At first the cross leads by %.1f m. Check the time: which gap has to close, and how fast?"
  return hint:format(first.size)
end

-- `judge` takes the student's time and the built-in's, and says what fell short.
local function goal(lane, judge)
  return function(exercise, run)
    for _, trial in ipairs(lane.trials) do
      local first, last, refusal
      local kind = student_kind(exercise, lane, function(x, y, ...)
        if not x then
          refusal = y
          return
        end
        local size, agreement = lead_of(x, y, ...)
        last = { size = size, agreement = agreement }
        first = first or last
      end)
      local time = play(run, lane, trial, kind)
      if refusal then return false, refusal end
      local shortfall = judge(time, play(run, lane, trial, built_in(lane)))
      if shortfall then return false, shortfall .. " " .. diagnose(first, last, lane) end
    end
    return true
  end
end

local function in_good_time(time, par)
  if time == math.huge then return "It never gets there." end
  if time > 1.2 * par then return ("It takes %.1f s, where %.1f s would do."):format(time, par) end
end

local function untouched(time)
  if time < math.huge then return "The bull runs it down." end
end

local function draw_lane(world, draw, lane)
  draw:line(0, lane.top + 11, 40, lane.top + 11, "#ffffff30")
  draw:text(34, lane.top + 6.5, lane.name, "white", 24)
  for row, kind in ipairs { lane.name, lane.plain } do
    local agent = world:agents(kind)[1]
    if agent and agent.data.met then
      local words = ("%s after %.1f s"):format(lane == EVADE and "hit" or "there", agent.data.clock)
      draw:text(34, lane.top + 7.2 + 1.3 * row, words, row == 1 and "orange" or "grey", 18)
    end
  end
  for _, agent in ipairs(world:agents(lane.name)) do
    local a, b, x, y = agent:target "a", agent:target "b", draw:position(agent)
    draw:label(a, lane.other, "sky")
    if b then
      local ax, ay = draw:position(a)
      local bx, by = draw:position(b)
      draw:line(ax, ay, bx, by, "sky")
      draw:circle((ax + bx) / 2, (ay + by) / 2, 1, "sky")
    end
    if agent.data.x then
      draw:line(x, y, agent.data.x, agent.data.y, "#e69f0060")
      staging.cross(draw, agent.data.x, agent.data.y, "orange")
    end
  end
end

local function scene(exercise)
  local kinds = {}
  for _, lane in ipairs(LANES) do
    kinds[lane.name], kinds[lane.other] = student_kind(exercise, lane), other_kind(lane)
    kinds[lane.plain] = aiming_kind(lane, "grey", aim_at_present)
  end
  return {
    title = "Prediction",
    bounds = { 0, -1.5, 40, 33 },
    edges = "open",
    show = { "trails" },
    kinds = kinds,
    update = staging.rounds(ROUND, function(world)
      for _, lane in ipairs(LANES) do
        launch(world, lane, lane.trials[1], { lane.plain, lane.name })
      end
    end),
    draw = function(world, draw)
      for _, lane in ipairs(LANES) do
        draw_lane(world, draw, lane)
      end
      draw:caption "Orange aims at your cross. Grey aims at the present."
    end,
  }
end

return {
  title = "Prediction: pursue, evade, interpose",
  text = [[
Seek heads for where its target is now, and by the time it gets there the target has gone. Watch the grey
darts: the top one ends up chasing a tail, the middle one flees along the bull's own path and is run down,
and the bottom one trails behind its place.

The cure is to aim at the future. Suppose that the other keeps its velocity:

    future = position + velocity * time

How much time? About as long as it will take to meet: long when far apart, and next to nothing when close.
A rough guess is enough, because it is made afresh in every step:

    time = distance / (MAX_SPEED + its speed)

Pursue is seek, aimed at that point. Evade is flee, from the same point.

Interpose puts a guard between two walkers. It is arrive, aimed at the future of the point midway between
them. That point has the mean of their positions and the mean of their velocities, and the time is the
guard's own journey to it:

    time = distance to the middle / MAX_SPEED

Write `pursue`, `evade` and `interpose`. Each returns a point `x, y`, not a force: the lesson does the
seeking, fleeing and arriving. Your point is the orange cross. It should start well ahead, and slide back
as the gap closes.]],
  scene = scene,
  goals = {
    { "Pursue cuts the quarry off", goal(PURSUE, in_good_time) },
    { "Evade sidesteps the bull", goal(EVADE, untouched) },
    { "Interpose gets between the walkers", goal(INTERPOSE, in_good_time) },
  },
}
