-- The .map files of the MovingAI benchmarks: a header, and then a character for each cell.

local c_locale = require "tiller.c_locale"
local layout = require "tiller.maps.layout"
local limits = require "tiller.maps.limits"
local mistake = require "tiller.mistake"
local rows = require "tiller.maps.rows"

local movingai = {}

local CELLS = { ["."] = "\0", G = "\0", S = "\0", ["@"] = "\1", O = "\1", T = "\1", W = "\1" }
local ADVICE = "'.', 'G' and 'S' are free, and '@', 'O', 'T' and 'W' are blocked"

---@param text string
---@return boolean
function movingai.has_header(text)
  local word = c_locale.lower(text:match "^%s*(%a+)[ \t]" or "")
  return word == "type" or word == "height" or word == "width"
end

---@param path string
---@param next_line fun(): integer?, string
---@return number width
---@return number height
---@return integer line the header's last
local function read_header(path, next_line)
  local size, last = {}, 1
  for number, line in next_line do
    local word, value = c_locale.lower(rows.trim_end(line)):match "^%s*(%S*)%s*(.*)$"
    if word == "width" or word == "height" then
      size[word], size.line = value:find "^%d+$" and tonumber(value), number
      if not size[word] then mistake.raise("%s:%d: the %s must be a whole number", path, number, word) end
    elseif word == "map" then
      local absent = not size.width and "width" or not size.height and "height"
      if absent then mistake.raise("%s:%d: the header has no %s", path, number, absent) end
      limits.check_size(path .. ":" .. size.line, size.width, size.height)
      return size.width, size.height, number
    elseif word ~= "type" and word ~= "" then
      mistake.raise('%s:%d: expected "type", "height", "width" or "map" in the header', path, number)
    end
    last = number
  end
  mistake.raise('%s:%d: the file ends before the line "map"', path, last)
end

---Raises a mistake.
---@param path string
---@param text string
---@return tiller.Layout
function movingai.read(path, text)
  local next_line, cells = rows.each(text), {}
  local width, height, last = read_header(path, next_line)
  for number, line in next_line do
    local row, place = rows.trim_end(line), path .. ":" .. number
    if row ~= "" then
      if #cells == height then
        mistake.raise("%s: the header says %d rows, and there are more", place, height)
      end
      rows.refuse(place, row, "[^.@TGSOW]", ADVICE)
      if #row ~= width then
        mistake.raise("%s: the row has %d cells, and the header says %d", place, #row, width)
      end
      cells[#cells + 1], last = row:gsub(".", CELLS), number
    end
  end
  if #cells < height then
    mistake.raise("%s:%d: the file ends after %d rows, and the header says %d", path, last, #cells, height)
  end
  return layout.of_cells(width, height, table.concat(cells))
end

return movingai
