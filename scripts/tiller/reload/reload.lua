-- world:reload. All that can fail comes before the world is touched.

local blueprint = require "tiller.blueprint"
local code = require "tiller.reload.code"
local core = require "tiller.core"
local definition = require "tiller.definition"
local loader = require "tiller.loader"
local mistake = require "tiller.mistake"
local settings = require "tiller.settings"
local tables = require "tiller.tables"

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
  local before, after, overrides = definition.resolve(private.blueprint, {}), definition.resolve(new, {}), {}
  for path, override in next, private.overrides do
    local address = mistake.catch(settings.address_of, after, path)
    local start_went = address and address.name == "start" and not after.kinds[address.kind].actions[override.value]
    if address and not start_went and same_value(settings.written(before, address), settings.written(after, address)) then
      overrides[path] = override
    end
  end
  return overrides
end

---@param running table<string, any>
---@param old tiller.Blueprint
---@param new tiller.Blueprint
local function merge_params(running, old, new)
  for name in next, old.params do
    if not new.params[name] then running[name] = nil end
  end
  for name, param in next, new.params do
    if not old.params[name] or not same_value(old.params[name].value, param.value) then
      running[name] = tables.clone(param.value, blueprint.VALUE_DEPTH)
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
      notes[#notes + 1] = ('kind "%s": action "%s" is gone; %s %s'):format(name, action, agents(count), outcome)
    end
  end
end

---@param world tiller.World
---@param old tiller.Blueprint
---@param new tiller.Blueprint
---@return string[]
local function note_losses(world, old, new)
  local notes = {}
  for _, name in ipairs(tables.keys(old.kinds)) do
    if new.kinds[name] then
      note_lost_actions(world, name, old.kinds[name], new.kinds[name], notes)
    elseif world:count(name) > 0 then
      notes[#notes + 1] = ('kind "%s" is gone; %s removed'):format(name, agents(world:count(name)))
    end
  end
  return notes
end

---A module that the run required late has state too, so the new program needs it now.
---@param old tiller.Program
---@param new tiller.Program
local function load_late_modules(old, new)
  for _, name in ipairs(old.late_modules) do
    local ok, message = pcall(loader.load_module, new, name)
    if not ok then mistake.raise("%s", tostring(message)) end
  end
end

---@param world tiller.World
---@param old tiller.Program
---@param new tiller.Program
---@param report tiller.ReloadReport
local function swap_code(world, old, new, report)
  local private = core.private(world)
  private.first_setup = private.first_setup or code.fingerprint(old, private.blueprint.fields.setup)
  report.setup_changed = code.fingerprint(new, new.scene.setup) ~= private.first_setup
  for _, place in ipairs(old ~= new and code.swap(world, old, new) or {}) do
    table.insert(report.notes, ("a function made at %s keeps its old code until a restart"):format(place))
  end
end

---Raises a mistake.
---@param world tiller.World
---@param scene tiller.Scene
---@return true
return function(world, scene)
  local private = core.private(world)
  local old_program, program = loader.program_of(private.scene), loader.program_of(scene)
  if old_program and program then load_late_modules(old_program, program) end
  local source = blueprint.read(scene)
  local overrides = surviving_overrides(private, source)
  local resolved = definition.resolve(source, overrides)
  local report = { notes = note_losses(world, private.resolved, resolved) }
  definition.apply(world, resolved)

  report.setup_changed = source.fields.setup ~= private.blueprint.fields.setup
  merge_params(world.params, private.blueprint, source)
  if old_program and program then swap_code(world, old_program, program, report) end
  private.scene, private.blueprint, private.overrides, private.resolved = scene, source, overrides, resolved
  private.report = report
  return true
end
