-- The bars: features along the top, time along the bottom, and a banner over the world when there is a
-- choice to make. Every key has a button here or in a panel, so nothing has to be remembered.

local overlays = require "tiller.viewer.overlays"
local sessions = require "tiller.session.session"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local bars = {}

local call = ui.call

local OVERLAY_TIPS = {
  navmesh = "The polygons that paths are found on",
  hulls = "Vehicles' grown boxes, contours (yellow), hulls (pink) and pockets (green)",
  senses = "Views, triggers, recent sounds, and what the selected agent remembers",
  steering = "Each behaviour's inner workings",
  forces = "Each behaviour's force as an arrow; the thin white one is the result",
  trails = "Where agents have been",
  neighbours = "Who senses whom",
  labels = "Each agent's action",
  grid = "The cells in which neighbours are found",
  timing = "Time for each layer; a full bar is 1/60 s",
  markup = "Ledges (amber), pipes (cyan), ladders (violet) and clues (green)",
  climb_mesh = "Nodes and links: along (white), shared (yellow), jumps (blue) and drops (orange)",
  climb_path = "Each climber's path on the climb mesh",
  spline = "The curve through that path, and the point on it that the climber aims at",
  input = "Each climber's stick",
}

---@param view tiller.View
---@return string
local function census(view)
  local count = view.session.world and view.session.world:count()
  return count and ("%d agent%s"):format(count, count == 1 and "" or "s") or ""
end

---@param frames number
---@return string
local function seconds(frames)
  return ("%.1f s"):format(frames / sessions.STEPS_PER_SECOND)
end

