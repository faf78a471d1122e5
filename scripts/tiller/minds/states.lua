-- How a state machine runs. machine.lua reads its definition.
--
-- The machine's run holds the run of its present state in `current`, and so does a state with states inside
-- it. A step takes at most one transition, so transitions cannot loop, and one event moves it only once.

local leaves = require "tiller.minds.leaves"
local mind = require "tiller.minds.mind"

---@class tiller.Transition
---@field target? tiller.StateNode nil for a pop
---@field pushes? boolean
---@field when? function
---@field after? number
---@field on? string

---A state, or the machine itself.
---@class tiller.StateNode: tiller.Node
---@field parent? tiller.StateNode
---@field start? tiller.StateNode
---@field update? tiller.Node
---@field transitions tiller.Transition[]
---@field any tiller.Transition[]
---@field final? tiller.Status

-- Pushes that are never popped must not grow without end, so the oldest are forgotten.
local DEEPEST_STACK = 32

---@type tiller.NodeClass
local State = { stop = leaves.action.stop }

function State.start(run, self, world)
  run.result = nil
  mind.ask(run, run.node.enter, self, world)
end

function State.describe(run, report, world)
  if run.active then report.detail = ("%.1f s"):format(world:time() - run.since) end
end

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

---Leaves whatever is in the way, and enters a state, with those around it that the agent is not in.
---@param machine tiller.Run
---@param state tiller.StateNode
---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Run
local function enter(machine, state, self, world)
  local outer = active_run(machine, state.parent) or enter(machine, state.parent, self, world)
  mind.stop(outer.current, self, world)
  outer.current = mind.run_of(outer, state)
  return mind.start(outer, state, self, world)
end

---Enters the `start` of a state, and its `start`, and so on.
---@param run tiller.Run
---@param self tiller.Agent
---@param world tiller.World
local function descend(run, self, world)
  while run.node.start do
    run.current = mind.run_of(run, run.node.start)
    run = mind.start(run, run.node.start, self, world)
  end
end

---@param transition tiller.Transition
---@param machine tiller.Run
---@param state tiller.Run the one that it would leave
---@param self tiller.Agent
---@param world tiller.World
---@return any
local function is_open(transition, machine, state, self, world)
  local on = transition.on
  if not transition.target and #machine.stack == 0 then return false end
  if transition.after and not mind.has_passed(transition.after, state.since, world) then return false end
  if on == "success" or on == "failure" then
    if state.result ~= on then return false end
  elseif on and not (self:alive() and self:heard(on)) then
    return false
  end
  return not transition.when or mind.ask(state, transition.when, self, world)
end

---@param transitions tiller.Transition[]
---@param machine tiller.Run
---@param state tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Transition?
local function first_open(transitions, machine, state, self, world)
  for i = 1, #transitions do
    if is_open(transitions[i], machine, state, self, world) then return transitions[i] end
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
    if found and found.target and active_run(machine, found.target) then found = nil end
    found = found or first_open(state.node.transitions, machine, state, self, world)
    if found then return found end
    outer, state = state, present_state(state)
  end
end

---@param machine tiller.Run
local function push(machine)
  local innermost = machine
  while present_state(innermost) do
    innermost = innermost.current
  end
  if #machine.stack == DEEPEST_STACK then table.remove(machine.stack, 1) end
  table.insert(machine.stack, innermost.node)
end

---To go to a state that waits on the stack, or to one around it, is to give up what was pushed since.
---@param stack tiller.StateNode[]
---@param target tiller.StateNode
local function unwind(stack, target)
  for depth = #stack, 1, -1 do
    local state = stack[depth]
    while state and state ~= target do
      state = state.parent
    end
    while state and #stack >= depth do
      table.remove(stack)
    end
  end
end

---Runs the updates from the outside in, and gives the result of the outermost level.
---@param run tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@param dt number
---@return tiller.Status
local function update(run, self, world, dt)
  local node = run.node
  local status = node.update and mind.step(run, node.update, self, world, dt) or "running"
  if not node.start then return status end
  if not present_state(run) then descend(run, self, world) end
  local state = run.current
  if state.node.final then
    mind.stop(state, self, world, state.node.final)
    return state.node.final
  end
  state.result = update(state, self, world, dt)
  return status
end

---@type tiller.NodeClass
local Machine = {}

function Machine.start(run, self, world)
  run.stack = run.stack or {}
  while #run.stack > 0 do
    table.remove(run.stack)
  end
  descend(run, self, world)
end

function Machine.step(run, self, world, dt)
  local transition = choose(run, self, world)
  if transition and run.active then
    if transition.pushes then
      push(run)
    elseif transition.target then
      unwind(run.stack, transition.target)
    end
    descend(enter(run, transition.target or table.remove(run.stack), self, world), self, world)
  end
  return update(run, self, world, dt)
end

function Machine.describe(run, report)
  if not run.active or #run.stack == 0 then return end
  local names = {}
  for i, state in ipairs(run.stack) do
    names[i] = state.name
  end
  report.detail = "stack: " .. table.concat(names, ", ")
end

function Machine.reload(run, edit)
  for depth, state in ipairs(run.stack) do
    run.stack[depth] = edit.node_for(state) or state
    if not edit.node_for(state) then return ('state "%s", on its stack, is gone'):format(state.name) end
  end
end

return { Machine = Machine, State = State }
