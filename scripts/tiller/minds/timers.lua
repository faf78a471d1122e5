-- world:after and world:every.

local core = require "tiller.core"
local mistake = require "tiller.mistake"
local post = require "tiller.minds.post"
local schedule = require "tiller.minds.schedule"

-- A timer is called once for each period that a step covers, so this bounds a step's work.
local SHORTEST_PERIOD = 0.001

---@alias tiller.TimerAction fun(world: tiller.World, timer: tiller.Timer)

---@class tiller.Timer: tiller.Posted
---@field package world tiller.World
---@field package action tiller.TimerAction
---@field package start number
---@field package period? number
---@field package calls integer
local Timer = {}
Timer.__index = Timer

---Each due time is worked out from the start, so that rounding cannot add up.
---@param timer tiller.Timer
---@param office tiller.Post
---@param world tiller.World
local function ring(timer, office, world)
  timer.calls = timer.calls + 1
  if timer.period then
    timer.due = timer.start + (timer.calls + 1) * timer.period
    schedule.add(office.waiting, timer)
  end
  timer.action(world, timer)
end

---@param world tiller.World
---@param seconds any
---@param action any
---@param period? number
---@return tiller.Timer
local function start(world, seconds, action, period)
  post.of(world)
  mistake.check_seconds("a timer's time", seconds)
  if period and period < SHORTEST_PERIOD then
    mistake.raise("a timer's period must be at least %g seconds, not %g", SHORTEST_PERIOD, period)
  end
  if type(action) ~= "function" then mistake.raise("a timer needs a function, not a %s", type(action)) end
  local timer =
    { deliver = ring, world = world, action = action, start = world:time(), period = period, calls = 0 }
  post.add(world, setmetatable(timer, Timer), seconds)
  return timer
end

---Gives whether it was still to be called.
---@type fun(self: tiller.Timer): boolean
Timer.cancel = mistake.method(function(self)
  if getmetatable(self) ~= Timer then mistake.raise("self (call methods with a colon) must be a timer") end
  mistake.from_core(core.check_writable, self.world)
  if not self.place then return false end
  schedule.remove(post.of(self.world).waiting, self)
  return true
end)

---@class tiller.World
local World = core.World

---Calls a function once.
---@type fun(self: tiller.World, seconds: number, action: tiller.TimerAction): tiller.Timer
World.after = mistake.method(function(self, seconds, action)
  return start(self, seconds, action)
end)

---Calls a function after each period, until it is cancelled.
---@type fun(self: tiller.World, seconds: number, action: tiller.TimerAction): tiller.Timer
World.every = mistake.method(function(self, seconds, action)
  return start(self, seconds, action, seconds)
end)
