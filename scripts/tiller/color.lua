-- Colours as scenes write them, turned into 0xRRGGBBAA.

local core = require "tiller.core"
local tables = require "tiller.tables"

local color = {}

-- The first seven are Okabe and Ito's, which stay apart under the common kinds of colour blindness; blue
-- is lightened to stand out from a dark ground.
local NAMED = {
  sky = 0x56B4E9,
  orange = 0xE69F00,
  green = 0x009E73,
  purple = 0xCC79A7,
  yellow = 0xF0E442,
  red = 0xD55E00,
  blue = 0x2F8FD8,
  cyan = 0x66CCD6,
  pink = 0xF2A9C4,
  brown = 0xA67C52,
  white = 0xF2F4F7,
  grey = 0x8D96A3,
  gray = 0x8D96A3,
  black = 0x101318,
}

---For kinds that name no colour, in turn.
color.PALETTE = { "sky", "orange", "green", "purple", "yellow", "red", "blue" }

local FORMS = 'a colour is a name, "#rrggbb" or {red, green, blue [, alpha]}'

---Channels run from 0 to 1, or to 255 if red, green or blue is above 1.
---@param channels table
---@return integer?
local function from_channels(channels)
  local red, green, blue, alpha = channels[1], channels[2], channels[3], channels[4] or 1
  for i = 1, 4 do
    local value = select(i, red, green, blue, alpha)
    if type(value) ~= "number" or value ~= value then return nil end
  end
  local scale, packed = math.max(red, green, blue) > 1 and 1 or 255, 0
  for i = 1, 4 do
    local value = select(i, red * scale, green * scale, blue * scale, alpha > 1 and alpha or alpha * 255)
    packed = packed * 256 + math.floor(math.max(0, math.min(255, value)) + 0.5)
  end
  return packed
end

---@param value any
---@return integer? rgba
---@return string? message
function color.parse(value)
  if type(value) == "table" then return from_channels(value), FORMS end
  if type(value) ~= "string" then return nil, FORMS end
  if NAMED[value] then return NAMED[value] * 256 + 255 end
  local digits = value:match("^#(%x+)$")
  if not digits then return nil, core.unknown("colour", value, tables.keys(NAMED)) end
  if #digits == 3 then digits = digits:gsub(".", "%0%0") end
  if #digits == 6 then digits = digits .. "ff" end
  return #digits == 8 and tonumber(digits:sub(1, 6), 16) * 256 + tonumber(digits:sub(7), 16) or nil, FORMS
end

---The same colour with its opacity multiplied.
---@param rgba integer
---@param opacity number
---@return integer
function color.fade(rgba, opacity)
  return rgba - rgba % 256 + math.floor(rgba % 256 * opacity)
end

return color
