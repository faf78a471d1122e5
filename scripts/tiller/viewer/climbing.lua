-- Draws climb sections, and the overlays that show how a climber finds its way. All work in both views.

local color = require "tiller.color"
local core = require "tiller.core"
local sections = require "tiller.viewer.sections"
local theme = require "tiller.viewer.theme"

-- luacheck: read globals table.move table.unpack

local climbing = {}

local SPLINE_PIECES_PER_POINT, MOST_SPLINE_PIECES = 10, 400
local STICK_LENGTH = 4 -- radii, at full strength

-- Lines that belong to a climber show through a wall, as it does.
local HIDDEN = 0.3

-- Each element's radius as it is drawn, in the section's mean thickness. Later ones lie over earlier ones.
local RODS = { { "off", 0.5 }, { "clue", 0.6 }, { "ladder", 0.35 }, { "pipe", 0.9 }, { "ledge", 0.9 } }

---@param canvas tiller.Canvas
---@param shown tiller.ShownSection[]
function climbing.draw_blockers(canvas, shown)
  for _, section in ipairs(shown) do
    for _, box in ipairs(section.blockers) do
      canvas:box(table.unpack(box))
    end
  end
end

---@param canvas tiller.Canvas
---@param shown tiller.ShownSection[]
function climbing.draw_markup(canvas, shown)
  for _, section in ipairs(shown) do
    for _, rod in ipairs(RODS) do
      local name, radius = rod[1], rod[2] * section.thickness
      local segments, tint = section.rods[name], theme.elements[name]
      if segments then
        canvas:segments(section.normals[name], tint, { width = 1.25 })
        canvas:segments(segments, tint, { width = 1.5, radius = radius })
        -- From above, a pipe has no length.
        if name == "pipe" then canvas:dots(segments, tint, 1.5, radius) end
      end
    end
  end
end

---@param canvas tiller.Canvas
---@param world tiller.World
function climbing.draw_mesh(canvas, world)
  local shown = sections.of(world)
  for i, section in ipairs(world:climbs()) do
    local links, radius = sections.links(section, shown[i]), shown[i].thickness
    canvas:segments(links.jump, theme.links.jump, { width = 1 })
    canvas:segments(links.drop, theme.links.drop, { width = 1 }, true)
    canvas:segments(links.along, theme.links.along, { width = 1.25, radius = radius / 4, lift = radius })
    canvas:segments(links.touch, theme.links.touch, { width = 2.5, lift = radius })
    canvas:dots(links.nodes, theme.links.along, 2, radius)
    canvas:dots(links.shared, theme.links.touch, 3, 1.4 * radius)
  end
end

---@param points number[][]
---@return number[] segments that join them
---@return number[] dots
local function join(points)
  local segments, dots = {}, {}
  for i, point in ipairs(points) do
    table.move(point, 1, 3, #dots + 1, dots)
    if i > 1 then table.move(dots, #dots - 5, #dots, #segments + 1, segments) end
  end
  return segments, dots
end

---@param canvas tiller.Canvas
---@param agent tiller.Agent
function climbing.draw_path(canvas, agent)
  local segments, dots = join(agent:climb_path() or {})
  local radius = agent:radius()
  canvas:segments(segments, theme.climb_path, { width = 2.5, hidden = HIDDEN, lift = radius / 2 })
  canvas:dots(dots, theme.climb_path, 3.5, radius / 3)
end

---@param canvas tiller.Canvas
---@param agent tiller.Agent
---@param blend number
function climbing.draw_spline(canvas, agent, blend)
  local path = agent:climb_path()
  if not path or #path < 2 then return end
  local spline, points = core.spline(path), {}
  local pieces, length = math.min(MOST_SPLINE_PIECES, SPLINE_PIECES_PER_POINT * #path), spline:length()
  for piece = 0, pieces do
    points[piece + 1] = { spline:point(length * piece / pieces) }
  end
  local x, y, _, _, radius, z = core.pose(agent, blend)
  canvas:segments(join(points), theme.spline, { width = 2.5, hidden = HIDDEN, lift = radius / 2 })
  local target = { agent:climb_target() }
  if not target[1] then return end
  local sight = join { { x, y, z }, target }
  canvas:segments(sight, color.fade(theme.text, 0.7), { width = 1, hidden = HIDDEN, lift = radius / 2 })
  canvas:dots(target, theme.spline, 5.5, radius / 2)
end

---@param canvas tiller.Canvas
---@param agent tiller.Agent
---@param blend number
function climbing.draw_input(canvas, agent, blend)
  if agent:climb_state() == "ground" and not agent:controlled() and not agent:climb_path() then return end
  local x, y, ahead_x, ahead_y, radius, z = core.pose(agent, blend)
  local right, forward, up = agent:input()
  local dx, dy, length =
    ahead_x * forward - ahead_y * right, ahead_y * forward + ahead_x * right, STICK_LENGTH * radius
  local arrow = { x, y, z, x + dx * length, y + dy * length, z + up * length }
  canvas:segments(arrow, theme.stick, { width = 3, hidden = 0.7, lift = radius }, true)
end

---The climb state and the stick's three strengths. The canvas takes points here.
---@param canvas tiller.Canvas
---@param area tiller.Area
---@param locomotion tiller.LocomotionReport
function climbing.draw_stick(canvas, area, locomotion)
  local x, y, driver = area.x + 12, area.y + area.height - 112, locomotion.controlled and "player" or "AI"
  canvas:rect(x, y, 230, 100, theme.panel, 6)
  canvas:text(x + 10, y + 8, locomotion.climb, theme.text, 14, "bold")
  canvas:text(x + 220 - canvas:measure(driver, 12), y + 10, driver, theme.muted, 12)
  for axis, name in ipairs { "right", "forward", "up" } do
    local strength, top = locomotion.input[axis], y + 14 + 20 * axis
    local figure = ("%+.2f"):format(strength)
    canvas:text(x + 10, top, name, theme.muted, 12)
    canvas:rect(x + 70, top + 4, 100, 7, theme.raised, 2)
    canvas:rect(x + 120 + 50 * math.min(strength, 0), top + 4, 50 * math.abs(strength), 7, theme.stick)
    canvas:rect(x + 120, top + 2, 1, 11, theme.muted)
    canvas:text(x + 220 - canvas:measure(figure, 12), top, figure, theme.text, 12)
  end
end

return climbing
