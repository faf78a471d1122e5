-- The outline of a Lua file: its file-level locals, and where each function stands.

local lexer = require "tiller.lexer"

local is = lexer.is
local outline = {}

---@class tiller.Outline
---@field tokens tiller.Token[]
---@field locals string[] in the order of their declaration
---@field return_at? integer the byte at which the file's own `return` begins
---@field functions tiller.FunctionSpan[]

---@class tiller.FunctionSpan
---@field path string the names that lead to it, which an edit elsewhere does not change
---@field first integer the token `function`
---@field open integer the token `(`
---@field last integer the token `end`
---@field is_method boolean
---@field outer string[] the locals of the functions around it

local OPENS_BLOCK = { ["if"] = true, ["do"] = true, ["repeat"] = true }

---Adds the names of a list such as `a, b <const>, c` that begins at `index`.
---@param tokens tiller.Token[]
---@param index integer
---@param names string[]
local function add_names(tokens, index, names)
  while tokens[index] and tokens[index].type == "name" do
    names[#names + 1] = tokens[index].text
    index = index + (is(tokens[index + 1], "<") and 4 or 1)
    if not is(tokens[index], ",") then return end
    index = index + 1
  end
end

---The name that the function or table at `index` is assigned to, or the function that it is passed to.
---@param tokens tiller.Token[]
---@param index integer
---@return string
local function label_before(tokens, index)
  if not is(tokens[index - 1], "=") and not is(tokens[index - 1], "(") then return "" end
  local key = tokens[is(tokens[index - 2], "]") and index - 3 or index - 2]
  return key and key.text or ""
end

---A scope is a function, a table or a block. Those of one label in one scope are numbered.
---@param scopes table[]
---@param label? string nil for a block, which adds nothing to a path
---@return table
local function open_scope(scopes, label)
  local parent = scopes[#scopes]
  local scope = { path = parent.path, seen = parent.seen, names = {} }
  if label then
    parent.seen[label] = (parent.seen[label] or 0) + 1
    scope.path, scope.seen = ("%s/%s#%d"):format(parent.path, label, parent.seen[label]), {}
  end
  scopes[#scopes + 1] = scope
  return scope
end

---@param tokens tiller.Token[]
---@param index integer
---@param scopes table[]
---@return tiller.FunctionSpan
local function open_function(tokens, index, scopes)
  local span = { first = index, open = index + 1, outer = {} }
  while not is(tokens[span.open], "(") do
    span.open = span.open + 1
  end
  span.is_method = is(tokens[span.open - 2], ":")
  for depth = 2, #scopes do
    for _, name in ipairs(scopes[depth].names) do
      span.outer[#span.outer + 1] = name
    end
  end
  local scope = open_scope(scopes, span.open > index + 1 and tokens[span.open - 1].text or label_before(tokens, index))
  scope.span, scope.names[1], span.path = span, span.is_method and "self" or nil, scope.path
  add_names(tokens, span.open + 1, scope.names)
  return span
end

---@param text string Lua that compiles
---@return tiller.Outline
function outline.read(text)
  local tokens = lexer.tokens(text)
  local result = { tokens = tokens, locals = {}, functions = {} }
  local scopes, loop_names = { { path = "", seen = {}, names = result.locals } }, {}
  for index, token in ipairs(tokens) do
    local word = token.type ~= "string" and token.text
    if word == "function" then
      table.insert(result.functions, open_function(tokens, index, scopes))
    elseif word == "{" then
      open_scope(scopes, label_before(tokens, index))
    elseif OPENS_BLOCK[word] then
      open_scope(scopes).names, loop_names = loop_names, {}
    elseif word == "end" or word == "until" or word == "}" then
      local span = table.remove(scopes).span
      if span then span.last = index end
    elseif word == "local" then
      add_names(tokens, index + (is(tokens[index + 1], "function") and 2 or 1), scopes[#scopes].names)
    elseif word == "for" then
      add_names(tokens, index + 1, loop_names)
    elseif word == "return" and #scopes == 1 then
      result.return_at = token.first
    end
  end
  return result
end

---The words of a function, without its comments and layout.
---@param source tiller.Outline
---@param span tiller.FunctionSpan
---@return string[]
function outline.words(source, span)
  local words = {}
  for index = span.open, span.last do
    words[#words + 1] = source.tokens[index].text
  end
  return words
end

---The spans that a running function could have come from: those on its very lines. Of several, the
---outermost comes first.
---@param source tiller.Outline
---@param info debuginfo
---@return tiller.FunctionSpan[]
function outline.spans_at(source, info)
  local spans, tokens = {}, source.tokens
  for _, span in ipairs(source.functions) do
    local starts_there = tokens[span.first].line == info.linedefined or tokens[span.open].line == info.linedefined
    if starts_there and tokens[span.last].line == info.lastlinedefined then spans[#spans + 1] = span end
  end
  return spans
end

return outline
