-- Brings up to date a function that the run made, such as one that `setup` put in an agent's data.
--
-- Loading the new text does not make its successor. So this finds the function in the old text by its
-- lines, and in the new by the names that lead to it, compiles that piece alone, and ties it to the
-- variables of the old one.

local graph = require "tiller.reload.graph"
local outline = require "tiller.reload.outline"
local tables = require "tiller.tables"

-- luacheck: read globals debug.upvaluejoin

---The outline that a function's lines refer to, for those that an earlier reload had to leave as they were.
local outdated = setmetatable({}, { __mode = "k" })

---@class tiller.Recompiler
---@field env table
---@field successors table<string, {old: tiller.Source, new: tiller.Source}> by chunk name
---@field partners table<tiller.Outline, table<tiller.FunctionSpan, tiller.FunctionSpan>> by old outline
---@field makers table<tiller.FunctionSpan, function|false>
---@field left table<string, true> the places of functions that keep their old code
local Recompiler = {}
Recompiler.__index = Recompiler

---Of several functions on the same lines, the innermost that has this one's parameters and upvalues.
---@param source tiller.Outline
---@param value function
---@return tiller.FunctionSpan?
local function span_of(source, value)
  local info = debug.getinfo(value, "Su")
  local spans, found = outline.spans_at(source, info), nil
  if #spans == 1 then return spans[1] end
  for _, span in ipairs(spans) do
    local words, fits = tables.set(outline.words(source, span)), span.parameter_count == info.nparams
    for _, name in graph.upvalues(value) do
      fits = fits and (name == "_ENV" or words[name])
    end
    if fits and found and span.first > found.last then return nil end
    found = fits and span or found
  end
  return found
end

---A routine that has carried on makes functions with the lines of an earlier text. One whose lines fit two
---texts that read differently there is given to neither.
---@param value function
---@param source tiller.Source
---@return tiller.Outline
local function origin_of(value, source)
  local origin, span = source.outline, span_of(source.outline, value)
  for _, carried in ipairs(source.carried or {}) do
    local other = span_of(carried.outline, value)
    if other and other.first >= carried.span.first and other.last <= carried.span.last then
      local words = outline.words(carried.outline, other)
      if span and not tables.equal(outline.words(origin, span), words, 1) then return outline.read "" end
      if not span then origin, span = carried.outline, other end
    end
  end
  return origin
end

---A chunk that returns the function, on its own lines, with every name around it declared as a local.
---They are assigned too, or LuaJIT would take them for constants.
---@param source tiller.Source
---@param span tiller.FunctionSpan
---@param env table
---@return function?
local function compile(source, span, env)
  local tokens, words = source.outline.tokens, tables.set(outline.words(source.outline, span))
  local pieces = {}
  for name in next, tables.copy(tables.set(span.outer), tables.set(source.outline.locals)) do
    local value = source.constants[name] ~= nil and "(...)." .. name or "nil"
    if words[name] then pieces[#pieces + 1] = ("local %s; %s = %s; "):format(name, name, value) end
  end
  local takes_more = tokens[span.open + 1].text ~= ")"
  pieces[#pieces + 1] = ("\n"):rep(tokens[span.open].line - 1) .. "return function("
  pieces[#pieces + 1] = span.is_method and (takes_more and "self," or "self") or ""
  pieces[#pieces + 1] = source.text:sub(tokens[span.open].last + 1, tokens[span.last].last)
  return load(table.concat(pieces), "@" .. source.path, "t", env)
end

---@param source tiller.Source
---@param span tiller.FunctionSpan
---@param value function the old one
---@return table<string, {[1]: function, [2]: integer}>
local function variables_in_reach(source, span, value)
  local variables, shadowed = {}, tables.set(span.outer)
  for _, keeper in ipairs(source.locals) do
    local name = debug.getupvalue(keeper, 1)
    if name and not shadowed[name] then variables[name] = { keeper, 1 } end
  end
  for index, name in graph.upvalues(value) do
    variables[name] = variables[name] or { value, index }
  end
  return variables
end

---@param value function
---@param old tiller.Outline
---@param new tiller.Source
---@return function?
function Recompiler:successor_of(value, old, new)
  self.partners[old] = self.partners[old] or outline.match(old, new.outline)
  local span = self.partners[old][span_of(old, value)]
  if not span then return nil end
  self.makers[span] = self.makers[span] or compile(new, span, self.env) or false
  if not self.makers[span] then return nil end

  local successor, variables = self.makers[span](new.constants), variables_in_reach(new, span, value)
  for index, name in graph.upvalues(successor) do
    if name ~= "_ENV" and new.constants[name] == nil then
      if not variables[name] then return nil end
      debug.upvaluejoin(successor, index, variables[name][1], variables[name][2])
      if variables[name][1] == value then graph.keep_interpreted(successor) end
    end
  end
  return successor
end

---The function's successor, or nil if it needs none or can have none.
---@param value function
---@return function?
function Recompiler:recompile(value)
  local info = debug.getinfo(value, "S")
  local sources = self.successors[info.source]
  if not sources then return nil end
  local origin = outdated[value] or origin_of(value, sources.old)
  local successor = self:successor_of(value, origin, sources.new)
  if not successor and (origin ~= sources.old.outline or sources.old.text ~= sources.new.text) then
    outdated[value] = origin
    self.left[sources.old.path .. ":" .. info.linedefined] = true
  end
  return successor
end

---@param old_source_of table<tiller.Source, tiller.Source>
---@param env table
---@return tiller.Recompiler
return function(old_source_of, env)
  local successors = {}
  for new, old in next, old_source_of do
    successors["@" .. old.path] = { old = old, new = new }
  end
  local recompiler = { env = env, successors = successors, partners = {}, makers = {}, left = {} }
  return setmetatable(recompiler, Recompiler)
end
