-- Tiled's objects, with what they take from a template or a tile.

local documents = require "tiller.maps.document"
local limits = require "tiller.maps.limits"
local properties = require "tiller.maps.properties"
local shapes = require "tiller.maps.shapes"
local tables = require "tiller.tables"
local tiles = require "tiller.maps.tiles"

local objects = {}

local SHAPES = { "polygon", "polyline", "ellipse", "capsule", "point", "text" }
local KNOWN_SHAPES = tables.copy(tables.set(SHAPES), { rectangle = true })
local DEFAULTS = { name = "", class = "", shape = "rectangle", width = 0, height = 0, rotation = 0 }

---In pixels.
---@class tiller.TiledObject
---@field id integer
---@field name string
---@field class string
---@field shape string
---@field x number
---@field y number
---@field width number
---@field height number
---@field rotation number degrees, about x and y
---@field points? tiller.Point[] from x and y
---@field placed? tiller.PlacedTile
---@field properties table<string, any>

---@param document tiller.Document
---@param node table
---@return string?
local function shape_named_by(document, node)
  if node.shape ~= nil and not KNOWN_SHAPES[node.shape] then
    document:fail(node, "the shape %s is not known", documents.show(node.shape))
  end
  for _, name in ipairs(SHAPES) do
    if node[name] then return name end
  end
  return node.shape
end

---@param document tiller.Document
---@param node table
---@param key string
---@return tiller.Point[]
local function read_points(document, node, key)
  local points = {}
  for i, point in ipairs(document:list(node, key)) do
    points[i] = { document:coordinate(point, "x"), document:coordinate(point, "y") }
  end
  if #points == 0 then document:fail(node, "a %s has no points", key) end
  if #points > limits.POINTS then document:fail(node, "a %s has over %.0f points", key, limits.POINTS) end
  return points
end

---Raises a mistake.
---@param document tiller.Document
---@param node table
---@param tilesets tiller.TilesetList those that its `gid` counts in
---@param template? tiller.TiledObject
---@return tiller.TiledObject
function objects.read(document, node, tilesets, template)
  local object = tables.copy(template or DEFAULTS)
  local name, class, shape = document:text(node, "name"), document:class(node), shape_named_by(document, node)
  object.id, object.shape = document:whole(node, "id", 0, 0), shape or object.shape
  object.name, object.class = name ~= "" and name or object.name, class ~= "" and class or object.class
  object.x, object.y = document:coordinate(node, "x", 0), document:coordinate(node, "y", 0)
  for _, key in ipairs { "width", "height", "rotation" } do
    object[key] = document:coordinate(node, key, object[key])
  end
  if shape then object.points = shape:find "^poly" and read_points(document, node, shape) or nil end
  object.placed = tiles.find(tilesets, document:whole(node, "gid", 0, 0)) or object.placed
  object.properties = properties.read(document, node, object.properties)
  return object
end

---Adds what a tile object takes from its tile. A template is left without, since its tile may be replaced.
---@param object tiller.TiledObject
function objects.complete(object)
  local tile = object.placed and object.placed.tile
  if tile then
    object.shape, object.points, object.class = "tile", nil, object.class ~= "" and object.class or tile.class
    object.width = object.width ~= 0 and object.width or tile.width
    object.height = object.height ~= 0 and object.height or tile.height
    object.properties = tables.copy(object.properties, tables.clone(tile.properties, 100))
  elseif object.shape == "rectangle" and object.width == 0 and object.height == 0 then
    object.shape = "point" -- as points were made before Tiled had them
  end
end

---@param object tiller.TiledObject
---@return number left
---@return number top
local function corner_of(object)
  local anchor = object.placed and object.placed.tile.tileset.anchor or { 0, 0 }
  return -anchor[1] * object.width, -anchor[2] * object.height
end

---@param object tiller.TiledObject
---@return tiller.Transform
local function pose_of(object)
  return shapes.turning(object.rotation, object.x, object.y)
end

---@param object tiller.TiledObject
---@return tiller.Shape? nil for a point
function objects.outline(object)
  local shape = object.points
      and { type = #object.points < 3 and "polyline" or object.shape, points = object.points }
    or object.shape ~= "point" and shapes.in_box(object.shape, object.width, object.height)
  if not shape then return nil end
  return shapes.transformed(
    shapes.transformed(shape, shapes.scaling(1, 1, corner_of(object))),
    pose_of(object)
  )
end

---@param object tiller.TiledObject
---@return number x its centre, or the first of its points
---@return number y
function objects.position(object)
  if object.shape == "point" then return object.x, object.y end
  if object.points then return shapes.apply(pose_of(object), object.points[1][1], object.points[1][2]) end
  local left, top = corner_of(object)
  return shapes.apply(pose_of(object), left + object.width / 2, top + object.height / 2)
end

---@param object tiller.TiledObject
---@return boolean
function objects.has_tile_shapes(object)
  return object.placed ~= nil and #object.placed.tile.shapes > 0
end

---What blocks, if the object is solid.
---@param object tiller.TiledObject
---@return tiller.Shape[]
function objects.solids(object)
  if object.shape == "text" then return {} end
  if not objects.has_tile_shapes(object) then return { objects.outline(object) } end
  local solids = tiles.shapes_in(object.placed, object.width, object.height, corner_of(object))
  for i, shape in ipairs(solids) do
    solids[i] = shapes.transformed(shape, pose_of(object))
  end
  return solids
end

return objects
