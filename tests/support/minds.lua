-- An agent whose mind leaves a trace, for the specs of minds.

local scenes = require "support.scenes"

local minds = {}

---@class Trial
---@field log string[]
---@field facts table<string, any>
---@field world tiller.World
---@field agent tiller.Agent
---@field status tiller.Status the mind's, in the last step
local Trial = {}
Trial.__index = Trial

---@return Trial
function minds.trial()
  return setmetatable({ log = {}, facts = {} }, Trial)
end

---A function that notes a word, and gives the fact of that name.
---@param word string
---@return function
function Trial:say(word)
  return function()
    table.insert(self.log, word)
    return self.facts[word]
  end
end

---A function that gives a fact and notes nothing.
---@param name string
---@return function
function Trial:fact(name)
  return function()
    return self.facts[name]
  end
end

---A tree's action that notes "+a" at its start, "a" in each step and "-a" at its stop.
---@param name string
---@return table
function Trial:action(name)
  local start, stop = self:say("+" .. name), self:say("-" .. name)
  return { "action", self:say(name), name = name, start = start, stop = stop }
end

---Fills in a state that notes likewise.
---@param name string
---@param state? table
---@return table
function Trial:state(name, state)
  state = state or {}
  state.enter, state.exit = self:say("+" .. name), self:say("-" .. name)
  if not (state.update or state.states or state.final) then state.update = self:say(name) end
  return state
end

---@param think tiller.Think
---@param kind? table
function Trial:begin(think, kind)
  kind = kind or {}
  kind.start, kind.actions = "rest", { rest = {}, walk = { { "arrive" } }, travel = { { "navigate" } } }
  function kind.think(agent, world, dt)
    self.status = think(agent, world, dt)
  end
  self.world = scenes.world_of(kind, { bounds = { -20, -20, 20, 20 }, kinds = { post = {} } })
  self.agent = self.world:spawn("dot", {})
end

---Sets some facts, takes steps of a quarter of a second, and gives their trace, with "|" between them.
---@param facts? table<string, any>
---@param count? integer
---@return string
function Trial:step(facts, count)
  for name, value in pairs(facts or {}) do
    self.facts[name] = value
  end
  local traces = {}
  for i = 1, count or 1 do
    self.log = {}
    self.world:step(0.25)
    traces[i] = table.concat(self.log, " ")
  end
  return table.concat(traces, "|")
end

return minds
