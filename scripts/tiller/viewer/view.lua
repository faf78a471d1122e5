-- One session as it is seen: the camera, the pace, the moment on show, and what is selected. It needs no
-- window.

local core = require "tiller.core"
local frame = require "tiller.viewer.frame"
local histories = require "tiller.viewer.history"
local overlays = require "tiller.viewer.overlays"
local rigs = require "tiller.viewer.rig"
local scenery = require "tiller.viewer.scenery"
local sdl = require "tiller.sdl"
local sections = require "tiller.viewer.sections"
local selections = require "tiller.viewer.selection"
local tables = require "tiller.tables"
local ui = require "tiller.viewer.ui"

local views = {}

views.WIDTH, views.HEIGHT = 1280, 720

local SLOWEST, FASTEST = 1 / 16, 32

---@class tiller.View
---@field session tiller.Session
---@field live? tiller.Live absent in a picture, and for a recording
---@field classroom? tiller.Classroom the course, if the scene is a lesson's
---@field lesson_page? tiller.LessonPage
---@field interactive? boolean it is in a window
---@field rig tiller.Rig
---@field camera tiller.Camera|tiller.Orbit the one of the rig that is in use
---@field is_aimed? boolean it has drawn a world
---@field ui tiller.Ui
---@field paused boolean
---@field speed number simulated seconds to a real one
---@field blend number how far the drawing is through the last step
---@field history tiller.History
---@field ghosts? tiller.History the run before a replay
---@field past? number the frame on show, when that is not the present
---@field selection? tiller.Selection
---@field following? boolean
---@field switched table<string, boolean> the overlays that the user has turned on or off
---@field timings number[]
---@field notices tiller.Notice[]
---@field open table<string, boolean> the panels: "tune", "console", "show" and "help"
---@field tune_panel? tiller.TunePanel
---@field console? tiller.ConsoleState
---@field help_scroll? number
---@field holding_still? boolean something is being dragged, so the camera must not move
---@field quit? boolean
---@field has_gallery? boolean it was opened from the gallery
---@field went_back? boolean it has quit to go back there
---@field is_preview? boolean it is too small for text
---@field private seen? number[] the box that an unbounded world has covered
local View = {}
View.__index = View

---@param session tiller.Session
---@param options {show: string[]?, inspect: integer?, camera: table?, classroom: tiller.Classroom?}
---@return tiller.View
function views.new(session, options)
  local self = setmetatable({ session = session, rig = rigs.new(options.camera), ui = ui.new() }, View)
  self.camera, self.classroom = self.rig.top, options.classroom
  self.paused, self.speed, self.blend = false, 1, 1
  self.history, self.notices, self.timings, self.open = histories.new(), {}, {}, {}
  self.switched = tables.set(options.show or {})
  self.selection = options.inspect and selections.new(options.inspect)
  session:on("start", function()
    self.history, self.past = histories.new(), nil
    self:observe()
  end)
  session:on("step", function()
    self:observe()
  end)
  if session.world then self:observe() end
  return self
end

---A canvas like the window's, in memory.
---@return tiller.Canvas?
---@return string? reason
function views.image()
  local text = os.getenv "TILLER_SCALE" or ""
  local scale = text == "" and 1 or tonumber(text) or 0
  if scale >= 0.25 and scale <= 8 then return sdl.image(views.WIDTH, views.HEIGHT, scale) end
  return nil, ('TILLER_SCALE is "%s"; it must be a number from 0.25 to 8'):format(text)
end

---@private
function View:observe()
  self.history:add(self.session)
  if self.selection then self.selection:update(self.session) end
  if self:shows "timing" then overlays.note_timings(self.timings, self.session.world) end
end

---Looks where another view looks.
---@param other tiller.View
function View:mirror(other)
  self.rig:mirror(other.rig)
  self.switched, self.selection, self.ghosts = other.switched, other.selection, other.ghosts
end

---@param name string
---@return boolean
function View:shows(name)
  if self.switched[name] ~= nil or not self.session.world then return self.switched[name] or false end
  return name == "markup" or tables.set(self.session:scene().fields.show or {})[name] or false
end

---@param name string
function View:toggle_overlay(name)
  self.switched[name] = not self:shows(name)
end

---@param panel string
function View:toggle(panel)
  self.open[panel] = not self.open[panel]
end

---@param id integer?
function View:select(id)
  if self.selection and self.selection.id == id then return end
  if self.selection then self.selection:release() end
  self.selection, self.following = id and selections.new(id), id and self.following
  if id then self.selection:update(self.session) end
