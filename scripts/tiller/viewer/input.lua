-- Routes the window's events: to the panels, then to the scene, and to the viewer unless one of them used it.

local GROUPS = require "tiller.viewer.keys"
local console_panel = require "tiller.viewer.console_panel"
local pointers = require "tiller.viewer.pointer"
local tables = require "tiller.tables"

local inputs = {}

---What a scene's `input` is given.
---@class tiller.InputEvent
---@field type "keydown"|"keyup"|"mousedown"|"mouseup"|"mousemove"|"axis"|"button"|"view"
---@field key? string
---@field button? string of the mouse or a gamepad
---@field down? boolean
---@field axis? string
---@field value? number
---@field yaw? number
---@field x number the mouse, in the world
---@field y number

local ZOOM_PER_NOTCH = 1.15
local DEAD_ZONE = 0.15 -- a stick at rest is never quite in the middle
local AXIS_STEPS = 100 -- finer changes are only noise, and each would be recorded

local BINDINGS = {}
for _, group in ipairs(GROUPS) do
  for _, binding in ipairs(group) do
    for _, key in ipairs(binding.keys or {}) do
      BINDINGS[key] = binding
    end
  end
end

---@class tiller.Input
---@field pointer tiller.Pointer
---@field private view tiller.View
---@field private pressed table<string, boolean> the keys whose press the scene saw, and whether it used it
---@field private axes table<string, number> where the gamepad's are
---@field private told table what the scene has been told: each axis, and the yaw
local Input = {}
Input.__index = Input

---@param view tiller.View
---@return tiller.Input
function inputs.new(view)
  return setmetatable(
    { view = view, pointer = pointers.new(view), pressed = {}, axes = {}, told = {} },
    Input
  )
end

---The past cannot be changed, but a release still counts, or the scene would think that the key is held.
---@private
---@param event tiller.InputEvent
---@return boolean used
function Input:offer(event)
  local view = self.view
  if not view.live or view.past and not event.type:find "up$" and event.down ~= false then return false end
  event.x, event.y = view.camera:to_world(view.ui.x, view.ui.y)
  return view.session:send { type = "input", event = event } == true
end

---@private
---@param event tiller.WindowEvent
function Input:key(event)
  local view, key = self.view, event.key
  if not event.down then
    if self.pressed[key] ~= nil then self:offer { type = "keyup", key = key } end
    self.pressed[key] = nil
    return
  end
  if view.live and view.open.console and not event.ctrl then return console_panel.handle(view, event) end
  if not event.repeated and not event.ctrl then
    self.pressed[key] = self:offer { type = "keydown", key = key }
  end
  local binding = not self.pressed[key] and not event.alt and BINDINGS[(event.ctrl and "ctrl+" or "") .. key]
  if binding and (binding.repeats or not event.repeated) then binding.run(view, key) end
end

---@private
---@param event tiller.WindowEvent
function Input:mouse(event)
  local view = self.view
  if view.ui:handle(event) then return end
  if event.type == "wheel" then
    view.camera:zoom(ZOOM_PER_NOTCH ^ event.amount, event.x, event.y)
  elseif event.type == "move" then
    self.pointer:drag(event)
    self:offer { type = "mousemove" }
  elseif not event.down then
    self:offer { type = "mouseup", button = event.button }
    self.pointer:release()
  elseif not self:offer { type = "mousedown", button = event.button } then
    view.open.show = false
    self.pointer:press(event)
  end
end

---@param event tiller.WindowEvent
function Input:handle(event)
  if event.type == "quit" then
    self.view.quit = true
  elseif event.type == "key" then
    self:key(event)
  elseif event.type == "button" then
    self:offer { type = "button", button = event.button, down = event.down }
  elseif event.type == "axis" then
    local steps =
      math.floor(math.max(0, math.abs(event.value) - DEAD_ZONE) / (1 - DEAD_ZONE) * AXIS_STEPS + 0.5)
    self.axes[event.axis] = (event.value < 0 and -steps or steps) / AXIS_STEPS
  elseif event.type ~= "text" then
    self:mouse(event)
  elseif self.view.live and self.view.open.console then
    console_panel.handle(self.view, event)
  end
end

---The camera and the axes are states, so a scene that could not listen, or is new, is told when it can.
---@private
function Input:tell_changes()
  local view, session = self.view, self.view.session
  if not view.is_aimed or view.past or session.player or session:fault() then return end
  local listens = session:scene().fields.input ~= nil
  if self.told.world ~= session.world or self.told.listens ~= listens then
    -- A run that was rewound may hold an axis where it no longer is.
    self.told = { world = session.world, listens = listens }
  end
  if self.told.yaw ~= view.camera.yaw then
    self.told.yaw = view.camera.yaw
    self:offer { type = "view", yaw = view.camera.yaw }
  end
  for _, axis in ipairs(tables.keys(self.axes)) do
    local value = self.axes[axis]
    if value ~= self.told[axis] then self:offer { type = "axis", axis = axis, value = value } end
    self.told[axis] = value
  end
end

---Takes all that is waiting. Of several moves in a row only the last counts, since each may be recorded.
---@param canvas tiller.Canvas
function Input:take_from(canvas)
  local event = canvas:poll()
  while event do
    local following = canvas:poll()
    if not (event.type == "move" and following and following.type == "move") then self:handle(event) end
    event = following
  end
  self:tell_changes()
end

return inputs
