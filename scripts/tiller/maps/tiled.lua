-- A Tiled map as a layout: start here, and follow it to the layers, their cells and their objects.

local cells = require "tiller.maps.cells"
local documents = require "tiller.maps.document"
local includes = require "tiller.maps.includes"
local layers = require "tiller.maps.layers"
local limits = require "tiller.maps.limits"
local objects = require "tiller.maps.objects"
local properties = require "tiller.maps.properties"
local shapes = require "tiller.maps.shapes"
local syntax = require "tiller.maps.syntax"
local tables = require "tiller.tables"

local tiled = {}

local NOTHING_BLOCKS = '%s: nothing in it blocks. Name a layer "collision" or "walls", give a layer, a '
  .. 'tile or an object the property "collidable", or pass solid = { layer names }. Its layers are: %s'

---A map while it is being read.
---@class tiller.TiledMap
---@field document tiller.Document
---@field columns integer
---@field rows integer
---@field tile_width integer
---@field tile_height integer
---@field is_infinite boolean
---@field includes tiller.Includes
---@field tilesets tiller.TilesetList
---@field shapes tiller.Shape[]
---@field objects tiller.MapObject[]
---@field points integer in the shapes and the objects so far
---@field has_solids? boolean
local Map = {}
Map.__index = Map

---From pixels to cell widths. A division, so that what meets a tile's edge in pixels meets it exactly.
---@param node table
---@param shape tiller.Shape
---@param x number
---@param y number
---@return tiller.Shape
function Map:placed(node, shape, x, y)
  local points, unit = {}, self.tile_width
  self.points = self.points + #shape.points
  if self.points > limits.POINTS_IN_SHAPES then
    self.document:fail(node, "the shapes have too many points; the limit is %.0f", limits.POINTS_IN_SHAPES)
  end
  for i, point in ipairs(shape.points) do
    points[i] = { (point[1] + x) / unit, (point[2] + y) / unit }
  end
  return { type = shape.type, points = points, radius = shape.radius and shape.radius / unit }
end

---@param node table
---@param solids tiller.Shape[] in pixels
---@param x number
---@param y number
function Map:add_shapes(node, solids, x, y)
  for _, shape in ipairs(solids) do
    if #self.shapes == limits.SHAPES then
      self.document:fail(node, "there are too many solid shapes; the limit is %.0f", limits.SHAPES)
    end
    self.has_solids, self.shapes[#self.shapes + 1] = true, self:placed(node, shape, x, y)
  end
end

---@param layer tiller.Layer
---@param node table
function Map:add_object(layer, node)
  local object, unit = self.includes:object(self.document, node, self.tilesets), self.tile_width
  if layers.blocks(layer.solid, object.properties, objects.has_tile_shapes(object)) then
    self:add_shapes(node, objects.solids(object), layer.x, layer.y)
  end
  local outline, x, y = objects.outline(object), objects.position(object)
  local points = outline and shapes.outline(outline) or { { x, y } }
  table.insert(self.objects, {
    id = object.id,
    name = object.name,
    class = object.class,
    layer = layer.name,
    shape = object.shape,
    x = (x + layer.x) / unit,
    y = (y + layer.y) / unit,
    width = object.width / unit,
    height = object.height / unit,
    angle = object.rotation * math.pi / 180,
    points = self:placed(node, { points = points }, layer.x, layer.y).points,
    properties = object.properties,
  })
end

---An infinite map reaches as far as its chunks and its objects do.
---@param box? number[] around the chunks
---@return number[]
function Map:extent(box)
  local whole = { 0, 0, self.columns, self.rows }
  if not self.is_infinite then return whole end
  for _, object in ipairs(self.objects) do
    for _, point in ipairs(object.points) do
      local x, y = point[1], point[2] * self.tile_width / self.tile_height
      box = cells.grown(box, math.floor(x), math.floor(y), math.ceil(x), math.ceil(y))
    end
  end
  return box and cells.grown(box, box[1], box[2], box[1] + 1, box[2] + 1) or whole
end

---@param document tiller.Document
local function check_type(document)
  local root = document.root
  if root.type ~= nil and root.type ~= "map" or root.type == nil and root.layers == nil then
    document:fail(root, "it is not a Tiled map%s", root.type and ", but " .. documents.show(root.type) or "")
  end
  local orientation = document:text(root, "orientation")
  if orientation ~= "orthogonal" and orientation ~= "" then
    document:fail(root, "the map is %s, and only orthogonal maps can be used", orientation:sub(1, 40))
  end
end

---@param source tiller.Files
---@param document tiller.Document
---@param all_layers tiller.Layer[]
---@return tiller.TiledMap
local function begin(source, document, all_layers)
  local root = document.root
  local map = { document = document, includes = includes.new(source), shapes = {}, objects = {}, points = 0 }
  -- The Lua export shows that a map is infinite only by having chunks.
  map.is_infinite = root.infinite == true or documents.to_number(root.infinite) == 1
  for _, layer in ipairs(all_layers) do
    map.is_infinite = map.is_infinite or layer.node.chunks ~= nil
  end
  if not map.is_infinite then
    limits.check_size(document:place(root), document:number(root, "width"), document:number(root, "height"))
  end
  map.columns, map.rows = document:whole(root, "width", 0), document:whole(root, "height", 0)
  map.tile_width, map.tile_height =
    document:whole(root, "tilewidth", 1), document:whole(root, "tileheight", 1)
  map.tilesets = map.includes:tilesets(document, document:list(root, "tilesets"))
  return setmetatable(map, Map)
end

---Raises a mistake.
---@param source tiller.Files
---@param path string
---@param text string
---@param solid? string[]
---@return tiller.Layout
function tiled.read(source, path, text, solid)
  local document = syntax.parse(path, text)
  check_type(document)
  local all_layers = layers.read(document, solid)
  local map = begin(source, document, all_layers)
  local gathered = cells.new(map)
  for _, layer in ipairs(all_layers) do
    if layer.node.type == "tilelayer" then gathered:measure(layer) end
  end
  for _, layer in ipairs(all_layers) do
    if layer.node.type == "tilelayer" then gathered:add_layer(layer) end
    for _, node in ipairs(document:list(layer.node, "objects")) do
      map:add_object(layer, node)
    end
  end
  local layout = { shapes = map.shapes, objects = map.objects, notes = {} }
  layout.aspect, layout.properties =
    map.tile_height / map.tile_width, properties.read(document, document.root)
  layout.grid, layout.sheets = gathered:finish(map:extent(gathered.box))
  if not solid and not map.has_solids then
    local names = table.concat(tables.pluck(all_layers, "name"), ", ")
    layout.notes[1] = NOTHING_BLOCKS:format(path, names ~= "" and names or "none")
  end
  return layout
end

return tiled
