-- Finds the line of a mistake in a scene's tables.
--
-- A table does not know where it was written. But a message quotes the names that lead to the mistake, as
-- in `kind "sheep", action "graze": no behaviour "seperation"`. So look for the last name, and take the
-- place that most of the others enclose.

local lexer = require "tiller.lexer"

---The name that a table constructor opening at `index` is assigned to.
---@param tokens tiller.Token[]
---@param index integer
---@return string?
local function key_before(tokens, index)
  if not lexer.is(tokens[index - 1], "=") then return nil end
  local key = tokens[lexer.is(tokens[index - 2], "]") and index - 3 or index - 2]
  return key and key.text
end

---@param open table<string, true>[] the names that each enclosing constructor goes by
---@param names string[]
---@return integer
local function count_enclosing(open, names)
  local count = 0
  for _, labels in ipairs(open) do
    for _, name in ipairs(names) do
      if labels[name] then count = count + 1 end
    end
  end
  return count
end

---@param text string
---@param wanted string
---@param outer string[]
---@return number score −1 when the name is not there
---@return integer? line
local function best_place(text, wanted, outer)
  local tokens, open, best, line = lexer.tokens(text), {}, -1, nil
  for index, token in ipairs(tokens) do
    if token.text == wanted then
      local in_a_table = #open > 0 and not lexer.is(tokens[index - 1], "(")
      local score = count_enclosing(open, outer) + (in_a_table and 0.5 or 0)
      if score > best then
        best, line = score, token.line
      end
    end
    if lexer.is(token, "{") then
      open[#open + 1] = { [key_before(tokens, index) or ""] = true }
    elseif lexer.is(token, "}") then
      open[#open] = nil
    elseif token.type == "string" and #open > 0 then
      open[#open][token.text] = true
    end
  end
  return best, line
end

---Puts "file:line: " before a message.
---@param sources tiller.Source[] the scene's own file first
---@param message string
---@return string
return function(sources, message)
  local names = {}
  for name in message:gsub(";.*", ""):gmatch('"(.-)"') do
    names[#names + 1] = name
  end
  while #names > 0 do
    local wanted, best, place = table.remove(names), -1, nil
    for _, source in ipairs(sources) do
      local score, line = best_place(source.text, wanted, names)
      if score > best then
        best, place = score, source.path .. ":" .. line
      end
    end
    if place then return place .. ": " .. message end
  end
  return sources[1].path .. ": " .. message
end
