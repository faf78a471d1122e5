-- Draws the world, now or at a past moment, with its overlays.

local climbing = require "tiller.viewer.climbing"
local color = require "tiller.color"
local core = require "tiller.core"
local histories = require "tiller.viewer.history"
local hulls = require "tiller.viewer.hulls"
local lettering = require "tiller.viewer.lettering"
local overlays = require "tiller.viewer.overlays"
local painters = require "tiller.viewer.painter"
local pictures = require "tiller.viewer.picture"
local sdl = require "tiller.sdl"
local sections = require "tiller.viewer.sections"
local senses = require "tiller.viewer.senses"
local sessions = require "tiller.session.session"
local stage = require "tiller.viewer.stage"
local theme = require "tiller.viewer.theme"
local vehicles = require "tiller.viewer.vehicles"

local scenery = {}

local TRAIL_FRAMES = 15 * sessions.STEPS_PER_SECOND
local COMPARED_FRAMES = histories.FRAMES_KEPT
local SHORTEST_ARROW = 60 -- points, for max_force

local CLIMBER_OVERLAYS = {
  { name = "climb_path", draw = climbing.draw_path },
  { name = "spline", draw = climbing.draw_spline },
  { name = "input", draw = climbing.draw_input },
}

---Where the selected agent is drawn.
---@param view tiller.View
---@return number? x
---@return number y
---@return number radius
---@return number z
function scenery.place_of_selected(view)
  local selection = view.selection
  if not selection then return nil end
  if view.past then
    local x, y, radius, _, _, z = sdl.pose_in(view.history:around(view.past).agents, selection.id)
    return x, y, radius, z
  end
  if not (selection.agent and selection.agent:alive()) then return nil end
  local x, y, _, _, radius, z = core.pose(selection.agent, view:shown_blend())
  return x, y, radius, z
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
---@param shown tiller.ShownVehicle[]
local function draw_bodies(view, canvas, shown)
  if view.camera.is_orbit then return vehicles.draw_solid(canvas, shown, view.camera.unit) end
  vehicles.draw(canvas, shown)
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@param draw tiller.Draw
local function draw_vehicles(view, canvas, draw)
  local world, scene = view.session.world, view.session:scene()
  local shown = vehicles.read(vehicles.snapshot(world), (view:shown_blend() - 1) / sessions.STEPS_PER_SECOND)
  draw_bodies(view, canvas, shown)
  if #shown == 0 or not view:shows "hulls" then return end
  local selected = view.selection and view.selection.agent
  hulls.draw(canvas, draw, shown, hulls.radius(world, scene, selected))
  -- In these two cases their ways are drawn anyway.
  if selected or view:shows "steering" then return end
  for _, agent in ipairs(overlays.subjects(world, view.camera)) do
    canvas:level(select(6, core.pose(agent, 1)))
    if hulls.is_avoiding(scene, agent) then canvas:steering(world, agent, 0, theme.goal_ink, 0, 0) end
  end
end

---@param view tiller.View
---@param canvas tiller.Canvas
local function draw_climbers(view, canvas)
  local world, selected = view.session.world, view.selection and view.selection.agent
  if view:shows "climb_mesh" then climbing.draw_mesh(canvas, world) end
  for _, overlay in ipairs(CLIMBER_OVERLAYS) do
    local subjects = view:shows(overlay.name)
      and (selected and { selected } or overlays.subjects(world, view.camera))
    for _, agent in ipairs(subjects or {}) do
      overlay.draw(canvas, agent, view:shown_blend())
    end
  end
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@param draw tiller.Draw
local function draw_senses(view, canvas, draw)
  if not view:shows "senses" then return end
  local world, selected = view.session.world, view.selection and view.selection.agent
  local scene, blend = view.session:scene(), view:shown_blend()
  local shown = { world = world, scene = scene, blend = blend, selected = selected }
  senses.draw(canvas, draw, shown, overlays.subjects(world, view.camera))
end

