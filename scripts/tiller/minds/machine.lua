-- tiller.machine: reads a state machine into nodes. How it runs is in states.lua.

local entry = require "tiller.minds.entry"
local leaves = require "tiller.minds.leaves"
local mistake = require "tiller.mistake"
local reading = require "tiller.minds.reading"
local states = require "tiller.minds.states"
local tables = require "tiller.tables"

local MACHINE_FIELDS = { name = "string", start = "string", any = "table", states = "table" }
local STATE_FIELDS = { enter = "function", update = true, exit = "function", final = "string" }
STATE_FIELDS.start, STATE_FIELDS.any, STATE_FIELDS.states = "string", "table", "table"
local TRANSITION_FIELDS =
  { to = "string", push = "string", pop = "boolean", when = "function", after = true, on = "string" }

---The nearest state of a name: in `level`, or else in those around it.
---@param level tiller.StateNode
---@param name string
---@return tiller.StateNode
local function find_state(level, name)
  local in_reach = {}
  while level do
    if level.states[name] then return level.states[name] end
    tables.copy(level.states, in_reach)
    level = level.parent
  end
  mistake.unknown("state", name, tables.keys(in_reach))
end

---@param level tiller.StateNode
---@return tiller.StateNode
local function machine_of(level)
  return level.parent and machine_of(level.parent) or level
end

---@param list any[]
---@param level tiller.StateNode where the search for each target begins
---@return tiller.Transition[]
local function read_transitions(list, level)
  local transitions = {}
  for i, given in ipairs(list) do
    local extra = reading.items("a transition", given, TRANSITION_FIELDS)
    local ways = (given.to and 1 or 0) + (given.push and 1 or 0) + (given.pop and 1 or 0)
    if ways ~= 1 or #extra > 0 then
      mistake.raise('a transition needs just one of "to", "push" and "pop", as in { to = "idle", after = 2 }')
    end
    if not (given.when or given.after or given.on) then
      mistake.raise('a transition needs "when", "after" or "on"; is one nil? To go at once, write after = 0')
    end
    transitions[i] = {
      target = not given.pop and find_state(level, given.to or given.push) or nil,
      pushes = given.push ~= nil,
      when = given.when,
      after = type(given.after) == "function" and given.after or reading.amount("after", given.after),
      on = given.on,
      letter = given.on ~= "success" and given.on ~= "failure" and given.on or nil,
    }
    local machine = machine_of(level)
    machine.listens_for = machine.listens_for or transitions[i].letter
  end
  return transitions
end

local read_state

---The states inside a machine or a state. All their nodes are made first, for transitions to find.
---@param level tiller.StateNode
---@param given table
---@param depth integer
local function read_states(level, given, depth)
  reading.check_depth(depth)
  local names = tables.keys(given.states or {})
  if #names == 0 then mistake.raise('"states" must hold at least one state') end
  local first = #level.children + 1 -- the start state's place, for the inspector
  for _, name in ipairs(names) do
    if type(name) ~= "string" then mistake.raise('each of the "states" needs a name: name = { ... }') end
    level.states[name] = { class = states.State, type = "state", name = name, parent = level }
    table.insert(level.children, name == given.start and first or #level.children + 1, level.states[name])
  end
  local start = given.start or #names == 1 and names[1] or mistake.raise('"start" must name the first state')
  level.start = level.states[reading.one_of("state", start, names)]
  if given.any and (given.any.to or given.any.push or given.any.pop) then
    mistake.raise('"any" is a list of transitions, so it needs inner braces: any = { { to = ... } }')
  end
  level.any = read_transitions(reading.items('"any"', given.any or {}, {}), level)
  for _, name in ipairs(names) do
    mistake.inside("state", name, read_state, level.states[name], given.states[name], depth)
  end
end

---@param state tiller.StateNode
---@param given any
---@param depth integer
function read_state(state, given, depth)
  state.transitions = read_transitions(reading.items("a state", given, STATE_FIELDS), state.parent)
  state.enter, state.exit, state.states, state.children = given.enter, given.exit, {}, {}
  state.final = reading.one_of("result", given.final, { "success", "failure" })
  if state.final and (given.update or given.states or #state.transitions > 0) then
    mistake.raise('a "final" state ends at once, so it takes no update, states or transitions')
  end
  if given.update ~= nil then
    state.update = leaves.node_for(reading.think("update", given.update))
    state.update.is_incidental, state.children[1] = true, state.update
  end
  if given.states or given.start or given.any then read_states(state, given, depth + 1) end
end

return entry.constructor(function(given)
  if #reading.items("a machine", given, MACHINE_FIELDS) > 0 then
    mistake.raise('a transition belongs in a state, or in "any"')
  end
  local machine = { class = states.Machine, type = "machine", name = given.name, states = {}, children = {} }
  read_states(machine, given, 1)
  return machine
end)
