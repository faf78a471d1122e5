-- A line of Lua in the live world. It sees `world`, the selected agent as `self`, and the scene's file-level
-- locals and globals.

local core = require "tiller.core"
local programs = require "tiller.program"
local tables = require "tiller.tables"

-- luacheck: read globals table.pack

local console = {}

local MOST_ITEMS, DEEPEST = 12, 2

---@param value any
---@param depth integer
---@return string
local function show(value, depth)
  if type(value) == "string" then return ("%q"):format(value) end
  if type(value) == "number" then return value % 1 == 0 and tostring(value) or ("%.7g"):format(value) end
  if type(value) ~= "table" or (debug.getmetatable(value) or {}).__tostring then return tostring(value) end
  if depth > DEEPEST then return "{…}" end
  local items = {}
  for place, key in ipairs(tables.keys(value)) do
    local prefix = key == place and "" or tostring(key) .. " = "
    items[place] = place > MOST_ITEMS and "…" or prefix .. show(rawget(value, key), depth + 1)
    if place > MOST_ITEMS then break end
  end
  return "{" .. table.concat(items, ", ") .. "}"
end

---@param program tiller.Program
---@param name any
---@return function? keeper
local function local_named(program, name)
  for _, source in ipairs(program.sources) do
    for i = #source.locals, 1, -1 do
      if source.outline.locals[i] == name then return source.locals[i] end
    end
  end
end

---@param program tiller.Program
---@param given table
---@return table
local function environment(program, given)
  return setmetatable(given, {
    [programs.KEY] = program,
    __index = function(_, name)
      local keeper = local_named(program, name)
      if keeper then return keeper() end
      return program.env[name]
    end,
    __newindex = function(_, name, value)
      local keeper = local_named(program, name)
      if not keeper then
        program.env[name] = value
      elseif not debug.setupvalue(keeper, 1, value) then
        error(name .. " is a constant", 2)
      end
    end,
  })
end

---@param values table as table.pack gives
---@param format fun(value: any, depth: integer): string
---@return string
local function line_of(values, format)
  local texts = {}
  for i = 1, values.n do
    texts[i] = format(values[i], 1)
  end
  return table.concat(texts, "   ")
end

---An expression's values are printed. An error is raised.
---@param world tiller.World
---@param agent tiller.Agent?
---@param code string
---@param lines string[] takes what it prints
function console.run(world, agent, code, lines)
  local env = environment(programs.of(core.private(world).scene), {
    world = world,
    self = agent,
    print = function(...)
      lines[#lines + 1] = line_of(table.pack(...), tostring)
    end,
  })
  local chunk, message = load("return " .. code, "=console", "t", env)
  if not chunk then
    chunk, message = load(code, "=console", "t", env)
  end
  local results = table.pack((chunk or error(message, 0))())
  if results.n > 0 then lines[#lines + 1] = line_of(results, show) end
end

return console
