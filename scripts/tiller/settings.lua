-- world:get and world:set: paths such as "kinds.sheep.max_speed", which follow the scene table.

local blueprint = require "tiller.blueprint"
local core = require "tiller.core"
local definition = require "tiller.definition"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

local settings = {}

local ROOTS = { "params", "kinds", "title", "bounds", "edges" }
local NOT_SETTINGS = tables.set { "actions", "on", "think", "extends" }

---Takes one name off the front of a path. A name may hold a dot, so the longest that fits is taken.
---@param path string?
---@param what string
---@param names string[]
---@return string name
---@return string? rest
local function take(path, what, names)
  if not path then mistake.raise("the path stops short; add a %s such as %q", what, names[1] or "") end
  local found
  for _, name in ipairs(names) do
    local fits = path == name or path:sub(1, #name + 1) == name .. "."
    if fits and #name >= #(found or "") then found = name end
  end
  if not found then mistake.unknown(what, path:match("^[^.]*"), names) end
  return found, path ~= found and path:sub(#found + 2) or nil
end

---@param address tiller.Address
---@param path string?
---@param what string
---@param names string[]
---@return tiller.Address
local function finish(address, path, what, names)
  local name, rest = take(path, what, names)
  if rest then mistake.raise('"%s" has no parts; set it whole', name) end
  address.name = name
  return address
end

local DESCRIPTIONS = tables.index_by(core.behaviours(), "name")

-- A function has the options that all behaviours share, which are all that `brake` has.
DESCRIPTIONS["function"] = DESCRIPTIONS.brake

---@param behaviour table from a blueprint
---@return tiller.OptionInfo[]
function settings.options_of(behaviour)
  return DESCRIPTIONS[behaviour.type or "function"].options
end

---@param kind tiller.KindBlueprint
---@param address tiller.Address
---@param path string?
---@return tiller.Address
local function address_in_actions(kind, address, path)
  address.action, path = take(path, "action", tables.keys(kind.actions))
  if path == "combine" then return finish(address, path, "field", { "combine" }) end
  local behaviours = kind.actions[address.action].behaviours
  address.behaviour, path = take(path, "behaviour", tables.pluck(behaviours, "name"))
  local options = settings.options_of(tables.index_by(behaviours, "name")[address.behaviour])
  return finish(address, path, "option", tables.pluck(options, "name"))
end

---Raises a mistake.
---@param resolved tiller.Blueprint
---@param path any
---@return tiller.Address
function settings.address_of(resolved, path)
  if type(path) ~= "string" then mistake.raise("a path must be a string, not a %s", type(path)) end
  local root, rest = take(path, "scene field", ROOTS)
  if root == "params" then return finish({ param = true }, rest, "param", tables.keys(resolved.params)) end
  if root ~= "kinds" then return finish({}, path, "scene field", ROOTS) end

  local kind, in_kind = take(rest, "kind", tables.keys(resolved.kinds))
  local field, in_field = take(in_kind, "field", tables.keys(blueprint.KIND_FIELDS))
  if field == "actions" then return address_in_actions(resolved.kinds[kind], { kind = kind }, in_field) end
  if NOT_SETTINGS[field] then mistake.raise('"%s" can only be changed by a reload', field) end
  return finish({ kind = kind }, in_kind, "field", { field })
end

---What a resolved blueprint says at an address; nil where it leaves the default.
---@param resolved tiller.Blueprint
---@param address tiller.Address
---@return any
function settings.written(resolved, address)
  if address.param then return resolved.params[address.name].value end
  local holder = address.kind and definition.holder_in_kind(resolved.kinds[address.kind], address)
  return (holder or resolved.fields)[address.name]
end

---The core keeps floats. This is the shortest decimal that one stands for: 0.4, not 0.40000000596.
---@param value any
---@return any
local function tidy(value)
  if type(value) == "table" then return { tidy(value[1]), tidy(value[2]) } end
  if type(value) ~= "number" then return value end
  return mistake.is_finite(value) and tonumber(("%.7g"):format(value)) or nil
end

---@param kind tiller.KindBlueprint
---@param address tiller.Address of an option
---@return tiller.OptionInfo
local function option_at(kind, address)
  local behaviour = tables.index_by(kind.actions[address.action].behaviours, "name")[address.behaviour]
  return tables.index_by(settings.options_of(behaviour), "name")[address.name]
end

---@param world tiller.World
---@param address tiller.Address
---@return any
local function default_at(world, address)
  local name, kind = address.name, core.private(world).resolved.kinds[address.kind]
  if not kind then return name == "edges" and "wall" or nil end
  if address.behaviour then
    local option = option_at(kind, address)
    if option.type == "target" then return option.default end
  elseif address.action then
    return (core.setting(world, address.kind, nil, nil, "combine"))
  elseif name == "start" then
    local actions = tables.keys(kind.actions)
    return #actions == 1 and actions[1] or nil
  end
  return tidy((core.setting(world, address.kind, address.action, address.behaviour, name)))
end

---Raises a mistake.
---@param world tiller.World
---@param path string
---@return any
function settings.get(world, path)
  local resolved = core.private(world).resolved
  local address = settings.address_of(resolved, path)
  if address.param then return world.params[address.name] end
  local value = settings.written(resolved, address)
  if value == nil then return default_at(world, address) end
  return tables.clone(value, blueprint.VALUE_DEPTH)
end

---A value of nil goes back to the scene's. Raises a mistake, and then the world is untouched.
---@param world tiller.World
---@param path string
---@param value any
function settings.set(world, path, value)
  local private = core.private(world)
  local address = settings.address_of(private.resolved, path)
  if address.param then
    local param = private.resolved.params[address.name]
    if value == nil then value = tables.clone(param.value, blueprint.VALUE_DEPTH) end
    mistake.inside("param", address.name, blueprint.check_param, param, value)
    world.params[address.name] = value
    return
  end
  local earlier = private.overrides[path]
  if earlier and tables.equal(earlier.value, value, blueprint.VALUE_DEPTH) then return end
  if address.name == "combine" then mistake.check_type("combine", value, "string") end

  local overrides = tables.copy(private.overrides)
  value = blueprint.setting(address.name, value)
  overrides[path] = value ~= nil and { address = address, value = value } or nil
  local resolved = definition.resolve(private.blueprint, overrides, private.extent)
  definition.apply(world, resolved)
  private.overrides, private.resolved = overrides, resolved
end

return settings
