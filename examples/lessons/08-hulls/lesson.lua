-- The student wraps a contour and picks the vertex to head for. Their walker and avoid_hulls make one trip.

local tiller = require "tiller"

local TEXT = [[
A carriage is not a circle. A circle round it wastes room, and its own outline has nooks that trap a walker.
The convex hull is the shape of a rubber band stretched round it: close, and with no nooks.

The yellow line is the contour: the parts, grown by the walker's radius so that the walker can count as a
point. On the right, the built-in `avoid_hulls` walks round the pink hull. On the left, the hull and the
route are yours.

First write `hull`. The contour runs clockwise, so `turn(before, vertex, after)` is positive at a vertex
that sticks out. Remove a vertex at which it is not. That can make a neighbour concave, so go on until there
is none left to remove. The vertex before the first is the last.

Then write `corner`, which is asked whenever the hull lies between the walker and the goal. Seen from the
walker, the hull has a leftmost vertex and a rightmost one, and the line to either just grazes it. Find
both: `turn(from, a, b)` is positive if `b` lies to the right of `a`. Return the one for which
`angle(from, goal, vertex)` is less, as that turns the walker least.
]]

local RADIUS, LAP, APART = 0.35, 10, 14 -- APART is from the student's carriage to the built-in one's
local CARRIAGE = {
  { x = -2, length = 3.6, width = 3, color = "#9c4a3c" },
  { x = 0.6, length = 2, width = 0.3, color = "grey" },
  { x = 2.6, length = 2.4, width = 1.4, color = "brown" },
}
local STEPPED = { -- a step that sticks out, but lies inside the hull
  { x = -2, length = 2, width = 6 }, { x = -0.5, length = 2, width = 2 }, { x = 2, length = 4, width = 0.6 },
}
local CROSS = { { length = 6, width = 1, angle = 0.3 }, { x = 0.5, length = 1, width = 5 } }
local SHAPE = tiller.hull(CARRIAGE, RADIUS)
local TRIPS = { { { 1.2, 5 }, { 0.8, -4.5 } }, { { -2, -5 }, { -2.6, 4.5 } }, { { 6.2, 0.8 }, { -6, 1 } } }
local HAIR = 1e-4

local function turn(a, b, c)
  return (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])
end

local function distance(a, b)
  return math.sqrt((b[1] - a[1]) ^ 2 + (b[2] - a[2]) ^ 2)
end

local function is_point(value)
  return type(value) == "table" and type(value[1]) == "number" and type(value[2]) == "number"
end

local function place_of(point, points)
  for i, other in ipairs(points) do
    if distance(point, other) < HAIR then return i end
  end
end

