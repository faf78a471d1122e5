-- The student's driver and the built-in parser each work a stick, on two copies of one wall.

local tiller = require "tiller"

local TEXT = [[
A climber is moved by a processor: a state machine that reads a stick, and decides whether to shimmy, climb
or jump. Whatever works the stick is a driver. A player is one driver and the AI is another, so the AI can
make no move that a player could not.

Orange has the built-in driver, and blue has yours. Over each is its processor's state, and the thick line
from it is its stick. A search has already found the way up, and the white curve is a spline through that.

First write `stick`. It is given the offset from the climber to a point, in the world's axes, and must
return `right, forward, up` in the climber's own. `forward` is the part of the offset along the heading
`hx, hy`, which is a dot product. `right` is the part along `-hy, hx`. Scale the three to a length of 1: the
processor ignores a push below 0.2, and leaps only from 0.5.

Then write `aim`, which chooses that point: the yellow ball. The flag will not do, as the holds do not lead
straight to it. `spline:place(x, y, z)` tells how far along the spline the climber is, and
`spline:point(distance)` gives the `x, y, z` that far along. Aim a metre or so ahead, then try more and
less. A longer aim cuts corners and can beat orange, but too long a one misses the holds.
]]

local APART, LAP = 12, 18 -- metres from the student's wall to the built-in driver's, and seconds
local START, FLAG = { 4, 3.5, 0 }, { 2.5, -2, 7 }
local HOLDS = { -- type, then x and z of each end
  { "ladder", 1.5, 0.4, 1.5, 2.6 }, { "ledge", 1.5, 2.6, 4.5, 2.6 }, { "ledge", 6, 2.8, 8.5, 2.8 },
  { "pipe", 8.5, 2.8, 8.5, 5.6 }, { "ledge", 4, 5.6, 8.5, 5.6 },
}

local function length(x, y, z)
  return math.sqrt(x * x + y * y + z * z)
end

local function are_numbers(x, y, z)
  return type(x) == "number" and type(y) == "number" and type(z) == "number" and length(x, y, z) < math.huge
end

local function build_wall(world, x)
  local elements = {}
  for i, hold in ipairs(HOLDS) do
    elements[i] = { hold[1], from = { x + hold[2], 0.1, hold[3] }, to = { x + hold[4], 0.1, hold[5] } }
  end
  world:floor { z = 0, outline = { { x, 0 }, { x + 10, 0 }, { x + 10, 5 }, { x, 5 } } }
  world:floor { z = 7, outline = { { x, -4 }, { x + 10, -4 }, { x + 10, 0 }, { x, 0 } } }
  world:climb {
    elements = elements,
    clues = {
      { from = { x + 1, 0.4, 0 }, to = { x + 2, 0.4, 0 } },
      { from = { x + 3.5, 0, 7 }, to = { x + 4.5, 0, 7 } },
    },
    blockers = { { min = { x, -4, 0 }, max = { x + 10, 0, 7 }, color = "#8a6248" } },
    jump = 1.8,
    drop = 1.8,
  }
end

local function begin_lap(world)
  local data = world.data
  for _, climber in ipairs(world:agents()) do climber:remove() end
  data.yours = world:spawn("yours", { x = START[1], y = START[2] })
  data.built_in = world:spawn("built_in", { x = START[1] + APART, y = START[2] })
  data.built_in:act("go", FLAG[1] + APART, FLAG[2], FLAG[3])
  data.began = world:time()
end

local function time_arrival(world, climber, wall_x)
  local x, y, z = climber:position()
  if not climber.data.time and length(x - wall_x - FLAG[1], y - FLAG[2], z - FLAG[3]) < 0.5 then
    climber.data.time = world:time() - world.data.began
  end
end

---The student's code is given numbers and a spline, and all that comes of it is a stick.
local function drive(exercise, climber, spline)
  local x, y, z = climber:position()
  local aim_x, aim_y, aim_z = exercise.aim(spline, x, y, z)
  climber:control(0, 0, 0)
  climber.data.aim = are_numbers(aim_x, aim_y, aim_z) and { aim_x, aim_y, aim_z } or nil
  if climber.data.time or not climber.data.aim then return end
  local right, forward, up = exercise.stick(aim_x - x, aim_y - y, aim_z - z, climber:heading())
  if not are_numbers(right, forward, up) then return end
  local excess = math.max(1, length(right, forward, up)) -- a stick goes no further than its rim
  climber:control(right / excess, forward / excess, up / excess)
end

local function draw_side(draw, wall_x, climber, name, color)
  local x, y, z = climber:position()
  local right, forward, up = climber:input()
  local hx, hy = climber:heading()
  local dx, dy = forward * hx - right * hy, forward * hy + right * hx
  draw:line3(x, y + 0.6, z, x + 1.5 * dx, y + 0.6 + 1.5 * dy, z + 1.5 * up, color, 6)
  draw:text3(x, y, z + 1.5, (climber:climb_state()), "white")
  x, y, z = wall_x + FLAG[1], FLAG[2], FLAG[3]
  draw:line3(x, y, z, x, y, z + 2, "white")
  draw:box({ x - 1, y - 0.02, z + 1.4 }, { x, y + 0.02, z + 2 }, color)
  local time = climber.data.time
  draw:text3(wall_x + 6.5, -2, 8.5, time and ("%s: %.1f s"):format(name, time) or name, color, 18)
end

