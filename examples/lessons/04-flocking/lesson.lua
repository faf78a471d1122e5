-- Each rule is tried alone, where what it should do is plain, and then all together in the flock.

local staging = require "tiller.learn.staging"

local WIDTH, HEIGHT, BOIDS, MAX_SPEED, RANGE = 40, 30, 30, 5, 5
local AHEAD, CIRCLE = 3, 1.2 -- the wander circle's distance and radius, in metres

local function rule(exercise, name, listen)
  local function steer(self)
    local neighbours = self:nearby "boid"
    if #neighbours == 0 then return end
    local fx, fy = staging.ask(exercise, name, self, neighbours)
    if listen then listen(self, fx, fy) end
    if fx then return fx, fy end
  end
  return { steer, name = name }
end

local function boid_kind(behaviours)
  local actions = { fly = behaviours }
  return { color = "sky", shape = "dart", max_speed = MAX_SPEED, range = RANGE, actions = actions }
end

local function next_angle(exercise, angle, noise)
  local answer = type(exercise.wander) == "function" and exercise.wander(angle, noise)
  return staging.finite(answer) and answer or nil
end

-- The circle's centre, and the spot on it, from the agent.
local function wander_spot(self)
  local hx, hy = self:heading()
  local ahead, side = CIRCLE * math.cos(self.data.angle), CIRCLE * math.sin(self.data.angle)
  return AHEAD * hx, AHEAD * hy, (AHEAD + ahead) * hx - side * hy, (AHEAD + ahead) * hy + side * hx
end

local function wanderer_kind(exercise)
  return {
    color = "orange",
    shape = "dart",
    radius = 0.8,
    max_speed = 4,
    response = 0.5,
    actions = { roam = { { "seek" } } },
    think = function(self, world)
      self.data.angle = next_angle(exercise, self.data.angle, world:uniform(-1, 1)) or self.data.angle
      local x, y = self:position()
      local _, _, dx, dy = wander_spot(self)
      self:act("roam", x + dx, y + dy)
    end,
  }
end

local function draw_wanderer(draw, agent)
  local x, y = draw:position(agent)
  local cx, cy, dx, dy = wander_spot(agent)
  draw:circle(x + cx, y + cy, CIRCLE, "#ffffff80")
  draw:line(x, y, x + dx, y + dy, "orange")
  draw:disc(x + dx, y + dy, 0.22, "orange")
  draw:label(agent, "wanderer", "orange")
end

-- The length of the mean heading: near 0 for a muddle, and 1 when all fly the same way.
local function order_of(world)
  local x, y = 0, 0
  for _, boid in ipairs(world:agents "boid") do
    local hx, hy = boid:heading()
    x, y = x + hx, y + hy
  end
  return staging.length(x, y) / BOIDS
end

local function company_of(world)
  local sum = 0
  for _, boid in ipairs(world:agents "boid") do
    sum = sum + #boid:nearby "boid"
  end
  return sum / BOIDS
end

local function scene(exercise)
  return {
    title = "Wander and flocking",
    bounds = { 0, 0, WIDTH, HEIGHT },
    edges = "wrap",
    show = { "trails" },
    kinds = {
      wanderer = wanderer_kind(exercise),
      boid = boid_kind {
        { "wander", weight = 0.3 },
        { "separation", weight = 0.4, range = 2.5, kinds = "boid" },
        rule(exercise, "alignment"),
        rule(exercise, "cohesion"),
      },
    },
    update = staging.rounds(30, function(world)
      world:spawn("wanderer", { x = 8, y = HEIGHT / 2, vx = 4, data = { angle = 0 } })
      for _ = 1, BOIDS do
        local x, y = world:uniform(0, WIDTH), world:uniform(0, HEIGHT)
        world:spawn("boid", { x = x, y = y, vx = world:uniform(-3, 3), vy = world:uniform(-3, 3) })
      end
    end),
    draw = function(world, draw)
      for _, agent in ipairs(world:agents "wanderer") do
        draw_wanderer(draw, agent)
      end
      draw:caption(("Order %.2f of 1.  Neighbours %.1f each."):format(order_of(world), company_of(world)))
    end,
  }
end

-- The spot should creep, so that the push changes little in a step, and yet get far to both sides.
local function wanders(exercise, run)
  if not next_angle(exercise, 0, 0.5) then return false, "`wander` must return one number: the new angle." end
  local side, left, right, jumps, steps = 0, 0, 0, 0, 0
  local function setup(world)
    world:spawn("wanderer", { vx = 4, data = { angle = 0 } })
  end
  run({ kinds = { wanderer = wanderer_kind(exercise) }, setup = setup }, 120, function(world)
    local now = math.sin(world:agents()[1].data.angle)
    jumps, steps = jumps + math.abs(now - side), steps + 1
    side, left, right = now, math.min(left, now), math.max(right, now)
  end)
  local moved = next_angle(exercise, 0.5, 0.5)
  if moved == next_angle(exercise, 0, 0.5) then
    return false, "The spot forgets where it was, so its jumps cancel out. Build on the old angle."
  end
  if moved == next_angle(exercise, 0.5, -0.5) then return false, "Nothing is random yet. Use the noise." end
  if jumps / steps > 0.15 then
    return false, "The spot leaps about, and the dart twitches. Take smaller steps."
  end
  if right - left < 0.5 then
    return false, "The spot hardly moves, so the path is dull. Take larger steps."
  end
  return true
