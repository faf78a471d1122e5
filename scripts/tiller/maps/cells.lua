-- Gathers the solid tiles of a Tiled map's layers: whole ones into sheets of cells, and the rest as shapes.

local core = require "tiller.core"
local layers = require "tiller.maps.layers"
local limits = require "tiller.maps.limits"
local shapes = require "tiller.maps.shapes"
local tile_data = require "tiller.maps.tile_data"
local tiles = require "tiller.maps.tiles"

local cells = {}

-- The bits of a cell's byte.
local FREE, WHOLE, SHAPED = 0, 1, 2

---@class tiller.Cells
---@field private map tiller.TiledMap
---@field private counted number the cells that have been made, against the limit
---@field private patches tiller.Sheet[] of every layer, at the nearest whole cell
---@field private aligned tiller.Sheet[] those that lie exactly there
---@field private shifted tiller.Sheet[] a sheet for each layer that lies between cells
---@field box? number[] around the patches: left, top, right, bottom
local Cells = {}
Cells.__index = Cells

---@param map tiller.TiledMap
---@return tiller.Cells
function cells.new(map)
  return setmetatable({ map = map, counted = 0, patches = {}, aligned = {}, shifted = {} }, Cells)
end

---@param box? number[]
---@param left integer
---@param top integer
---@param right integer
---@param bottom integer
---@return number[]
function cells.grown(box, left, top, right, bottom)
  box = box or { left, top, right, bottom }
  return { math.min(box[1], left), math.min(box[2], top), math.max(box[3], right), math.max(box[4], bottom) }
end

---@param box number[]
---@return tiller.Sheet sheet with no bytes yet
local function sheet_in(box)
  return { x = box[1], y = box[2], columns = box[3] - box[1], rows = box[4] - box[2] }
end

---@private
---@param node table
---@param sheet tiller.Sheet
function Cells:count(node, sheet)
  local document = self.map.document
  limits.check_size(document:place(node), sheet.columns, sheet.rows)
  self.counted = self.counted + sheet.columns * sheet.rows
  if self.counted > limits.CELLS_IN_LAYERS then
    document:fail(node, "the layers have too many cells; the limit is %.0f in all", limits.CELLS_IN_LAYERS)
  end
end

---A tile that is larger than a cell stands on the cell's bottom left corner.
---@private
---@param placed tiller.PlacedTile
---@return tiller.Shape[] shapes from the top left of its cell
function Cells:shapes_of(placed)
  local map, tile = self.map, placed.tile
  local width = tile.tileset.fits_grid and map.tile_width or tile.width
  local height = tile.tileset.fits_grid and map.tile_height or tile.height
  return tiles.shapes_in(placed, width, height, 0, map.tile_height - height)
end

---@private
---@param layer tiller.Layer
---@param shapes_by_id table<number, tiller.Shape[]> which this fills in
---@return table<number, integer> classes works out the byte for each id once, when it is first met
function Cells:classes(layer, shapes_by_id)
  local map = self.map
  local function classify(gid)
    local placed = tiles.find(map.tilesets, gid)
    local has_shapes = placed ~= nil and #placed.tile.shapes > 0
    if not placed or not layers.blocks(layer.solid, placed.tile.properties, has_shapes) then return FREE end
    map.has_solids = true
    if not has_shapes then return WHOLE end
    local own = self:shapes_of(placed)
    shapes_by_id[gid] = own
    return #own == 1 and shapes.is_box(own[1], map.tile_width, map.tile_height) and WHOLE or SHAPED
  end
  return setmetatable({}, {
    __index = function(known, gid)
      known[gid] = classify(gid)
      return known[gid]
    end,
  })
end

