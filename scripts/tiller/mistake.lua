-- Mistakes in a scene. They are thrown as tables, to tell them from faults in the library.

local c_locale = require "tiller.c_locale"
local core = require "tiller.core"
local tables = require "tiller.tables"

local mistake = {}

local Mistake = {}

---@param format string
---@param ... any
function mistake.raise(format, ...)
  error(setmetatable({ message = c_locale.format(format, ...) }, Mistake))
end

---@param problem any
---@return boolean
function mistake.is_one(problem)
  return getmetatable(problem) == Mistake
end

---Calls a function, and gives its result, or nil and the message of its mistake.
---@generic T
---@param action fun(...): T
---@param ... any
---@return T?
---@return string? message
function mistake.catch(action, ...)
  local ok, result = pcall(action, ...)
  if ok then return result end
  if not mistake.is_one(result) then error(result, 0) end
  return nil, result.message
end

---Makes a method whose mistakes are errors at its caller's line. It gives one result.
---@param action function
---@return function
function mistake.method(action)
  return function(...)
    local result, message = mistake.catch(action, ...)
    if message then error(message, 2) end
    return result
  end
end

---Calls a function of the core, and makes its refusal a mistake.
---@param action function
---@param ... any
---@return any first
---@return any second
function mistake.from_core(action, ...)
  local ok, first, second = pcall(action, ...)
  if not ok then mistake.raise("%s", first) end
  return first, second
end

---Calls a function, and puts `what "name"` before its mistake, as the core does.
---@generic T
---@param what string
---@param name string
---@param action fun(...): T
---@param ... any
---@return T
function mistake.inside(what, name, action, ...)
  local result, message = mistake.catch(action, ...)
  if not message then return result end
  local names_a_place = message:find('^action "') or message:find('^behaviour "')
  mistake.raise('%s "%s"%s %s', what, name, names_a_place and "," or ":", message)
end

---@param what string
---@param name any
---@param names string[]
function mistake.unknown(what, name, names)
  mistake.raise("%s", core.unknown(what, tostring(name), names))
end

---Nil passes.
---@param name string
---@param value any
---@param wanted string a Lua type
function mistake.check_type(name, value, wanted)
  if value ~= nil and type(value) ~= wanted then
    mistake.raise('"%s" must be a %s, not a %s', name, wanted, type(value))
  end
end

---@param what string
---@param given table
---@param types table<string, string|true> the Lua type of each valid key, or true for any
function mistake.check_fields(what, given, types)
  for _, key in ipairs(tables.keys(given)) do
    if type(key) ~= "string" then mistake.raise("%s %s has no name", what, key) end
    if not types[key] then mistake.unknown(what, key, tables.keys(types)) end
    if types[key] ~= true then mistake.check_type(key, given[key], types[key]) end
  end
end

---@param value any
---@return boolean
function mistake.is_finite(value)
  return type(value) == "number" and value - value == 0
end

---@param what string
---@param value any
function mistake.check_seconds(what, value)
  if mistake.is_finite(value) and value >= 0 then return end
  local given = (value == nil or type(value) == "number") and c_locale.format("%s", value)
    or "a " .. type(value)
  mistake.raise("%s must be a finite number of seconds, 0 or more, not %s", what, given)
end

---@param what string
---@param value any
function mistake.check_name(what, value)
  if type(value) == "string" then return end
  mistake.raise("%s must be a string, not %s", what, value == nil and "nil" or "a " .. type(value))
end

---@param bounds table
function mistake.check_bounds(bounds)
  for i = 1, 4 do
    if not mistake.is_finite(bounds[i]) or #bounds ~= 4 then
      mistake.raise('"bounds" must be four finite numbers: min x, min y, max x, max y')
    end
  end
end

---Makes a missing method an error that names the nearest. Lua looks here only after a miss, so a correct
---call pays nothing.
---@generic T: table
---@param methods T
---@param owner string such as "world"
---@param fields? string[] its other names
---@return T methods
function mistake.name_missing(methods, owner, fields)
  local function refuse(_, name)
    -- Minds look for `alive` on a target, to tell whether it is of a sort that can be removed.
    if type(name) ~= "string" or name == "alive" then return nil end
    local names = tables.keys(tables.copy(methods, tables.set(fields or {})))
    error(("%s: %s"):format(owner, core.unknown("method", name, names)), 2)
  end
  return setmetatable(methods, { __index = refuse })
end

return mistake
