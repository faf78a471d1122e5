-- What there is to tune in a scene, as rows. They derive from the scene and from the core's descriptions,
-- so a user writes nothing to get them.

local core = require "tiller.core"
local round_up = require "tiller.viewer.round_up"
local settings = require "tiller.settings"
local tables = require "tiller.tables"

-- luacheck: read globals math.type

local controls = {}

---@class tiller.Control
---@field type "group"|"number"|"boolean"|"choice"
---@field label string
---@field path string of a group, only a name for it
---@field depth integer
---@field help? string
---@field choices? string[]
---@field part? integer which number of a point or a list
---@field whole? boolean
---@field low? number the slider's ends
---@field high? number
---@field unlimited? boolean the slider's top end is "no limit"
---@field open? boolean of a group
---@field switch? string of a behaviour's group: the path of its `enabled`

local FIELDS = core.kind_fields().options

local ONLY_FOR = {
  side_speed = { walker = true },
  back_speed = { walker = true, car = true },
  turning_radius = { car = true },
  friction = { ball = true },
  bounce = { ball = true },
  horizon = { avoidance = true },
  headway = { avoidance = true },
  right_of_way = { avoidance = true },
}

-- The fields from the first of these to the second mean nothing in a world with no climb section.
local FIRST_CLIMBING, LAST_CLIMBING = "shimmy_speed", "climb_cost"
local CLIMBING, is_climbing = {}, false
for _, field in ipairs(FIELDS) do
  is_climbing = is_climbing or field.name == FIRST_CLIMBING
  CLIMBING[field.name], is_climbing = is_climbing, is_climbing and field.name ~= LAST_CLIMBING
end

-- The top of a slider whose value is 0 or has no limit, by unit. Lengths are in radii.
local SPANS = { m = 40, s = 5, ["rad/s"] = 4 * math.pi }

