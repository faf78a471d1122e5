-- Which transition a state machine takes next. states.lua takes it.
--
-- The machine's run holds in `offer` the name of the one message or event that a transition may use now.
-- After the first choice of a step `needs_letter` is set, and only such a transition can be chosen.

local inbox = require "tiller.minds.inbox"
local leaves = require "tiller.minds.leaves"
local mind = require "tiller.minds.mind"

---@class tiller.Transition
---@field target? tiller.StateNode nil for a pop
---@field pushes? boolean
---@field when? function
---@field after? number|function
---@field on? string
---@field letter? string its `on`, unless that is a result

-- These tell of a journey, so they are nothing to a state that was entered after them.
local OF_A_JOURNEY = { arrived = true, unreachable = true }

---@param run tiller.Run
---@return tiller.Run?
local function present_state(run)
  return run.current and run.current.active and run.current or nil
end

---@param machine tiller.Run
---@param state tiller.StateNode
---@return tiller.Run? run if the agent is in that state
local function active_run(machine, state)
  if not state.parent then return machine end
  local outer = active_run(machine, state.parent)
  local run = outer and outer.runs[state]
  return run and run.active and run or nil
end

---A function is asked once for each stay in the state, so that it may draw the seconds at random.
---@param transition tiller.Transition
---@param state tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return number seconds
local function after_of(transition, state, self, world)
  if type(transition.after) == "number" then return transition.after end
  state.afters = state.afters or {}
  if not state.afters[transition] then
    state.afters[transition] = leaves.ask_seconds(state, "after", transition.after, self, world)
  end
  return state.afters[transition]
end

---@param transition tiller.Transition
---@param machine tiller.Run
---@param state tiller.Run the one that it would leave
---@param self tiller.Agent
---@param world tiller.World
---@return any
local function is_open(transition, machine, state, self, world)
  local letter = transition.letter
  if not transition.target and #machine.stack == 0 then return false end
  if letter then
    if letter ~= machine.offer or OF_A_JOURNEY[letter] and state.since == world:time() then return false end
  elseif transition.on and state.result ~= transition.on then
    return false
  end
  local after = transition.after and after_of(transition, state, self, world)
  if after and not mind.has_passed(after, state.since, world) then return false end
  return not transition.when or mind.ask(state, transition.when, self, world)
end

---@param transition tiller.Transition?
---@param machine tiller.Run
---@return any
local function leads_here(transition, machine)
  return transition and transition.target and active_run(machine, transition.target)
end

---@param transitions tiller.Transition[]
---@param machine tiller.Run
---@param state tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Transition?
local function first_open(transitions, machine, state, self, world)
  local is_any = transitions ~= state.node.transitions
  for i = 1, #transitions do
    local transition = transitions[i]
    local counts = not machine.needs_letter or transition.letter or is_any and leads_here(transition, machine)
    if counts and is_open(transition, machine, state, self, world) then return transition end
  end
end

---From the outside in: a level's `any`, and then its present state's own. One of `any` that leads to where
---the agent is does nothing, but it still outranks those after it, or two of them would take turns.
---@param machine tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Transition?
local function choose(machine, self, world)
  local outer, state = machine, present_state(machine)
  while state do
    local found = first_open(outer.node.any, machine, state, self, world)
    if leads_here(found, machine) then found = nil end
    found = found or first_open(state.node.transitions, machine, state, self, world)
    if found then return found end
    outer, state = state, present_state(state)
  end
end

---@param transitions tiller.Transition[]
---@param name string
---@return boolean
local function names(transitions, name)
  for i = 1, #transitions do
    if transitions[i].letter == name then return true end
  end
  return false
end

---The oldest letter, after the last that was used or dropped, that a transition from here names.
---@param machine tiller.Run
---@param self tiller.Agent
---@return tiller.Letter?
local function next_letter(machine, self)
  if not (machine.node.listens_for and self:alive()) then return nil end
  local box = inbox.of(self)
  for i = 1, box.count do
    local outer, state, name = machine, present_state(machine), box[i].name
    while state and box[i].serial > machine.last_serial do
      if names(outer.node.any, name) or names(state.node.transitions, name) then return box[i] end
      outer, state = state, present_state(state)
    end
  end
end

return { present_state = present_state, active_run = active_run, choose = choose, next_letter = next_letter }