end

---@return number
function View:shown_frame()
  return self.past or self.session.world:frame()
end

---@return number
function View:shown_blend()
  return (self.paused or self.session:fault()) and 1 or self.blend
end

---@return tiller.Explanation?
function View:explanation()
  return self.selection and self.selection.explanations[math.floor(self:shown_frame())]
end

---Whether a new run is hurrying to a moment of the old.
---@return boolean
function View:is_catching_up()
  return self.live ~= nil and self.session.player ~= nil
end

---@param moment number a frame; the present, or later, stops showing the past
function View:scrub(moment)
  if not self.session.world or self:is_catching_up() then return end
  moment = math.max(moment, self.history.samples[1].frame)
  self.past = moment < self.session.world:frame() and moment or nil
end

---@param frames integer
function View:step_by(frames)
  self.paused = true
  if not self.session.world then return end
  if frames > 0 and not self.past then
    self.session:step()
  else
    self:scrub(math.floor(self:shown_frame()) + frames)
  end
end

function View:toggle_pause()
  self.paused = not self.paused
end

---@param factor number
function View:change_speed(factor)
  self.speed = math.max(SLOWEST, math.min(FASTEST, self.speed * factor))
end

function View:restart()
  if not self.live or not self.live:restart() then return end
  self.seen, self.ghosts = nil, nil
  self.session:notify "Restarted"
end

function View:replay()
  local history = self.history
  if not self.live or self:is_catching_up() or not self.live:replay() then return end
  self.ghosts, self.paused = history, true
  self.session:notify "Replaying with the new code; the earlier run is in grey"
end

function View:go_back()
  if not self.has_gallery then return self.session:notify "Run tiller alone for the gallery" end
  self.quit, self.went_back = true, true
end

function View:clear_ghosts()
  self.ghosts = nil
end

function View:carry_on()
  if not self.live or not self.past then return end
  self.session:notify("Carrying on from frame %d", math.floor(self.past))
  self.live:rewind(math.floor(self.past))
  self.past, self.paused = nil, false
end

function View:fit()
  self.camera.fitting, self.seen, self.following = true, nil, false
end

function View:toggle_view()
  self.rig.chosen = self.camera.is_orbit and "top" or "orbit"
  self.camera = self.rig[self.rig.chosen]
end

function View:toggle_following()
  self.following = self.selection ~= nil and not self.following
end

---The frame of an unbounded world only grows, or it would swim about with the agents.
---@private
---@return number[]
function View:box_to_fit()
  local bounds = self.session:scene().fields.bounds
  if bounds then return bounds end
  local left, top, right, bottom = core.extent(self.session.world)
  for _, section in ipairs(sections.of(self.session.world)) do
    local box = section.box
    if box then
      left, top = math.min(left or box[1], box[1]), math.min(top or box[2], box[2])
      right, bottom = math.max(right or box[3], box[3]), math.max(bottom or box[4], box[4])
    end
  end
  if not left then return self.seen or { -10, -10, 10, 10 } end
  local world = self.session.world
  local is_alone = world:count() == 1 and #world:vehicles() + #world:climbs() == 0
  local room = math.max(right - left, bottom - top) * (is_alone and 8 or 0.1)
  local seen = self.seen or { left - room, top - room, right + room, bottom + room }
  self.seen =
    { math.min(seen[1], left), math.min(seen[2], top), math.max(seen[3], right), math.max(seen[4], bottom) }
  return self.seen
end

---@param area tiller.Area
function View:aim_camera(area)
  local camera, x, y, _, z = self.rig:camera(self.session), scenery.place_of_selected(self)
  self.camera, self.is_aimed = camera, true
  camera:frame(area)
  if camera.is_orbit then camera.unit = rigs.unit(self.session) end
  if camera.fitting and not self.holding_still then
    if camera.is_orbit then
      self.rig:fit_orbit(self.session.world, self:box_to_fit())
    else
      camera:fit(self:box_to_fit())
    end
  end
  if self.following and x then
    camera.x, camera.y, camera.z, camera.fitting = x, y, z, false
  end
end

---@param canvas tiller.Canvas
function View:draw(canvas)
  local start = sdl.now()
  -- A slider or the console may have changed what the last step is explained by.
  if self.selection and self.session.world then self.selection:update(self.session) end
  frame.draw(self, canvas)
  self.timings[4] = (self.timings[4] or 0) * 0.95 + (sdl.now() - start) * 0.05
end

return views
