-- Checks the shape of a scene, and copies it into a blueprint: the same data in one fixed form, which later
-- changes to the scene's tables cannot reach. The core checks the values of fields and options.

local color = require "tiller.color"
local core = require "tiller.core"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

local blueprint = {}

local THINK_HINTS = {
  table = "pass it through tiller.tree, tiller.machine or tiller.utility first",
  string = 'to begin in an action, name it as "start"',
}

---@class tiller.Blueprint
---@field fields table<string, any> all but params and kinds
---@field params table<string, {value: any, min: number?, max: number?, help: string?}>
---@field kinds table<string, tiller.KindBlueprint>

---@class tiller.KindBlueprint
---@field fields table<string, any> all but actions and on
---@field actions table<string, tiller.ActionBlueprint>
---@field on table<string, function>

---@class tiller.ActionBlueprint
---@field combine string?
---@field behaviours {type: string?, steer: function?, name: string, options: table<string, any>}[]

---Deep enough for a list of points.
blueprint.VALUE_DEPTH = 3

blueprint.SCENE_FIELDS = {
  title = "string",
  bounds = "table",
  edges = "string",
  background = true,
  show = "table",
  camera = "table",
  params = "table",
  kinds = "table",
  setup = "function",
  update = "function",
  draw = "function",
  input = "function",
}

---The fields of a kind that are Lua's business. The core describes the rest.
blueprint.OWN_KIND_FIELDS = {
  actions = "table",
  start = "string",
  think = "function",
  on = "table",
  extends = "string",
  color = true,
  shape = "string",
}

blueprint.KIND_FIELDS = tables.copy(blueprint.OWN_KIND_FIELDS)
for _, field in ipairs(core.kind_fields().options) do
  blueprint.KIND_FIELDS[field.name] = true
end

blueprint.OVERLAYS = {
  "steering", "forces", "trails", "neighbours", "labels", "grid", "timing", "navmesh", "hulls",
  "markup", "climb_mesh", "climb_path", "spline", "input", "senses",
}

local SHAPES = { "disc", "dart", "ball" }
local VIEWS = { "top", "orbit" }
local CAMERA_FIELDS =
  { view = "string", yaw = "number", pitch = "number", distance = "number", focus = "table" }
local PARAM_FIELDS = { min = "number", max = "number", help = "string" }
local EVENTS = { message = "function" }
for _, name in ipairs(core.events()) do
  EVENTS[name] = "function"
end

---@param name any
---@param value any
---@return any copy
function blueprint.setting(name, value)
  if type(name) ~= "string" then
    mistake.raise("option %s has no name; write it as name = value", tostring(name))
  end
  local kind = type(value)
  if kind == "function" or kind == "userdata" or kind == "thread" then
    mistake.raise('"%s" cannot be a %s', name, kind)
  end
  return tables.clone(value, blueprint.VALUE_DEPTH)
end

---@param given any
---@return table
local function read_behaviour(given)
  if type(given) == "string" then
    mistake.raise('"%s" needs braces of its own; write { "%s" }', given, given)
  end
  local what = type(given) == "table" and given[1]
  if type(what) ~= "string" and type(what) ~= "function" then
    mistake.raise("a behaviour must be a table that begins with a name or a function")
  end
  mistake.check_type("name", given.name, "string")
  local behaviour = { options = {} }
  behaviour[type(what) == "string" and "type" or "steer"] = what
  behaviour.name = given.name or behaviour.type or "function"
  for _, key in ipairs(tables.keys(given)) do
    if key ~= 1 and key ~= "name" then
      behaviour.options[key] = mistake.inside("behaviour", behaviour.name, blueprint.setting, key, given[key])
    end
  end
  return behaviour
end

---Keeps the order of a list that has holes, such as `{ a, flag and b or nil, c }`.
---@param given table
---@return tiller.ActionBlueprint
local function read_action(given)
  mistake.check_type("combine", given.combine, "string")
  local action = { combine = given.combine, behaviours = {} }
  for _, key in ipairs(tables.keys(given)) do
    if type(key) == "number" then
      table.insert(action.behaviours, read_behaviour(given[key]))
    elseif key ~= "combine" then
      mistake.unknown("field", key, { "combine" })
    end
  end
  return action
end

---Reads a table of named tables.
---@generic T
---@param what string
---@param given table?
---@param read fun(item: table): T
---@return table<string, T>
local function read_named(what, given, read)
  local items = {}
  for _, name in ipairs(tables.keys(given or {})) do
    if type(name) ~= "string" then mistake.raise('each of the "%ss" needs a name: name = { ... }', what) end
    mistake.check_type(name, given[name], "table")
    items[name] = mistake.inside(what, name, read, given[name])
  end
  return items
