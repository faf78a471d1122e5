-- The globals of a scene that is being recorded, and of code that may come from anyone. The first notes the
-- files that the scene reads for itself. The second, for a replay or an exercise, serves them from memory,
-- and offers no way to any other file or process.

local chunk = require "tiller.chunk"
local programs = require "tiller.program"
local system = require "tiller.system"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

local sandbox = {}

local HARMLESS = {
  "assert",
  "error",
  "ipairs",
  "next",
  "pairs",
  "pcall",
  "print",
  "rawequal",
  "rawget",
  "rawlen",
  "rawset",
  "select",
  "setmetatable",
  "tonumber",
  "tostring",
  "type",
  "xpcall",
  "collectgarbage",
  "_VERSION",
}
local LIBRARIES = { "coroutine", "math", "string", "table", "utf8" }
local SCRATCH_BYTES = 1 << 24

---Adds the functions that read files, all by way of `open`.
---@param globals table
---@param open fun(path: string, mode: string?): file*?, string?
---@return table globals
local function add_readers(globals, open)
  globals.io.open = open
  globals.io.lines = function(path, ...)
    return (path and assert(open(path)) or globals.io.stdin):lines(...)
  end
  globals.loadfile = function(path, _, env)
    local file, message = open(path, "rb")
    if not file then return nil, "cannot open " .. message end
    local text = chunk.code_of(text_file.decode(file:read "a"))
    file:close()
    return load(text, "@" .. path, "t", env or globals)
  end
  globals.dofile = function(path)
    return assert(globals.loadfile(path))()
  end
  return globals
end

---@param mode string?
---@return boolean
local function reads(mode)
  return mode == nil or mode:sub(1, 1) == "r"
end

---@param note fun(path: string, bytes: string|false)
---@return table
function sandbox.recording(note)
  return add_readers(setmetatable({ io = tables.copy(io) }, { __index = _G }), function(path, mode)
    local file, message, code = io.open(path, mode)
    if reads(mode) then
      -- A pipe cannot be read twice, and a device may never end, so they are left out.
      note(path, system.identity(path) and text_file.read_bytes(path) or false)
    end
    return file, message, code
  end)
end

---@return table<string, table>
local function make_libraries()
  local tiller = require "tiller"
  local libraries = {
    os = { clock = os.clock, date = os.date, difftime = os.difftime, time = os.time },
    io = { type = io.type, write = io.write, flush = io.flush, close = io.close },
    debug = { traceback = debug.traceback },
    tiller = {
      version = tiller.version,
      world = tiller.world,
      describe = tiller.describe,
      flow = tiller.flow,
      hull = tiller.hull,
      spline = tiller.spline,
      graph = tiller.graph,
      grid = tables.copy(tiller.grid),
      formation = tiller.formation,
      machine = tiller.machine,
      tree = tiller.tree,
      utility = tiller.utility,
      routine = tiller.routine,
      curves = tables.copy(tiller.curves),
      fuzzy = tables.copy(tiller.fuzzy),
      stop = tiller.stop,
    },
  }
  libraries.io.stdout, libraries.io.stderr = io.stdout, io.stderr
  libraries.os.getenv, libraries.os.setlocale = function() end, os.setlocale
  for _, name in ipairs(LIBRARIES) do
    libraries[name] = tables.copy(_G[name])
  end
  return libraries
end

---What is written to it is seen by nobody, and takes no room on a disk.
---@param bytes string
---@param mode string?
---@return file*
local function scratch_file(bytes, mode)
  local is_updated = mode and mode:find("+", 1, true)
  if not is_updated and not reads(mode) then return assert(io.open("/dev/null", "w")) end
  return assert(system.memory_file(bytes, is_updated and SCRATCH_BYTES or 0))
end

---@param bytes_of fun(path: string): string?
---@param reason string why a map cannot be read from the disk
---@return table
function sandbox.closed(bytes_of, reason)
  programs.close_disk(reason)
  local libraries = make_libraries()
  local globals = tables.copy(libraries)
  for _, name in ipairs(HARMLESS) do
    globals[name] = _G[name]
  end
  globals.tiller = nil
  -- Those of strings, files and the scene's own globals lead to the program's insides.
  globals.getmetatable = function(value)
    local metatable = type(value) == "table" and getmetatable(value) or nil
    return not (type(metatable) == "table" and rawget(metatable, programs.KEY)) and metatable or nil
  end
  globals.require = function(name)
    return libraries[name] or error(("module '%s' is not in the recording"):format(name), 0)
  end
  globals.load = function(code, name, _, env)
    return load(code, name and (name:gsub("^=%[+", "=")), "t", env or globals)
  end
  return add_readers(globals, function(path, mode)
    local bytes = not reads(mode) and "" or bytes_of(path)
    if not bytes then return nil, path .. ": No such file or directory", 2 end
    return scratch_file(bytes, mode)
  end)
end

return sandbox
