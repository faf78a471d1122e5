-- Cells of CSV (RFC 4180).

local csv = {}

---A spreadsheet runs a cell that begins with = + - or @ as a formula. An apostrophe keeps it text.
---@param text string
---@return string
function csv.text(text)
  if text:find "^%s*[=+%-@]" or text:find "^[\t\r]" then text = "'" .. text end
  return text:find '[",;\t\r\n]' and '"' .. text:gsub('"', '""') .. '"' or text
end

return csv
