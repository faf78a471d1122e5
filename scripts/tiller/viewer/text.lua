-- Fits text into a width.

local text = {}

local CHARACTER = "[%z\1-\127\194-\244][\128-\191]*"

---The longest beginning that fits, which is at least one character.
---@param canvas tiller.Canvas
---@param line string
---@param width number
---@param size number
---@param face? tiller.Face
---@return string
local function fitting_start(canvas, line, width, size, face)
  local last = 0
  for stop in line:gmatch(CHARACTER .. "()") do
    if last > 0 and canvas:measure(line:sub(1, stop - 1), size, face) > width then break end
    last = stop - 1
  end
  return line:sub(1, math.max(last, 1))
end

---Shortens a line with an ellipsis.
---@param canvas tiller.Canvas
---@param line string
---@param width number
---@param size number
---@param face? tiller.Face
---@return string
function text.fit(canvas, line, width, size, face)
  if canvas:measure(line, size, face) <= width then return line end
  return fitting_start(canvas, line, width - size, size, face) .. "…"
end

---Breaks at spaces where it can.
---@param canvas tiller.Canvas
---@param paragraphs string
---@param width number
---@param size number
---@param face? tiller.Face
---@param most? integer lines
---@return string[] lines
---@return number widest
function text.wrap(canvas, paragraphs, width, size, face, most)
  local lines, widest = {}, 0
  for rest in paragraphs:gmatch "[^\n]+" do
    while rest ~= "" and #lines < (most or math.huge) do
      local line = rest
      if canvas:measure(rest, size, face) > width then
        line = fitting_start(canvas, rest, width, size, face)
        line = line:match "^(.*%S) " or line
      end
      widest = math.max(widest, canvas:measure(line, size, face))
      lines[#lines + 1], rest = line, rest:sub(#line + 1):gsub("^ ", "")
    end
  end
  return lines, widest
end

return text
