-- Moves each agent's runs from the old minds' nodes to the new ones'.
--
-- An agent stays where it is if every node that it is in has a partner. If not, the innermost mind round the
-- loss is stopped, with its clean-up calls, and starts afresh when it is next called. A run that has lost its
-- node is stopped with the old one's functions, which still share the running variables.

local mind = require "tiller.minds.mind"
local tables = require "tiller.tables"
local traceback = require "tiller.traceback"

---What a class's `reload` is told.
---@class tiller.MindEdit
---@field old tiller.Program? nil for a scene that is only a table, as is `new`
---@field new tiller.Program?
---@field known table for what need be worked out only once in a reload
---@field node_for fun(old: tiller.Node): tiller.Node? within the run's own mind

---@class tiller.RunMover
---@field world tiller.World
---@field matcher tiller.NodeMatcher
---@field successors table<tiller.Node, tiller.Node|false> by root; false if the scene no longer has the mind
---@field agent tiller.Agent the one in hand
---@field kind string its kind
---@field known table see tiller.MindEdit
---@field said table<string, true> the notes about it
local Mover = {}
Mover.__index = Mover

local WEAK_KEYS = { __mode = "k" }

---@param node tiller.Node
---@return string
local function title(node)
  local name = node.name or node.action
  return name and ('%s "%s"'):format(node.type, name) or "the " .. node.type
end

---@param text string
function Mover:note(text)
  self.said[('kind "%s": %s'):format(self.kind, text)] = true
end

---A failed clean-up call cannot undo the reload, so it is noted and the others still run.
---@param run tiller.Run
function Mover:stop(run)
  while run.active do
    local ok, message = pcall(mind.stop, run, self.agent, self.world)
    if not ok then self:note("a clean-up call failed: " .. traceback.tidy(message):match "[^\n]*") end
  end
end

---The root that takes over from a mind's.
---@param root tiller.Node
---@param earlier_think any what the caller of the mind was written to run
---@param think any what it is now written to run
---@return tiller.Node?
function Mover:next_root(root, earlier_think, think)
  local successor, written = self.successors[root], mind.roots[think]
  local was_written = mind.roots[earlier_think] == root
  if was_written then return (not successor or successor == written) and written or nil end
  if successor == nil then successor = root end
  -- A mind whose caller has gone, or is now an action's name, would never be called again.
  return (type(think) == "function" or think == nil and earlier_think == nil) and successor or nil
end

---@param run tiller.Run a mind's
---@param root tiller.Node?
---@return boolean has_moved
function Mover:move_mind(run, root)
  local partners = root and self.matcher:partners(run.node, root) or {}
  if not partners[run.node] then
    if run.active then self:note(title(run.node) .. " is gone, and was stopped") end
    self:stop(run)
    return false
  end
  local reason = self:move(run, partners)
  if reason then
    self:note(("%s restarts, because %s"):format(title(root), reason))
    self:stop(run)
  end
  return true
end

---@param run tiller.Run
---@param child tiller.Run whose node has no partner
---@return string? reason why the mind must restart
function Mover:lose(run, child)
  child.is_gone = true
  if child.node.is_incidental then return self:stop(child) end
  if child.active or run.active and run.current == child then return title(child.node) .. " is gone" end
end

---A routine may still hold a mind by an earlier text's function, so the earlier roots stay as keys.
---@param run tiller.Run
---@param partners table<tiller.Node, tiller.Node>
---@param earlier_think any
---@param think any
---@return string? reason why the mind must restart
function Mover:move_inside(run, partners, earlier_think, think)
  local runs, reason = setmetatable({}, WEAK_KEYS), nil
  for _, child in ipairs(run) do
    if child.node.is_root then
      local root = self:next_root(child.node, earlier_think, think)
      child.is_gone = not self:move_mind(child, not runs[root] and root or nil)
    elseif partners[child.node] then
      reason = self:move(child, partners) or reason
    else
      reason = self:lose(run, child) or reason
    end
    if not child.is_gone then runs[child.node] = child end
  end
  for node, child in next, run.runs do
    if node.is_root and not child.is_gone then runs[node] = runs[node] or child end
  end
  run.runs = runs
  return reason
end

---@param run tiller.Run
---@param partners table<tiller.Node, tiller.Node>
---@return string? reason why the mind must restart
function Mover:move(run, partners)
  local earlier, node = run.node, partners[run.node]
  run.node = node
  local reason = self:move_inside(run, partners, earlier.think, node.think)
  if reason or not run.active then return reason end
  if run.is_starting then return title(node) .. " failed as it began" end
  local edit = { old = self.matcher.old, new = self.matcher.new, known = self.known }
  function edit.node_for(old)
    return partners[old]
  end
  return node.class.reload and node.class.reload(run, edit, earlier)
end

---@param run tiller.Run
local function drop_gone(run)
  for i = #run, 1, -1 do
    if run[i].is_gone then
      table.remove(run, i)
    else
      drop_gone(run[i])
    end
  end
end

---@param world tiller.World whose definition is already the new one
---@param earlier tiller.Blueprint
---@param later tiller.Blueprint
---@param matcher tiller.NodeMatcher
---@param successors table<tiller.Node, tiller.Node|false>
---@param notes string[]
return function(world, earlier, later, matcher, successors, notes)
  local tops, counts = mind.tops(world), {}
  local mover = setmetatable({ world = world, matcher = matcher, successors = successors }, Mover)
  mover.known = {}
  for _, agent in ipairs(next(tops) and world:agents() or {}) do
    if tops[agent] and agent:alive() then
      local kind = agent:kind()
      mover.agent, mover.kind, mover.said = agent, kind, {}
      mover:move_inside(tops[agent], {}, earlier.kinds[kind].fields.think, later.kinds[kind].fields.think)
      drop_gone(tops[agent])
      for text in next, mover.said do
        counts[text] = (counts[text] or 0) + 1
      end
    end
  end
  for _, text in ipairs(tables.keys(counts)) do
    notes[#notes + 1] = ("%s (%d agent%s)"):format(text, counts[text], counts[text] == 1 and "" or "s")
  end
end
