-- A lesson's text: paragraphs with blank lines between, `code` in backticks, and indented lines of code.

local prose = {}

---@class tiller.Block
---@field text string a paragraph on one line, or lines of code without their common indent
---@field is_code boolean
---@field is_item? integer of a list, whose further lines may be indented

---@param text string
---@return tiller.Block[]
function prose.blocks(text)
  local blocks, open, indent = {}, nil, 0
  for line in (text .. "\n"):gmatch "(.-) *\n" do
    local spaces = #line:match "^ *"
    local is_item = line:find "^%- " or line:find "^%d+%. "
    local is_code = spaces >= 2 and not (open and open.is_item)
    if line == "" then
      open = nil
    elseif open and open.is_code == is_code and not is_item then
      local dropped = is_code and math.min(indent, spaces) or spaces
      open.text = open.text .. (is_code and "\n" or " ") .. line:sub(dropped + 1)
    else
      open, indent = { text = line:sub(spaces + 1), is_code = is_code, is_item = is_item }, spaces
      blocks[#blocks + 1] = open
    end
  end
  return blocks
end

---@param paragraph string
---@param width integer in bytes
---@return string
function prose.wrap(paragraph, width)
  local lines = {}
  for word in paragraph:gmatch "%S+" do
    if #lines > 0 and #lines[#lines] + #word < width then
      lines[#lines] = lines[#lines] .. " " .. word
    else
      lines[#lines + 1] = word
    end
  end
  return table.concat(lines, "\n")
end

---@param text string
---@param width integer
---@return string as a terminal shows it
function prose.plain(text, width)
  local pieces = {}
  for i, block in ipairs(prose.blocks(text)) do
    pieces[i] = block.is_code and "    " .. block.text:gsub("\n", "\n    ") or prose.wrap(block.text, width)
  end
  return table.concat(pieces, "\n\n")
end

return prose
