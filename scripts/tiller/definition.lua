-- From a blueprint and the values set on top of it to what the core runs.

local blueprint = require "tiller.blueprint"
local core = require "tiller.core"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

local definition = {}

---A place in a scene. What is left out says which: a scene field has only `name`.
---@class tiller.Address
---@field param? boolean
---@field kind? string
---@field action? string
---@field behaviour? string
---@field name string

---@alias tiller.Overrides table<string, {address: tiller.Address, value: any}> by path

---The table that holds an address's value, or nil if the kind has no such place.
---@param kind tiller.KindBlueprint?
---@param address tiller.Address
---@return table?
function definition.holder_in_kind(kind, address)
  if not kind or not address.action then return kind and kind.fields end
  local action = kind.actions[address.action]
  if not action or not address.behaviour then return action end
  local behaviour = tables.index_by(action.behaviours, "name")[address.behaviour]
  return behaviour and behaviour.options
end

---@param own tiller.KindBlueprint
---@param parent tiller.KindBlueprint?
---@return tiller.KindBlueprint
local function inherit(own, parent)
  local kind = { fields = {}, actions = {}, on = {} }
  for _, layer in ipairs(parent and { parent, own } or { own }) do
    tables.copy(layer.fields, kind.fields)
    tables.copy(layer.on, kind.on)
    tables.copy(tables.clone(layer.actions, 5), kind.actions)
  end
  local inherited = parent and tables.keys(parent.actions) or {}
  if #inherited == 1 then kind.fields.start = kind.fields.start or inherited[1] end
  return kind
end

---A kind takes its parent's values, the set ones too, unless it has its own.
---@param source tiller.Blueprint
---@param overrides tiller.Overrides
---@param name string
---@param kinds table<string, tiller.KindBlueprint|false> those resolved so far; false while under way
---@return tiller.KindBlueprint
local function resolve_kind(source, overrides, name, kinds)
  if kinds[name] then return kinds[name] end
  if kinds[name] == false then mistake.raise('kind "%s": "extends" leads back to this kind', name) end
  kinds[name] = false
  local parent = source.kinds[name].fields.extends
  if parent and not source.kinds[parent] then
    mistake.inside("kind", name, mistake.unknown, "kind", parent, tables.keys(source.kinds))
  end
  local kind = inherit(source.kinds[name], parent and resolve_kind(source, overrides, parent, kinds))
  for _, override in next, overrides do
    local holder = override.address.kind == name and definition.holder_in_kind(kind, override.address)
    if holder then holder[override.address.name] = override.value end
  end
  mistake.inside("kind", name, blueprint.check_kind_fields, kind.fields)
  kinds[name] = kind
  return kind
end

---Applies `extends` and the overrides. Raises a mistake.
---@param source tiller.Blueprint
---@param overrides tiller.Overrides
---@param extent? number[] of the world's maps, which takes the place of the scene's bounds
---@return tiller.Blueprint
function definition.resolve(source, overrides, extent)
  local resolved = { fields = tables.copy(source.fields), params = source.params, kinds = {} }
  resolved.fields.bounds = extent or resolved.fields.bounds
  for _, override in next, overrides do
    if not override.address.kind then resolved.fields[override.address.name] = override.value end
  end
  blueprint.check_scene_fields(resolved.fields)
  for _, name in ipairs(tables.keys(source.kinds)) do
    resolve_kind(source, overrides, name, resolved.kinds)
  end
  return resolved
end

---@param values table<string, any>
---@param left_out? table<string, any>
---@return {name: string, value: any}[]
local function settings_of(values, left_out)
  local settings = {}
  for _, name in ipairs(tables.keys(values)) do
    local is_left_out = left_out and left_out[name]
    if not is_left_out then settings[#settings + 1] = { name = name, value = values[name] } end
  end
  return settings
end

---@param name string
---@param kind tiller.KindBlueprint
---@return table
local function kind_for_core(name, kind)
  local actions = {}
  for i, action_name in ipairs(tables.keys(kind.actions)) do
    local action = kind.actions[action_name]
    actions[i] = { name = action_name, combine = action.combine, behaviours = {} }
    for k, behaviour in ipairs(action.behaviours) do
      actions[i].behaviours[k] = tables.copy(behaviour, { settings = settings_of(behaviour.options) })
    end
  end
  local settings = settings_of(kind.fields, blueprint.OWN_KIND_FIELDS)
  local start, think = kind.fields.start, kind.fields.think
  return { name = name, settings = settings, actions = actions, start = start, think = think, on = kind.on }
end

---@param world tiller.World
---@param resolved tiller.Blueprint
---@param names string[] the kinds, in order
---@return string? message
local function define(world, resolved, names)
  local fields, kinds = resolved.fields, {}
  for i, name in ipairs(names) do
    kinds[i] = kind_for_core(name, resolved.kinds[name])
  end
  local scene = { bounds = fields.bounds, edges = fields.edges, update = fields.update, kinds = kinds }
  local ran, result, message = pcall(core.define, world, scene)
  return not ran and tostring(result) or message
end

---@param kinds table<string, tiller.KindBlueprint>
---@return string[]
local function parents_first(kinds)
  local names, listed = {}, {}
  local function add(name)
    if not name or listed[name] then return end
    add(kinds[name].fields.extends)
    listed[name], names[#names + 1] = true, name
  end
  for _, name in ipairs(tables.keys(kinds)) do
    add(name)
  end
  return names
end

---@return tiller.World
local function scratch_world()
  return core.new_world({}, 1, 1, false)
end

---Hands a resolved blueprint to the core, with its kinds in the order of their names. Raises a mistake, and
---then the world is untouched. An inherited mistake is blamed on the kind that wrote it.
---@param world tiller.World
---@param resolved tiller.Blueprint
function definition.apply(world, resolved)
  local message = define(world, resolved, tables.keys(resolved.kinds))
  if not message then return end
  mistake.raise("%s", define(scratch_world(), resolved, parents_first(resolved.kinds)) or message)
end

---Raises the first mistake, if there is one.
---@param source tiller.Blueprint
---@param overrides tiller.Overrides
---@return true
function definition.check(source, overrides)
  definition.apply(scratch_world(), definition.resolve(source, overrides))
  return true
end

return definition
