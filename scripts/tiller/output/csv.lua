-- Cells of CSV (RFC 4180).

local csv = {}

---A spreadsheet runs a cell that begins with = + - or @ as a formula. An apostrophe keeps it text.
---@param text string
---@return string
function csv.text(text)
  if text:find "^%s*[=+%-@]" or text:find "^[\t\r]" then text = "'" .. text end
  return text:find '[",;\t\r\n]' and '"' .. text:gsub('"', '""') .. '"' or text
end

---The separator is whichever of comma, semicolon and tab stands next to a cell called "seed".
---@param text string
---@return {line: integer, [integer]: string}[] rows without the blank ones
function csv.read(text)
  local separator = text:match 'seed"?%s-([,;\t])' or ","
  local rows, row, at, line = {}, { line = 1 }, 1, 1
  text = text .. "\n"
  while at <= #text do
    local cell, quoted = "", text:match('^ *()"', at)
    while quoted and text:find('^"[^"]*"', quoted) do
      local piece, after = text:match('^"([^"]*)"()', quoted)
      cell, at, quoted = cell .. piece .. (text:sub(after, after) == '"' and '"' or ""), after, after
    end
    local rest, ending, after = text:match("^([^\n" .. separator .. "]*)(.)()", at)
    row[#row + 1], at = (cell .. rest):match("^%s*(.-)%s*$"):gsub("^'([=+%-@])", "%1"), after
    line = line + select(2, (cell .. ending):gsub("\n", ""))
    if ending == "\n" then
      rows[#rows + 1], row = table.concat(row) ~= "" and row or nil, { line = line }
    end
  end
  return rows
end

return csv
