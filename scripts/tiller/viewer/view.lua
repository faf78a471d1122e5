-- One session as it is seen: the camera, the pace, and the drawing of a frame. It needs no window.

local cameras = require "tiller.viewer.camera"
local core = require "tiller.core"
local draw_help = require "tiller.viewer.help"
local messages = require "tiller.viewer.messages"
local painters = require "tiller.viewer.painter"
local sdl = require "tiller.sdl"
local stage = require "tiller.viewer.stage"
local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"

local views = {}

views.WIDTH, views.HEIGHT = 1280, 720

local BAR_HEIGHT = 34
local SLOWEST, FASTEST = 1 / 16, 32

---@class tiller.View
---@field session tiller.Session
---@field camera tiller.Camera
---@field paused boolean
---@field speed number simulated seconds to a real one
---@field blend number how far the drawing is through the last step
---@field notices tiller.Notice[]
---@field interactive? boolean it is in a window
---@field help? boolean
---@field quit? boolean
---@field private seen? number[] the box that an unbounded world has covered
local View = {}
View.__index = View

---@param session tiller.Session
---@return tiller.View
function views.new(session)
  local view =
    { session = session, camera = cameras.new(), paused = false, speed = 1, blend = 1, notices = {} }
  return setmetatable(view, View)
end

---A canvas like the window's, in memory.
---@return tiller.Canvas?
---@return string? reason
function views.image()
  return sdl.image(views.WIDTH, views.HEIGHT, tonumber(os.getenv "TILLER_SCALE" or ""))
end

function View:toggle_pause()
  self.paused = not self.paused
end

function View:single_step()
  self.paused = true
  self.session:step()
end

---@param factor number
function View:change_speed(factor)
  self.speed = math.max(SLOWEST, math.min(FASTEST, self.speed * factor))
end

function View:restart()
  self.session:restart()
  self.seen = nil
  if not self.session.load_error then self.session:notify "Restarted" end
end

function View:fit()
  self.camera.fitting, self.seen = true, nil
end

---The frame of an unbounded world only grows, or it would swim about with the agents.
---@private
---@return number[]
function View:box_to_fit()
  local bounds = self.session:scene().fields.bounds
  if bounds then return bounds end
  local left, top, right, bottom = core.extent(self.session.world)
  if not left then return self.seen or { -10, -10, 10, 10 } end
  local room = math.max(right - left, bottom - top) * (self.session.world:count() == 1 and 8 or 0.1)
  local seen = self.seen or { left - room, top - room, right + room, bottom + room }
  self.seen =
    { math.min(seen[1], left), math.min(seen[2], top), math.max(seen[3], right), math.max(seen[4], bottom) }
  return self.seen
end

---@private
---@param canvas tiller.Canvas
function View:draw_world(canvas)
  local session, camera = self.session, self.camera
  local scene, blend = session:scene(), (self.paused or session.fault) and 1 or self.blend
  if camera.fitting then camera:fit(self:box_to_fit()) end
  camera:apply(canvas)
  stage.draw_ground(canvas, camera, scene.fields.bounds)
  local draw = painters.new(canvas, camera, blend)
  if scene.fields.draw then session:draw(scene.fields.draw, draw) end
  stage.draw_bounds(canvas, scene.fields)
  canvas:obstacles(session.world, theme.obstacle, theme.wall)
  local styles = stage.styles(session:scene())
  canvas:agents(session.world, blend, styles.colors, styles.shapes)
  canvas:view()
  painters.finish(draw)
end

---@private
---@return string
function View:status()
  local world = self.session.world
  if not world then return "" end
  local pace = self.paused and "paused"
    or self.speed >= 1 and ("%g×"):format(self.speed)
    or ("1/%g×"):format(1 / self.speed)
  local count = world:count()
  return ("%d agent%s    %.1f s    %s"):format(count, count == 1 and "" or "s", world:time(), pace)
end

---@private
---@param canvas tiller.Canvas
---@param y number
---@param width number
function View:draw_bar(canvas, y, width)
  canvas:rect(0, y, width, BAR_HEIGHT, theme.panel)
  local hint = self.session.setup_changed and "setup changed: R restarts"
    or self.interactive and "H  help"
    or ""
  local x = 14
    + canvas:text(
      14,
      y + 8,
      text.fit(canvas, self.session:title(), width / 3, 14, "bold"),
      theme.text,
      14,
      "bold"
    )
  canvas:text(x + 24, y + 9, self:status(), theme.muted, 13)
  canvas:text(
    width - 14 - canvas:measure(hint, 13),
    y + 9,
    hint,
    self.session.setup_changed and theme.warning or theme.muted,
    13
  )
end

---@param canvas tiller.Canvas
function View:draw(canvas)
  local width, height = canvas:size()
  local area = { x = 0, y = 0, width = width, height = math.max(1, height - BAR_HEIGHT) }
  self.camera.area = area
  canvas:clear(theme.void)
  if self.session.world then self:draw_world(canvas) end
  self:draw_bar(canvas, area.height, width)
  messages.draw_notices(canvas, area, self.notices, sdl.now())
  messages.draw_errors(canvas, area, self.session)
  if self.help then draw_help(canvas) end
end

return views