---From above, what the scene draws lies under the obstacles. In perspective it lies on the floors' grid.
---@param view tiller.View
---@param canvas tiller.Canvas
---@param sample {scene: tiller.Blueprint, sections: tiller.ShownSection[], obstacles: string?}
---@param draw_scene fun()
local function draw_setting(view, canvas, sample, draw_scene)
  local camera, fields, world = view.camera, sample.scene.fields, view.session.world
  local has_ground = not (camera.is_orbit and select(3, sdl.heights(world)))
  local floor = color.parse(fields.background) or theme.floor
  local function draw_obstacles()
    if sample.obstacles then
      return canvas:past_obstacles(sample.obstacles, theme.obstacle, theme.wall, floor)
    end
    canvas:obstacles(world, theme.obstacle, theme.wall, floor)
  end
  if has_ground then stage.draw_ground(canvas, camera, fields) end
  climbing.draw_blockers(canvas, sample.sections)
  if camera.is_orbit then draw_obstacles() end
  draw_scene()
  if has_ground then stage.draw_bounds(canvas, fields) end
  if not camera.is_orbit then draw_obstacles() end
  if view:shows "markup" then climbing.draw_markup(canvas, sample.sections) end
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@return tiller.Picture
local function draw_present(view, canvas)
  local session, blend = view.session, view:shown_blend()
  local world, fields, draw =
    session.world, session:scene().fields, painters.new(canvas, session.world, blend)
  draw_setting(view, canvas, { scene = session:scene(), sections = sections.of(world) }, function()
    session:draw(draw)
  end)
  view.history:illustrate(draw.picture)
  local _, _, _, selected_z = scenery.place_of_selected(view)
  canvas:level(selected_z or (sdl.heights(world)))
  if view:shows "grid" then overlays.draw_grid(canvas, view.camera, world, fields.bounds) end
  if view:shows "navmesh" then canvas:navmesh(world, color.fade(theme.guide_ink, 0.6), theme.danger_ink) end
  draw_senses(view, canvas, draw)
  draw_trails(view, canvas)
  draw_vehicles(view, canvas, draw)
  local subjects, styles = draw_workings(view, canvas, draw), stage.styles(session:scene())
  canvas:agents(world, blend, styles.colors, styles.shapes)
  draw_climbers(view, canvas)
  -- Over the agents, or a crowd would hide it.
  local selected = view.selection and view.selection.agent
  if selected then overlays.draw_steering(canvas, world, selected, true, view:shows "neighbours") end
  for _, agent in ipairs(view:shows "forces" and not view.selection and subjects or {}) do
    local x, y, _, _, radius, z = core.pose(agent, blend)
    canvas:level(z)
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
  draw_setting(view, canvas, sample, function()
    if picture then pictures.redraw_shapes(canvas, picture) end
  end)
  draw_trails(view, canvas)
  local since = (view.past - sample.frame) / sessions.STEPS_PER_SECOND
  draw_bodies(view, canvas, vehicles.read(sample.vehicles, since))
  overlays.draw_past_agents(canvas, view.history, view.past)
  return picture
end

---@param view tiller.View
---@param canvas tiller.Canvas
local function draw_selected(view, canvas)
  local x, y, radius, z = scenery.place_of_selected(view)
  if not x then return end
  canvas:level(z)
  local point, explanation = 1 / view.camera.scale, view:explanation()
  canvas:circle(x, y, radius + 4 * point, theme.text, 1.5)
  if explanation then
    overlays.draw_forces(canvas, x, y, math.max(5 * radius, SHORTEST_ARROW * point), explanation)
  end
  local can_drag = view.live and not view.past and not view.camera.is_orbit
  for _, handle in ipairs(can_drag and view.selection:handles() or {}) do
    canvas:rect(handle.x - 5 * point, handle.y - 5 * point, 10 * point, 10 * point, theme.warning, 2 * point)
  end
end

---@param view tiller.View
---@param canvas tiller.Canvas
function scenery.draw(view, canvas)
  local camera, area = view.camera, view.camera.area
  canvas:clip(area.x, area.y, area.width, area.height)
  camera:apply(canvas, stage.spacing(camera))
  local picture = (view.past and draw_past or draw_present)(view, canvas)
  draw_selected(view, canvas)
  canvas:view()
  if picture and not view.is_preview then lettering.draw(canvas, camera, picture) end
  local explanation = view:shows "input" and view:explanation()
  if explanation then climbing.draw_stick(canvas, area, explanation.locomotion) end
  if view:shows "timing" then overlays.draw_timings(canvas, area, view.timings) end
  canvas:clip()
end

return scenery
