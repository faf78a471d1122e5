-- Draws the world, now or at a past moment, with its overlays.

local color = require "tiller.color"
local core = require "tiller.core"
local hulls = require "tiller.viewer.hulls"
local overlays = require "tiller.viewer.overlays"
local painters = require "tiller.viewer.painter"
local sdl = require "tiller.sdl"
local sessions = require "tiller.session.session"
local stage = require "tiller.viewer.stage"
local theme = require "tiller.viewer.theme"
local vehicles = require "tiller.viewer.vehicles"

local scenery = {}

local TRAIL_FRAMES = 15 * sessions.STEPS_PER_SECOND
local COMPARED_FRAMES = 45 * sessions.STEPS_PER_SECOND
local SHORTEST_ARROW = 60 -- points, for max_force

---Where the selected agent is drawn.
---@param view tiller.View
---@return number? x
---@return number y
---@return number radius
function scenery.place_of_selected(view)
  local selection = view.selection
  if not selection then return nil end
  if view.past then return sdl.pose_in(view.history:around(view.past).agents, selection.id) end
  if not (selection.agent and selection.agent:alive()) then return nil end
  local x, y, _, _, radius = core.pose(selection.agent, view:shown_blend())
  return x, y, radius
end

---@param view tiller.View
---@param canvas tiller.Canvas
local function draw_trails(view, canvas)
  local frame, ghosts, id = view:shown_frame(), view.ghosts, view.selection and view.selection.id
  if ghosts then
    local style = { frames = COMPARED_FRAMES, opacity = 0.3, width = 1.25, tint = theme.ghost }
    overlays.draw_trails(canvas, ghosts, frame, style)
    if frame <= ghosts.samples[#ghosts.samples].frame and frame >= ghosts.samples[1].frame then
      overlays.draw_past_agents(canvas, ghosts, frame, color.fade(theme.ghost, 0.3))
    end
  end
  local frames = ghosts and COMPARED_FRAMES or TRAIL_FRAMES
  if ghosts or view:shows "trails" then
    overlays.draw_trails(
      canvas,
      view.history,
      frame,
      { frames = frames, opacity = 0.7, fades = not ghosts, width = 1.5 }
    )
  end
  if id then
    overlays.draw_trails(
      canvas,
      view.history,
      frame,
      { frames = frames, opacity = 1, fades = true, width = 2, id = id }
    )
  end
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@param draw tiller.Draw
---@return tiller.Agent[] subjects
local function draw_workings(view, canvas, draw)
  local world, selected = view.session.world, view.selection and view.selection.agent
  local workings, neighbours, labels = view:shows "steering", view:shows "neighbours", view:shows "labels"
  local wanted = workings or neighbours or labels or view:shows "forces"
  local subjects = wanted and overlays.subjects(world, view.camera) or {}
  for _, agent in ipairs(subjects) do
    if not selected and (workings or neighbours) then
      overlays.draw_steering(canvas, world, agent, workings, neighbours)
    end
    if labels then draw:label(agent) end
  end
  return subjects
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@param draw tiller.Draw
local function draw_vehicles(view, canvas, draw)
  local world, scene = view.session.world, view.session:scene()
  local shown = vehicles.read(vehicles.snapshot(world), (view:shown_blend() - 1) / sessions.STEPS_PER_SECOND)
  vehicles.draw(canvas, shown)
  if #shown == 0 or not view:shows "hulls" then return end
  local selected = view.selection and view.selection.agent
  hulls.draw(canvas, draw, shown, hulls.radius(world, scene, selected))
  -- In these two cases their ways are drawn anyway.
  if selected or view:shows "steering" then return end
  for _, agent in ipairs(overlays.subjects(world, view.camera)) do
    if hulls.is_avoiding(scene, agent) then canvas:steering(world, agent, 0, theme.goal_ink, 0, 0) end
  end
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@return tiller.Picture
local function draw_present(view, canvas)
  local session, blend = view.session, view:shown_blend()
  local world, fields, draw = session.world, session:scene().fields, painters.new(canvas, blend)
  session:draw(draw)
  view.history:illustrate(draw.picture)
  stage.draw_bounds(canvas, fields)
  if view:shows "grid" then overlays.draw_grid(canvas, view.camera, world, fields.bounds) end
  canvas:obstacles(world, theme.obstacle, theme.wall)
  if view:shows "navmesh" then canvas:navmesh(world, color.fade(theme.guide_ink, 0.6), theme.danger_ink) end
  draw_trails(view, canvas)
  draw_vehicles(view, canvas, draw)
  local subjects, styles = draw_workings(view, canvas, draw), stage.styles(session:scene())
  canvas:agents(world, blend, styles.colors, styles.shapes)
  -- Over the agents, or a crowd would hide it.
  local selected = view.selection and view.selection.agent
  if selected then overlays.draw_steering(canvas, world, selected, true, view:shows "neighbours") end
  for _, agent in ipairs(view:shows "forces" and not view.selection and subjects or {}) do
    local x, y, _, _, radius = core.pose(agent, blend)
    local steering, locomotion = core.explain(agent)
    overlays.draw_forces(canvas, x, y, 6 * radius, { steering = steering, locomotion = locomotion })
  end
  return draw.picture
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@return tiller.Picture?
local function draw_past(view, canvas)
  local sample, picture = view.history:around(view.past), view.history:picture_at(view.past)
  if picture then painters.redraw_shapes(canvas, picture) end
  stage.draw_bounds(canvas, sample.scene.fields)
  canvas:past_obstacles(sample.obstacles, theme.obstacle, theme.wall)
  draw_trails(view, canvas)
  local since = (view.past - sample.frame) / sessions.STEPS_PER_SECOND
  vehicles.draw(canvas, vehicles.read(sample.vehicles, since))
  overlays.draw_past_agents(canvas, view.history, view.past)
  return picture
end

---@param view tiller.View
---@param canvas tiller.Canvas
local function draw_selected(view, canvas)
  local x, y, radius = scenery.place_of_selected(view)
  if not x then return end
  local point, explanation = 1 / view.camera.scale, view:explanation()
  canvas:circle(x, y, radius + 4 * point, theme.text, 1.5)
  if explanation then
    overlays.draw_forces(canvas, x, y, math.max(5 * radius, SHORTEST_ARROW * point), explanation)
  end
  for _, handle in ipairs(view.live and not view.past and view.selection:handles() or {}) do
    canvas:rect(handle.x - 5 * point, handle.y - 5 * point, 10 * point, 10 * point, theme.warning, 2 * point)
  end
end

---@param view tiller.View
---@param canvas tiller.Canvas
function scenery.draw(view, canvas)
  local camera, area = view.camera, view.camera.area
  canvas:clip(area.x, area.y, area.width, area.height)
  camera:apply(canvas)
  stage.draw_ground(
    canvas,
    camera,
    (view.past and view.history:around(view.past).scene or view.session:scene()).fields
  )
  local picture = (view.past and draw_past or draw_present)(view, canvas)
  draw_selected(view, canvas)
  canvas:view()
  if picture then painters.draw_texts(canvas, camera, picture) end
  if view:shows "timing" then overlays.draw_timings(canvas, area, view.timings) end
  canvas:clip()
end

return scenery
