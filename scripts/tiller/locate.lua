-- Finds the line of a mistake in a scene's tables.
--
-- A table does not know where it was written. But a message quotes the names that lead to the mistake, as
-- in `kind "sheep", action "graze": no behaviour "seperation"`. So look for the last name, and take the
-- place that most of the others enclose. A file's own name encloses all of it, but counts for less.

local lexer = require "tiller.lexer"

local FILE_WEIGHT = 0.8 -- above any tie_break

---The name that the value at `index` is assigned to.
---@param tokens tiller.Token[]
---@param index integer
---@return string?
local function key_before(tokens, index)
  if not lexer.is(tokens[index - 1], "=") then return nil end
  local key = tokens[lexer.is(tokens[index - 2], "]") and index - 3 or index - 2]
  return key and key.text
end

---@param open table<string, number>[] the names that each enclosing constructor goes by, with their weights
---@param owner string? the `sheep` of `sheep.radius`
---@param names string[]
---@return number
local function weigh_enclosing(open, owner, names)
  local sum = 0
  for _, name in ipairs(names) do
    local weight = name == owner and 1 or 0
    for _, labels in ipairs(open) do
      weight = math.max(weight, labels[name] or 0)
    end
    sum = sum + weight
  end
  return sum
end

---Whether the string at `index` names its table, as in `{ "seek" }` or `{ name = "home" }`.
---@param tokens tiller.Token[]
---@param index integer
---@return boolean
local function is_label(tokens, index)
  if tokens[index].type ~= "string" then return false end
  return lexer.is(tokens[index - 1], "{") or key_before(tokens, index) == "name"
end

---Between places that the same names enclose: one that gives a value beats one that uses it, and a kind's own
---field beats an option of the same name, which lies deeper.
---@param tokens tiller.Token[]
---@param index integer
---@param depth integer
---@return number up to 0.75
local function tie_break(tokens, index, depth)
  local is_value = tokens[index].type == "string" and not lexer.is(tokens[index - 1], "(")
  local is_key = lexer.is(tokens[index + 1], "=") and not lexer.is(tokens[index - 1], "local")
  return ((is_value or is_key) and 0.5 or 0) + 0.25 / depth
end

---@param source tiller.Source
---@param wanted string
---@param outer string[]
---@return number score −1 when the name is not there
---@return integer? line
local function best_place(source, wanted, outer)
  local file_name = source.path:gsub("[/\\]init%.lua$", ""):gsub("%.lua$", ""):match("[^/\\]*$")
  local tokens, open, best, line = source.outline.tokens, { { [file_name] = FILE_WEIGHT } }, -1, nil
  for index, token in ipairs(tokens) do
    local owner = lexer.is(tokens[index - 1], ".") and tokens[index - 2].text or nil
    local score = token.text == wanted
      and weigh_enclosing(open, owner, outer) + tie_break(tokens, index, #open)
    if score and score > best then
      best, line = score, token.line
    end
    if lexer.is(token, "{") then
      open[#open + 1] = { [key_before(tokens, index) or ""] = 1 }
    elseif lexer.is(token, "}") then
      open[#open] = nil
    elseif is_label(tokens, index) then
      open[#open][token.text] = 1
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
      local score, line = best_place(source, wanted, names)
      if score > best then
        best, place = score, source.path .. ":" .. line
      end
    end
    if place then return place .. ": " .. message end
  end
  return sources[1].path .. ": " .. message
end
