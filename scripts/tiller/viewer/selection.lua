-- The agent that is being inspected, and what it did at each step since it was chosen.

local core = require "tiller.core"
local explain = require "tiller.explain"
local histories = require "tiller.viewer.history"
local mind_rows = require "tiller.viewer.mind_rows"
local tables = require "tiller.tables"

local selections = {}

---@class tiller.Selection
---@field id integer
---@field agent? tiller.Agent nil once it has gone, or while a new run has yet to spawn it
---@field kind? string
---@field scrolls table of the inspector's columns
---@field outline? tiller.MindOutline from the first step in which it runs a mind
---@field private world? tiller.World
---@field private searched_among? integer agents; a search waits for their number to change
---@field explanations table<integer, tiller.Explanation> by frame
local Selection = {}
Selection.__index = Selection

---@param id integer
---@return tiller.Selection
function selections.new(id)
  return setmetatable({ id = id, explanations = {}, scrolls = {} }, Selection)
end

---Finds the agent by its id, so that the same one is selected after a restart.
---@param session tiller.Session
function Selection:update(session)
  local frame, world = session.world:frame(), session.world
  if self.world ~= world then
    self.world, self.explanations, self.agent, self.searched_among = world, {}, nil, nil
  end
  if self.agent and not self.agent:alive() then self.agent = nil end
  if not self.agent and self.searched_among ~= world:count() then
    self.agent, self.searched_among = session.machine:agent(self.id), world:count()
  end
  self.kind = self.agent and self.agent:kind() or self.kind
  self.explanations[frame] = self.agent and self.agent:explain()
  self.explanations[frame - histories.FRAMES_KEPT] = nil
  local now, before = self.explanations[frame], self.explanations[frame - 1]
  if now and now.selection.mind then
    now.selection.mind = mind_rows.share(now.selection.mind, before and before.selection.mind)
    self.outline = self.outline or { opened = {} }
  end
end

function Selection:release()
  if self.agent then explain.forget(self.agent) end
end

---A point that the agent steers at, and how to move it.
---@class tiller.Handle
---@field x number
---@field y number
---@field slot? string
---@field path? string of a fixed target in the scene
---@field with fun(x: number, y: number): table the whole target, with this point moved

---@param handles tiller.Handle[]
---@param target any
---@param slot string?
---@param path string?
---@param z number? of a single point, which stays as it is moved
local function add_handles(handles, target, slot, path, z)
  local is_list = type(target[1]) == "table"
  local points = is_list and target or { target }
  for moved, point in ipairs(points) do
    local function with(x, y)
      local copy = {}
      for i, other in ipairs(points) do
        copy[i] = i == moved and { x, y } or { other[1] or other.x, other[2] or other.y }
      end
      return is_list and copy or { x, y, z }
    end
    table.insert(
      handles,
      { x = point[1] or point.x, y = point[2] or point.y, slot = slot, path = path, with = with }
    )
  end
end

---@return tiller.Handle[]
function Selection:handles()
  local handles, explanation = {}, self.agent and self.explanations[self.world:frame()]
  if not (explanation and self.agent:alive()) then return handles end
  for _, slot in ipairs(tables.keys(explanation.selection.targets)) do
    local target = explanation.selection.targets[slot]
    if type(target) == "table" then
      add_handles(handles, target, slot, nil, core.target_height(self.agent, slot))
    end
  end
  local name = explanation.selection.action
  local action = name and core.private(self.world).resolved.kinds[self.kind].actions[name]
  for _, behaviour in ipairs(action and action.behaviours or {}) do
    for _, option in ipairs { "target", "other", "region", "threat" } do
      local path = ("kinds.%s.actions.%s.%s.%s"):format(self.kind, name, behaviour.name, option)
      local target = behaviour.options[option]
      if type(target) == "table" then add_handles(handles, target, nil, path, target[3] or target.z) end
    end
  end
  return handles
end

return selections
