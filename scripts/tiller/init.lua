-- The public face of the library. The modules named tiller.* are private.

local blueprint = require "tiller.blueprint"
local core = require "tiller.core"
local grid_file = require "tiller.maps.grid_file"
local loader = require "tiller.loader"
local make_flow = require "tiller.flow"
local mistake = require "tiller.mistake"
local programs = require "tiller.program"
local tables = require "tiller.tables"
local tuning = require "tiller.tuning"
local watch = require "tiller.watch"
local worlds = require "tiller.world"

---@class tiller
local tiller = { version = core.version }

tiller.grid = { new = core.new_grid, load = grid_file.load }
tiller.graph = core.new_graph
tiller.hull = core.hull
tiller.spline = core.spline
tiller.formation = require "tiller.minds.formation"

tiller.machine = require "tiller.minds.machine"
tiller.tree = require "tiller.minds.tree"
tiller.utility = require "tiller.minds.utility"
tiller.routine = require "tiller.minds.routine"
tiller.curves = require "tiller.minds.curves"
tiller.fuzzy = require "tiller.minds.fuzzy"
tiller.stop = require("tiller.minds.entry").interrupt

---Runs a scene file and checks it. A mistake is an error that begins with its file and line.
---@param file string
---@return tiller.Scene
function tiller.load(file)
  if type(file) ~= "string" then error("a file name must be a string, not a " .. type(file), 2) end
  local scene, message = loader.load(file)
  return scene or error(message, 0)
end

---Makes a world and runs the scene's `setup`.
---@param scene tiller.Scene
---@param options? tiller.WorldOptions
---@return tiller.World
function tiller.world(scene, options)
  local world, message = worlds.create(scene, options)
  if not world then error(message, 2) end
  worlds.set_up(world)
  return world
end

---Watches the files of the world's scene. Call `poll` on the result every frame.
---@param world tiller.World
---@return tiller.Watcher
function tiller.watch(world)
  local is_world, private = pcall(core.private, world)
  if not is_world then error("only a world can be watched, not a " .. type(world), 2) end
  local program = programs.of(private.scene)
  if not program then error("only a scene from tiller.load can be watched", 2) end
  return watch.new(program, function(scene)
    return world:reload(scene)
  end)
end

---The values of the scene's tuning file that still apply, for the `set` option of tiller.world.
---@param scene tiller.Scene
---@return table<string, any>? values empty when there is no such file
---@return string[]|string notes on the values left out; or, after nil, why the file cannot be read
function tiller.tuning(scene)
  local program = programs.of(scene)
  if not program then error("only a scene from tiller.load has a tuning file", 2) end
  local values, message = tuning.read(tuning.path_for(program.file))
  if message then return nil, message end
  local applying, _, notes = tuning.sort_out(values or {}, blueprint.read(scene))
  return applying, notes
end

---A target for the behaviour follow_flow.
---@param options tiller.FlowOptions
---@return tiller.Flow
function tiller.flow(options)
  local flow, message = mistake.catch(make_flow, options)
  if not flow then error(message, 2) end
  return flow
end

---Every behaviour, in a list that is also keyed by name; or one behaviour; or, for "kind", a kind's fields.
---@param name? string
---@return tiller.Description|tiller.Description[]
function tiller.describe(name)
  if name == "kind" then return core.kind_fields() end
  local all = core.behaviours()
  local names = tables.pluck(all, "name")
  if name == nil then return setmetatable(all, { __index = tables.index_by(all, "name") }) end
  return tables.index_by(all, "name")[name] or error(core.unknown("behaviour", tostring(name), names), 2)
end

return tiller
