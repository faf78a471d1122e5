-- What a tile id stands for, and where its collision shapes lie once the tile is flipped and sized.

local shapes = require "tiller.maps.shapes"

local tiles = {}

---@class tiller.Tileset
---@field tiles table<integer, tiller.Tile> those that have anything of their own
---@field plain tiller.Tile any other
---@field offset tiller.Point
---@field anchor tiller.Point the place of a tile object's x and y, as fractions of its size
---@field fits_grid boolean
---@field keeps_aspect boolean

---@class tiller.Tile
---@field tileset tiller.Tileset
---@field width number
---@field height number
---@field class string
---@field properties table<string, any>
---@field shapes tiller.Shape[] in the pixels of its image

---@class tiller.PlacedTile
---@field tile tiller.Tile
---@field across boolean flipped from left to right
---@field down boolean
---@field diagonal boolean x and y change places, before the other flips

---@alias tiller.TilesetList {first: integer, tileset: tiller.Tileset}[] in order

---@param width number
---@param height number
---@return tiller.Tileset
function tiles.new_tileset(width, height)
  local tileset =
    { tiles = {}, offset = { 0, 0 }, anchor = { 0, 1 }, fits_grid = false, keeps_aspect = false }
  tileset.plain =
    { tileset = tileset, width = width, height = height, class = "", properties = {}, shapes = {} }
  return tileset
end

local NO_TILESET = { first = 1, tileset = tiles.new_tileset(0, 0) }

---The top four bits are flags, of which the lowest matters only to hexagons.
---@param tilesets tiller.TilesetList
---@param gid number
---@return tiller.PlacedTile? nil for an empty cell
function tiles.find(tilesets, gid)
  local id, flags = gid % 2 ^ 28, math.floor(gid / 2 ^ 29)
  if id == 0 then return nil end
  local owner = NO_TILESET
  for _, entry in ipairs(tilesets) do
    if entry.first <= id then owner = entry end
  end
  local tile = owner.tileset.tiles[id - owner.first] or owner.tileset.plain
  return { tile = tile, across = flags >= 4, down = flags % 4 >= 2, diagonal = flags % 2 == 1 }
end

---From the tile's image to a box of some size, as Tiled draws it.
---A diagonal flip keeps the bottom left corner in place.
---@param placed tiller.PlacedTile
---@param width number
---@param height number
---@return tiller.Transform transform whose origin is the top left of the box
function tiles.fitting(placed, width, height)
  local tile, offset = placed.tile, placed.tile.tileset.offset
  local scale_x, scale_y = width / tile.width, height / tile.height
  if tile.tileset.keeps_aspect then
    scale_x = math.min(scale_x, scale_y)
    scale_y = scale_x
  end
  local across, down = placed.across and -1 or 1, placed.down and -1 or 1
  local transform, shift = shapes.scaling(across * scale_x, down * scale_y, 0, 0), 0
  if placed.diagonal then
    transform.xx, transform.xy, transform.yx, transform.yy = 0, across * scale_y, down * scale_x, 0
    shift = (height - width) / 2
  end
  local middle_x, middle_y = shapes.apply(transform, tile.width / 2, tile.height / 2)
  transform.dx = width / 2 + shift + offset[1] * scale_x - middle_x
  transform.dy = height / 2 + shift + offset[2] * scale_y - middle_y
  return transform
end

---A tile's collision shapes in a box of some size.
---@param placed tiller.PlacedTile
---@param width number
---@param height number
---@param left number
---@param top number
---@return tiller.Shape[]
function tiles.shapes_in(placed, width, height, left, top)
  local found = {}
  for i, shape in ipairs(placed.tile.shapes) do
    local transform = tiles.fitting(placed, width, height)
    transform.dx, transform.dy = transform.dx + left, transform.dy + top
    found[i] = shapes.transformed(shape, transform)
  end
  return found
end

return tiles
