-- Reads a MovingAI scenario file: a line with its version, and then a query on each line.

local text_file = require "tiller.text_file"

local scenario = {}

---@class tiller.Query
---@field line integer
---@field width integer of the map that it is for
---@field height integer
---@field x1 integer
---@field y1 integer
---@field x2 integer
---@field y2 integer
---@field length number the shortest, by the file
---@field written string that length as the file has it

-- A map's name may have spaces in it, so the numbers are taken from the end.
local ROW = "^%s*%S+%s.-" .. ("%s(%-?%d+)%s*"):rep(6) .. "%s(%d+%.?%d*)%s*$"
local LONGEST_ROW = 1000

-- Many files were made with √2 as a 32-bit float, or cut off after ten digits.
local ROOT_TWO_ERROR = 2e-8

---@param text string
---@param line integer
---@return tiller.Query?
local function read_row(text, line)
  local width, height, x1, y1, x2, y2, written = text:gsub("%s+", " "):match(ROW)
  if not width then return nil end
  return {
    line = line,
    width = tonumber(width),
    height = tonumber(height),
    x1 = tonumber(x1),
    y1 = tonumber(y1),
    x2 = tonumber(x2),
    y2 = tonumber(y2),
    length = tonumber(written),
    written = written,
  }
end

---@param file string
---@return tiller.Query[]?
---@return string? message
function scenario.read(file)
  local text, message = text_file.read(file)
  if not text then return nil, message end
  local queries, line = {}, 0
  for row in (text .. "\n"):gmatch "(.-)\n" do
    line = line + 1
    if #row > LONGEST_ROW then
      return nil,
        ("%s:%d: the line has more than %d bytes, so it is no query"):format(file, line, LONGEST_ROW)
    end
    if row:find "%S" and not (#queries == 0 and row:find "^%s*version%s") then
      local query = read_row(row, line)
      if not query then
        local wanted = "bucket, map, width, height, start x, start y, goal x, goal y and length"
        return nil, ("%s:%d: a query must have %s"):format(file, line, wanted)
      end
      queries[#queries + 1] = query
    end
  end
  if #queries == 0 then return nil, file .. ": there are no queries in it" end
  return queries
end

---Whether a length rounds to the file's. A whole number is taken to have lost two zeros at least.
---@param query tiller.Query
---@param length number
---@return boolean
function scenario.agrees(query, length)
  local decimals = #(query.written:match "%.(%d+)" or "00")
  return math.abs(length - query.length) <= 0.5 * 10 ^ -decimals + ROOT_TWO_ERROR * length
end

return scenario
