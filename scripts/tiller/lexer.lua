-- Cuts Lua source into tokens. It assumes text that Lua has already compiled, and never fails.

local lexer = {}

---@class tiller.Token
---@field type "name"|"string"|"numbers"|"other"
---@field text string of a string, what is between its quotes
---@field line integer
---@field first integer byte position
---@field last integer

---The end of a long bracket that opens at `at`, and its content.
---@param source string
---@param at integer
---@return integer? last
---@return string? content
local function long_bracket(source, at)
  local level = source:match("^%[(=*)%[", at)
  if not level then return nil end
  local first, last = source:find("]" .. level .. "]", at, true)
  return last or #source, source:sub(at + #level + 2, (first or 0) - 1)
end

---@param source string
---@param at integer
---@return integer last
local function end_of_quoted(source, at)
  local stops = "[\\" .. source:sub(at, at) .. "]"
  local stop = source:find(stops, at + 1)
  while stop and source:sub(stop, stop) == "\\" do
    stop = source:find(stops, stop + 2)
  end
  return stop or #source
end

---@param source string
---@param at integer
---@return integer last
---@return string? type nil for a comment
---@return string? text
local function scan(source, at)
  if source:find("^%-%-", at) then
    return long_bracket(source, at + 2) or select(2, source:find("^[^\n]*", at))
  end
  local name = source:match("^[%a_\128-\255][%w_\128-\255]*", at)
  if name then return at + #name - 1, "name", name end
  if source:find("^[\"']", at) then
    local last = end_of_quoted(source, at)
    return last, "string", source:sub(at + 1, last - 1)
  end
  local last, content = long_bracket(source, at)
  if last then return last, "string", content end
  local text = source:match("^%.?%d[%w.]*", at) or source:match("^[=~<>]=", at) or source:sub(at, at)
  return at + #text - 1, "other", text
end

---A table of nothing but digits and commas, if one opens at `at`.
---@param source string
---@param at integer
---@return integer? last
---@return string? type
---@return string? text
local function scan_numbers(source, at)
  local last = source:find("^{", at) and source:find("[^%d%s,]", at + 1)
  if last and source:find("^}", last) then return last, "numbers", source:sub(at + 1, last - 1) end
end

---@param source string
---@param bulk_key? string a table of whole numbers that is assigned to this name is one token
---@return fun(): tiller.Token?
function lexer.each(source, bulk_key)
  local line, newline = 1, source:find("\n", 1, true)
  local at, latest, earlier = source:find("%S"), nil, nil
  local function next_token()
    if not at then return nil end
    while newline and newline < at do
      line, newline = line + 1, source:find("\n", newline + 1, true)
    end
    local last, token_type, text
    if bulk_key and lexer.is(earlier, bulk_key) then
      last, token_type, text = scan_numbers(source, at)
    end
    if not last then
      last, token_type, text = scan(source, at)
    end
    local first = at
    at = source:find("%S", last + 1)
    if not token_type then return next_token() end
    earlier, latest = latest, { type = token_type, text = text, line = line, first = first, last = last }
    return latest
  end
  return next_token
end

---@param source string
---@return tiller.Token[]
function lexer.tokens(source)
  local tokens = {}
  for token in lexer.each(source) do
    tokens[#tokens + 1] = token
  end
  return tokens
end

---Whether a token is this keyword or symbol, and not a string that happens to spell it.
---@param token tiller.Token?
---@param text string
---@return boolean
function lexer.is(token, text)
  return token ~= nil and token.type ~= "string" and token.type ~= "numbers" and token.text == text
end

return lexer
