-- Sets a lesson's prose in a column, once, so that a frame only has to draw it.

local prose = require "tiller.learn.prose"
local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"

local typeset = {}

local SIZE, CODE_SIZE, LINE, CODE_LINE, GAP = 14, 12, 20, 17, 9

---@class tiller.Column
---@field height number
---@field boxes {y: number, height: number}[] behind blocks of code
---@field width number
---@field [integer] {x: number, y: number, text: string, is_code: boolean}

---@param canvas tiller.Canvas
---@param piece string
---@param is_code boolean
---@return number
local function measure(canvas, piece, is_code)
  return (canvas:measure(piece, is_code and CODE_SIZE or SIZE, is_code and "mono" or nil))
end

---A word may change its face, as in "(`seek`),", and is not broken there.
---@param canvas tiller.Canvas
---@param word string
---@param is_code boolean at its start
---@return table[] pieces
---@return number width
---@return boolean is_code at its end
local function split(canvas, word, is_code)
  local pieces, width = {}, 0
  for piece, tick in word:gmatch "([^`]*)(`?)" do
    pieces[#pieces + 1] = piece ~= "" and { x = width, text = piece, is_code = is_code } or nil
    width, is_code = width + measure(canvas, piece, is_code), is_code ~= (tick == "`")
  end
  return pieces, width, is_code
end

---@param canvas tiller.Canvas
---@param column tiller.Column
---@param paragraph string
local function set_paragraph(canvas, column, paragraph)
  local x, is_code = 0, false
  for word in paragraph:gmatch "%S+" do
    local pieces, width
    pieces, width, is_code = split(canvas, word, is_code)
    if x > 0 and x + width > column.width then
      x, column.height = 0, column.height + LINE
    end
    for _, piece in ipairs(pieces) do
      piece.x, piece.y = x + piece.x, column.height + (piece.is_code and SIZE - CODE_SIZE or 0)
      column[#column + 1] = piece
    end
    x = x + width + measure(canvas, " ", is_code)
  end
  column.height = column.height + LINE
end

---@param canvas tiller.Canvas
---@param column tiller.Column
---@param code string
local function set_code(canvas, column, code)
  local lines = text.wrap(canvas, code, column.width - 16, CODE_SIZE, "mono")
  for i, line in ipairs(lines) do
    column[#column + 1] = { x = 8, y = column.height + 7 + (i - 1) * CODE_LINE, text = line, is_code = true }
  end
  table.insert(column.boxes, { y = column.height, height = #lines * CODE_LINE + 12 })
  column.height = column.height + #lines * CODE_LINE + 12
end

---@param canvas tiller.Canvas
---@param source string
---@param width number
---@return tiller.Column
function typeset.column(canvas, source, width)
  local column = { height = 0, width = width, boxes = {} }
  for i, block in ipairs(prose.blocks(source)) do
    local set = block.is_code and set_code or set_paragraph
    column.height = column.height + (i > 1 and GAP or 0)
    set(canvas, column, block.text)
  end
  return column
end

---@param canvas tiller.Canvas
---@param column tiller.Column
---@param x number
---@param y number
---@param tint? integer of what is not code
---@return number bottom
function typeset.draw(canvas, column, x, y, tint)
  for _, box in ipairs(column.boxes) do
    canvas:rect(x, y + box.y, column.width, box.height, theme.ground, 5)
  end
  for _, piece in ipairs(column) do
    if piece.is_code then
      canvas:text(x + piece.x, y + piece.y, piece.text, theme.accent, CODE_SIZE, "mono")
    else
      canvas:text(x + piece.x, y + piece.y, piece.text, tint or theme.text, SIZE)
    end
  end
  return y + column.height
end

return typeset