end

-- One rule's force on a boid at x, y with velocity 3, 0, among neighbours given as { dx, dy, vx, vy }.
local function force_among(exercise, run, name, x, y, neighbours)
  local subject, fx, fy
  local behaviour = rule(exercise, name, function(self, ...)
    if self == subject then
      fx, fy = ...
    end
  end)
  local function setup(world)
    subject = world:spawn("boid", { x = x, y = y, vx = 3 })
    for _, other in ipairs(neighbours) do
      world:spawn("boid", { x = (x + other[1]) % WIDTH, y = y + other[2], vx = other[3], vy = other[4] })
    end
  end
  local kinds = { boid = boid_kind { behaviour } }
  run({ bounds = { 0, 0, WIDTH, HEIGHT }, edges = "wrap", kinds = kinds, setup = setup }, 1, function()
    return true
  end)
  return fx, fy
end

-- Their middle is at 2, 1 from the boid, and their mean velocity is 3, 4.
local TRIO = { { 3, -1, 2.5, 4.25 }, { 1, 3, 3.5, 3.5 }, { 2, 1, 3, 4.25 } }

local function aligns(exercise, run)
  local fx, fy = force_among(exercise, run, "alignment", 20, 15, TRIO)
  if not fx then return false, fy end
  if staging.length(fx, fy) == 0 then
    return false, "The force is zero. Begin by adding up their velocities."
  end
  local aim = staging.agreement(fx, fy, 0, 4)
  if aim > 0.98 then return true end
  if aim < -0.98 then
    return false, "It steers against the neighbours. Check the order of the subtraction."
  end
  if staging.agreement(fx, fy, 3, 4) > 0.999 then
    return false, "It would push even when it already flies as they do. What of its own velocity?"
  end
  if staging.agreement(fx, fy, 6, 12) > 0.999 then
    return false, "It wants the sum of their velocities, which grows with the crowd. It should want the mean."
  end
  return false, "The force should be along the neighbours' mean velocity less its own. Treat x and y alike."
end

local function coheres(exercise, run)
  local fx, fy = force_among(exercise, run, "cohesion", 20, 15, TRIO)
  if not fx then return false, fy end
  if staging.length(fx, fy) == 0 then return false, "The force is zero. Begin by adding up the offsets." end
  local aim = staging.agreement(fx, fy, 2, 1)
  if aim < -0.95 then return false, "It pushes away from the others, as separation does. Check a sign." end
  if aim < 0.95 then
    return false, "It does not pull toward their middle. Use every neighbour, in x and y."
  end
  fx, fy = force_among(exercise, run, "cohesion", WIDTH - 1.5, 15, TRIO)
  if not fx then return false, fy end
  if staging.agreement(fx, fy, 2, 1) < 0.95 then
    return false, "It fails at the edge, where the world wraps. Positions jump there, but offsets do not."
  end
  return true
end

local function flock_fault(world)
  local order, company, pressed = order_of(world), company_of(world), 0
  for _, boid in ipairs(world:agents "boid") do
    if boid:nearest("boid", 0.6) then pressed = pressed + 1 end
  end
  if pressed > BOIDS / 3 then return "They pile up, because cohesion drowns separation. Weaken it." end
  if order < 0.7 then return ("Order is %.2f, and needs 0.7. Is alignment too weak?"):format(order) end
  if company < 7 then
    return ("They have %.1f neighbours, and need 7. Is cohesion too weak?"):format(company)
  end
end

local function flocks(exercise, run)
  local fault = flock_fault(run(scene(exercise), 25, function(world)
    return world:frame() % 120 == 0 and not flock_fault(world)
  end))
  return not fault, fault
end

return {
  title = "Wander and flocking",
  text = [[
A fresh random force in every step does not make an agent roam: the pushes cancel, and it only twitches.
Wander gives chance a memory. The orange dart seeks a spot on a circle that it carries ahead of it, and
the spot creeps round by a small random step:

    angle = angle + JITTER * noise

While the spot stays on one side, the dart keeps turning that way. Write `wander`, and watch the spot.

A flock has no leader. Each blue boid sees only its neighbours, within 5 m, and adds three forces to a
little wander. Separation pushes it away from those that are too close, and is done for you. Alignment
matches their velocity, and cohesion pulls it toward their middle:

    alignment = (mean velocity - own velocity) * ALIGN
    cohesion = mean offset to them * COHERE

Write `alignment` and `cohesion`, each returning a force `fx, fy`. This world wraps round at its edges, so
a near neighbour may have a far position. `self:offset(other)` knows the short way.

Watch the caption. Order is near 0 in a muddle, and 1 when all fly the same way. Once you have a flock,
set `ALIGN` or `COHERE` to 0 to see what each rule was doing.]],
  scene = scene,
  goals = {
    { "The wanderer roams in smooth curves", wanders },
    { "Alignment matches the neighbours", aligns },
    { "Cohesion pulls toward their middle", coheres },
    { "A flock forms within 25 s", flocks },
  },
}
