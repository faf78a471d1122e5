-- What the maps that are rows of characters share.

local mistake = require "tiller.mistake"

local rows = {}

---@param line string
---@return string
function rows.trim_end(line)
  local last = #line
  while last > 0 and line:find("^%s", last) do
    last = last - 1
  end
  return line:sub(1, last)
end

---Leaves out the blank lines at the end.
---@param text string
---@return fun(): integer?, string each line's number and text
function rows.each(text)
  local at, number, last = 1, 0, #rows.trim_end(text)
  return function()
    if at > last then return nil end
    local first = at
    at, number = (text:find("\n", at, true) or #text + 1) + 1, number + 1
    return number, text:sub(first, at - 2)
  end
end

---Raises a mistake if a row has a character of some class.
---@param place string
---@param row string
---@param unwanted string a pattern
---@param advice string
function rows.refuse(place, row, unwanted, advice)
  local column = row:find(unwanted)
  if not column then return end
  local shown = row:match("^[\194-\244][\128-\191]+", column) or row:match("^[ -~]", column)
  local name = shown and ("'%s'"):format(shown) or ("the byte %d"):format(row:byte(column))
  mistake.raise("%s: %s in column %d is not a cell; %s", place, name, column, advice)
end

return rows
