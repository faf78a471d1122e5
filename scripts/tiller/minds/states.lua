-- How a state machine runs. machine.lua reads its definition, and transitions.lua chooses where it goes.
--
-- The machine's run holds the run of its present state in `current`, and so does a state with states inside
-- it. A step takes at most one transition of any sort, and then only those that use up a letter, which is a
-- message or an event. So transitions cannot loop.

local c_locale = require "tiller.c_locale"
local inbox = require "tiller.minds.inbox"
local leaves = require "tiller.minds.leaves"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local transitions = require "tiller.minds.transitions"

local active_run, present_state = transitions.active_run, transitions.present_state

---A state, or the machine itself.
---@class tiller.StateNode: tiller.Node
---@field parent? tiller.StateNode
---@field start? tiller.StateNode
---@field update? tiller.Node
---@field transitions tiller.Transition[]
---@field any tiller.Transition[]
---@field final? tiller.Status
---@field listens_for? string in the machine: one of its letters, if it has any

-- Pushes that are never popped must not grow without end, so the oldest are forgotten.
local DEEPEST_STACK = 32

---@type tiller.NodeClass
local State = { stop = leaves.action.stop }

function State.start(run, self, world)
  run.result = nil
  if run.afters then
    for transition in next, run.afters do
      run.afters[transition] = nil
    end
  end
  mind.ask(run, run.node.enter, self, world)
end

function State.describe(run, report, world)
  if run.active then report.detail = c_locale.format("%.1f s", world:time() - run.since) end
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

---@param machine tiller.Run
---@return tiller.StateNode
local function innermost(machine)
  while present_state(machine) do
    machine = machine.current
  end
  return machine.node
end

---@param machine tiller.Run
local function push(machine)
  if #machine.stack == DEEPEST_STACK then table.remove(machine.stack, 1) end
  table.insert(machine.stack, innermost(machine))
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
  if run.node.listens_for and not run.stack then
    local _, message = mistake.catch(inbox.check, self, run.node.listens_for)
    if message then mind.raise(run, "%s", message) end
  end
  run.stack, run.last_serial = run.stack or {}, run.last_serial or 0
  while #run.stack > 0 do
    table.remove(run.stack)
  end
  descend(run, self, world)
end

---@param machine tiller.Run
---@param transition tiller.Transition
---@param self tiller.Agent
---@param world tiller.World
local function take(machine, transition, self, world)
  if transition.pushes then
    push(machine)
  elseif transition.target then
    unwind(machine.stack, transition.target)
  end
  descend(enter(machine, transition.target or table.remove(machine.stack), self, world), self, world)
end

---Letters are on offer one at a time. One that a transition of another sort outranks goes to the new state.
function Machine.step(run, self, world, dt)
  local letter = transitions.next_letter(run, self)
  run.needs_letter = false
  repeat
    run.offer = letter and letter.name
    local transition = transitions.choose(run, self, world)
    if letter and (not transition or transition.letter) then run.last_serial = letter.serial end
    if transition and run.active then take(run, transition, self, world) end
    run.needs_letter, letter = true, (letter or transition) and transitions.next_letter(run, self)
  until not letter or innermost(run).final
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
