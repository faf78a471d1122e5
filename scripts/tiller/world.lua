-- Making a world, and its methods that are written in Lua.

local blueprint = require "tiller.blueprint"
local caller = require "tiller.caller"
local color = require "tiller.color"
local core = require "tiller.core"
local definition = require "tiller.definition"
local loader = require "tiller.loader"
local maps = require "tiller.maps.maps"
local mistake = require "tiller.mistake"
local programs = require "tiller.program"
local reload = require "tiller.reload.reload"
local settings = require "tiller.settings"
local tables = require "tiller.tables"

require "tiller.explain" -- adds agent:explain
require "tiller.minds.messages" -- adds send and team
require "tiller.minds.timers" -- adds world:after and world:every
require "tiller.raster" -- adds world:grid

core.set_color_parser(color.parse) -- for the colours of vehicles and blockers
mistake.name_missing(core.World, "world", { "data", "params" })
mistake.name_missing(core.Path, "path")

local worlds = {}

---What core.private(world) holds.
---@class tiller.Private
---@field scene tiller.Scene
---@field blueprint tiller.Blueprint as the scene has it
---@field overrides tiller.Overrides from world:set
---@field resolved tiller.Blueprint what the core runs
---@field scores table<string, number>
---@field origin {setup: function?, fingerprint: string?} the `setup` that made the world
---@field report tiller.ReloadReport?
---@field program tiller.Program? whose files its maps are among
---@field maps tiller.MapEntry[]
---@field extent number[]? around its maps

---@class tiller.WorldOptions
---@field seed? integer
---@field threads? integer 0, the default, is one for each processor
---@field simd? boolean
---@field set? table<string, any> paths to set before `setup`

---@class tiller.World
---@field params table<string, any>
---@field data table
local World = core.World

local OPTIONS = { seed = "number", threads = "number", simd = "boolean", set = "table" }

---@param name string
---@param value number
---@param low number
---@param high number
---@return number
local function check_whole(name, value, low, high)
  if value % 1 == 0 and value >= low and value <= high then return value end
  mistake.raise('"%s" must be a whole number from %.0f to %.0f', name, low, high)
end

---A scene that a reload has replaced holds the later text's edits, so it is loaded again.
---@param scene any
---@return any scene
local function claim(scene)
  local program = programs.of(scene)
  if program and program.replaced then return claim(loader.renew(program)) end
  if not program then return scene end
  program.has_run = true
  caller.expect(program)
  return scene
end

---@param scene tiller.Scene
---@param options tiller.WorldOptions
---@return tiller.World
local function create(scene, options)
  mistake.check_type("options", options, "table")
  mistake.check_fields("option", options, OPTIONS)
  scene = claim(scene)
  local source = blueprint.read(scene)
  local seed = check_whole("seed", options.seed or 1, -2 ^ 53, 2 ^ 53)
  local threads = check_whole("threads", options.threads or 0, 0, 1024)
  local fields = setmetatable({ params = {}, data = {} }, { __index = World })
  local world = core.new_world(fields, seed, threads, options.simd ~= false)

  local private = core.private(world)
  private.scene, private.blueprint, private.overrides, private.scores = scene, source, {}, {}
  private.origin, private.resolved = { setup = source.fields.setup }, definition.resolve(source, {})
  private.program, private.maps = programs.of(scene) or caller.program(), {}
  definition.apply(world, private.resolved)
  for name, param in next, source.params do
    world.params[name] = tables.clone(param.value, blueprint.VALUE_DEPTH)
  end
  for _, path in ipairs(tables.keys(options.set or {})) do
    settings.set(world, path, options.set[path])
  end
  return world
end

---A world whose `setup` has not run.
---@param scene tiller.Scene
---@param options? tiller.WorldOptions
---@return tiller.World?
---@return string? message
function worlds.create(scene, options)
  return mistake.catch(create, scene, options == nil and {} or options)
end

---@param world tiller.World
function worlds.set_up(world)
  local setup = core.private(world).resolved.fields.setup
  if setup then setup(world) end
end

---Raises at the line that called the method.
---@param world any
---@return tiller.Private
local function private_of(world)
  local ok, private = pcall(core.private, world)
  return ok and private or error(private, 3)
end

---@param path string such as "params.panic" or "kinds.sheep.actions.graze.separation.weight"
---@return any value nil for "no limit"
function World:get(path)
  private_of(self)
  local value, message = mistake.catch(settings.get, self, path)
  if message then error(message, 2) end
  return value
end

---@param path string
---@param value any nil goes back to the scene's value
function World:set(path, value)
  private_of(self)
  local _, message = mistake.catch(settings.set, self, path, value)
  if message then error(message, 2) end
end

---@param scene tiller.Scene
---@return true? ok
---@return string? message
function World:reload(scene)
  private_of(self)
  local ok, message = mistake.catch(reload, self, scene)
  if ok then return true end
  return nil, message
end

---Blocked cells and shapes become obstacles, and the map's extent bounds the world.
---@param file_or_grid string|tiller.Grid a file is relative to the scene's
---@param options? {cell: number?, solid: string[]?, z: number?}
---@return tiller.Map
function World:map(file_or_grid, options)
  private_of(self)
  local map, message = mistake.catch(maps.add, self, file_or_grid, options)
  return map or error(message, 2)
end

---What the last reload did that its author might not expect.
---@return tiller.ReloadReport?
function World:reload_report()
  return private_of(self).report
end

---@param name string
---@param value number
function World:score(name, value)
  local scores = private_of(self).scores
  if type(name) ~= "string" then error("a score's name must be a string, not a " .. type(name), 2) end
  if not mistake.is_finite(value) then error(('score "%s" must be a finite number'):format(name), 2) end
  scores[name] = value
end

---@return table<string, number>
function World:scores()
  return tables.copy(private_of(self).scores)
end

return worlds
