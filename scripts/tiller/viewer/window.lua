-- The window's loop. The world moves in fixed steps whatever the frame rate, so it repeats exactly; the
-- time left over says how far through the last step to draw it.

local exit = require "tiller.cli.exit"
local input = require "tiller.viewer.input"
local messages = require "tiller.viewer.messages"
local sdl = require "tiller.sdl"
local sessions = require "tiller.cli.session"
local system = require "tiller.system"
local views = require "tiller.viewer.view"

local window = {}

-- All in seconds.
local POLL_INTERVAL = 0.025
local SHORTEST_FRAME = 1 / 125 -- where there is no vsync to wait for
local LONGEST_STEPPING = 0.03 -- a scene that cannot keep up slows down, and the window stays responsive

---@param view tiller.View
---@param elapsed number real seconds
---@param last_frame number
local function advance(view, elapsed, last_frame)
  local session, deadline = view.session, sdl.now() + LONGEST_STEPPING
  if view.paused or not session.world then return end
  local owed = view.blend + math.min(elapsed, 0.25) * view.speed * sessions.STEPS_PER_SECOND
  while owed > 1 and session.world:frame() < last_frame and sdl.now() < deadline and session:step() do
    owed = owed - 1
  end
  view.blend = math.min(owed, 1)
end

---@param view tiller.View
---@return string
local function title_of(view)
  local session = view.session
  local state = (session.fault or session.load_error) and " (error)" or view.paused and " (paused)" or ""
  return ("%s%s - Tiller"):format(session:title(), state)
end

---@param view tiller.View
---@return tiller.Canvas
local function open(view)
  local canvas, reason = sdl.window(title_of(view), views.WIDTH, views.HEIGHT)
  if not canvas then exit.fail("tiller: cannot open a window: %s\n--headless runs without one.", reason) end
  view.interactive = true
  view.session.on_notice = function(notice)
    messages.post(view.notices, notice, sdl.now())
  end
  io.stdout:setvbuf "line"
  return canvas
end

---Runs until the user quits or the last frame is reached.
---@param session tiller.Session
---@param last_frame number
---@param wants_picture boolean
---@return string? png of the last frame
function window.run(session, last_frame, wants_picture)
  local view, pointer = views.new(session), { x = 0, y = 0 }
  local canvas, title = open(view), title_of(view)
  local previous, polled = sdl.now(), 0
  local png
  repeat
    local now = sdl.now()
    for event in canvas.poll, canvas do
      input.handle(view, pointer, event)
    end
    if now - polled >= POLL_INTERVAL then
      polled = now
      session:poll()
    end
    advance(view, now - previous, last_frame)
    previous = now
    local is_over = view.quit or system.interrupted() or session.world and session.world:frame() >= last_frame
    if is_over then view.blend = 1 end
    view:draw(canvas)
    png = is_over and wants_picture and canvas:png() or nil
    canvas:present()
    if title ~= title_of(view) then
      title = title_of(view)
      canvas:set_title(title)
    end
    sdl.sleep(now + SHORTEST_FRAME - sdl.now())
  until is_over
  canvas:close()
  return png
end

return window
