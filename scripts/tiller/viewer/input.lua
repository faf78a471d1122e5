-- Routes the window's events: to the scene first, and to the viewer unless the scene used them.

local KEYS = require "tiller.viewer.keys"

local input = {}

---What a scene's `input` is given.
---@class tiller.InputEvent
---@field type "keydown"|"keyup"|"mousedown"|"mouseup"|"mousemove"
---@field key? string
---@field button? "left"|"right"|"middle"
---@field x number the mouse, in the world
---@field y number

local ZOOM_PER_NOTCH = 1.15

local BINDINGS = {}
for _, binding in ipairs(KEYS) do
  for _, key in ipairs(binding.keys) do
    BINDINGS[key] = binding
  end
end

---@class tiller.Pointer
---@field x number in points
---@field y number
---@field panning? boolean

---@param view tiller.View
---@param pointer tiller.Pointer
---@param event tiller.InputEvent
---@return boolean used
local function offer(view, pointer, event)
  event.x, event.y = view.camera:to_world(pointer.x, pointer.y)
  return view.session:input(event)
end

---@type table<string, fun(view: tiller.View, pointer: tiller.Pointer, event: tiller.WindowEvent)>
local HANDLERS = {}

function HANDLERS.quit(view)
  view.quit = true
end

---Keys whose press the scene used, so that their repeats do not reach the viewer either.
local held_by_scene = {}

function HANDLERS.key(view, pointer, event)
  if not event.repeated then
    held_by_scene[event.key] =
      offer(view, pointer, { type = event.down and "keydown" or "keyup", key = event.key })
  end
  local binding = event.down and not held_by_scene[event.key] and not event.alt and BINDINGS[event.key]
  if binding and (binding.repeats or not event.repeated) then binding.run(view, event.key) end
end

function HANDLERS.mouse(view, pointer, event)
  pointer.x, pointer.y = event.x, event.y
  local used = offer(view, pointer, { type = event.down and "mousedown" or "mouseup", button = event.button })
  pointer.panning = event.down and not used
end

function HANDLERS.move(view, pointer, event)
  if pointer.panning then view.camera:pan(event.x - pointer.x, event.y - pointer.y) end
  pointer.x, pointer.y = event.x, event.y
  offer(view, pointer, { type = "mousemove" })
end

function HANDLERS.wheel(view, _, event)
  view.camera:zoom(ZOOM_PER_NOTCH ^ event.amount, event.x, event.y)
end

---@param view tiller.View
---@param pointer tiller.Pointer
---@param event tiller.WindowEvent
function input.handle(view, pointer, event)
  local handler = HANDLERS[event.type]
  if handler then handler(view, pointer, event) end
end

return input
