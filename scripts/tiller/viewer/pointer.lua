-- The mouse in the world: a click selects, and a drag moves what is under it or else the camera. In the orbit
-- view a drag always moves the camera.

local core = require "tiller.core"
local sdl = require "tiller.sdl"

local pointers = {}

-- In points.
local REACH = 8
local STILL = 4 -- a press that moves less than this is a click

---@class tiller.Pointer
---@field private view tiller.View
---@field private pressed? {x: number, y: number, moved: boolean?, selects: boolean, agent: integer?}
---@field private move? fun(x: number, y: number) takes the mouse in the world
---@field private x number
---@field private y number
local Pointer = {}
Pointer.__index = Pointer

---@param view tiller.View
---@return tiller.Pointer
function pointers.new(view)
  return setmetatable({ view = view, x = 0, y = 0 }, Pointer)
end

---@param view tiller.View
---@param x number
---@param y number
---@return function? move
local function grab_target(view, x, y)
  for _, handle in ipairs(view.selection and view.selection:handles() or {}) do
    if math.max(math.abs(handle.x - x), math.abs(handle.y - y)) * view.camera.scale <= REACH then
      local id = view.selection.id
      return function(to_x, to_y)
        if handle.path then return view.live:tune(handle.path, handle.with(to_x, to_y)) end
        view.session:send { type = "aim", agent = id, slot = handle.slot, target = handle.with(to_x, to_y) }
      end
    end
  end
end

---@param view tiller.View
---@param x number
---@param y number
---@return tiller.Agent?
local function agent_at(view, x, y)
  local found, agent = pcall(view.session.world.nearest, view.session.world, x, y)
  return found and agent and agent:distance(x, y) <= agent:radius() + REACH / view.camera.scale and agent
    or nil
end

---@param view tiller.View
---@param agent tiller.Agent
---@param x number
---@param y number
---@return function move
local function grab_agent(view, agent, x, y)
  local id, dx, dy = agent:id(), agent:offset(x, y)
  return function(to_x, to_y)
    view.session:send { type = "place", agent = id, x = to_x - dx, y = to_y - dy }
  end
end

---@param view tiller.View
---@param x number
---@param y number
---@return function? move
local function grab_obstacle(view, x, y)
  local found, obstacle = pcall(core.obstacle_at, view.session.world, x, y, REACH / 2 / view.camera.scale)
  if not (found and obstacle) then return nil end
  return function(to_x, to_y)
    if to_x == x and to_y == y then return end
    view.session:send { type = "move", obstacle = obstacle, dx = to_x - x, dy = to_y - y }
    x, y = to_x, to_y
  end
end

---@param view tiller.View
---@param event tiller.WindowEvent
---@return integer? id
local function figure_at(view, event)
  local agents = view.past and view.history:around(view.past).agents or sdl.snapshot(view.session.world)
  local x, y, z, dx, dy, dz = view.camera:ray(event.x, event.y)
  return sdl.agent_along(agents, x, y, z, dx, dy, dz, REACH / view.camera.focal)
end

---@param event tiller.WindowEvent
function Pointer:press(event)
  local view = self.view
  local x, y = view.camera:to_world(event.x, event.y)
  local selects = event.button == "left" and view.session.world ~= nil
  self.x, self.y, self.move = event.x, event.y, nil
  self.pressed = { x = event.x, y = event.y, selects = selects }
  if view.camera.is_orbit then
    self.pressed.agent = selects and figure_at(view, event) or nil
    return
  end
  local agent = selects and not view.past and agent_at(view, x, y) or nil
  local past_id = selects and view.past and view.history:agent_at(view.past, x, y, REACH / view.camera.scale)
  self.pressed.agent = agent and agent:id() or past_id or nil
  if selects and view.live and not view.past then
    -- A handle is drawn over agents, and one that has arrived stands right on it.
    self.move = grab_target(view, x, y)
      or agent and grab_agent(view, agent, x, y)
      or grab_obstacle(view, x, y)
  end
end

---@param event tiller.WindowEvent
function Pointer:drag(event)
  local pressed, view = self.pressed, self.view
  if not pressed then return end
  pressed.moved = pressed.moved or math.abs(event.x - pressed.x) + math.abs(event.y - pressed.y) > STILL
  if not pressed.moved then return end
  if view.camera.is_orbit and pressed.selects then
    view.camera:turn(event.x - self.x, event.y - self.y)
  else
    -- A camera that chased what is being dragged would run away with it.
    view.following, view.holding_still = false, true
    if not self.move then view.camera:pan(event.x - self.x, event.y - self.y) end
  end
  self.x, self.y = event.x, event.y
  self:hold()
end

---Keeps what is being dragged under the mouse. Call it after the world has stepped.
function Pointer:hold()
  if self.move and self.pressed and self.pressed.moved then
    self.move(self.view.camera:to_world(self.x, self.y))
  end
end

function Pointer:release()
  local pressed = self.pressed
  self.pressed, self.move, self.view.holding_still = nil, nil, false
  if pressed and pressed.selects and not pressed.moved then self.view:select(pressed.agent) end
end

return pointers