---@param rows tiller.Control[]
---@param row tiller.Control
---@param value any
---@param limits {min: number?, max: number?, span: number, exact: boolean?}
local function add_slider(rows, row, value, limits)
  local reach = round_up(value and value ~= 0 and 3 * math.abs(value) or limits.span)
  local low, high = limits.min or -math.huge, limits.max or math.huge
  local takes_ends = limits.exact or high - low <= 2 * math.pi + 0.1
  row.low = takes_ends and limits.min or math.max(low, (row.part or (value or 0) < 0) and -reach or 0)
  row.high = takes_ends and limits.max or math.min(high, math.max(reach, row.low + reach))
  -- A radius or a mass may be all but zero, which no one wants from a slider.
  if row.low > 0 and row.low < 1e-3 and not limits.exact then row.low = math.max(row.low, row.high / 100) end
  row.type = "number"
  rows[#rows + 1] = row
end

---@param rows tiller.Control[]
---@param row tiller.Control
---@param value any
---@param limits table
local function add_sliders(rows, row, value, limits)
  if type(value) ~= "table" then return add_slider(rows, row, value, limits) end
  for _, part in ipairs(tables.keys(value)) do
    local label = row.label .. " " .. (#value <= 3 and ({ "x", "y", "z" })[part] or tostring(part))
    if type(value[part]) == "number" then
      add_slider(
        rows,
        tables.copy({ label = label, part = part }, tables.copy(row)),
        value[part],
        { span = limits.span }
      )
    end
  end
end

---@class tiller.ControlLister
---@field world tiller.World
---@field plain tiller.Blueprint the scene with nothing set
---@field is_open fun(path: string): boolean
---@field rows tiller.Control[]
---@field anchors table<string, any> the value that each slider's ends were chosen for
local Lister = {}
Lister.__index = Lister

---A slider's ends must not move as it is dragged, so they follow the scene's value, or the first one seen.
---@param path string
---@return any
function Lister:anchor(path)
  local written = settings.written(self.plain, settings.address_of(self.plain, path))
  if written ~= nil then return written end
  self.anchors[path] = self.anchors[path] or { self.world:get(path) }
  return self.anchors[path][1]
end

---@param path string
---@param depth integer
---@param option tiller.OptionInfo
---@param radius number
function Lister:add_option(path, depth, option, radius)
  local help = option.help .. (option.unit and " (" .. option.unit .. ")" or "")
  local row = {
    type = option.type,
    label = option.name,
    path = path,
    depth = depth,
    help = help,
    choices = option.choices,
  }
  if option.type == "boolean" or option.type == "choice" then return table.insert(self.rows, row) end
  local anchor = option.type ~= "kinds" and self:anchor(path)
  if option.type == "kinds" or type(anchor) == "string" then return end
  row.whole, row.unlimited = option.type == "integer", anchor == nil
  local span = (SPANS[option.unit] or (row.unlimited and 100 or 1)) * (option.unit == "m" and radius or 1)
  add_sliders(self.rows, row, anchor, { min = option.min, max = option.max, span = row.whole and 60 or span })
  if row.whole then row.high = math.min(option.max, math.max(row.high, 60)) end
end

---@param label string
---@param path string
---@param depth integer
---@param more? table
---@return boolean open
function Lister:add_group(label, path, depth, more)
  table.insert(self.rows, tables.copy({ type = "group", label = label, path = path, depth = depth }, more))
  return self.is_open(path)
end

---@param path string
---@param action tiller.ActionBlueprint
---@param radius number
function Lister:add_action(path, action, radius)
  local combine = tables.index_by(FIELDS, "name").combine
  self:add_option(
    path .. ".combine",
    2,
    tables.copy({ help = "How this action's forces are combined" }, tables.copy(combine)),
    radius
  )
  local dithers = self.world:get(path .. ".combine") == "dither"
  for _, behaviour in ipairs(action.behaviours) do
    local prefix = path .. "." .. behaviour.name
    local help = behaviour.type and tables.index_by(core.behaviours(), "name")[behaviour.type].help
    local open = self:add_group(behaviour.name, prefix, 2, { switch = prefix .. ".enabled", help = help })
    for _, option in ipairs(settings.options_of(behaviour)) do
      local applies = option.name ~= "enabled"
        and (option.name ~= "chance" or dithers or behaviour.options.chance)
      if applies and (open or option.name == "weight") then
        self:add_option(prefix .. "." .. option.name, 3, option, radius)
      end
    end
  end
end

---@param name string
---@param kind tiller.KindBlueprint
function Lister:add_kind(name, kind)
  local path = "kinds." .. name
  local radius, body = self:anchor(path .. ".radius"), self.world:get(path .. ".locomotion")
  local avoids = self.world:get(path .. ".avoidance")
  for _, field in ipairs(self:add_group("body", path .. ":body", 1) and FIELDS or {}) do
    local only = ONLY_FOR[field.name]
    local applies = not only or only[body] or only.avoidance and avoids or kind.fields[field.name]
    if CLIMBING[field.name] then applies = self.world:climbs()[1] ~= nil end
    if applies then self:add_option(path .. "." .. field.name, 2, field, radius) end
  end
  for _, action in ipairs(tables.keys(kind.actions)) do
    local action_path = path .. ".actions." .. action
    if self:add_group("action " .. action, action_path, 1) then
      self:add_action(action_path, kind.actions[action], radius)
    end
  end
end

function Lister:add_params()
  for _, name in ipairs(tables.keys(self.plain.params)) do
    local param = self.plain.params[name]
    local row = { type = "boolean", label = name, path = "params." .. name, depth = 1, help = param.help }
    -- A count that setup loops over has to stay whole. Small whole numbers are as likely to be lengths.
    row.whole = math.type(param.value) == "integer" and math.abs(param.max or param.value) >= 50
    if type(param.value) == "boolean" then
      table.insert(self.rows, row)
    elseif type(param.value) ~= "string" then
      add_sliders(self.rows, row, param.value, { min = param.min, max = param.max, span = 1, exact = true })
    end
  end
end

---@param world tiller.World
---@param plain tiller.Blueprint
---@param is_open fun(path: string): boolean
---@param anchors table kept from call to call
---@return tiller.Control[]
function controls.list(world, plain, is_open, anchors)
  local lister =
    setmetatable({ world = world, plain = plain, is_open = is_open, anchors = anchors, rows = {} }, Lister)
  if next(plain.params) and lister:add_group("params", "params", 0) then lister:add_params() end
  for _, name in ipairs(tables.keys(plain.kinds)) do
    if lister:add_group(name, "kinds." .. name, 0) then lister:add_kind(name, plain.kinds[name]) end
  end
  return lister.rows
end

---A round value for a place on a slider; nil is "no limit".
---@param row tiller.Control
---@param share number
---@return number?
function controls.value_at(row, share)
  if row.unlimited and share == 1 then return nil end
  local span = row.high - row.low
  local step = span > 0 and round_up(span / 250) or 1
  if row.whole then step = math.max(1, step) end
  local value = tonumber(("%.12g"):format(math.floor((row.low + share * span) / step + 0.5) * step))
  return math.max(row.low, math.min(row.high, share == 1 and row.high or value))
end

return controls