end

---@param name string
---@param value any
local function check_color(name, value)
  if value == nil then return end
  local rgba, message = color.parse(value)
  if not rgba then mistake.raise('"%s" is wrong; %s', name, message) end
end

---@param fields table
function blueprint.check_kind_fields(fields)
  local sort = type(fields.think)
  if THINK_HINTS[sort] then
    mistake.raise('"think" must be a function, not a %s; %s', sort, THINK_HINTS[sort])
  end
  mistake.check_fields("field", fields, blueprint.KIND_FIELDS)
  local shape = fields.shape
  if shape and not tables.set(SHAPES)[shape] then mistake.unknown("shape", shape, SHAPES) end
  check_color("color", fields.color)
end

---@param given table
---@return tiller.KindBlueprint
local function read_kind(given)
  blueprint.check_kind_fields(given)
  mistake.check_fields("event", given.on or {}, EVENTS)
  local kind = { fields = {}, on = tables.copy(given.on or {}) }
  kind.actions = read_named("action", given.actions, read_action)
  for _, name in ipairs(tables.keys(given)) do
    if name ~= "actions" and name ~= "on" then
      kind.fields[name] = name == "think" and given.think or blueprint.setting(name, given[name])
    end
  end
  return kind
end

---@param param table
---@param value any
function blueprint.check_param(param, value)
  if type(value) ~= type(param.value) then
    mistake.raise("it must be a %s, not a %s", type(param.value), type(value))
  end
  if type(value) ~= "number" then return end
  if not mistake.is_finite(value) then mistake.raise("it must be a finite number") end
  if param.min and value < param.min then mistake.raise("%s is below its min, %s", value, param.min) end
  if param.max and value > param.max then mistake.raise("%s is above its max, %s", value, param.max) end
end

---@param given any
---@return table
local function read_param(given)
  local param = type(given) == "table" and tables.copy(given) or { given }
  local value = param[1]
  if value == nil or param[2] ~= nil then
    mistake.raise("write a value, or { value, min = 0, max = 1 }; a table value needs braces of its own")
  end
  param[1] = nil
  mistake.check_fields("field", param, PARAM_FIELDS)
  param.value = blueprint.setting("value", value)
  blueprint.check_param(param, value)
  return param
end

---@param point table
---@return boolean
local function is_point(point)
  local x, y, z = point[1] or point.x, point[2] or point.y, point[3] or point.z or 0
  return mistake.is_finite(x) and mistake.is_finite(y) and mistake.is_finite(z)
end

---@param camera tiller.SceneCamera
local function check_camera(camera)
  mistake.check_fields("camera field", camera, CAMERA_FIELDS)
  if camera.view and not tables.set(VIEWS)[camera.view] then mistake.unknown("view", camera.view, VIEWS) end
  for _, name in ipairs { "yaw", "pitch", "distance" } do
    if not mistake.is_finite(camera[name] or 0) then
      mistake.raise('"%s" of the camera must be a finite number', name)
    end
  end
  if (camera.distance or 1) <= 0 then mistake.raise('"distance" of the camera must be above 0') end
  if camera.focus and not is_point(camera.focus) then
    mistake.raise('"focus" of the camera must be a point such as {x, y, z}')
  end
end

---@param fields table
function blueprint.check_scene_fields(fields)
  mistake.check_fields("scene field", fields, blueprint.SCENE_FIELDS)
  if fields.bounds then mistake.check_bounds(fields.bounds) end
  if fields.camera then check_camera(fields.camera) end
  check_color("background", fields.background)
  for _, name in ipairs(fields.show or {}) do
    if not tables.set(blueprint.OVERLAYS)[name] then mistake.unknown("overlay", name, blueprint.OVERLAYS) end
  end
end

---Raises a mistake.
---@param scene any
---@return tiller.Blueprint
function blueprint.read(scene)
  if type(scene) ~= "table" then mistake.raise("a scene must be a table, not a %s", type(scene)) end
  blueprint.check_scene_fields(scene)
  local fields, params = tables.copy(scene), {}
  fields.params, fields.kinds, fields.bounds = nil, nil, tables.clone(scene.bounds, 1)
  fields.camera = tables.clone(scene.camera, 2)
  for _, name in ipairs(tables.keys(scene.params or {})) do
    if type(name) ~= "string" then mistake.raise('each of the "params" needs a name: name = value') end
    params[name] = mistake.inside("param", name, read_param, scene.params[name])
  end
  return { fields = fields, params = params, kinds = read_named("kind", scene.kinds, read_kind) }
end

return blueprint
