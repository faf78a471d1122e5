-- What can be drawn over the world to show why it moves. The canvas takes world coordinates in all of these.

local blueprint = require "tiller.blueprint"
local color = require "tiller.color"
local core = require "tiller.core"
local histories = require "tiller.viewer.history"
local sdl = require "tiller.sdl"
local stage = require "tiller.viewer.stage"
local tables = require "tiller.tables"
local theme = require "tiller.viewer.theme"

local overlays = {}

overlays.NAMES = blueprint.OVERLAYS

local MOST_SUBJECTS = 200
local MOST_TRAILS, MOST_TRAIL_PIECES, SNAPSHOT_BYTES_PER_AGENT = 256, 30000, 32
local MOST_GRID_LINES = 400

---@param text string
---@return string[]?
---@return string wanted
function overlays.read_list(text)
  local names, wanted = {}, "some of " .. table.concat(overlays.NAMES, ", ")
  for name in text:gmatch "[^,%s]+" do
    if not tables.set(overlays.NAMES)[name] then return nil, wanted end
    names[#names + 1] = name
  end
  return names, wanted
end

---Whose workings to draw: everybody's, or in a large world those of the agents round the middle of the view.
---@param world tiller.World
---@param camera tiller.Camera
---@return tiller.Agent[]
function overlays.subjects(world, camera)
  if world:count() <= MOST_SUBJECTS then return world:agents() end
  local found, middle = pcall(world.nearest, world, camera.x, camera.y)
  if not found then return {} end
  local subjects = middle:nearby()
  table.insert(subjects, 1, middle)
  for i = #subjects, MOST_SUBJECTS + 1, -1 do
    subjects[i] = nil
  end
  return subjects
end

---@param canvas tiller.Canvas
---@param world tiller.World
---@param agent tiller.Agent
---@param workings boolean?
---@param neighbours boolean?
function overlays.draw_steering(canvas, world, agent, workings, neighbours)
  canvas:level(select(6, core.pose(agent, 1)))
  local opacity = workings and 1 or 0
  local guide, goal = color.fade(theme.guide_ink, opacity), color.fade(theme.goal_ink, opacity)
  canvas:steering(
    world,
    agent,
    guide,
    goal,
    color.fade(theme.danger_ink, opacity),
    neighbours and theme.neighbour_ink or 0
  )
end

---An arrow for each behaviour's wish, and a white one for the combined force.
---@param canvas tiller.Canvas
---@param x number
---@param y number
---@param full_length number of an arrow of max_force
---@param explanation {steering: table, locomotion: table}
function overlays.draw_forces(canvas, x, y, full_length, explanation)
  local function arrow(force, tint, width)
    local share = math.sqrt(force[1] ^ 2 + force[2] ^ 2) / explanation.locomotion.max_force
    if not (share > 0.02 and share < math.huge) then return end
    local scale = full_length * math.min(share, 2) / (share * explanation.locomotion.max_force)
    canvas:arrow(x, y, x + force[1] * scale, y + force[2] * scale, tint, width)
  end
  for place, report in ipairs(explanation.steering.behaviours) do
    arrow(report.force, color.fade(theme.series_color(place), report.verdict == "skipped" and 0.35 or 1), 2.5)
  end
  arrow(explanation.steering.force, theme.text, 1.25)
end

---@class tiller.TrailStyle
---@field frames integer how long it is
---@field opacity number
---@field fades boolean
---@field width number
---@field tint? integer in place of the kinds' colours
---@field id? integer only this agent's

---@param sample tiller.Sample
---@param tint integer?
---@return integer[] colors
---@return string[] shapes
function overlays.looks(sample, tint)
  local styles, colors = stage.styles(sample.scene), {}
  if not tint then return styles.colors, styles.shapes end
  for i in ipairs(styles.colors) do
    colors[i] = tint
  end
  return colors, styles.shapes
end

---A large world gets fewer, shorter and coarser trails.
---@param sample tiller.Sample
---@param style tiller.TrailStyle
---@return integer every how many ids there are to one trail
---@return integer stride frames from joint to joint
---@return number frames
local function plan_trails(sample, style)
  local agents = style.id and 1 or math.max(1, #sample.agents / SNAPSHOT_BYTES_PER_AGENT)
  -- A power of two, so that the same agents keep their trails as others come and go.
  local every = 2 ^ math.max(0, math.ceil(math.log(agents / MOST_TRAILS, 2)))
  -- Each piece also has to pass over the agents that have no trail.
  local pieces = MOST_TRAIL_PIECES / (agents / every) / math.sqrt(every)
  local stride = pieces >= style.frames / 2 and 2 or 6
  return every, stride, math.min(style.frames, math.max(2, pieces) * 2 * stride)
end

---@param canvas tiller.Canvas
---@param history tiller.History
---@param frame number where they end
---@param style tiller.TrailStyle
function overlays.draw_trails(canvas, history, frame, style)
  local samples, last = history.samples, history:index_at(frame)
  if not samples[last] then return end
  local every, stride, frames = plan_trails(samples[last], style)
  local later = samples[last]
  -- Joints fall on fixed frames, or the trail would shimmer as it grows.
  for joint = math.floor((later.frame - 1) / stride) * stride, later.frame - frames, -stride do
    local earlier = samples[history:index_at(joint)]
    if earlier ~= later then
      local opacity = style.opacity * (style.fades and 1 - (samples[last].frame - later.frame) / frames or 1)
      local colors, shapes = overlays.looks(later, style.tint)
      local longest = histories.longest_move(earlier, later)
      canvas:trails(
        earlier.agents,
        later.agents,
        opacity,
        colors,
        shapes,
        longest,
        style.width,
        style.id,
        every
      )
    end
    later = earlier
  end
end

---@param canvas tiller.Canvas
---@param history tiller.History
---@param frame number
---@param tint? integer
function overlays.draw_past_agents(canvas, history, frame, tint)
  local earlier, later, blend = history:around(frame)
  local colors, shapes = overlays.looks(earlier, tint)
  canvas:past_agents(
    earlier.agents,
    later.agents,
    blend,
    colors,
    shapes,
    histories.longest_move(earlier, later)
  )
end

---@param low number
---@param high number
---@param origin number where one line is
---@param spacing number
---@return number[] places none if they would be too dense to tell apart
local function grid_lines(low, high, origin, spacing)
  local places, is_clear = {}, spacing > 0 and (high - low) / spacing < MOST_GRID_LINES
  if not is_clear then return places end
  for place = low + (origin - low) % spacing, high, spacing do
    places[#places + 1] = place
  end
  return places
end

---@param canvas tiller.Canvas
---@param camera tiller.Camera
---@param world tiller.World
---@param bounds number[]?
function overlays.draw_grid(canvas, camera, world, bounds)
  local left, top, right, bottom = stage.visible_ground(camera, bounds)
  local x, y, next_x, next_y = core.grid_cell(world)
  local ink = color.fade(theme.guide_ink, 0.5)
  for _, line in ipairs(grid_lines(left, right, x, next_x - x)) do
    canvas:line(line, top, line, bottom, ink)
  end
  for _, line in ipairs(grid_lines(top, bottom, y, next_y - y)) do
    canvas:line(left, line, right, line, ink)
  end
end

local LAYERS = { "Action selection", "Steering", "Locomotion", "Drawing" }

---@param timings number[] seconds for each layer, smoothed
---@param world tiller.World
function overlays.note_timings(timings, world)
  for layer, seconds in ipairs { sdl.timings(world) } do
    timings[layer] = (timings[layer] or seconds) * 0.95 + seconds * 0.05
  end
end

---The canvas takes points here. A full bar is a whole frame.
---@param canvas tiller.Canvas
---@param area tiller.Area
---@param timings number[]
function overlays.draw_timings(canvas, area, timings)
  local x, y = area.x + 12, area.y + 12
  canvas:rect(x, y, 290, 16 + 20 * #LAYERS, theme.panel, 6)
  for layer, name in ipairs(LAYERS) do
    local seconds, top = timings[layer] or 0, y - 10 + 20 * layer
    local figure = ("%.3f ms"):format(seconds * 1000)
    canvas:text(x + 10, top, name, theme.muted, 12)
    canvas:rect(x + 115, top + 4, 90, 7, theme.raised, 2)
    canvas:rect(x + 115, top + 4, 90 * math.min(1, seconds * 60), 7, theme.series_color(layer), 2)
    canvas:text(x + 280 - canvas:measure(figure, 12), top, figure, theme.text, 12)
  end
end

return overlays
