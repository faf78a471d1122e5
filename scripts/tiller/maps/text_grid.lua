-- Maps typed as text: a character for each cell, or 0 and 1 with separators as a spreadsheet saves them.

local documents = require "tiller.maps.document"
local layout = require "tiller.maps.layout"
local limits = require "tiller.maps.limits"
local mistake = require "tiller.mistake"
local rows = require "tiller.maps.rows"

local text_grid = {}

local BLOCKED, FREE = "#@Xx*1TOW", ". _0"
local NOT_A_CELL = "[^" .. BLOCKED .. FREE .. "A-Za-z]"
local MARK = "()([^" .. BLOCKED .. FREE .. "])"
local ADVICE = "'#' is blocked, '.' is free, and a letter marks a place"

local CELLS = {}
for code = 32, 126 do
  CELLS[string.char(code)] = BLOCKED:find(string.char(code), 1, true) and "\1" or "\0"
end

---@class tiller.TextRow
---@field place string
---@field text string a character for each cell

---A spreadsheet may write 1 as 1.0 or as "1".
---@param place string
---@param cell string
---@return string
local function digit_of(place, cell)
  local number = documents.to_number(cell)
  if number == 0 or number == 1 then return number == 0 and "0" or "1" end
  mistake.raise(
    "%s: %s is not a cell; between separators, 0 is free and 1 is blocked",
    place,
    documents.show(cell)
  )
end

---@param place string
---@param line string
---@return string
local function without_separators(place, line)
  local row = line
  if row:find "[^01,;%s]" or row:find "%d%d" then
    row = row:gsub('"', ""):gsub("[^,;%s]+", function(cell)
      return digit_of(place, cell)
    end)
  end
  if not row:find "%d" then return "" end
  if row:find "^%s*[,;]" or row:match("^.*%d"):find "[,;\t] *[,;\t]" then
    mistake.raise("%s: a cell is empty; write 0 for a free one", place)
  end
  return (row:gsub("%D", ""))
end

---Where spaces are the floor, they count at the end of a row too.
---@param path string
---@param text string
---@param has_open_floor boolean
---@return tiller.TextRow[]
---@return integer width
local function read_rows(path, text, has_open_floor)
  local is_separated = text:find '%d"?[,;\t]' or text:find "^%s*[01] +[01]" and text:find "0"
  local found, width = {}, 0
  for number, line in rows.each(text) do
    local place = path .. ":" .. number
    local row = is_separated and without_separators(place, line)
      or has_open_floor and line
      or rows.trim_end(line)
    rows.refuse(place, row, NOT_A_CELL, ADVICE)
    if row:find "%S" or has_open_floor and #found > 0 then
      found[#found + 1], width = { place = place, text = row }, math.max(width, #rows.trim_end(row))
      limits.check_size(place, width, #found)
    end
  end
  return found, width
end

---@param objects tiller.MapObject[]
---@param row tiller.TextRow
---@param y number
local function add_marks(objects, row, y)
  for column, letter in row.text:gmatch(MARK) do
    if #objects == limits.SHAPES then
      mistake.raise("%s: there are too many letters; the limit is %.0f", row.place, limits.SHAPES)
    end
    local x = column - 0.5
    local mark = { name = letter, class = letter, shape = "point", x = x, y = y, points = { { x, y } } }
    mark.width, mark.height, mark.angle, mark.properties = 0, 0, 0, {}
    objects[#objects + 1] = mark
  end
end

---Raises a mistake.
---@param path string
---@param text string
---@return tiller.Layout
function text_grid.read(path, text)
  -- Editors strip spaces from the ends of lines, so with no other sign for the floor a row may be short.
  local has_open_floor = not text:find "[._0]"
  local found, width = read_rows(path, text, has_open_floor)
  local cells, objects = {}, {}
  for y, row in ipairs(found) do
    if not has_open_floor and #row.text ~= #found[1].text then
      mistake.raise("%s: the row has %d cells, and the first has %d", row.place, #row.text, #found[1].text)
    end
    cells[y] = row.text:sub(1, width):gsub(".", CELLS) .. ("\0"):rep(width - #row.text)
    add_marks(objects, row, y - 0.5)
  end
  limits.check_size(path .. ":1", width, #cells)
  local result = layout.of_cells(width, #cells, table.concat(cells))
  result.objects = objects
  return result
end

return text_grid