---Copies the points, from the one after `skip` on, and leaves out any that is at `except`.
local function copy(points, skip, except)
  local copies = {}
  for i = 1, #points do
    local point = points[(i - 1 + skip) % #points + 1]
    if not except or distance(point, except) > HAIR then copies[#copies + 1] = { point[1], point[2] } end
  end
  return copies
end

local function ask_hull(exercise, contour, skip)
  local hull = exercise.hull(copy(contour, skip))
  if type(hull) ~= "table" or #hull < 3 then return nil end
  for i = 1, #hull do
    if not is_point(hull[i]) then return nil end
  end
  return hull
end

---A walker who stands on a vertex is not offered that one.
local function ask_corner(exercise, hull, from, goal)
  local corner = exercise.corner(copy(hull, 0, from), { from[1], from[2] }, { goal[1], goal[2] })
  return is_point(corner) and { corner[1], corner[2] } or nil
end

---Whether the line through a and b has vertices of the hull on both sides.
local function cuts(hull, a, b)
  local least, most = 0, 0
  for _, vertex in ipairs(hull) do
    least, most = math.min(least, turn(a, b, vertex)), math.max(most, turn(a, b, vertex))
  end
  return least < -HAIR and most > HAIR
end

local function is_blocked(hull, from, to)
  for i, vertex in ipairs(hull) do
    local after = hull[i % #hull + 1]
    if turn(vertex, after, from) < HAIR and turn(vertex, after, to) < HAIR then return false end
  end
  return cuts(hull, from, to)
end

local function plan(exercise, hull, from, goal)
  local route = { from }
  while #route <= #hull and is_blocked(SHAPE.hull, route[#route], goal) do
    local corner = ask_corner(exercise, hull, route[#route], goal)
    if not corner then break end
    route[#route + 1] = corner
  end
  route[#route + 1] = goal
  return route
end

local function begin_lap(exercise, world, trip)
  local data, from, goal = world.data, TRIPS[trip][1], TRIPS[trip][2]
  for _, walker in ipairs(world:agents()) do walker:remove() end
  data.trip, data.began, data.hull = trip, world:time(), ask_hull(exercise, SHAPE.contour, 0) or SHAPE.contour
  data.route = plan(exercise, data.hull, from, goal)
  data.yours = world:spawn("yours", { x = from[1], y = from[2], data = { walked = 0 } })
  data.built_in = world:spawn("built_in", { x = from[1] + APART, y = from[2], data = { walked = 0 } })
  data.yours:act("go", data.route)
  data.built_in:act("go", goal[1] + APART, goal[2])
end

local function draw_outline(draw, points, x, color, width)
  for i, from in ipairs(points) do
    local to = points[i % #points + 1]
    draw:line(from[1] + x, from[2], to[1] + x, to[2], color, width)
    draw:disc(from[1] + x, from[2], 0.025 * width, color)
  end
end

local function draw_side(draw, x, hull, walker, goal, name, color)
  draw_outline(draw, hull, x, "pink", 4)
  draw_outline(draw, SHAPE.contour, x, "yellow", 1.5)
  draw:circle(goal[1] + x, goal[2], 0.5, color, 2)
  draw:text(goal[1] + x, goal[2] + 0.9, "goal", color)
  draw:text(x, 6.6, ("%s: %.1f m"):format(name, walker.data.walked), color, 18)
end

local function scene(exercise, first_trip)
  return {
    title = "Hulls",
    bounds = { -7, -6.5, 7 + APART, 7.5 },
    show = { "trails" },
    kinds = {
      built_in = {
        color = "orange", radius = RADIUS, response = 0.1, actions = { go = { { "avoid_hulls" } } },
      },
      yours = { extends = "built_in", color = "sky", actions = { go = { { "follow_path", reach = 0.05 } } } },
    },
    setup = function(world)
      world:vehicle { parts = CARRIAGE }
      world:vehicle { x = APART, parts = CARRIAGE }
      begin_lap(exercise, world, first_trip or 1)
    end,
    update = function(world, dt)
      local data = world.data
      data.yours.data.walked = data.yours.data.walked + data.yours:speed() * dt
      data.built_in.data.walked = data.built_in.data.walked + data.built_in:speed() * dt
      if world:time() > data.began + LAP then begin_lap(exercise, world, data.trip % #TRIPS + 1) end
    end,
    draw = function(world, draw)
      local data, goal = world.data, TRIPS[world.data.trip][2]
      draw_side(draw, 0, data.hull, data.yours, goal, "yours", "sky")
      draw_side(draw, APART, SHAPE.hull, data.built_in, goal, "built-in", "orange")
      draw:polyline(data.route, "white", 1)
      draw:caption "Yellow: the contour    Pink: the hull    White: your route"
    end,
  }
end

---A vertex that lies on an edge of the hull does no harm, so it may stay.
local function fault_of(hull, shape)
  if not hull then return "`hull` must return a list of at least three points." end
  for _, vertex in ipairs(shape.hull) do
    if not place_of(vertex, hull) then
      return "You removed a vertex that sticks out. Check the sign, and the order of points in `turn`."
    end
  end
  local concave = {}
  for i, vertex in ipairs(hull) do
    if not place_of(vertex, shape.contour) then return "Your hull has a point that is not on the contour." end
    if cuts(shape.hull, vertex, hull[i % #hull + 1]) then concave[#concave + 1] = i end
  end
  if #concave == 0 then return nil end
  if #hull == #shape.contour then return "Your hull still has every vertex of the contour, nooks and all." end
  if #hull == #shape.hull then return "These are the right vertices, but not in order round the hull." end
  return "A nook is left. Do you look again after a removal, and at the first and the last vertex too?"
end

local function wraps(exercise)
  for _, parts in ipairs { CARRIAGE, STEPPED, CROSS } do
    local shape = tiller.hull(parts, RADIUS)
    for skip = 0, #shape.contour - 1 do
      local fault = fault_of(ask_hull(exercise, shape.contour, skip), shape)
      if fault then return false, fault end
    end
  end
  return true
end

---Makes a goal that asks for a corner from all round the true hull, so that it does not wait on `hull`.
local function for_each_view(fault_in)
  return function(exercise)
    for x = -9, 9, 3 do
      for _, y in ipairs { -7, -4, 3, 8 } do
        local from, goal = { x, y }, { 1.3 - x, -y }
        local fault = fault_in(ask_corner(exercise, SHAPE.hull, from, goal), from, goal)
        if fault then return false, fault end
      end
    end
    return true
  end
end

local function fails_to_graze(corner, from)
  if not corner or not place_of(corner, SHAPE.hull) then return "`corner` must return one of `vertices`." end
  if not cuts(SHAPE.hull, from, corner) then return nil end
  return "The hull shows on both sides of your vertex. Look for the outermost ones, as the walker sees them."
end

local function turns_too_far(corner, from, goal)
  local function sine(to)
    return math.abs(turn(from, goal, to)) / distance(from, goal) / distance(from, to)
  end
  local fault = fails_to_graze(corner, from)
  if fault then return fault end
  for _, vertex in ipairs(SHAPE.hull) do
    if not cuts(SHAPE.hull, from, vertex) and sine(vertex) < sine(corner) - 0.01 then
      return "Your vertex clears the hull, but at times the other side is a smaller turn from the goal."
    end
  end
end

local function keeps_up(exercise, run)
  for trip = 1, #TRIPS do
    local data = run(scene(exercise, trip), LAP - 0.5).data
    local yours, built_in = data.yours.data.walked, data.built_in.data.walked
    if data.yours:distance(TRIPS[trip][2]) > 0.3 then
      return false, ("On trip %d you do not arrive. Watch where the white route leads."):format(trip)
    elseif yours > 1.1 * built_in then
      return false, ("On trip %d you walk %.1f m, and orange %.1f m."):format(trip, yours, built_in)
    end
  end
  return true
end

return {
  title = "Hulls",
  text = TEXT,
  scene = function(exercise) return scene(exercise) end,
  goals = {
    { "Your hull is right for three vehicles", wraps },
    { "The line to your corner grazes the hull", for_each_view(fails_to_graze) },
    { "It is on the side of the least turn", for_each_view(turns_too_far) },
    { "Your walker goes at most 10% further than the built-in one", keeps_up },
  },
}
