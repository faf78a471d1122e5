-- The overlay `senses`: views, triggers, recent sounds, and what the selected agent remembers.

local color = require "tiller.color"
local core = require "tiller.core"
local theme = require "tiller.viewer.theme"

local senses = {}

local SOUND_SECONDS = 1.5 -- for which a sound is shown
local MOST_TRIGGERS, TEXT_SIZE = 2000, 11

---@param canvas tiller.Canvas
---@param points number[][]
---@param tint integer
---@param opacity number of the filling
local function draw_region(canvas, points, tint, opacity)
  local flat = {}
  for i, point in ipairs(points) do
    flat[2 * i - 1], flat[2 * i] = point[1], point[2]
  end
  if #points >= 3 then canvas:polygon(flat, color.fade(tint, opacity)) end
  canvas:polyline(flat, color.fade(tint, 0.6), 1, true)
end

---@param canvas tiller.Canvas
---@param trigger tiller.Trigger
local function draw_trigger(canvas, trigger)
  local x, y, z = trigger:position()
  local radius, opacity = trigger:radius(), #trigger:agents() > 0 and 0.3 or 0.08
  canvas:level(z)
  if not radius then return draw_region(canvas, trigger:outline(), theme.success, opacity) end
  canvas:disc(x, y, radius, color.fade(theme.success, opacity))
  canvas:circle(x, y, radius, color.fade(theme.success, 0.6), 1)
end

---@param canvas tiller.Canvas
---@param world tiller.World
local function draw_sounds(canvas, world)
  for number = 1, math.huge do
    local x, y, z, loudness, age = core.recent_sound(world, number)
    if not x or age > SOUND_SECONDS then return end
    canvas:level(z)
    canvas:circle(x, y, loudness, color.fade(theme.accent, 1 - age / SOUND_SECONDS), 1.5)
  end
end

---@param canvas tiller.Canvas
---@param draw tiller.Draw takes the texts
---@param agent tiller.Agent
---@param blend number
local function draw_memories(canvas, draw, agent, blend)
  local own_x, own_y, _, _, radius, z = core.pose(agent, blend)
  local function mark(name, tint, x, y, _, age)
    canvas:line(own_x, own_y, x, y, color.fade(tint, 0.4), 1)
    canvas:circle(x, y, 1.3 * radius, tint, 1.5)
    draw:text3(x, y + 2.4 * radius, z, ("%s, %.1f s ago"):format(name, age), nil, TEXT_SIZE)
  end
  canvas:level(z)
  if agent:last_heard() then mark("sound", theme.accent, agent:last_heard()) end
  for number = 1, math.huge do
    local x, y, floor_z, age, other = core.memory(agent, number)
    if not x then return end
    mark(other and tostring(other) or "removed agent", theme.warning, x, y, floor_z, age)
  end
end

---With nobody selected, the views are of those whose kind gives a fov, or who remember seeing somebody.
---@param canvas tiller.Canvas
---@param draw tiller.Draw
---@param shown {world: tiller.World, scene: tiller.Blueprint, blend: number, selected: tiller.Agent?}
---@param subjects tiller.Agent[]
function senses.draw(canvas, draw, shown, subjects)
  local selected = shown.selected and shown.selected:alive() and shown.selected
  for number, trigger in ipairs(shown.world:triggers()) do
    if number <= MOST_TRIGGERS then draw_trigger(canvas, trigger) end
  end
  for _, agent in ipairs(selected and { selected } or subjects) do
    if selected or shown.scene.kinds[agent:kind()].fields.fov or agent:last_seen() then
      canvas:level(select(6, core.pose(agent, shown.blend)))
      draw_region(canvas, agent:cone(nil, shown.blend), theme.warning, 0.12)
    end
  end
  draw_sounds(canvas, shown.world)
  if selected then draw_memories(canvas, draw, selected, shown.blend) end
end

return senses
