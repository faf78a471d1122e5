-- world:reload. All that can fail comes before the world is touched.

local blueprint = require "tiller.blueprint"
local caller = require "tiller.caller"
local code = require "tiller.reload.code"
local core = require "tiller.core"
local definition = require "tiller.definition"
local fingerprint = require "tiller.reload.fingerprint"
local loader = require "tiller.loader"
local maps = require "tiller.maps.maps"
local mistake = require "tiller.mistake"
local move_runs = require "tiller.reload.runs"
local nodes = require "tiller.reload.nodes"
local programs = require "tiller.program"
local settings = require "tiller.settings"
local tables = require "tiller.tables"
local traceback = require "tiller.traceback"

---@class tiller.ReloadReport
---@field setup_changed boolean the running world was not made by the `setup` that the scene now has
---@field notes string[]

---@param a any
---@param b any
---@return boolean
local function same_value(a, b)
  return tables.equal(a, b, blueprint.VALUE_DEPTH)
end

---A set value lasts until the scene's own value there is edited, or the place goes.
---@param private tiller.Private
---@param new tiller.Blueprint
---@return tiller.Overrides
local function surviving_overrides(private, new)
  local before, after = definition.resolve(private.blueprint, {}), definition.resolve(new, {})
  local overrides = {}
  for path, override in next, private.overrides do
    local address = mistake.catch(settings.address_of, after, path)
    if address and same_value(settings.written(before, address), settings.written(after, address)) then
      overrides[path] = override
    end
  end
  return overrides
end

---A set value may name a kind or an action that has gone. It is dropped, so that it cannot bar the reload.
---@param overrides tiller.Overrides
---@param new tiller.Blueprint
---@param notes string[]
---@return tiller.Overrides
local function fitting_overrides(overrides, new, notes)
  if not next(overrides) or mistake.catch(definition.check, new, overrides) then return overrides end
  local kept = {}
  for _, path in ipairs(tables.keys(overrides)) do
    kept[path] = overrides[path]
    local ok, message = mistake.catch(definition.check, new, kept)
    if not ok then
      kept[path], notes[#notes + 1] = nil, ("the value set for %s is dropped: %s"):format(path, message)
    end
  end
  return kept
end

---@param running table<string, any>
---@param old tiller.Blueprint
---@param new tiller.Blueprint
local function merge_params(running, old, new)
  for name in next, old.params do
    if not new.params[name] then running[name] = nil end
  end
  for name, param in next, new.params do
    local earlier, value = old.params[name], running[name]
    if not earlier or not same_value(earlier.value, param.value) then
      running[name] = tables.clone(param.value, blueprint.VALUE_DEPTH)
    elseif type(value) == "number" and (earlier.min ~= param.min or earlier.max ~= param.max) then
      running[name] = math.max(param.min or value, math.min(param.max or math.huge, value))
    end
  end
end

---@param count integer
---@return string
local function agents(count)
  return count == 1 and "1 agent" or count .. " agents"
end

---@param world tiller.World
---@param name string
---@param old tiller.KindBlueprint
---@param new tiller.KindBlueprint
---@param notes string[]
local function note_lost_actions(world, name, old, new, notes)
  local remaining = tables.keys(new.actions)
  local start = new.fields.start or #remaining == 1 and remaining[1]
  for _, action in ipairs(tables.keys(old.actions)) do
    local count = 0
    for _, agent in ipairs(not new.actions[action] and world:agents(name) or {}) do
      if agent:action() == action then count = count + 1 end
    end
    if count > 0 then
      local outcome = start and ('switched to "%s"'):format(start) or "left with no action"
      local loss = ('kind "%s": action "%s" is gone'):format(name, action)
      notes[#notes + 1] = ("%s; %s %s"):format(loss, agents(count), outcome)
    end
  end
end

---@param world tiller.World
---@param old tiller.Blueprint
---@param new tiller.Blueprint
---@param notes string[]
local function note_losses(world, old, new, notes)
  for _, name in ipairs(tables.keys(old.kinds)) do
    if new.kinds[name] then
      note_lost_actions(world, name, old.kinds[name], new.kinds[name], notes)
    elseif world:count(name) > 0 then
      notes[#notes + 1] = ('kind "%s" is gone; %s removed'):format(name, agents(world:count(name)))
    end
  end
end

---A module that the new text requires only inside a function has state to carry over too, so it loads now.
---@param old tiller.Program
---@param new tiller.Program
local function load_late_modules(old, new)
  local wanted = tables.set(old.late_modules)
  for _, source in ipairs(new.sources) do
    tables.copy(source.outline.requires, wanted)
  end
  for _, name in ipairs(old.module_order) do
    if wanted[name] then
      local ok, message = pcall(loader.load_module, new, name)
      if not ok then mistake.raise("%s", traceback.tidy(message)) end
    end
  end
end

---A scene that is only a table has no text to compare, so there any other function is a change.
---@param private tiller.Private
---@param setup function?
---@param old tiller.Program?
---@param new tiller.Program?
---@return boolean
local function is_other_setup(private, setup, old, new)
  local origin = private.origin
  if old and not private.report then origin.fingerprint = fingerprint(old, origin.setup) end
  if new and origin.fingerprint then return fingerprint(new, setup) ~= origin.fingerprint end
  return setup ~= origin.setup
end

---@param world tiller.World
---@param matcher tiller.NodeMatcher
---@param notes string[]
---@return table<tiller.Node, tiller.Node|false> successors of minds
local function swap_code(world, matcher, notes)
  local places, successors = code.swap(world, matcher.old, matcher.new, matcher)
  for _, place in ipairs(places) do
    notes[#notes + 1] = ("a function made at %s keeps its old code until a restart"):format(place)
  end
  return successors
end

---A swap ties a program to this world's variables, so one that runs elsewhere is loaded again.
---@param scene any
---@param running tiller.Program?
---@return any scene
local function unshared(scene, running)
  local program = programs.of(scene)
  local runs_elsewhere = program and running and program.has_run and program.env ~= running.env
  return (runs_elsewhere or program and program.replaced) and loader.renew(program) or scene
end

---Raises a mistake.
---@param world tiller.World
---@param scene tiller.Scene
---@return true
return function(world, scene)
  local private, notes = core.private(world), {}
  local old_program = programs.of(private.scene)
  scene = unshared(scene, old_program)
  local program = programs.of(scene)
  local swaps = old_program and program and old_program ~= program
  if swaps then load_late_modules(old_program, program) end
  local source = blueprint.read(scene)
  local overrides = fitting_overrides(surviving_overrides(private, source), source, notes)
  local map_edits = maps.read_edits(world, program or private.program)
  local extent = maps.extent(private.maps, map_edits)
  local resolved = definition.resolve(source, overrides, extent)
  local setup_changed = is_other_setup(private, source.fields.setup, old_program, program)
  note_losses(world, private.resolved, resolved, notes)
  definition.apply(world, resolved)

  maps.apply_edits(world, map_edits, notes)
  merge_params(world.params, private.blueprint, source)
  local matcher, earlier = nodes.matcher(old_program, program), private.resolved
  local successors = swaps and swap_code(world, matcher, notes) or {}
  if program then
    program.has_run = true
    caller.expect(program)
  end
  private.program, private.extent = program or private.program, extent
  private.scene, private.blueprint, private.overrides, private.resolved = scene, source, overrides, resolved
  private.report = { setup_changed = setup_changed, notes = notes }
  move_runs(world, earlier, resolved, matcher, successors, notes)
  return true
end
