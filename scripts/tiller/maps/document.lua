-- One of Tiled's files, with checked access to its values. Whatever it was saved as, its tables are shaped as
-- in Tiled's JSON, and a number may still be text.

local c_locale = require "tiller.c_locale"
local limits = require "tiller.maps.limits"
local literal = require "tiller.literal"
local mistake = require "tiller.mistake"

local documents = {}

local LINE = literal.LINE

---@class tiller.Document
---@field path string
---@field root table
local Document = {}
Document.__index = Document

---@param path string
---@return tiller.Document
function documents.new(path)
  return setmetatable({ path = path }, Document)
end

---@param node table
---@return string
function Document:place(node)
  return ("%s:%d"):format(self.path, node[LINE] or 1)
end

---@param node table
---@param format string
---@param ... any
function Document:fail(node, format, ...)
  mistake.raise("%s: %s", self:place(node), c_locale.format(format, ...))
end

---@param value any
---@return string
function documents.show(value)
  if type(value) == "table" then return "a table" end
  return type(value) == "string" and ('"%s"'):format((value:sub(1, 40):gsub("%c", " ")))
    or c_locale.format("%s", value)
end

---Not tonumber alone, which takes hexadecimal, and a decimal comma in some locales.
---@param value any
---@return number?
function documents.to_number(value)
  if type(value) == "string" then value = value:find "^%s*[-+%d.eE]+%s*$" and tonumber(value) end
  return mistake.is_finite(value) and value or nil
end

---@param node table
---@param key string
---@param default? number without one, the value must be there
---@return number
function Document:number(node, key, default)
  if node[key] == nil then return default or self:fail(node, '"%s" is missing', key) end
  local number = documents.to_number(node[key])
  if not number then self:fail(node, '"%s" must be a number, not %s', key, documents.show(node[key])) end
  -- As a float, since Lua 5.4's integers wrap round where LuaJIT's numbers do not.
  return number + 0.0
end

---@param node table
---@param key string
---@param default? number
---@return number
function Document:coordinate(node, key, default)
  local number = self:number(node, key, default)
  if math.abs(number) <= limits.COORDINATE then return number end
  self:fail(node, '"%s" is %g, and the limit is %g', key, number, limits.COORDINATE)
end

---@param node table
---@param key string
---@param low number
---@param default? integer
---@return integer
function Document:whole(node, key, low, default)
  local number = self:number(node, key, default)
  if number % 1 == 0 and number >= low and number < 2 ^ 32 then return math.floor(number) end
  self:fail(node, '"%s" must be a whole number from %.0f to %.0f, not %.14g', key, low, 2 ^ 32 - 1, number)
end

---@param node table
---@param key string
---@return string empty if it is absent
function Document:text(node, key)
  local value = node[key]
  if value == nil or type(value) == "string" then return value or "" end
  self:fail(node, '"%s" must be text, not %s', key, documents.show(value))
end

---@param node table
---@param key string
---@return table?
function Document:table(node, key)
  local value = node[key]
  if value == nil or type(value) == "table" then return value end
  self:fail(node, '"%s" must be a table, not %s', key, documents.show(value))
end

---@param node table
---@param key string
---@return table[] empty if it is absent
function Document:list(node, key)
  local list = self:table(node, key) or {}
  for _, item in ipairs(list) do
    if type(item) ~= "table" then
      self:fail(node, '"%s" must list tables, not %s', key, documents.show(item))
    end
  end
  return list
end

---Tiled 1.9 called it `class`, and the versions before and after call it `type`.
---@param node table an object or a tile
---@return string
function Document:class(node)
  local class = self:text(node, "type")
  return class ~= "" and class or self:text(node, "class")
end

return documents