local function draw_lap(world, draw)
  local data, aim = world.data, world.data.yours.data.aim
  for along = 0, data.spline:length(), 0.25 do
    local x1, y1, z1 = data.spline:point(along)
    local x2, y2, z2 = data.spline:point(along + 0.25)
    draw:line3(x1, y1 + 0.15, z1 + 0.05, x2, y2 + 0.15, z2 + 0.05, "white", 2) -- clear of the holds
  end
  if aim then draw:sphere(aim[1], aim[2], aim[3], 0.22, "yellow") end
  draw_side(draw, 0, data.yours, "your driver", "sky")
  draw_side(draw, APART, data.built_in, "built-in driver", "orange")
  draw:caption "White: the spline    Yellow: your aim    Thick line: the stick"
end

local function scene(exercise)
  return {
    title = "Climbing",
    camera = { view = "orbit", yaw = -1.57, pitch = 0.3, focus = { 11, 0, 4 }, distance = 29 },
    kinds = {
      yours = { color = "sky", radius = 0.3, max_speed = 3 },
      built_in = { extends = "yours", color = "orange", actions = { go = { { "navigate" } } } },
    },
    setup = function(world)
      build_wall(world, 0)
      build_wall(world, APART)
      world.data.spline = tiller.spline(world:path(START, FLAG, { radius = 0.3, kind = "yours" }):points())
      begin_lap(world)
    end,
    update = function(world)
      local data = world.data
      if world:time() > data.began + LAP then begin_lap(world) end
      time_arrival(world, data.yours, 0)
      time_arrival(world, data.built_in, APART)
      drive(exercise, data.yours, data.spline)
    end,
    draw = draw_lap,
  }
end

-- The offset, the heading, and the stick that points that way, before it is scaled.
local PUSHES = {
  { { 0, -2, 0 }, { 0, -1 }, { 0, 2, 0 } }, { { 3, 0, 0 }, { 0, -1 }, { 3, 0, 0 } },
  { { 0, 0, 0.2 }, { 0, -1 }, { 0, 0, 0.2 } }, { { 1, 2, -2 }, { 1, 0 }, { 2, 1, -2 } },
  { { 5, 0, 1 }, { 0.6, 0.8 }, { -4, 3, 1 } }, { { 0.1, 0.2, 0 }, { -1, 0 }, { -0.2, -0.1, 0 } },
}

local function fault_in_push(exercise, offset, heading, wanted)
  local right, forward, up = exercise.stick(offset[1], offset[2], offset[3], heading[1], heading[2])
  if not are_numbers(right, forward, up) then return "`stick` must return three numbers." end
  local strength = length(right, forward, up)
  if strength == 0 then return "Your stick is at rest, so the processor has nothing to do." end
  local function agrees(x, y, z)
    return right * x + forward * y + up * z > 0.99 * strength * length(x, y, z)
  end
  if agrees(wanted[1], wanted[2], wanted[3]) then
    if math.abs(strength - 1) < 0.05 then return nil end
    return ("The direction is right, but the stick's length is %.2f. Always push fully."):format(strength)
  elseif agrees(-wanted[1], wanted[2], wanted[3]) then
    return "Left and right are swapped. Remember that y runs down the screen, as seen from above."
  elseif agrees(offset[1], offset[2], offset[3]) then
    return "That is the direction in the world's axes. The stick's axes turn with the climber's heading."
  end
  return ("With the heading %g, %g and the offset %g, %g, %g, your stick points elsewhere: %.2f, %.2f, %.2f.")
    :format(heading[1], heading[2], offset[1], offset[2], offset[3], right, forward, up)
end

local function points_the_stick(exercise)
  for _, push in ipairs(PUSHES) do
    local fault = fault_in_push(exercise, push[1], push[2], push[3])
    if fault then return false, fault end
  end
  return true
end

local function aims_ahead(exercise, run)
  local spline = run(scene(exercise), 0).data.spline
  for along = 1, spline:length() - 5 do
    local x, y, z = exercise.aim(spline, spline:point(along))
    if not are_numbers(x, y, z) then return false, "`aim` must return three numbers: x, y and z." end
    local lead = spline:place(x, y, z) - along
    if lead > 8 then
      return false, ("You aim %.0f m ahead, and the holds do not lead straight there."):format(lead)
    elseif lead < -0.05 then
      return false, "You aim behind the climber. Count the distance from where it is on the spline."
    elseif lead < 0.05 then
      return false, "You aim at where the climber already is, which gives the stick no direction."
    end
  end
  return true
end

local function reaches_the_flag(exercise, run)
  local data = run(scene(exercise), LAP - 0.5, function(world)
    return world.data.yours.data.time ~= nil and world.data.built_in.data.time ~= nil
  end).data
  local yours, built_in = data.yours.data.time, data.built_in.data.time
  if yours and yours <= 1.25 * built_in then return true end
  if yours then
    return false, ("You take %.1f s, and orange %.1f s. A longer aim cuts corners."):format(yours, built_in)
  end
  local _, _, z = data.yours:position()
  local advice = z < 0.1 and "The stick must lead it to the ladder, and then up. Do you aim past it?"
    or "Too short an aim does not reach across a gap, and too long a one points where there is no hold."
  return false, ("Blue gets no further than `%s`, %.1f m up. %s"):format(data.yours:climb_state(), z, advice)
end

return {
  title = "Climbing: drivers and the processor",
  text = TEXT,
  scene = scene,
  goals = {
    { "Your stick points at the aim, from any heading", points_the_stick },
    { "Your aim runs ahead along the spline", aims_ahead },
    { "Blue reaches the flag in at most 25% more time than orange", reaches_the_flag },
  },
}
