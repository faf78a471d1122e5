-- The outline of a Lua file: its file-level locals, and where each function stands.

local lexer = require "tiller.lexer"
local programs = require "tiller.program"
local tables = require "tiller.tables"

local is = lexer.is
local outline = {}

---@class tiller.Outline
---@field tokens tiller.Token[]
---@field locals string[] in the order of their declaration
---@field return_at? integer the byte at which the file's own `return` begins
---@field functions tiller.FunctionSpan[]
---@field requires table<string, true> the modules that it names, inside functions too
---@field aliases table<string, true> names given a value that has another, as in `current = states.idle`

---@class tiller.FunctionSpan
---@field path string the names that lead to it; its siblings have the same
---@field first integer the token `function`
---@field open integer the token `(`
---@field last integer the token `end`
---@field is_method boolean
---@field parameter_count integer
---@field outer string[] the locals of the functions around it

local OPENS_BLOCK = tables.set { "if", "do", "repeat" }
local OPENS_CALL = tables.set { "(", "{", ":" }
local NOT_NAMES = tables.set { "function", "nil", "true", "false", "not" }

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

---The name that the `=` at `index` assigns to, if what follows is only another name, such as `a` or `a.b`.
---@param tokens tiller.Token[]
---@param index integer
---@return string?
local function alias_at(tokens, index)
  local last = index + 1
  if tokens[last].type ~= "name" or NOT_NAMES[tokens[last].text] then return nil end
  while is(tokens[last + 1], ".") and tokens[last + 2].type == "name" do
    last = last + 2
  end
  local after, name = tokens[last + 1], label_before(tokens, index + 1)
  local is_call = after and (after.type == "string" or OPENS_CALL[after.text])
  return not is_call and name ~= tokens[last].text and name or nil
end

---A scope is a function, a table or a block.
---@param scopes table[]
---@param label? string nil for a block, which adds nothing to a path
---@return table
local function open_scope(scopes, label)
  local parent = scopes[#scopes]
  local path = label and parent.path .. "/" .. label or parent.path
  scopes[#scopes + 1] = { path = path, names = {}, in_function = parent.in_function }
  return scopes[#scopes]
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
  local label = span.open > index + 1 and tokens[span.open - 1].text or label_before(tokens, index)
  local scope = open_scope(scopes, label)
  scope.span, scope.in_function, scope.names[1] = span, true, span.is_method and "self" or nil
  add_names(tokens, span.open + 1, scope.names)
  span.path, span.parameter_count = scope.path, #scope.names
  return span
end

---@param text string Lua that compiles
---@return tiller.Outline
function outline.read(text)
  local tokens = lexer.tokens(text)
  local result = { tokens = tokens, locals = {}, functions = {}, requires = {}, aliases = {} }
  local scopes, loop_names = { { path = "", names = result.locals } }, {}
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
    elseif not word and is(tokens[index - (is(tokens[index - 1], "(") and 2 or 1)], "require") then
      result.requires[token.text] = true
    elseif word == "=" and not scopes[#scopes].in_function then
      local alias = alias_at(tokens, index)
      if alias then result.aliases[alias] = true end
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
    local line = info.linedefined
    local starts_there = tokens[span.first].line == line or tokens[span.open].line == line
    if starts_there and tokens[span.last].line == info.lastlinedefined then spans[#spans + 1] = span end
  end
  return spans
end

---Where a running function stands in a program's text.
---@param program tiller.Program
---@param info debuginfo
---@return tiller.Source?
---@return tiller.FunctionSpan?
function outline.find(program, info)
  local source = programs.source_of(program, info.source)
  return source, source and outline.spans_at(source.outline, info)[1]
end

---@param source tiller.Outline
---@return table<string, tiller.FunctionSpan[]>
local function siblings_by_path(source)
  local siblings = {}
  for _, span in ipairs(source.functions) do
    siblings[span.path] = siblings[span.path] or {}
    table.insert(siblings[span.path], span)
  end
  return siblings
end

---Pairs the siblings that read the same, and gives those that are left on each side.
---@param old tiller.Outline
---@param new tiller.Outline
---@param olds tiller.FunctionSpan[]
---@param news tiller.FunctionSpan[]
---@param partners table<tiller.FunctionSpan, tiller.FunctionSpan>
---@return tiller.FunctionSpan[]
---@return tiller.FunctionSpan[]
local function pair_unedited(old, new, olds, news, partners)
  local old_left, new_left = {}, tables.copy(news)
  for _, span in ipairs(olds) do
    local words = outline.words(old, span)
    for i, candidate in ipairs(new_left) do
      if tables.equal(words, outline.words(new, candidate), 1) then
        partners[span] = table.remove(new_left, i)
        break
      end
    end
    if not partners[span] then old_left[#old_left + 1] = span end
  end
  return old_left, new_left
end

---What each function of one text became in another. Siblings are told apart by their words, or else by
---their order. One that could be either of two has no partner.
---@param old tiller.Outline
---@param new tiller.Outline
---@return table<tiller.FunctionSpan, tiller.FunctionSpan>
function outline.match(old, new)
  local partners, new_siblings = {}, siblings_by_path(new)
  for path, olds in next, siblings_by_path(old) do
    local news = new_siblings[path] or {}
    local old_left, new_left = pair_unedited(old, new, olds, news, partners)
    if #olds == #news and #old_left > 0 then
      old_left, new_left = olds, news
    end
    for i = 1, #old_left == #new_left and #old_left or 0 do
      partners[old_left[i]] = new_left[i]
    end
  end
  return partners
end

return outline
