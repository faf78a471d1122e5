-- Runs a scene file and the modules that it requires.
--
-- Each load has globals and modules of its own. So the host's are never changed, and a broken edit can be
-- thrown away while the old code runs on.

local blueprint = require "tiller.blueprint"
local chunk = require "tiller.chunk"
local definition = require "tiller.definition"
local keepers = require "tiller.keepers"
local locate = require "tiller.locate"
local mistake = require "tiller.mistake"
local outline = require "tiller.reload.outline"
local programs = require "tiller.program"
local snapshot = require "tiller.reload.snapshot"
local tables = require "tiller.tables"
local traceback = require "tiller.traceback"

local loader = {}

---@param program tiller.Program
---@param path string
---@param text string
---@param ... any the chunk's arguments
---@return any
local function run_file(program, path, text, ...)
  local source = { path = path, text = chunk.code_of(text), locals = {}, constants = {} }
  local _, message = chunk.compile(text, path, {})
  if message then error(message, 0) end
  source.outline = outline.read(source.text)
  table.insert(program.sources, source)
  program.running[#program.running + 1] = source
  local value = assert(load(keepers.add_to(source), "@" .. path, "t", program.env))(...)
  program.running[#program.running] = nil
  return value
end

---Beside the scene first, then along package.path.
---@param program tiller.Program
---@param name string
---@return string? path
---@return string? text
local function find_module(program, name)
  local loaded = package.loaded[name]
  if name == "tiller" or loaded and rawequal(loaded, rawget(_G, name)) then return nil end
  local stem = (program.file:match("^.*[/\\]") or "") .. name:gsub("%.", "/")
  local paths = { stem .. ".lua", stem .. "/init.lua" }
  if not loaded and not package.preload[name] then
    for template in (program.options.search_path or package.path):gmatch("[^;]+") do
      paths[#paths + 1] = template:gsub("%?", function()
        return (name:gsub("%.", "/"))
      end)
    end
  end
  for _, path in ipairs(paths) do
    local text = programs.read(program, path)
    if text then return path, text end
  end
end

---Drops the files that an error cut short, so that a second `require` starts afresh.
---@param program tiller.Program
---@param depth integer how many files are still under way
local function unwind(program, depth)
  while #program.running > depth do
    local failed = table.remove(program.running)
    for i = #program.sources, 1, -1 do
      if program.sources[i] == failed then table.remove(program.sources, i) end
    end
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
  if tables.index_by(program.running, "path")[path] then
    error(('module "%s" requires itself, directly or through others'):format(name), 3)
  end
  local depth, finish_snapshot = #program.running, program.scene and snapshot.begin(program)
  local ok, value = xpcall(run_file, traceback.add, program, path, text, name, path)
  unwind(program, depth)
  if not ok then error(value, 0) end
  program.modules[name] = value == nil or value
  table.insert(program.module_order, name)
  if finish_snapshot then
    table.insert(program.late_modules, name)
    finish_snapshot()
  end
  return true
end

---@param program tiller.Program
---@return table
local function make_env(program)
  local globals = program.options.globals or _G
  local services = setmetatable({}, { __index = globals })
  local metatable = { __index = services, [programs.KEY] = program }
  services.require = function(name)
    if type(name) ~= "string" then error("a module's name must be a string, not a " .. type(name), 2) end
    -- After a reload the globals live on in the newer program.
    local current = metatable[programs.KEY]
    if loader.load_module(current, name) then return current.modules[name] end
    local ok, value = pcall(globals.require, name)
    return ok and value or error((tostring(value):gsub(":\n.*", "")), 2)
  end
  services[keepers.RECEIVER] = function(received)
    local running = metatable[programs.KEY].running
    keepers.receive(running[#running], received)
  end
  program.env_metatable = metatable
  services._G = setmetatable({}, metatable)
  return services._G
end

---Makes a program carry on in the globals of the one that it replaces.
---@param program tiller.Program
---@param earlier tiller.Program
function loader.adopt_env(program, earlier)
  earlier.replaced = true
  program.env = earlier.env
  program.env_metatable = earlier.env_metatable
  program.env_metatable[programs.KEY] = program
end

---@param program tiller.Program
---@return tiller.Scene?
---@return string? message
local function run_scene(program)
  local text, message = programs.read(program, program.file)
  if not text then return nil, "cannot read " .. (message or program.file) end
  local ok, scene = xpcall(run_file, traceback.add, program, program.file, text)
  if not ok then
    return nil, type(scene) == "string" and scene or program.file .. ": " .. traceback.tidy(scene)
  end
  if type(scene) ~= "table" then
    return nil, ("%s: a scene file must return a table, not %s"):format(program.file, type(scene))
  end
  ok, message = mistake.catch(function()
    return definition.check(blueprint.read(scene), {})
  end)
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
  local finish_snapshot = snapshot.begin(program)
  local scene, message = run_scene(program)
  if not scene then return nil, message, program end
  program.scene = scene
  finish_snapshot()
  local metatable = tables.copy(debug.getmetatable(scene) or {})
  metatable[programs.KEY] = program
  debug.setmetatable(scene, metatable)
  return scene, nil, program
end

---Loads a program's file again, from these texts where there are some and else from the disk.
---@param program tiller.Program
---@param texts table<string, string|false> by path
---@return tiller.Scene? scene
---@return string? message
---@return tiller.Program program
function loader.load_texts(program, texts)
  local options = tables.copy(program.options)
  options.texts = texts
  return loader.load(program.file, options)
end

---The scene as the program's own texts have it, with nothing that a run or a reload did. Raises a mistake.
---@param program tiller.Program
---@return tiller.Scene
function loader.renew(program)
  local scene, message = loader.load_texts(program, program.tried)
  return scene or mistake.raise("%s", message)
end

return loader