---@param view tiller.View
---@param x number
---@param y number
local function draw_overlay_menu(view, x, y)
  local widgets = view.ui
  local box = ui.area(x, y, 170, 12 + 28 * #overlays.NAMES)
  widgets.canvas:rect(x - 1, y - 1, box.width + 2, box.height + 2, theme.wall, 7)
  widgets.canvas:rect(x, y, box.width, box.height, theme.raised, 6)
  widgets:region(box, {})
  for i, name in ipairs(overlays.NAMES) do
    local row = ui.area(x, y - 22 + 28 * i, 170, 28)
    widgets:region(row, { press = call(view, "toggle_overlay", name), tip = OVERLAY_TIPS[name] })
    widgets:switch(x + 12, row.y + 14, view:shows(name))
    widgets:label(x + 48, row.y + 6, (name:gsub("^.", string.upper):gsub("_", " ")), 100)
    widgets:label_ending_at(x + 158, row.y + 6, i <= 9 and tostring(i) or "F" .. i - 8, theme.muted)
  end
end

---@param view tiller.View
---@return tiller.Button[]
local function top_buttons(view)
  local function panel(label, name, tip)
    return {
      label = label,
      lit = view.open[name],
      tip = not view.open[name] and tip or nil,
      press = call(view, "toggle", name),
    }
  end
  local show, help =
    panel("Overlays", "show", "What to draw over the world"), panel("Help", "help", "The keys (H)")
  local orbit = { label = "3D", lit = view.camera.is_orbit, tip = "From above, or orbit (V)" }
  orbit.press = call(view, "toggle_view")
  if not view.live then return { orbit, show, help } end
  local unsaved = view.live.tuner and view.live.tuner:is_unsaved()
  local replay_tip =
    "Run again up to now with the present code and tuning, beside the earlier run's trails (C)"
  return {
    orbit,
    { label = "Restart", tip = "Run setup again (R)", press = call(view, "restart") },
    { label = "Replay and compare", tip = replay_tip, press = call(view, "replay") },
    show,
    panel("Console", "console", "Run Lua in the live world (`)"),
    panel(unsaved and "Tune •" or "Tune", "tune", "Sliders for every number (T)"),
    help,
  }
end

---@param view tiller.View
---@param area tiller.Area
function bars.draw_top(view, area)
  local widgets, buttons, right = view.ui, top_buttons(view), area.width - 4
  widgets:panel(area)
  if view.has_gallery then
    table.insert(buttons, 1, { label = "Gallery", tip = "Backspace", press = call(view, "go_back") })
  end
  for i = #buttons, 1, -1 do
    right = right - widgets:width_of(buttons[i]) - 6
    widgets:button(right, 7, buttons[i])
    if buttons[i].label == "Overlays" and view.open.show then
      draw_overlay_menu(view, math.min(right, area.width - 170), area.height)
    end
  end
  local x = 14 + widgets:label(14, 12, view.session:title(), right - 24, theme.text, "bold")
  local hint = view.selection and "" or "    Click one to see why it moves"
  widgets:label(x + 16, 12, census(view) .. (view.session.world and hint or ""), right - x - 26, theme.muted)
end

---@param view tiller.View
---@param area tiller.Area
local function draw_scrubber(view, area)
  local first, last = view.history.samples[1].frame, view.session.world:frame()
  view.ui:slider(area, {
    share = last > first and (view:shown_frame() - first) / (last - first) or 1,
    tint = view.past and theme.warning or theme.accent,
    tip = "Drag to look at the past",
    move = function(share)
      view.paused = true
      view:scrub(share == 1 and math.huge or math.floor(first + share * (last - first) + 0.5))
    end,
  })
end

---@param view tiller.View
---@param x number
---@param y number
---@return number x beyond them
local function draw_transport(view, x, y)
  local pause = { label = view.paused and "Play" or "Pause", width = 62, lit = view.paused, tip = "Space" }
  pause.press = call(view, "toggle_pause")
  local back = { label = "Back", tip = "Look one step back (,)", press = call(view, "step_by", -1) }
  local step = { label = "Step", tip = "One step on (.)", press = call(view, "step_by", 1) }
  for _, button in ipairs { pause, back, step } do
    x = view.ui:button(x, y, button)
  end
  return x
end

---@param view tiller.View
---@param x number
---@param y number
---@return number x beyond it
local function draw_speed(view, x, y)
  local slower = { label = "−", width = 26, tip = "Slower ([)", press = call(view, "change_speed", 0.5) }
  local faster = { label = "+", width = 26, tip = "Faster (])", press = call(view, "change_speed", 2) }
  local speed = view.speed >= 1 and ("%g×"):format(view.speed) or ("1/%g×"):format(1 / view.speed)
  x = view.ui:button(x, y, slower)
  view.ui:label(x + 19 - view.ui.canvas:measure(speed, ui.SIZE) / 2, y + 5, speed, 60, theme.muted)
  return view.ui:button(x + 44, y, faster)
end

---@param view tiller.View
---@param area tiller.Area
function bars.draw_timeline(view, area)
  local widgets, y = view.ui, area.y + 7
  widgets:panel(area)
  if not view.session.world then return end
  local x = draw_speed(view, draw_transport(view, 10, y) + 10, y)
  widgets:label_ending_at(area.width - 14, y + 5, seconds(view:shown_frame()), view.past and theme.warning)
  draw_scrubber(view, ui.area(x + 10, y, area.width - x - 96, ui.BUTTON_HEIGHT))
end

---The bottom bar of a picture.
---@param view tiller.View
---@param area tiller.Area
function bars.draw_caption(view, area)
  local widgets = view.ui
  widgets:panel(area)
  local x = 14 + widgets:label(14, area.y + 12, view.session:title(), area.width / 2, theme.text, "bold")
  widgets:label(x + 16, area.y + 12, census(view), area.width / 4, theme.muted)
  widgets:label_ending_at(area.width - 14, area.y + 12, seconds(view:shown_frame()), theme.muted)
end

---@param view tiller.View
---@return string? message
---@return tiller.Button[] buttons
local function banner_of(view)
  local session = view.session
  if view:is_catching_up() then
    return ("Running up to %s"):format(seconds(session.player:last_frame())), {}
  elseif view.past then
    local tip = "Run again up to this moment, and drop what came after (Enter)"
    local carry_on = view.live and { label = "Carry on from here", tip = tip, press = call(view, "carry_on") }
      or nil
    local now = { label = "Back to now", tip = "End", press = call(view, "scrub", math.huge) }
    return seconds(session.world:frame() - view.past) .. " ago", { now, carry_on }
  elseif session.setup_changed and view.live then
    local restart = { label = "Restart", tip = "R", press = call(view, "restart") }
    return "setup has changed",
      { restart, { label = "Replay up to now", tip = "C", press = call(view, "replay") } }
  elseif view.ghosts then
    return "Grey is the earlier run", { { label = "Clear", press = call(view, "clear_ghosts") } }
  end
end

---@param view tiller.View
---@param area tiller.Area the world's
---@return number height that it takes at the bottom
function bars.draw_banner(view, area)
  local widgets, message, buttons = view.ui, banner_of(view)
  if not message or not view.interactive then return 0 end
  local width = 26
  for _, button in ipairs(buttons) do
    width = width + widgets:width_of(button) + 6
  end
  local room = math.min(widgets.canvas:measure(message, ui.SIZE), area.width - 24 - width)
  width = width + room
  local box = ui.area(area.x + area.width - width - 12, area.y + area.height - 50, width, 38)
  widgets.canvas:rect(box.x, box.y, box.width, box.height, theme.panel, 8)
  widgets:region(box, {})
  widgets:label(box.x + 13, box.y + 11, message, room, theme.warning)
  local x = box.x + 26 + room
  for _, button in ipairs(buttons) do
    x = widgets:button(x, box.y + 6, button)
  end
  return box.height + 6
end

return bars
