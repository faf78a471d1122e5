-- Finds the scene whose code is running. All scenes share one library, so only the stack can tell.

local graph = require "tiller.reload.graph"
local programs = require "tiller.program"

-- luacheck: read globals getfenv

local caller = {}

-- On Lua 5.4 a function that names no global has no environment, and is known only by its file.
---@type table<string, table> the metatable of a program's globals, by chunk name
local by_chunk = setmetatable({}, { __mode = "v" })

---@param value function
---@return table? metatable of its globals, if they are a program's
local function by_globals(value)
  local globals = package.loaded.jit and getfenv(value)
  for _, name, held in graph.upvalues(value) do
    if name == "_ENV" then globals = held end
  end
  local metatable = type(globals) == "table" and debug.getmetatable(globals)
  return metatable and rawget(metatable, programs.KEY) and metatable or nil
end

---Says that from now on it is this program that runs the code in its files.
---@param program tiller.Program
function caller.expect(program)
  for _, source in ipairs(program.sources) do
    by_chunk["@" .. source.path] = program.env_metatable
  end
end

---@return tiller.Program?
function caller.program()
  local level, likely = 2, nil
  local frame = debug.getinfo(level, "fS")
  while frame do
    local certain = frame.what ~= "C" and by_globals(frame.func)
    if certain then return certain[programs.KEY] end
    level, likely = level + 1, likely or by_chunk[frame.source]
    frame = debug.getinfo(level, "fS")
  end
  return likely and likely[programs.KEY]
end

return caller
