-- Runs a student's file, with no way to files, processes or the lesson's own globals.

local chunk = require "tiller.chunk"
local locate = require "tiller.locate"
local outline = require "tiller.reload.outline"
local sandbox = require "tiller.session.sandbox"

local exercises = {}

exercises.MEMORY = 256 << 20 -- bytes

---No time limit reaches into a finalizer.
---@param value table
---@param metatable table?
---@return table
local function set_metatable(value, metatable)
  if type(metatable) == "table" and rawget(metatable, "__gc") ~= nil then
    error("an exercise cannot use __gc", 2)
  end
  return setmetatable(value, metatable)
end

---@param name string
---@return table that says, at the line that uses it, why it is not there
local function withheld(name)
  local function refuse()
    error(("an exercise cannot use %s"):format(name), 2)
  end
  return setmetatable({}, { __index = refuse, __call = refuse })
end

---@param print function
---@return table
local function make_globals(print)
  local globals = sandbox.closed(function() end, "an exercise has no files")
  local require = globals.require
  for _, name in ipairs { "io", "os", "debug", "load", "loadfile", "dofile", "collectgarbage" } do
    globals[name] = withheld(name)
  end
  globals.require = function(name)
    return name == "tiller" and require(name) or error('an exercise can require only "tiller"', 2)
  end
  globals.print, globals.setmetatable, globals._G = print, set_metatable, globals
  return globals
end

---Raises the file's errors. They name it without its folder, which Lua would cut short.
---@param name string the lesson's
---@param text string
---@param print function
---@return table
function exercises.load(name, text, print)
  local compiled, message = chunk.compile(text, name .. ".lua", make_globals(print))
  local exercise = (compiled or error(message, 0))()
  if type(exercise) == "table" then return exercise end
  local last_line = select(2, text:gsub("\n$", ""):gsub("\n", "")) + 1
  error(("%s.lua:%d: the file must end by returning a table"):format(name, last_line), 0)
end

---One line that begins with the place in the student's file, as near as that can be told.
---@param name string
---@param text string
---@param problem string with its traceback
---@return string
function exercises.explain(name, text, problem)
  local file = name .. ".lua"
  local place, cause = file:gsub("%p", "%%%0") .. ":%d+", problem:match "^[^\n]*"
  cause = cause:gsub(" %(%-%-time%-limit allows longer%)", "")
  if cause:find("^" .. place) then return cause end
  cause = cause:gsub("^[^\n]-%.lua:%d+: ", "")
  if problem:find(place) then return problem:match(place) .. ": " .. cause end
  -- A mistake in a table has no line, but names what leads to it.
  local ok, read = pcall(outline.read, text)
  return locate({ { path = file, outline = ok and read or { tokens = {} } } }, cause)
end

return exercises
