-- The generated blocks of the manual's pages. A block runs from <!-- NAME --> to the next <!-- end -->.

local page = {}

---@param header string[]
---@param rows string[][]
---@return string
function page.table(header, rows)
  local lines = { "| " .. table.concat(header, " | ") .. " |", ("| --- "):rep(#header) .. "|" }
  for _, row in ipairs(rows) do
    local cells = {}
    for i, cell in ipairs(row) do
      cells[i] = cell:gsub("|", "\\|")
    end
    lines[#lines + 1] = "| " .. table.concat(cells, " | ") .. " |"
  end
  return table.concat(lines, "\n")
end

---@param path string
---@param name string
---@param block string
---@param only_compare? boolean
---@return boolean # whether the page already said so
function page.fill(path, name, block, only_compare)
  local file = assert(io.open(path, "rb"))
  local old = file:read("*a")
  file:close()
  local _, opening = old:find("<!-- " .. name .. " -->", 1, true)
  local closing = opening and old:find("<!-- end -->", opening, true)
  if not closing then error(("%s has no block marked %q"):format(path, name), 0) end
  local new = old:sub(1, opening) .. "\n\n" .. block .. "\n\n" .. old:sub(closing)
  if new ~= old and not only_compare then
    file = assert(io.open(path, "wb"))
    assert(file:write(new))
    assert(file:close())
  end
  return new == old
end

return page
