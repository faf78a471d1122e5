-- The layers of a Tiled map as one list, with what each takes from its groups, and which of them are solid.

local c_locale = require "tiller.c_locale"
local core = require "tiller.core"
local properties = require "tiller.maps.properties"
local tables = require "tiller.tables"

local layers = {}

local SOLID_NAMES = tables.set { "collision", "collisions", "collider", "colliders", "wall", "walls" }

---@class tiller.Layer
---@field node table
---@field name string
---@field x number its offset in pixels
---@field y number
---@field solid? boolean nil leaves it to each tile or object

---@class tiller.LayerSearch
---@field document tiller.Document
---@field chosen? table<string, true>
---@field names string[] of the layers and the groups
---@field found tiller.Layer[]

---@param search tiller.LayerSearch
---@param layer tiller.Layer
---@param inherited boolean?
---@return boolean?
local function solidity(search, layer, inherited)
  if search.chosen then return search.chosen[layer.name] or inherited or false end
  local said = properties.solidity(properties.read(search.document, layer.node))
  if said ~= nil then return said end
  return SOLID_NAMES[c_locale.lower(layer.name)] or inherited
end

---@param search tiller.LayerSearch
---@param group tiller.Layer
local function collect(search, group)
  local document = search.document
  for _, node in ipairs(document:list(group.node, "layers")) do
    local layer = { node = node, name = document:text(node, "name") }
    layer.x = group.x + document:coordinate(node, "offsetx", 0)
    layer.y = group.y + document:coordinate(node, "offsety", 0)
    layer.solid = solidity(search, layer, group.solid)
    table.insert(search.names, layer.name)
    if node.type == "group" then
      collect(search, layer)
    elseif node.type == "tilelayer" or node.type == "objectgroup" then
      table.insert(search.found, layer)
    elseif node.type == nil then
      document:fail(node, 'a layer has no "type"')
    end
  end
end

---Raises a mistake.
---@param document tiller.Document
---@param solid? string[] the layers and groups that block, in place of the conventions
---@return tiller.Layer[]
function layers.read(document, solid)
  local search = { document = document, chosen = solid and tables.set(solid), names = {}, found = {} }
  collect(search, { node = document.root, x = 0, y = 0 })
  local present = tables.set(search.names)
  for _, name in ipairs(solid or {}) do
    if not present[name] then
      document:fail(document.root, "%s", core.unknown("layer", name, search.names))
    end
  end
  return search.found
end

---Whether a tile or an object blocks. A no, from it or from its layer, counts for more than any yes.
---@param layer_solid boolean?
---@param values table<string, any> its properties
---@param has_shapes boolean collision shapes were drawn for its tile
---@return boolean
function layers.blocks(layer_solid, values, has_shapes)
  local said = properties.solidity(values)
  if said == false or layer_solid == false then return false end
  return said or layer_solid or has_shapes
end

return layers
