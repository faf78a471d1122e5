-- Obstacle courses for the avoidance behaviours. The tests and the manual's table both run these.

local tiller = require "tiller"

local courses = {}

courses.AVOIDERS = { "avoid_obstacles", "dodge", "potential_field", "vortex_field", "context" }

local RADIUS, LENGTH, SECONDS = 0.5, 50, 90

-- Circles of radius 0.5 to 2, with at least `gap` between any two.
local function circle_field(count, gap)
  return function(world, circle)
    local placed = {}
    for _ = 1, 100 * count do
      local x, y, radius = world:uniform(6, LENGTH - 6), world:uniform(-10, 10), world:uniform(0.5, 2)
      local fits = #placed < count
      for _, other in ipairs(placed) do
        fits = fits and math.sqrt((x - other[1]) ^ 2 + (y - other[2]) ^ 2) >= radius + other[3] + gap
      end
      if fits then placed[#placed + 1] = circle(x, y, radius) end
    end
  end
end

-- A row of touching circles across the way, whose ends bend back toward the agent by `bend`.
local function barrier(bend)
  return function(world, circle)
    local middle = world:uniform(-2, 2)
    for k = -6, 6 do
      circle(25 - bend * (k / 6) ^ 2, middle + k * 0.8, 0.7)
    end
  end
end

courses.LAYOUTS = {
  sparse = circle_field(16, 3),
  dense = circle_field(45, 1.3),
  barrier = barrier(0),
  pocket = barrier(5),
  ahead = function(_, circle)
    circle(25, 0, 2)
  end,
}

-- A ghost, so that collision cannot help. Returns "crossed", "touched" or "stalled", and the least clearance.
function courses.run(layout, behaviours, seed, watch)
  local world = tiller.world(
    { kinds = { runner = { ghost = true, actions = { go = behaviours } } } },
    { seed = seed }
  )
  local circles = {}
  courses.LAYOUTS[layout](world, function(x, y, radius)
    world:circle(x, y, radius)
    circles[#circles + 1] = { x, y, radius }
    return circles[#circles]
  end)
  local spread = layout:find "^[sd]" and 5 or 0
  local runner = world:spawn("runner", { x = 0, y = world:uniform(-spread, spread) })
  local goal_y, least = world:uniform(-spread, spread), math.huge
  runner:act("go", LENGTH, goal_y)
  for _ = 1, SECONDS * 60 do
    world:step()
    local x, y = runner:position()
    if watch then watch(runner, circles) end
    for _, circle in ipairs(circles) do
      local dx, dy = x - circle[1], y - circle[2]
      if dx * dx < 16 then least = math.min(least, math.sqrt(dx * dx + dy * dy) - circle[3] - RADIUS) end
    end
    if least < 0 then return "touched", least end
    if runner:distance(LENGTH, goal_y) < 1 then return "crossed", least end
  end
  return "stalled", least
end

function courses.tally(layout, behaviours, seeds)
  local counts = { crossed = 0, touched = 0, stalled = 0 }
  for seed = 1, seeds do
    local outcome = courses.run(layout, behaviours, seed)
    counts[outcome] = counts[outcome] + 1
  end
  return counts
end

return courses
