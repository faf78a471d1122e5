-- Moves a running world from one program's code to another's.

local core = require "tiller.core"
local graph = require "tiller.reload.graph"
local loader = require "tiller.loader"
local merge = require "tiller.reload.merge"
local mind = require "tiller.minds.mind"
local nodes = require "tiller.reload.nodes"
local pair = require "tiller.reload.pairing"
local recompiler = require "tiller.reload.closures"
local squads = require "tiller.minds.formation_squad"
local tables = require "tiller.tables"

local code = {}

---The scene's own files are partners whatever they are called; modules are partners by path.
---@param old tiller.Program
---@param new tiller.Program
---@return table<tiller.Source, tiller.Source>
local function match_sources(old, new)
  local by_path, old_source_of = tables.index_by(old.sources, "path"), {}
  for _, source in ipairs(new.sources) do
    old_source_of[source] = by_path[source.path]
  end
  old_source_of[new.sources[1]] = old.sources[1]
  return old_source_of
end

---@param holder table|function
---@param successor fun(value: any): any
local function replace_parts(holder, successor)
  if mind.roots[holder] then
    return nodes.each_spot(mind.roots[holder], function(part, key)
      part[key] = successor(part[key]) or part[key]
    end)
  end
  if type(holder) == "function" then
    for index, _, held in graph.upvalues(holder) do
      local replacement = successor(held)
      if replacement then debug.setupvalue(holder, index, replacement) end
    end
    return
  end
  local moved_keys = {}
  for key, value in next, holder do
    local replacement = successor(value)
    if replacement then rawset(holder, key, replacement) end
    moved_keys[key] = successor(key)
  end
  for key, new_key in next, moved_keys do
    rawset(holder, new_key, rawget(holder, key))
    rawset(holder, key, nil)
  end
  local metatable = successor(debug.getmetatable(holder))
  if metatable then debug.setmetatable(holder, metatable) end
end

---Wherever the world can reach them, puts new functions for old, and running tables for their new twins.
---@param world tiller.World
---@param new tiller.Program
---@param pairing tiller.Pairing
---@param closures tiller.Recompiler
---@return table<any, true> reached
local function replace_everywhere(world, new, pairing, closures)
  local decided = {}
  local function successor(value)
    if type(value) == "table" then return pairing.old_of[value] ~= value and pairing.old_of[value] or nil end
    if type(value) ~= "function" or new.snapshot.functions[value] then return nil end
    if decided[value] == nil then
      decided[value] = pairing.new_of[value] or closures:recompile(value) or false
      decided[decided[value]] = false
    end
    return decided[value] or nil
  end
  local roots = graph.roots_of(new)
  for _, root in ipairs { world.data, world.params, core.agent_data(world) } do
    roots[#roots + 1] = root
  end
  roots[#roots + 1] = core.private(world).post -- timers, teams and messages on their way
  squads.add_holders(world, roots)
  for _, vehicle in ipairs(world:vehicles()) do
    roots[#roots + 1] = vehicle.data
  end
  for _, trigger in ipairs(world:triggers()) do
    roots[#roots + 1] = trigger.data
  end
  local reached = graph.foreign(1)
  graph.walk(roots, reached, function(holder)
    replace_parts(holder, successor)
  end)
  return reached
end

---@param old tiller.Program
---@param pairing tiller.Pairing
---@param reached table<any, true>
---@return table<tiller.Node, tiller.Node|false>
local function successors_of_minds(old, pairing, reached)
  local successors = {}
  for value in next, old.snapshot.functions do
    if mind.roots[value] and not reached[value] then
      successors[mind.roots[value]] = mind.roots[pairing.new_of[value]] or false
    end
  end
  return successors
end

---Cannot fail.
---@param world tiller.World
---@param old tiller.Program
---@param new tiller.Program
---@param matcher tiller.NodeMatcher
---@return string[] places of the functions that keep their old code
---@return table<tiller.Node, tiller.Node|false> successors of the old minds' roots; false where there is none
function code.swap(world, old, new, matcher)
  local old_source_of = match_sources(old, new)
  local pairing = pair(old, new, old_source_of, matcher)
  merge(old, new, pairing)
  loader.adopt_env(new, old)
  local closures = recompiler(old_source_of, new.env)
  local reached = replace_everywhere(world, new, pairing, closures)
  local jit = package.loaded.jit
  if jit then jit.flush() end -- compiled traces have the old upvalues built in
  return tables.keys(closures.left), successors_of_minds(old, pairing, reached)
end

return code
