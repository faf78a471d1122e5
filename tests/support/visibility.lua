-- Shortest paths by visibility graph, as an answer that shares nothing with the navmesh.
--
-- A shape is a list of points: one (with a `radius`) is a circle, two a wall, and more a polygon.

local visibility = {}

local NUDGE, RING = 1e-7, 32
local atan2 = math.atan2 or math.atan -- luacheck: ignore 143

local function distance(a, b)
  return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2)
end

local function orient(a, b, c)
  return (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])
end

local function cross(a, b, c, d)
  return orient(a, b, c) * orient(a, b, d) <= 0 and orient(c, d, a) * orient(c, d, b) < 0
end

local function gap(point, a, b)
  local dx, dy, x, y = b[1] - a[1], b[2] - a[2], point[1] - a[1], point[2] - a[2]
  local share = (dx == 0 and dy == 0) and 0
    or math.max(0, math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)))
  return math.sqrt((x - share * dx) ^ 2 + (y - share * dy) ^ 2)
end

local function polar(centre, angle, length)
  return { centre[1] + length * math.cos(angle), centre[2] + length * math.sin(angle) }
end

local function holds(shape, point)
  local inside = false
  for i, a in ipairs(shape) do
    local b = shape[i % #shape + 1]
    if (a[2] > point[2]) ~= (b[2] > point[2]) and (orient(a, b, point) > 0) == (b[2] > a[2]) then
      inside = not inside
    end
  end
  return inside
end

local Plan = {}
Plan.__index = Plan

---@param shapes table[]
---@param size? number the bounds run from 0 to this
function visibility.plan(shapes, size)
  local plan = setmetatable({ shapes = shapes, size = size, sides = {} }, Plan)
  local function add(shape)
    for i = 1, #shape == 2 and 1 or #shape do
      plan.sides[#plan.sides + 1] = { shape[i], shape[i % #shape + 1], radius = shape.radius or 0 }
    end
  end
  for _, shape in ipairs(shapes) do
    add(shape)
  end
  if size then add { { 0, 0 }, { size, 0 }, { size, size }, { 0, size } } end
  return plan
end

function Plan:is_free(point)
  local x, y = point[1], point[2]
  if self.size and (math.min(x, y) < 0 or math.max(x, y) > self.size) then return false end
  for _, shape in ipairs(self.shapes) do
    if #shape > 2 and holds(shape, point) then return false end
  end
  return true
end

---The least distance from a straight leg to any side.
function Plan:clearance(from, to)
  local least = math.huge
  for _, side in ipairs(self.sides) do
    local a, b = side[1], side[2]
    local room = cross(from, to, a, b) and 0
      or math.min(gap(from, a, b), gap(to, a, b), gap(a, from, to), gap(b, from, to))
    least = math.min(least, room - side.radius)
  end
  return least
end

---Whether a leg goes through a side, with more than `slack` to spare at every end.
function Plan:is_cut(from, to, slack)
  for _, side in ipairs(self.sides) do
    local a, b = side[1], side[2]
    if
      cross(from, to, a, b)
      and (slack == 0 or math.min(gap(from, a, b), gap(to, a, b), gap(a, from, to), gap(b, from, to)) > slack)
    then
      return true
    end
  end
  return false
end

---Points just off a place, in each free wedge between the sides that meet there. So a path may run along a
---wall, and shapes that touch leave no gap.
function Plan:beside(point, least_angle, nodes)
  local angles = {}
  for _, side in ipairs(self.sides) do
    for i = 1, gap(point, side[1], side[2]) < 1e-12 and 2 or 0 do
      if distance(side[i], point) > 0 then
        angles[#angles + 1] = atan2(side[i][2] - point[2] + 0.0, side[i][1] - point[1])
      end
    end
  end
  table.sort(angles)
  if #angles == 0 then angles[1] = 0 end
  for i, angle in ipairs(angles) do
    local width = (angles[i + 1] or angles[1] + 2 * math.pi) - angle
    for _, share in ipairs(width > least_angle + 1e-9 and { 0.31, 0.67 } or {}) do
      local node = polar(point, angle + share * width, NUDGE)
      if self:is_free(node) then nodes[#nodes + 1] = node end
    end
  end
  return nodes
end

local function search(starts, goals, corners, is_open)
  local nodes, lengths, is_goal = {}, {}, {}
  for _, list in ipairs { starts, goals, corners } do
    for _, node in ipairs(list) do
      nodes[#nodes + 1], lengths[node], is_goal[node] = node, list == starts and 0 or math.huge, list == goals
    end
  end
  while true do
    local best, least = nil, math.huge
    for i, node in ipairs(nodes) do
      local total = lengths[node] + distance(node, goals[1])
      if total < least then
        best, least = i, total
      end
    end
    if not best then return nil, "unreachable" end
    local here = table.remove(nodes, best)
    if is_goal[here] then return lengths[here] end
    for _, node in ipairs(nodes) do
      local length = lengths[here] + distance(here, node)
      if length < lengths[node] and is_open(here, node) then lengths[node] = length end
    end
  end
end

---For a point, among walls and polygons.
---@return number? length
---@return string? reason
function Plan:shortest(start, goal)
  local starts, goals = self:beside(start, 0, {}), self:beside(goal, 0, {})
  if #starts == 0 or #goals == 0 then return nil, "blocked" end
  if not self.corners then
    self.corners = {}
    for _, shape in ipairs(self.shapes) do
      for _, point in ipairs(shape) do
        self:beside(point, math.pi, self.corners)
      end
    end
  end
  return search(starts, goals, self.corners, function(from, to)
    return not self:is_cut(from, to, 0)
  end)
end

local function is_tangent(node, other)
  if not node.angle then return true end
  local outward = (other[1] - node[1]) * node.cos + (other[2] - node[2]) * node.sin
  return math.abs(outward) <= 1.01 * math.sin(math.pi / RING) * distance(node, other)
end

---For a disc, by way of a fine ring round each corner: never shorter than the truth, and barely longer.
---@return number? length
function Plan:shortest_for_disc(start, goal, radius)
  local corners = {}
  for _, shape in ipairs(self.shapes) do
    for _, point in ipairs(shape) do
      for i = 1, RING do
        local angle = 2 * math.pi * i / RING
        local node = polar(point, angle, (radius + (shape.radius or 0)) / math.cos(math.pi / RING) + NUDGE)
        node.angle, node.cos, node.sin = angle, math.cos(angle), math.sin(angle)
        if self:is_free(node) and self:clearance(node, node) >= radius then corners[#corners + 1] = node end
      end
    end
  end
  return search({ start }, { goal }, corners, function(from, to)
    return is_tangent(from, to) and is_tangent(to, from) and self:clearance(from, to) >= radius
  end)
end

return visibility
