-- Checks that the definitions of all minds share. Each raises a mistake.

local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

local reading = {}

local DEEPEST = 64

local THINKS = { think = true, update = true, run = true }

---Only a think can be a mind. Any other function is called once, with no `dt`.
---@param fields table<string, any>
function reading.refuse_minds(fields)
  for _, name in ipairs(tables.keys(fields)) do
    if mind.roots[fields[name]] and not THINKS[name] then
      mistake.raise('"%s" must be a plain function, not a mind, which takes many steps; '
        .. 'make the mind an "update", a "run" or a child', name)
    end
  end
end

---Checks the named fields of a table, and gives its list part. A list may have holes, as in
---`{ a, flag and b or nil, c }`.
---@param what string
---@param given any
---@param types table<string, string|true> as for mistake.check_fields
---@return any[]
function reading.items(what, given, types)
  if type(given) ~= "table" then mistake.raise("%s must be a table, not a %s", what, type(given)) end
  local items, fields = {}, {}
  for _, key in ipairs(tables.keys(given)) do
    if type(key) == "number" then
      items[#items + 1] = given[key]
    else
      fields[key] = given[key]
    end
  end
  mistake.check_fields("field", fields, types)
  reading.refuse_minds(fields)
  return items
end

---@param depth integer
function reading.check_depth(depth)
  if depth > DEEPEST then mistake.raise("it is nested over %d deep; does it contain itself?", DEEPEST) end
end

---@param name string
---@param value any
---@return tiller.Think|string
function reading.think(name, value)
  if type(value) == "function" or type(value) == "string" then return value end
  local hint = type(value) == "table" and "; pass a tree through tiller.tree first" or ""
  mistake.raise('"%s" must be a function or the name of an action, not a %s%s', name, type(value), hint)
end

---Nil passes.
---@param name string
---@param value any
---@return number?
function reading.amount(name, value)
  if value == nil or mistake.is_finite(value) and value >= 0 then return value end
  mistake.raise('"%s" must be a finite number, 0 or more', name)
end

---Nil passes.
---@param what string
---@param value any
---@param names string[]
---@return string?
function reading.one_of(what, value, names)
  if value ~= nil and not tables.set(names)[value] then mistake.unknown(what, value, names) end
  return value
end

return reading
