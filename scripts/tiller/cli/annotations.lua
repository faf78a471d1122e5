-- One file of LuaCATS annotations for the public API, made from what the program has built in: the *.d.lua
-- files whole, the public part of the annotations in its Lua, and the descriptions of options.

local exit = require "tiller.cli.exit"
local output = require "tiller.output.output"
local system = require "tiller.system"
local tables = require "tiller.tables"
local tiller = require "tiller"

local annotations = {}

-- The modules that declare something public. Of their types, only those that the API leads to are kept.
local MODULES = [[
  init world explain flow raster watch reload.reload maps.map maps.layout viewer.painter
  viewer.input minds.mind minds.entry minds.report minds.routine minds.curves minds.fuzzy
  minds.formation minds.formation_shapes minds.formation_squad minds.inbox minds.messages
  minds.teams minds.timers minds.waits
]]

-- How a field begins that is not public. A draw's picture is for the viewer.
local HIDDEN = tables.set { "private", "package", "picture" }

local TYPES = {
  point = "tiller.Point",
  target = "string|tiller.Point|tiller.Point[]",
  kinds = "string|string[]",
}

local SETTINGS = [[
{
  "runtime.version": "Lua 5.4",
  "workspace.library": [".tiller"]
}
]]

---@param option tiller.OptionInfo
---@return string
local function field_of(option)
  local type_name = option.choices and ('"%s"'):format(table.concat(option.choices, '"|"'))
    or TYPES[option.type]
    or option.type
  local default = option.default
  if type(default) == "number" then default = ("%.4g"):format(default) end
  if type(default) == "table" then default = ("{%g, %g}"):format(default[1], default[2]) end
  return ("---@field %s? %s # %s%s%s"):format(
    option.name,
    type_name,
    option.help,
    option.unit and (" (%s)"):format(option.unit) or "",
    default == nil and ""
      or (". Default: %s%s"):format(default, option.scale and " × " .. option.scale or "")
  )
end

---@param heading string
---@param options tiller.OptionInfo[]
---@return string
local function class_of(heading, options)
  local lines = { heading }
  for _, option in ipairs(options) do
    lines[#lines + 1] = field_of(option)
  end
  return table.concat(lines, "\n")
end

---@param parts string[] gains the fields of kinds, and a class for each behaviour
local function add_descriptions(parts)
  local choices = { "---@alias tiller.Behaviour", "---| tiller.FunctionBehaviour" }
  for _, behaviour in ipairs(tiller.describe()) do
    local heading = '---%s\n---@class tiller.behaviour.%s\n---@field [1] "%s"\n---@field name? string'
    local name = behaviour.name
    parts[#parts + 1] = class_of(heading:format(behaviour.help, name, name), behaviour.options)
    choices[#choices + 1] = "---| tiller.behaviour." .. name
  end
  parts[#parts + 1] = table.concat(choices, "\n")
  parts[#parts + 1] = class_of("---@class tiller.Kind", tiller.describe("kind").options)
end

---Calls `visit` for each line of code or blank line, with the annotations just above it.
---@param source string
---@param visit fun(comment: string, line: string)
local function each_annotated(source, visit)
  local comment = ""
  for line in source:gmatch "(.-)\n" do
    if not line:find "^%-%-%-" then
      visit(comment, line)
      comment = ""
    elseif not HIDDEN[line:match "^%-%-%-@field (%a+) "] then
      comment = comment .. line .. "\n"
    end
  end
end

---@param line string
---@return string? owner
---@return string stub
local function function_in(line)
  local owner, rest = line:match "^function (%w+)([.:][%w_]+%b())"
  if owner then return owner, ("function %s%s end"):format(owner, rest) end
  local class, name, parameters = line:match "^(%w+)%.([%w_]+) = mistake%.method%(function(%b())"
  return class, class and ("%s.%s = function%s end"):format(class, name, parameters)
end

---@param source string
---@param declared table<string, string[]> gains what the source says of each type, by its name
local function read_module(source, declared)
  local classes = {} -- by the local variable that holds the methods
  local function add(name, part)
    declared[name] = declared[name] or {}
    table.insert(declared[name], part)
  end
  each_annotated(source, function(comment, line)
    local class, variable = comment:match "@class ([%w_.]+)", line:match "^local (%w+) ="
    local owner, stub = function_in(line)
    if class and variable then
      classes[variable] = class
      -- What such a class inherits is its machinery.
      add(class, ("%slocal %s = {}"):format(comment:gsub("(@class [%w_.]+):[^\n]*", "%1"), variable))
    elseif class then
      add(class, comment:sub(1, -2))
    elseif classes[owner] and not comment:find "@private" and not comment:find "@package" then
      add(classes[owner], comment .. stub)
    end
    for alias, name in comment:gmatch "(%-%-%-@alias ([%w_.]+)[^\n]*)" do
      add(name, alias)
    end
  end)
end

---@return string
function annotations.text()
  local sources, declared = system.sources(), {}
  local parts = { ("---@meta tiller\n-- The API of Tiller %s, for editors."):format(tiller.version) }
  for _, name in ipairs(tables.keys(sources)) do
    if name:find "%.d$" then table.insert(parts, sources[name]:match "\n\n(.*)\n$") end
  end
  add_descriptions(parts)
  for name in MODULES:gmatch "%S+" do
    read_module(sources["tiller." .. name], declared)
  end
  -- The list grows as it is read, by each type that it mentions.
  for _, part in ipairs(parts) do
    for name in part:gmatch "tiller%.?[%w_]*" do
      for _, declaration in ipairs(declared[name] or {}) do
        parts[#parts + 1] = declaration
      end
      declared[name] = nil
    end
  end
  return table.concat(parts, "\n\n") .. "\n\nreturn tiller\n"
end

---Gives a folder what the Lua language server needs, and leaves alone whatever is there. A scene works
---without it, so the command goes on after a failure.
---@param folder string
---@param is_first_time boolean so a file that is there is news
---@return integer status
function annotations.set_up(folder, is_first_time)
  local files, status = { [".luarc.json"] = SETTINGS, [".tiller/tiller.lua"] = annotations.text() }, 0
  for _, name in ipairs(tables.keys(files)) do
    local path = folder .. "/" .. name
    local is_there = system.file_type(path)
    local ok, message = output.create(path, files[name])
    if not ok and (is_first_time or not is_there) then exit.say("tiller: %s", message) end
    if not ok and not is_there then status = 1 end
  end
  return status
end

return annotations
