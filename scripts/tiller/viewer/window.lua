-- The window's loop. The world moves in fixed steps whatever the frame rate, so it repeats exactly; the
-- time left over says how far through the last step to draw it.

local inputs = require "tiller.viewer.input"
local messages = require "tiller.viewer.messages"
local mistake = require "tiller.mistake"
local sdl = require "tiller.sdl"
local sessions = require "tiller.session.session"
local system = require "tiller.system"
local views = require "tiller.viewer.view"

local window = {}

-- All in seconds.
local POLL_INTERVAL = 0.025
local DRAFT_INTERVAL = 1
local SHORTEST_FRAME = 1 / 125 -- where there is no vsync to wait for
local LONGEST_STEPPING = 0.03 -- a scene that cannot keep up slows down, and the window stays responsive

---@param view tiller.View
---@param elapsed number real seconds
---@param last_frame number
---@return boolean stepped
local function advance(view, elapsed, last_frame)
  local session, deadline, stepped = view.session, sdl.now() + LONGEST_STEPPING, false
  while view:is_catching_up() and sdl.now() < deadline and session:step() do
    view.blend = 1
  end
  if view.paused or view:is_catching_up() or not session.world then return false end
  local frames = math.min(elapsed, 0.25) * view.speed * sessions.STEPS_PER_SECOND
  if view.past then return view:scrub(view.past + frames) end
  local owed = view.blend + frames
  while owed > 1 and session.world:frame() < last_frame and sdl.now() < deadline and session:step() do
    owed, stepped = owed - 1, true
  end
  view.blend = math.min(owed, 1)
  return stepped
end

---@param view tiller.View
---@return string
local function title_of(view)
  local session = view.session
  local state = (session:fault() or session.load_error) and " (error)"
    or view.past and " (past)"
    or view.paused and " (paused)"
    or ""
  return ("%s%s - Tiller"):format(session:title(), state)
end

---@param interval number
---@param action function
---@return fun(now: number)
local function every(interval, action)
  local last = -math.huge
  return function(now)
    if now - last < interval then return end
    last = now
    action()
  end
end

---@param view tiller.View
---@return fun(now: number)
local function file_keeper(view)
  local live = view.live
  local poll = every(POLL_INTERVAL, function()
    if view.classroom then return view.classroom:poll() end
    return live and live:poll()
  end)
  local draft = every(DRAFT_INTERVAL, function()
    return live and live.tuner and live.tuner:keep_draft()
  end)
  return function(now)
    poll(now)
    draft(now)
  end
end

---@class tiller.WindowOptions
---@field options table the command's
---@field last_frame number
---@field results tiller.Results
---@field canvas? tiller.Canvas a window that is open already
---@field has_gallery? boolean the user can go back to it, so the window stays open
---@field greeting? string a notice to begin with

---@param view tiller.View
---@param canvas tiller.Canvas
---@param settings tiller.WindowOptions
local function loop(view, canvas, settings)
  local session, input, keep_files = view.session, inputs.new(view), file_keeper(view)
  local previous, title = sdl.now(), nil
  repeat
    local now = sdl.now()
    input:take_from(canvas)
    keep_files(now)
    if advance(view, now - previous, settings.last_frame) then input.pointer:hold() end
    previous = now
    local is_over = view.quit
      or system.interrupted()
      or session.world and session.world:frame() >= settings.last_frame
    if is_over then view.blend = 1 end
    view:draw(canvas)
    if is_over and settings.options.screenshot then settings.results.png = canvas:png() end
    canvas:present()
    if title ~= title_of(view) then
      title = title_of(view)
      canvas:set_title(title)
    end
    sdl.sleep(now + SHORTEST_FRAME - sdl.now())
  until is_over
end

---Starts the session, and runs until the user quits or the last frame is reached.
---@param session tiller.Session
---@param live tiller.Live? absent for a recording
---@param settings tiller.WindowOptions
---@return boolean ok false if there was unsaved tuning, and it could not be kept
function window.run(session, live, settings)
  local canvas, reason = settings.canvas, nil
  if not canvas then
    canvas, reason = sdl.window("Tiller", views.WIDTH, views.HEIGHT)
  end
  if not canvas then mistake.raise("cannot open a window: %s\n--headless runs without one.", reason) end
  local view = views.new(session, settings.options)
  view.live, view.interactive, settings.results.window_view = live, true, view
  view.has_gallery = settings.has_gallery
  session:on("notice", function(notice)
    messages.post(view.notices, notice, sdl.now())
  end)
  io.stdout:setvbuf "line"
  if live then
    live:restart()
  else
    session:step()
  end
  if settings.greeting then session:notify("%s", settings.greeting) end
  local ok, problem = xpcall(loop, debug.traceback, view, canvas, settings)
  local is_kept = not (live and live.tuner) or live.tuner:close()
  if not settings.has_gallery then canvas:close() end
  if not ok then error(problem, 0) end
  return is_kept
end

return window