---@private
---@param layer tiller.Layer
---@param patch tiller.Sheet
---@param ids string
---@param shapes_by_id table<number, tiller.Shape[]>
function Cells:add_shapes(layer, patch, ids, shapes_by_id)
  local map, sought = self.map, string.char(SHAPED)
  local index = patch.bytes:find(sought, 1, true)
  while index do
    local x = layer.x + (patch.x + (index - 1) % patch.columns) * map.tile_width
    local y = layer.y + (patch.y + math.floor((index - 1) / patch.columns)) * map.tile_height
    map:add_shapes(layer.node, shapes_by_id[tile_data.id_at(ids, index)], x, y)
    index = patch.bytes:find(sought, index + 1, true)
  end
end

---@private
---@param node table a layer or a chunk
---@return tiller.Sheet sheet with no bytes yet
function Cells:patch_of(node)
  local document = self.map.document
  local patch = { x = document:whole(node, "x", -2 ^ 31, 0), y = document:whole(node, "y", -2 ^ 31, 0) }
  patch.columns = document:whole(node, "width", 0, self.map.columns)
  patch.rows = document:whole(node, "height", 0, self.map.rows)
  return patch
end

---@private
---@param node table a layer
---@return table[] the layer, or its chunks
function Cells:holders_in(node)
  return (node.chunks or self.map.is_infinite) and self.map.document:list(node, "chunks") or { node }
end

---Raises a mistake. Every layer is measured before any is unpacked, so that too many are refused at once.
---@param layer tiller.Layer
function Cells:measure(layer)
  for _, holder in ipairs(self:holders_in(layer.node)) do
    self:count(holder, self:patch_of(holder))
  end
end

---@private
---@param layer tiller.Layer
---@return tiller.Sheet[] patches where they lie without the layer's offset
function Cells:read_patches(layer)
  local document, node = self.map.document, layer.node
  local patches, shapes_by_id = {}, {}
  local classes = self:classes(layer, shapes_by_id)
  for i, holder in ipairs(self:holders_in(node)) do
    local patch = self:patch_of(holder)
    local ids = tile_data.read(document, node, holder, patch.columns, patch.rows)
    patch.bytes, patches[i] = core.classify_tiles(ids, classes), patch
    self:add_shapes(layer, patch, ids, shapes_by_id)
  end
  return patches
end

---Raises a mistake.
---@param layer tiller.Layer
function Cells:add_layer(layer)
  local across, down = layer.x / self.map.tile_width, layer.y / self.map.tile_height
  local whole_across, whole_down = math.floor(across + 0.5), math.floor(down + 0.5)
  local is_aligned = across == whole_across and down == whole_down
  local patches, box = self:read_patches(layer), nil
  for _, patch in ipairs(patches) do
    patch.x, patch.y = patch.x + whole_across, patch.y + whole_down
    box = cells.grown(box, patch.x, patch.y, patch.x + patch.columns, patch.y + patch.rows)
    table.insert(self.patches, patch)
    if is_aligned then table.insert(self.aligned, patch) end
  end
  self.box = box and cells.grown(self.box, box[1], box[2], box[3], box[4]) or self.box
  if is_aligned or not box then return end
  local sheet = sheet_in(box)
  self:count(layer.node, sheet)
  sheet.bytes = core.overlay(sheet, patches, WHOLE)
  sheet.x, sheet.y = sheet.x + across - whole_across, sheet.y + down - whole_down
  table.insert(self.shifted, sheet)
end

---Raises a mistake.
---@param box number[] the map's extent
---@return tiller.Sheet grid
---@return tiller.Sheet[] sheets
function Cells:finish(box)
  local grid, whole, document = sheet_in(box), sheet_in(box), self.map.document
  limits.check_size(document:place(document.root), grid.columns, grid.rows)
  if math.max(-box[1], -box[2], box[3], box[4]) > limits.CELLS_FROM_ORIGIN then
    document:fail(document.root, "it lies over %.0f cells from the origin", limits.CELLS_FROM_ORIGIN)
  end
  grid.bytes, whole.bytes =
    core.overlay(grid, self.patches, WHOLE + SHAPED), core.overlay(whole, self.aligned, WHOLE)
  table.insert(self.shifted, 1, whole)
  return grid, self.shifted
end

return cells
