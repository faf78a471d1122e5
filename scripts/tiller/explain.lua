-- agent:explain. The core works steering and locomotion out again. Lua's choices cannot be, so they are
-- noted as they are made, but only for an agent that someone has asked about.

local core = require "tiller.core"
local report_minds = require "tiller.minds.report"

local explain = {}

local MOST_CHOICES = 16

---@class tiller.Choice
---@field action string
---@field time number when it was first seen
---@field file? string with `line`, the latest call of `act` that chose it
---@field line? integer

---@class tiller.SelectionReport
---@field action string?
---@field status string
---@field targets table<string, any>
---@field history tiller.Choice[]
---@field mind tiller.MindReport?

---@class tiller.Explanation
---@field selection tiller.SelectionReport
---@field steering tiller.SteeringReport
---@field locomotion tiller.LocomotionReport

---@class tiller.LocomotionReport
---@field body string
---@field asked number[]
---@field delivered number[]
---@field limits string[]
---@field speed number
---@field max_force number
---@field max_speed number
---@field climb tiller.ClimbState
---@field input number[] right, forward, up
---@field controlled boolean

---@class tiller.SteeringReport
---@field action string?
---@field combine string
---@field force number[]
---@field behaviours tiller.BehaviourReport[]
---@field avoidance? {force: number[], resting: boolean, constraints: {normal: number[], limit: number}[]}

---@class tiller.BehaviourReport
---@field name string
---@field type string
---@field weight number
---@field force number[]
---@field kept number[]
---@field verdict "kept"|"cut"|"skipped"|"quiet"|"off"

---@param history tiller.Choice[]
---@param action string?
---@param time number
---@return tiller.Choice?
local function note_action(history, action, time)
  if action and (#history == 0 or history[#history].action ~= action) then
    table.insert(history, { action = action, time = time })
    if #history > MOST_CHOICES then table.remove(history, 1) end
  end
  return history[#history]
end

---@param agent tiller.Agent
---@return tiller.Choice[]
local function history_of(agent)
  local world = core.inspect(agent, true)
  local private = core.private(world)
  if not private.histories then
    private.histories = setmetatable({}, { __mode = "k" })
    private.on_act = function(actor, file, line)
      local choice = note_action(private.histories[actor] or {}, actor:action(), world:time())
      if line > 0 then
        choice.file, choice.line = file, line
      end
    end
  end
  private.histories[agent] = private.histories[agent] or {}
  note_action(private.histories[agent], agent:action(), world:time())
  return private.histories[agent]
end

---@param agent tiller.Agent
---@return table<string, any>
local function targets_of(agent)
  local targets, nth = {}, 1
  while core.slot_name(agent, nth) do
    local slot = core.slot_name(agent, nth)
    local target, y = agent:target(slot)
    targets[slot], nth = y and { target, y } or target, nth + 1
  end
  return targets
end

---Stops noting an agent's choices.
---@param agent tiller.Agent
function explain.forget(agent)
  local histories = core.private(core.inspect(agent, false)).histories
  if histories then histories[agent] = nil end
end

---@class tiller.Agent
local Agent = core.Agent

---The three layers in the last step.
---@return tiller.Explanation
function Agent:explain()
  local ok, steering, locomotion = pcall(core.explain, self)
  if not ok then error(steering, 2) end
  local history = {}
  for i, choice in ipairs(history_of(self)) do
    history[i] = { action = choice.action, time = choice.time, file = choice.file, line = choice.line }
  end
  local selection =
    { action = self:action(), status = self:status(), targets = targets_of(self), history = history }
  selection.mind = report_minds(self, core.inspect(self, true))
  locomotion.speed, locomotion.climb = self:speed(), self:climb_state()
  locomotion.input, locomotion.controlled = { self:input() }, self:controlled()
  return { selection = selection, steering = steering, locomotion = locomotion }
end

return explain
