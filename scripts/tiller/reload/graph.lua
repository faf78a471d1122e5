-- Walks the tables and functions that a scene can reach. A mind counts as a function whose parts are
-- the user's functions and tables in it.

local mind = require "tiller.minds.mind"
local nodes = require "tiller.reload.nodes"
local programs = require "tiller.program"

local graph = {}

---What each grid that a scene loaded began as. A reload cannot look into one, and tells an edit by this.
---@type table<userdata, string>
graph.origins = setmetatable({}, { __mode = "k" })

---@param value function
---@return fun(): integer?, string, any each upvalue's index, name and value
function graph.upvalues(value)
  local index = 0
  return function()
    index = index + 1
    local name, held = debug.getupvalue(value, index)
    if name and not mind.roots[value] then return index, name, held end
  end
end

---LuaJIT compiles in, as a constant, a local that its first text never assigned. So a function that shares
---one with an earlier text must not be compiled. File-level locals are safe: their keepers assign them.
---@param value function
function graph.keep_interpreted(value)
  local jit = package.loaded.jit
  if jit then jit.off(value, true) end
end

---What belongs to the host and its libraries, and so is never looked into.
---@param depth integer 1 is the host's globals and modules; 2 is their fields too
---@return table<any, true>
function graph.foreign(depth)
  local foreign, owners = { [package.loaded] = true, [_G] = true }, { package.loaded, _G }
  for _ = 1, depth do
    local found = {}
    for _, owner in ipairs(owners) do
      for _, value in next, owner do
        if type(value) == "table" and not foreign[value] then found[#found + 1] = value end
        if type(value) == "table" or type(value) == "function" then foreign[value] = true end
      end
    end
    owners = found
  end
  return foreign
end

---@param value any
---@return boolean
function graph.has_parts(value)
  if type(value) ~= "function" then return type(value) == "table" end
  if mind.roots[value] then return true end
  local info = debug.getinfo(value, "S")
  return info.what ~= "C" and not info.source:find("^=%[tiller")
end

---Visits each table and Lua function once, and then what it holds afterwards. A queue and not recursion,
---because a script's data can be a list of any length.
---@param roots any[]
---@param seen table<any, true> what to leave out; the walk adds to it
---@param visit fun(value: table|function): boolean? true skips the value's parts
function graph.walk(roots, seen, visit)
  local queue = {}
  local function add(value)
    if value ~= nil and not seen[value] and graph.has_parts(value) then
      seen[value], queue[#queue + 1] = true, value
    end
  end
  for _, root in ipairs(roots) do
    seen[root] = nil -- even if the host has it in a global
  end
  for _, root in ipairs(roots) do
    add(root)
  end
  for _, value in ipairs(queue) do
    if not visit(value) then graph.each_part(value, add) end
  end
end

---@param value table|function
---@param add fun(part: any)
function graph.each_part(value, add)
  if mind.roots[value] then
    return nodes.each_spot(mind.roots[value], function(holder, key)
      add(holder[key])
    end)
  end
  if type(value) == "function" then
    for _, name, held in graph.upvalues(value) do
      if name ~= "_ENV" then add(held) end
    end
    return
  end
  for key, item in next, value do
    add(key)
    add(item)
  end
  local metatable = debug.getmetatable(value)
  if not (metatable and rawget(metatable, programs.KEY)) then add(metatable) end
end

---Where a program's values begin: its globals, its modules, its file-level locals and its scene.
---@param program tiller.Program
---@return any[]
function graph.roots_of(program)
  local roots = { program.env, program.modules, program.scene }
  for _, source in ipairs(program.sources) do
    for _, keeper in ipairs(source.locals) do
      roots[#roots + 1] = keeper
    end
  end
  return roots
end

return graph
