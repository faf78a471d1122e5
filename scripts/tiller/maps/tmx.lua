-- Gives the elements of Tiled's XML the shape that its JSON has. Unknown ones are ignored, as Tiled advises.

local literal = require "tiller.literal"

local tmx = {}

local LINE = literal.LINE

---@class tiller.XmlElement: (tiller.XmlElement|string)[]
---@field name string
---@field attributes table<string, string>

---What each element adds to the node of its parent.
---@type table<string, fun(parent: table, node: table, element: tiller.XmlElement, document: tiller.Document)>
local CHILDREN = {}

---@param element tiller.XmlElement
---@return string
local function text_of(element)
  local pieces = {}
  for _, child in ipairs(element) do
    if type(child) == "string" then pieces[#pieces + 1] = child end
  end
  return table.concat(pieces)
end

---@param document tiller.Document
---@param element tiller.XmlElement
---@return table
local function node_of(document, element)
  local node = element.attributes
  node[LINE] = element[LINE]
  for _, child in ipairs(element) do
    local add = type(child) == "table" and CHILDREN[child.name]
    if add then add(node, node_of(document, child), child, document) end
  end
  return node
end

---@param parent table
---@param key string
---@param node table
local function append(parent, key, node)
  if type(parent[key]) ~= "table" then parent[key] = {} end
  table.insert(parent[key], node)
end

for name, layer_type in next, { layer = "tilelayer", imagelayer = "imagelayer", group = "group" } do
  CHILDREN[name] = function(parent, node)
    node.type = layer_type
    append(parent, "layers", node)
  end
end

for name, key in next, { tileset = "tilesets", object = "objects", tile = "tiles" } do
  CHILDREN[name] = function(parent, node)
    append(parent, key, node)
  end
end

for _, shape in ipairs { "ellipse", "capsule", "point", "text" } do
  CHILDREN[shape] = function(parent)
    parent[shape] = true
  end
end

for _, shape in ipairs { "polygon", "polyline" } do
  CHILDREN[shape] = function(parent, node, _, document)
    parent[shape] = {}
    for pair in document:text(node, "points"):gmatch "%S+" do
      local x, y = pair:match "^([^,]*),([^,]*)$"
      if not x then document:fail(node, 'a point must be written as x,y and not as "%s"', pair:sub(1, 40)) end
      table.insert(parent[shape], { x = x, y = y, [LINE] = node[LINE] })
    end
  end
end

-- It is a layer in a map or a group, and the collision shapes in a tile.
CHILDREN.objectgroup = function(parent, node)
  node.type, parent.objectgroup = "objectgroup", node
  append(parent, "layers", node)
end

CHILDREN.tileoffset = function(parent, node)
  parent.tileoffset = node
end

CHILDREN.image = function(parent, node)
  parent.imagewidth, parent.imageheight = node.width, node.height
end

CHILDREN.properties = function(parent, node)
  parent.properties = node.members
end

---@param key string
---@return function
local function value_in(key)
  return function(parent, node, element)
    if node.type == "list" then node.value = node.items or {} end
    if node.type ~= "class" then node.value = node.value or text_of(element) end
    append(parent, key, node)
  end
end

CHILDREN.property, CHILDREN.item = value_in "members", value_in "items"

CHILDREN.chunk = function(parent, node, element)
  node.data = { text = text_of(element), tiles = node.tiles, [LINE] = node[LINE] }
  append(parent, "chunks", node)
end

CHILDREN.data = function(parent, node, element)
  parent.encoding, parent.compression, parent.chunks = node.encoding or "xml", node.compression, node.chunks
  parent.data = { text = text_of(element), tiles = node.tiles, [LINE] = node[LINE] }
end

---@param document tiller.Document
---@param root tiller.XmlElement
---@return table
function tmx.convert(document, root)
  local node = node_of(document, root)
  node.type = root.name
  if root.name == "template" then
    node.object, node.tileset = document:list(node, "objects")[1], document:list(node, "tilesets")[1]
  end
  return node
end

return tmx
