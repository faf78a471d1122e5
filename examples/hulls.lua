-- The same trip past one horse and carriage, wrapped in four ways. Each wrap holds the parts grown by the
-- walker's radius, and each walker follows one rule: if a wrap is in the way, head for its edge on the side
-- that turns you least. They are ghosts, so collision helps none of them.

local tiller = require "tiller"

local RADIUS, SPEED, RESPONSE = 0.3, 1.5, 0.25
local START, GOAL = { -1.2, 3.6 }, { 2.4, -3 } -- from the carriage
local PARTS = {
  { x = -1.3, y = 0, length = 3.4, width = 1.7, color = "#9c4a3c" },
  { x = 1.8, y = 0, length = 2.4, width = 0.6, color = "brown" },
}
local PANELS = {
  { name = "circle", x = 6, color = "orange" },
  { name = "ellipse", x = 17, color = "purple" },
  { name = "ellipses", x = 28, color = "yellow" },
  { name = "hull", x = 39, color = "sky" },
}
local MOST_CHOICES = 8

---The ellipse that just holds the grown parts, and is as slim as the box round them unless it is a circle.
local function wrap(parts, is_circle)
  local corners, left, right, top = tiller.hull(parts, RADIUS).hull, math.huge, -math.huge, 0
  for _, corner in ipairs(corners) do
    left, right, top = math.min(left, corner[1]), math.max(right, corner[1]), math.max(top, corner[2])
  end
  local x, slimness, a = (left + right) / 2, is_circle and 1 or 2 * top / (right - left), 0
  for _, corner in ipairs(corners) do
    a = math.max(a, math.sqrt((corner[1] - x) ^ 2 + (corner[2] / slimness) ^ 2))
  end
  return { x = x, a = a, b = a * slimness }
end

local WRAPS = {
  circle = { wrap(PARTS, true) },
  ellipse = { wrap(PARTS) },
  ellipses = { wrap { PARTS[1] }, wrap { PARTS[2] } },
  hull = {},
}

---The share of the way (dx, dy) at which it enters the ellipse, or nil. Scaled, that is the unit circle.
local function entry(ellipse, x, y, dx, dy)
  x, y, dx, dy = (x - ellipse.x) / ellipse.a, y / ellipse.b, dx / ellipse.a, dy / ellipse.b
  local length, toward = dx * dx + dy * dy, -(x * dx + y * dy)
  local room = toward * toward - length * (x * x + y * y - 1)
  local share = toward > 0 and room > 0 and (toward - math.sqrt(room)) / length
  return share and share < 1 and share or nil
end

---The direction of a tangent to the ellipse; from inside, along it and out. `side` is 1 or -1.
local function tangent(ellipse, x, y, side)
  x, y = (x - ellipse.x) / ellipse.a, y / ellipse.b
  local outside = x * x + y * y - 1
  local inward = outside > 0 and math.sqrt(outside) or 4 * outside
  local dx, dy = (side * y - inward * x) * ellipse.a, (-side * x - inward * y) * ellipse.b
  local length = math.sqrt(dx * dx + dy * dy)
  return dx / length, dy / length
end

---The walker chooses a side whenever another ellipse is first in its way. In the nook between two, each can
---send it back to the other for ever, so in the end it keeps to one side.
local function direction(data, x, y, dx, dy)
  local nearest, first = math.huge, nil
  for _, ellipse in ipairs(WRAPS[data.panel.name]) do
    local share = entry(ellipse, x, y, dx, dy)
    if share and share < nearest then
      nearest, first = share, ellipse
    end
  end
  local distance = math.max(math.sqrt(dx * dx + dy * dy), SPEED) -- so it slows over the last second
  if not first then return dx / distance, dy / distance end
  local right_x, right_y = tangent(first, x, y, 1)
  local left_x, left_y = tangent(first, x, y, -1)
  local side = (right_x - left_x) * dx + (right_y - left_y) * dy > 0 and 1 or -1
  if first ~= data.ellipse and data.choices < MOST_CHOICES then
    data.ellipse, data.side, data.choices = first, side, data.choices + 1
  end
  return tangent(first, x, y, data.side)
end

local function round_ellipses(self)
  local x, y = self:position()
  local wish_x, wish_y = direction(self.data, x - self.data.panel.x, y, self:offset(self:target()))
  local vx, vy = self:velocity()
  return (SPEED * wish_x - vx) / RESPONSE, (SPEED * wish_y - vy) / RESPONSE
end

local function outlines_of(panel)
  local outlines = { panel.name == "hull" and tiller.hull(PARTS, RADIUS).hull or nil }
  for _, point in ipairs(outlines[1] or {}) do
    point[1] = point[1] + panel.x
  end
  for place, ellipse in ipairs(WRAPS[panel.name]) do
    outlines[place] = {}
    for i = 1, 64 do
      local x, y = ellipse.a * math.cos(i * math.pi / 32), ellipse.b * math.sin(i * math.pi / 32)
      outlines[place][i] = { panel.x + ellipse.x + x, y }
    end
  end
  return outlines
end

local kinds = {}
for _, panel in ipairs(PANELS) do
  local go = { panel.name == "hull" and { "avoid_hulls" } or { round_ellipses, name = "round_ellipses" } }
  kinds[panel.name] =
    { color = panel.color, radius = RADIUS, max_speed = SPEED, ghost = true, actions = { go = go } }
end

return {
  title = "Four ways to wrap a carriage",
  bounds = { 0, -5, 45, 6.5 },
  kinds = kinds,

  setup = function(world)
    for _, panel in ipairs(PANELS) do
      world:vehicle { x = panel.x, parts = PARTS }
      local data = { panel = panel, choices = 0, walked = 0, trail = {} }
      local walker = world:spawn(panel.name, { x = panel.x + START[1], y = START[2], data = data })
      walker:act("go", panel.x + GOAL[1], GOAL[2])
    end
  end,

  update = function(world, dt)
    for _, walker in ipairs(world:agents()) do
      local data, speed = walker.data, walker:speed()
      data.walked = data.walked + speed * dt
      if speed > 0.01 and world:frame() % 4 == 1 then table.insert(data.trail, { walker:position() }) end
      world:score(walker:kind(), data.walked)
    end
  end,

  draw = function(world, draw)
    for _, walker in ipairs(world:agents()) do
      local panel = walker.data.panel
      for _, outline in ipairs(outlines_of(panel)) do
        draw:polygon(outline, "#ffffff20")
      end
      draw:polyline(walker.data.trail, panel.color, 2.5)
      draw:circle(panel.x + GOAL[1], GOAL[2], 0.45, panel.color)
      draw:text(panel.x, 5.2, ("%s: %.1f m"):format(panel.name, walker.data.walked), panel.color, 20)
    end
  end,
}
