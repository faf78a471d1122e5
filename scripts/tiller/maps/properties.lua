-- Tiled's custom properties, as a plain table of values by name.

local documents = require "tiller.maps.document"
local literal = require "tiller.literal"
local tables = require "tiller.tables"

local properties = {}

local NUMERIC = tables.set { "int", "float", "object" }
local BOOLEANS = { ["true"] = true, ["false"] = false, [true] = true, [false] = false, [""] = false }

---A value that comes with no type beside it, as all do in the Lua export.
---@param value any
---@return any
local function plain(value)
  if type(value) ~= "table" then return value end
  local copy = {}
  for key, item in next, value do
    if key ~= literal.LINE then copy[key] = plain(item) end
  end
  return copy
end

---@param document tiller.Document
---@param node table a property, or an item of a list
---@return any
local function typed(document, node)
  local value = node.value
  if node.type == "class" and value == nil then return properties.read(document, node) end
  if node.type == "list" then
    local items = {}
    for i, item in ipairs(document:list(node, "value")) do
      items[i] = typed(document, item)
    end
    return items
  end
  if node.type == "bool" then
    value = BOOLEANS[value]
  elseif NUMERIC[node.type] then
    value = value == "" and 0 or documents.to_number(value)
  end
  if value ~= nil then return plain(value) end
  local name = documents.show(node.name or "")
  document:fail(
    node,
    "property %s: %s is not of type %s",
    name,
    documents.show(node.value),
    tostring(node.type)
  )
end

---The Lua export writes a reference to an object as { id = 3 }, and the other formats as 3.
---@param value any
---@return any
local function without_reference(value)
  local is_reference = type(value) == "table" and type(value.id) == "number" and #tables.keys(value) == 1
  return is_reference and value.id or value
end

---@param document tiller.Document
---@param node table
---@param inherited? table<string, any>
---@return table<string, any>
function properties.read(document, node, inherited)
  local values = plain(inherited or {})
  for _, property in ipairs(document:list(node, "properties")) do
    values[document:text(property, "name")] = typed(document, property)
  end
  for name, value in next, document:table(node, "properties") or {} do
    if type(name) == "string" and name ~= literal.LINE then values[name] = without_reference(plain(value)) end
  end
  return values
end

---What `collidable` or `solid` says, if either is there. Before Tiled 0.16 every value was text.
---@param values table<string, any>
---@return boolean?
function properties.solidity(values)
  for _, name in ipairs { "collidable", "Collidable", "solid", "Solid" } do
    if values[name] ~= "" and BOOLEANS[values[name]] ~= nil then return BOOLEANS[values[name]] end
  end
end

return properties
