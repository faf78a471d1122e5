-- Runs a scene file and the modules that it requires.
--
-- Each load has globals and modules of its own. So the host's are never changed, and a broken edit can be
-- thrown away while the old code runs on.

local definition = require "tiller.definition"
local graph = require "tiller.reload.graph"
local locate = require "tiller.locate"
local mistake = require "tiller.mistake"
local snapshot = require "tiller.reload.snapshot"
local outline = require "tiller.reload.outline"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"
local traceback = require "tiller.traceback"

local loader = {}

---@class tiller.Source
---@field path string
---@field text string
---@field outline? tiller.Outline
---@field constants? table<string, any> the file-level locals that Lua folded away
---@field locals function[] for each file-level local, a function that has it as its only upvalue

---@class tiller.LoadOptions
---@field read? fun(path: string): string?, string?
---@field globals? table what the scene's globals fall back on

---All that one load made.
---@class tiller.Program
---@field file string
---@field options tiller.LoadOptions
---@field sources tiller.Source[] the scene's own file first
---@field tried table<string, string|false> the text of each path that it looked at
---@field running tiller.Source[] the files whose top level is under way, innermost last
---@field env table
---@field env_metatable table
---@field modules table<string, any>
---@field module_order string[]
---@field late_modules string[] those first required after the load, as from inside `think`
---@field snapshot tiller.Snapshot
---@field scene? tiller.Scene

local KEEP = "_tiller_keep_locals"

---A scene's metatable holds its program, so that the two live and die together.
---@param scene any
---@return tiller.Program?
function loader.program_of(scene)
  local metatable = getmetatable(scene)
  return type(metatable) == "table" and rawget(metatable, graph.PROGRAM) or nil
end

---Adds, just before the file's `return` and on the same line, a call that hands over its file-level locals.
---@param source tiller.Source
---@return string
local function with_locals_kept(source)
  local keepers = {}
  for i, name in ipairs(source.outline.locals) do
    if name == "_ENV" then return source.text end
    keepers[i] = ("function() return %s end"):format(name)
  end
  local call = (" %s{%s} "):format(KEEP, table.concat(keepers, ","))
  local at = source.outline.return_at
  return at and source.text:sub(1, at - 1) .. call .. source.text:sub(at) or source.text .. "\n" .. call
end

---@param program tiller.Program
---@param path string
---@param text string
---@param ... any the chunk's arguments
---@return any
local function run_file(program, path, text, ...)
  local source = { path = path, text = text:gsub("^#[^\n]*", ""), locals = {} }
  local _, syntax_error = load(source.text, "@" .. path, "t", {})
  if syntax_error then error(syntax_error:find(":%d+:") and syntax_error or path .. ": " .. syntax_error, 0) end
  source.outline = outline.read(source.text)
  table.insert(program.sources, source)
  program.running[#program.running + 1] = source
  local value = assert(load(with_locals_kept(source), "@" .. path, "t", program.env))(...)
  program.running[#program.running] = nil
  return value
end

---@param program tiller.Program
---@param path string
---@return string? text
---@return string? message
local function read(program, path)
  local text, message = (program.options.read or text_file.read)(path)
  program.tried[path] = text or false
  return text, message
end

---Beside the scene first, then along package.path.
---@param program tiller.Program
---@param name string
---@return string? path
---@return string? text
local function find_module(program, name)
  if name == "tiller" or package.loaded[name] and rawequal(package.loaded[name], _G[name]) then return nil end
  local stem = (program.file:match("^.*[/\\]") or "") .. name:gsub("%.", "/")
  local paths = { stem .. ".lua", stem .. "/init.lua" }
  if not package.loaded[name] and not package.preload[name] then
    for template in package.path:gmatch("[^;]+") do
      paths[#paths + 1] = template:gsub("%?", function()
        return (name:gsub("%.", "/"))
      end)
    end
  end
  for _, path in ipairs(paths) do
    local text = read(program, path)
    if text then return path, text end
  end
end

---Loads one of the scene's own modules. Returns false if there is no such file.
---@param program tiller.Program
---@param name string
---@return boolean
function loader.load_module(program, name)
  if program.modules[name] ~= nil then return true end
  local path, text = find_module(program, name)
  if not path then return false end
  for _, source in ipairs(program.running) do
    if source.path == path then error(('module "%s" requires itself, directly or through others'):format(name), 3) end
  end
  local depth = #program.running
  local ok, value = xpcall(run_file, traceback.add, program, path, text, name, path)
  for i = #program.running, depth + 1, -1 do
    program.running[i] = nil
  end
  if not ok then error(value, 0) end
  program.modules[name] = value == nil or value
  table.insert(program.module_order, name)
  if program.scene then
    table.insert(program.late_modules, name)
    snapshot.take(program)
  end
  return true
end

---@param program tiller.Program
---@return table
local function make_env(program)
  local globals = program.options.globals or _G
  local services = setmetatable({}, { __index = globals })
  local metatable = { __index = services, [graph.PROGRAM] = program }
  services.require = function(name)
    if type(name) ~= "string" then error("a module's name must be a string, not a " .. type(name), 2) end
    -- After a reload the globals live on in the newer program.
    local current = metatable[graph.PROGRAM]
    if loader.load_module(current, name) then return current.modules[name] end
    local ok, value = pcall(globals.require, name)
    return ok and value or error((tostring(value):gsub(":\n.*", "")), 2)
  end
  services[KEEP] = function(keepers)
    local running = metatable[graph.PROGRAM].running
    running[#running].locals = keepers
  end
  program.env_metatable = metatable
  return setmetatable({}, metatable)
end

---Makes a program carry on in the globals of the one that it replaces.
---@param program tiller.Program
---@param earlier tiller.Program
function loader.adopt_env(program, earlier)
  program.env = earlier.env
  program.env_metatable = earlier.env_metatable
  program.env_metatable[graph.PROGRAM] = program
end

---@param program tiller.Program
---@return tiller.Scene?
---@return string? message
local function run_scene(program)
  local text, message = read(program, program.file)
  if not text then return nil, "cannot read " .. (message or program.file) end
  local ok, scene = xpcall(run_file, traceback.add, program, program.file, text)
  if not ok then return nil, tostring(scene) end
  if type(scene) ~= "table" then
    return nil, ("%s: a scene file must return a table, not %s"):format(program.file, type(scene))
  end
  ok, message = mistake.catch(definition.check, scene)
  if not ok then return nil, locate(program.sources, message) end
  return scene
end

---@param file string
---@param options? tiller.LoadOptions
---@return tiller.Scene? scene
---@return string? message
---@return tiller.Program program even after a failure, for the files that it tried
function loader.load(file, options)
  local program = { file = file, options = options or {}, sources = {}, tried = {}, running = {} }
  program.modules, program.module_order, program.late_modules = {}, {}, {}
  program.env = make_env(program)
  local scene, message = run_scene(program)
  if not scene then return nil, message, program end
  program.scene = scene
  snapshot.take(program)
  local metatable = tables.copy(debug.getmetatable(scene) or {})
  metatable[graph.PROGRAM] = program
  debug.setmetatable(scene, metatable)
  return scene, nil, program
end

return loader
