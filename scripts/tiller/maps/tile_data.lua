-- The tiles of a layer or a chunk, in any of Tiled's encodings, as ids of four bytes.

local c_locale = require "tiller.c_locale"
local core = require "tiller.core"
local documents = require "tiller.maps.document"
local literal = require "tiller.literal"
local syntax = require "tiller.maps.syntax"
local tables = require "tiller.tables"

local tile_data = {}

local LINE = literal.LINE
local COMPRESSIONS = tables.set { "zlib", "gzip", "zstd" }
local ENCODINGS = tables.set { "", "lua", "csv", "xml", "base64" }

---@param document tiller.Document
---@param node table on whose line the text begins
---@param text string
---@param position integer
---@param format string
local function fail_at(document, node, text, position, format)
  local line = (node[LINE] or 1) + syntax.line_at(text, position) - 1
  document:fail({ [LINE] = line }, format, documents.show(text:match("^.[^,\n]*", position)))
end

---@param document tiller.Document
---@param node table
---@param text string
---@return string
local function from_csv(document, node, text)
  local ids, position = core.decode_csv(text)
  return ids or fail_at(document, node, text, position, "%s is not a tile id with a comma after it")
end

---@param document tiller.Document
---@param layer table
---@param node table
---@param text string
---@param count integer
---@return string
local function from_base64(document, layer, node, text, count)
  local bytes, position = core.decode_base64(text)
  if not bytes then fail_at(document, node, text, position, "the data is not base64 at %s") end
  local method = document:text(layer, "compression")
  if method == "" then return bytes end
  if not COMPRESSIONS[method] then
    document:fail(node, "the compression must be zlib, gzip or zstd, not %s", documents.show(method))
  end
  local ids, cause = core.decompress(bytes, method, count)
  return ids or document:fail(node, "the %s data is damaged: %s", method, cause)
end

---For the XML that has an element for each tile, and for a list with more in it than plain digits.
---@param document tiller.Document
---@param node table
---@param items any[]
---@return string
local function from_items(document, node, items)
  local ids = {}
  for i, item in ipairs(items) do
    local tile = type(item) == "table" and item or { gid = item, [LINE] = node[LINE] }
    ids[i] = ("%.0f"):format(document:whole(tile, "gid", 0, 0))
  end
  return from_csv(document, node, table.concat(ids, ","))
end

---@param document tiller.Document
---@param layer table
---@param holder table
---@param count integer
---@return string
local function decode(document, layer, holder, count)
  local encoding = document:text(layer, "encoding")
  if not ENCODINGS[encoding] then
    document:fail(layer, "the encoding must be csv or base64, not %s", documents.show(encoding))
  end
  local data = type(holder.data) == "string" and { text = holder.data, [LINE] = holder[LINE] }
    or document:table(holder, "data")
    or document:fail(holder, '"data" is missing')
  if encoding == "xml" then return from_items(document, data, document:list(data, "tiles")) end
  if data.numbers then return from_csv(document, data, document:text(data, "numbers")) end
  if not data.text then return from_items(document, data[LINE] and data or holder, data) end
  if encoding ~= "base64" then return from_csv(document, data, document:text(data, "text")) end
  return from_base64(document, layer, data, document:text(data, "text"), count)
end

---Raises a mistake.
---@param document tiller.Document
---@param layer table
---@param holder table the layer, or one of its chunks
---@param columns integer
---@param rows integer
---@return string ids
function tile_data.read(document, layer, holder, columns, rows)
  local ids = decode(document, layer, holder, columns * rows)
  if #ids == 4 * columns * rows then return ids end
  local name = documents.show(document:text(layer, "name"))
  local sizes = c_locale.format("%.14g tiles, and %d by %d needs %d", #ids / 4, columns, rows, columns * rows)
  document:fail(holder, "%slayer %s has %s", holder == layer and "" or "a chunk of ", name, sizes)
end

---@param ids string
---@param index integer from 1
---@return integer
function tile_data.id_at(ids, index)
  local a, b, c, d = ids:byte(4 * index - 3, 4 * index)
  return ((d * 256 + c) * 256 + b) * 256 + a
end

return tile_data
