-- The globals of a scene that is being recorded or replayed. The first notes the files that the scene reads
-- for itself. The second serves them from the recording, and offers no way to any other file or process,
-- since a recording may come from anyone.

local files = require "tiller.maps.files"
local graph = require "tiller.reload.graph"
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
    local text = text_file.decode(file:read "a"):gsub("^#[^\n]*", "")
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
      -- A pipe cannot be read twice, so it is left out.
      note(path, file and file:seek "set" and file:read "a" or false)
      if file then file:seek "set" end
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
  libraries.os.getenv = function() end
  for _, name in ipairs(LIBRARIES) do
    libraries[name] = tables.copy(_G[name])
  end
  return libraries
end

---A file that the scene writes is a scratch file that nobody sees.
---@param bytes_of fun(path: string): string?
---@return table
function sandbox.replaying(bytes_of)
  files.close_disk()
  local libraries = make_libraries()
  local globals = tables.copy(libraries)
  for _, name in ipairs(HARMLESS) do
    globals[name] = _G[name]
  end
  globals.tiller = nil
  -- Those of strings, files and the scene's own globals lead to the program's insides.
  globals.getmetatable = function(value)
    local metatable = type(value) == "table" and getmetatable(value) or nil
    return not (type(metatable) == "table" and rawget(metatable, graph.PROGRAM)) and metatable or nil
  end
  globals.require = function(name)
    return libraries[name] or error(("module '%s' is not in the recording"):format(name), 0)
  end
  globals.load = function(chunk, name, _, env)
    return load(chunk, name and (name:gsub("^=%[+", "=")), "t", env or globals)
  end
  return add_readers(globals, function(path, mode)
    local bytes = not reads(mode) and "" or bytes_of(path)
    if not bytes then return nil, path .. ": No such file or directory", 2 end
    local file = assert(io.tmpfile())
    file:write(bytes):seek "set"
    return file
  end)
end

return sandbox
