-- The tilesets and templates of a Tiled map. Each may be in a file of its own, and may name the other.

local documents = require "tiller.maps.document"
local files = require "tiller.maps.files"
local limits = require "tiller.maps.limits"
local literal = require "tiller.literal"
local mistake = require "tiller.mistake"
local objects = require "tiller.maps.objects"
local properties = require "tiller.maps.properties"
local syntax = require "tiller.maps.syntax"
local tables = require "tiller.tables"
local tiles = require "tiller.maps.tiles"

local includes = {}

-- A map may come from anyone, so it cannot name a device, or bring just any file into a recording.
local EXTENSIONS = { "tsx", "tsj", "tx", "tj", "xml", "json", "lua" }
local ANCHORS = {
  topleft = { 0, 0 },
  top = { 0.5, 0 },
  topright = { 1, 0 },
  left = { 0, 0.5 },
  center = { 0.5, 0.5 },
  right = { 1, 0.5 },
  bottom = { 0.5, 1 },
  bottomright = { 1, 1 },
}

---@class tiller.Includes
---@field private source tiller.Files
---@field private made table<string, table|false> by type and path; false while it is being read
---@field private depth integer
local Includes = {}
Includes.__index = Includes

---@param source tiller.Files
---@return tiller.Includes
function includes.new(source)
  return setmetatable({ source = source, made = {}, depth = 0 }, Includes)
end

---The same for most spellings of one path. The limit on depth catches the rest.
---@param path string
---@return string
local function identity_of(path)
  local parts = {}
  for part in path:gmatch "[^/\\]+" do
    if part == ".." and #parts > 0 and parts[#parts] ~= ".." then
      parts[#parts] = nil
    elseif part ~= "." then
      parts[#parts + 1] = part
    end
  end
  return (path:match "^/" or "") .. table.concat(parts, "/")
end

---@private
---@param document tiller.Document
---@param node table
---@param key string the field that names the file
---@param what "tileset"|"template"
---@param make fun(self: tiller.Includes, document: tiller.Document, root: table): table
---@return table
function Includes:follow(document, node, key, what, make)
  local path = files.beside(document.path, (document:text(node, key):gsub("\\", "/")))
  local identity = what .. identity_of(path)
  if self.made[identity] then return self.made[identity] end
  if self.made[identity] == false then document:fail(node, "the %s %s includes itself", what, path) end
  if self.depth == limits.INCLUDES then
    document:fail(node, "more than %d files include each other", limits.INCLUDES)
  end
  if not tables.set(EXTENSIONS)[files.extension(path)] then
    document:fail(node, "the %s %s must end in one of .%s", what, path, table.concat(EXTENSIONS, " ."))
  end
  local text, message = mistake.catch(files.read, self.source, path)
  local included = syntax.parse(path, text or document:fail(node, "%s", message))
  if (included.root.type or what) ~= what then
    included:fail(included.root, "it should be a %s, not %s", what, documents.show(included.root.type))
  end
  self.made[identity], self.depth = false, self.depth + 1
  self.made[identity] = make(self, included, included.root)
  self.depth = self.depth - 1
  return self.made[identity]
end

---@private
---@param document tiller.Document
---@param root table
---@return tiller.TiledObject
function Includes:template(document, root)
  local node = document:table(root, "object") or document:fail(root, "the template has no object")
  return self:inherit(document, node, self:tilesets(document, { document:table(root, "tileset") }))
end

---@private
---@param document tiller.Document
---@param node table
---@param tilesets tiller.TilesetList
---@return tiller.TiledObject
function Includes:inherit(document, node, tilesets)
  local template = node.template and self:follow(document, node, "template", "template", self.template)
  return objects.read(document, node, tilesets, template)
end

---Raises a mistake.
---@param document tiller.Document
---@param node table
---@param tilesets tiller.TilesetList
---@return tiller.TiledObject
function Includes:object(document, node, tilesets)
  local object = self:inherit(document, node, tilesets)
  objects.complete(object)
  return object
end

---@private
---@param document tiller.Document
---@param node table
---@param tileset tiller.Tileset
---@return tiller.Tile
function Includes:tile(document, node, tileset)
  local tile = { tileset = tileset, class = document:class(node), shapes = {} }
  tile.properties = properties.read(document, node)
  tile.width = document:whole(node, "width", 0, document:whole(node, "imagewidth", 0, tileset.plain.width))
  tile.height =
    document:whole(node, "height", 0, document:whole(node, "imageheight", 0, tileset.plain.height))
  local group = document:table(node, "objectgroup") or document:table(node, "objectGroup") or {}
  for _, item in ipairs(document:list(group, "objects")) do
    local object = self:object(document, item, {})
    if properties.solidity(object.properties) ~= false and object.shape ~= "text" then
      tile.shapes[#tile.shapes + 1] = objects.outline(object)
    end
  end
  if #tile.shapes > 0 and tile.width * tile.height == 0 then document:fail(node, "the tile has no size") end
  return tile
end

---A game may ship with only the Lua export of a tileset, which the Lua export of a map names too.
---@private
---@param document tiller.Document
---@param node table
---@return string? key the field that names the tileset's file, unless it is here in full
function Includes:link_in(document, node)
  if node.source then return "source" end
  if not node.filename or node.tilewidth then return nil end
  local path = files.beside(document.path, document:text(node, "filename"))
  local is_there = tables.set(EXTENSIONS)[files.extension(path)] and self.source.read(path)
  return node.exportfilename and not is_there and "exportfilename" or "filename"
end

---@private
---@param document tiller.Document
---@param node table
---@return tiller.Tileset
function Includes:tileset(document, node)
  local link = self:link_in(document, node)
  if link then return self:follow(document, node, link, "tileset", self.tileset) end
  local tileset =
    tiles.new_tileset(document:whole(node, "tilewidth", 0, 0), document:whole(node, "tileheight", 0, 0))
  local offset = document:table(node, "tileoffset") or {}
  tileset.offset = { document:coordinate(offset, "x", 0), document:coordinate(offset, "y", 0) }
  tileset.anchor = ANCHORS[document:text(node, "objectalignment")] or tileset.anchor
  tileset.fits_grid, tileset.keeps_aspect =
    node.tilerendersize == "grid", node.fillmode == "preserve-aspect-fit"
  local is_keyed_by_id = (document:table(node, "tiles") or {})[literal.LINE] and #node.tiles == 0
  if node.tileproperties or is_keyed_by_id and #tables.keys(node.tiles) > 1 then
    document:fail(node, "the tileset is in the JSON of a Tiled before 1.2; save it again with a later one")
  end
  for _, tile in ipairs(document:list(node, "tiles")) do
    tileset.tiles[document:whole(tile, "id", 0)] = self:tile(document, tile, tileset)
  end
  return tileset
end

---Raises a mistake.
---@param document tiller.Document
---@param nodes table[]
---@return tiller.TilesetList
function Includes:tilesets(document, nodes)
  local by_first, list = {}, {}
  for _, node in ipairs(nodes) do
    by_first[document:whole(node, "firstgid", 1, 1)] = self:tileset(document, node)
  end
  for i, first in ipairs(tables.keys(by_first)) do
    list[i] = { first = first, tileset = by_first[first] }
  end
  return list
end

return includes
