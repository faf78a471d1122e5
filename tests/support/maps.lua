-- Maps for the specs. Most show one room, of 4 by 3 tiles of 10 pixels.

local assert = require "luassert"
local scenes = require "support.scenes"
local tiller = require "tiller"

local core = require "tiller.core" -- which is there once the library has been required

local maps = {}

maps.ROOM = "####\n#..#\n##.#"
maps.CSV = "1,1,1,1,\n1,0,0,1,\n1,1,0,1"

-- The room's tile ids in base64, by compression.
maps.PACKED = {
  [""] = "AQAAAAEAAAABAAAAAQAAAAEAAAAAAAAAAAAAAAEAAAABAAAAAQAAAAAAAAABAAAA",
  zlib = "eJxjZGBgYETDMIAuBqIBASwACg==",
  gzip = "H4sIAAAAAAACA2NkYGBgRMMwgC4GogGOpenGMAAAAA==",
  zstd = "KLUv/SAwpQAAQAEAAAABAAAABAAggJ0cAAFGHBE=",
}

local IMAGES = {
  grey = "gAAAAQAAAADCAAAAACRn/EaAAAAFElEQVR4nGNIAQKGlGnTgETKtBQAJokFR5h+4p0AAAAASUVORK5CYII=",
  grey16 = "gAAAAQAAAADEAAAAADBDy1ZAAAAFUlEQVR4nGNIYYBAIJoGhGBGCpgBAEf7BUd8fr3tAAAAAElFTkSuQmCC",
  alpha = "gAAAAQAAAADCAYAAAC09K7GAAAAF0lEQVR4nGNgYGj4j4ohBBTABWCCDf8BZFcNeKWF7T8AAAAASUVORK5CYII=",
  palette = "gAAAAQAAAADAQMAAACOOjyFAAAABlBMVEX///8AAABVwtN+"
    .. "AAAADklEQVR4nGP4wDCB4QIABzYCUQZuSbEAAAAASUVORK5CYII=",
  white = "gAAAAQAAAADCAAAAACRn/EaAAAADklEQVR4nGP4DwQMcAIAWbUL9bVeYTAAAAAASUVORK5CYII=",
  vast = "juaygA7msoACAAAAABB91k4AAAACUlEQVR4nGMAAAABAAFe/335AAAAAElFTkSuQmCC",
}

---@param name string "white" is blank, "vast" claims 10^9 by 10^9 pixels, and the others show the room
---@return string bytes
function maps.png(name)
  return (assert(core.decode_base64("iVBORw0KGgoAAAANSUhEU" .. IMAGES[name])))
end

---@param body string which begins on line 3
---@param attributes? string
---@return string
function maps.tmx(body, attributes)
  attributes = attributes or 'orientation="orthogonal" width="4" height="3" tilewidth="10" tileheight="10"'
  return ('<?xml version="1.0" encoding="UTF-8"?>\n<map %s>\n%s\n</map>\n'):format(attributes, body)
end

---@param data? string
---@param data_attributes? string
---@param attributes? string
---@return string
function maps.layer(data, data_attributes, attributes)
  local form = '<layer %s width="4" height="3">\n<data %s>\n%s\n</data>\n</layer>'
  return form:format(attributes or 'name="walls"', data_attributes or 'encoding="csv"', data or maps.CSV)
end

---@param layer string the fields of its one layer, which is on line 3
---@return string
function maps.json(layer)
  local form = '{ "type": "map", "width": 4, "height": 3, "tilewidth": 10, "tileheight": 10,\n"layers": [\n'
    .. '{ "type": "tilelayer", "name": "walls", "width": 4, "height": 3, %s }\n] }'
  return form:format(layer)
end

---@param layer string the fields of its one layer, which is on line 3
---@return string
function maps.lua(layer)
  local form = "return { width = 4, height = 3, tilewidth = 10, tileheight = 10,\nlayers = {\n"
    .. '{ type = "tilelayer", name = "walls", width = 4, height = 3, %s }\n} }'
  return form:format(layer)
end

---@param files table<string, string>|string texts by name, or the text of the one named "map"
---@param options? table
---@param name? string
---@return tiller.Map map
---@return tiller.World world
function maps.open(files, options, name)
  local folder, world =
    scenes.folder(type(files) == "string" and { [name or "map"] = files } or files), tiller.world {}
  return world:map(folder:path(name or "map"), options), world
end

---Why a map is refused, without the caller's line or the folder.
---@param files table<string, string>|string
---@param options? table
---@param name? string
---@return string
function maps.refusal(files, options, name)
  local ok, message = pcall(maps.open, files, options, name)
  assert.is_false(ok, "it was not refused")
  assert.is_nil(message:find("[tiller", 1, true), message)
  return (message:gsub("^.-maps%.lua:%d+: ", ""):gsub("/tmp/tiller%.%w+/", ""))
end

---@param columns integer
---@param rows integer
---@param is_blocked fun(x: integer, y: integer): boolean
---@return string
local function picture(columns, rows, is_blocked)
  local lines = {}
  for y = 0, rows - 1 do
    local line = {}
    for x = 0, columns - 1 do
      line[x + 1] = is_blocked(x, y) and "#" or "."
    end
    lines[y + 1] = table.concat(line)
  end
  return table.concat(lines, "\n")
end

---@param grid tiller.Grid
---@return string
function maps.picture_of_grid(grid)
  local columns, rows = grid:size()
  return picture(columns, rows, function(x, y)
    return not grid:get(x, y)
  end)
end

---@param world tiller.World
---@param x number
---@param y number
---@param reach? number
---@return boolean
function maps.is_on_shape(world, x, y, reach)
  return core.obstacle_at(world, x, y, reach or 0) ~= nil
end

---Cells cannot be picked as shapes can, so it takes a search to find them.
---@param world tiller.World
---@param x number
---@param y number
---@param reach? number
---@return boolean
function maps.is_solid(world, x, y, reach)
  if maps.is_on_shape(world, x, y, reach) then return true end
  local bounds = world:get "bounds" or { x, y, x, y }
  if x < bounds[1] or y < bounds[2] or x > bounds[3] or y > bounds[4] then return false end
  return select(2, world:path(x, y, x, y)) == "start is blocked"
end

---The obstacles at the centres of 4 by 3 squares.
---@param world tiller.World
---@param left? number
---@param top? number
---@param side? number
---@return string
function maps.picture_of_world(world, left, top, side)
  return picture(4, 3, function(x, y)
    return maps.is_solid(world, (left or 0) + (x + 0.5) * (side or 1), (top or 0) + (y + 0.5) * (side or 1))
  end)
end

return maps
