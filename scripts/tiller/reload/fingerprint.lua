-- What a function says and what it uses, as the text has them: it tells whether an edit touched `setup` or
-- a routine.
--
-- Of a table it takes the list and the fields that are mentioned, so that an edit elsewhere in a module does
-- not count. A table with no field mentioned is being used whole.

local c_locale = require "tiller.c_locale"
local graph = require "tiller.reload.graph"
local outline = require "tiller.reload.outline"
local tables = require "tiller.tables"

---@class tiller.Fingerprinter
---@field program tiller.Program
---@field mentioned table<string, true> the words of the functions met so far
---@field grew boolean whether this pass met a new word
---@field queue (table|function)[]
---@field seen table<any, true>
---@field pieces string[]
local Fingerprinter = {}
Fingerprinter.__index = Fingerprinter

---@param value any
function Fingerprinter:add(value)
  local taken = self.program.snapshot
  if (taken.tables[value] or taken.functions[value]) and not self.seen[value] then
    self.seen[value], self.queue[#self.queue + 1] = true, value
  end
  local is_plain = type(value) == "number" or type(value) == "string" or type(value) == "boolean"
  table.insert(self.pieces, is_plain and c_locale.format("%s", value) or type(value))
end

---A name after a dot is a field, and not a constant or a global.
---@param source tiller.Source
---@param words string[]
function Fingerprinter:add_words(source, words)
  local globals = self.program.snapshot.tables[self.program.env]
  for i, word in ipairs(words) do
    self.grew = self.grew or not self.mentioned[word]
    self.mentioned[word] = true
    table.insert(self.pieces, word)
    if words[i - 1] == "require" or words[i - 2] == "require" then self:add(self.program.modules[word]) end
    if words[i - 1] ~= "." then
      self:add(source.constants[word])
      self:add(globals[word])
    end
  end
end

---@param value function
function Fingerprinter:add_function(value)
  local cells = self.program.snapshot.functions[value]
  local source, span = outline.find(self.program, debug.getinfo(value, "S"))
  if span then self:add_words(source, outline.words(source.outline, span)) end
  for _, name in ipairs(tables.keys(cells)) do
    self:add(cells[name].initial)
  end
end

---A function that the run made is in no snapshot, so what it uses is found by name. If it calls others that
---were made with it, the whole function that made them counts.
---@param value function
function Fingerprinter:add_made_function(value)
  local source, span = outline.find(self.program, debug.getinfo(value, "S"))
  if not span then return end
  local cells = {}
  for _, keeper in ipairs(source.locals) do
    tables.copy(self.program.snapshot.functions[keeper] or {}, cells)
  end
  for _, name, held in graph.upvalues(value) do
    for _, other in ipairs(type(held) == "function" and not cells[name] and source.outline.functions or {}) do
      if other.first < span.first and other.last > span.last then span = other end
    end
  end
  local words = outline.words(source.outline, span)
  self:add_words(source, words)
  for i, word in ipairs(words) do
    if cells[word] and words[i - 1] ~= "." and words[i - 1] ~= ":" then self:add(cells[word].initial) end
  end
end

---@param value table
function Fingerprinter:add_table(value)
  local copy, is_whole = self.program.snapshot.tables[value], true
  for key in next, copy do
    if self.mentioned[key] then is_whole = false end
  end
  for _, key in ipairs(tables.keys(copy)) do
    if type(key) == "number" or self.mentioned[key] or is_whole and type(key) == "string" then
      self:add(key)
      self:add(copy[key])
    end
  end
end

---A table may be met before the function that mentions its field, so this repeats until no word is new.
---@param program tiller.Program
---@param start function?
---@return string
return function(program, start)
  local self = setmetatable({ program = program, mentioned = {} }, Fingerprinter)
  repeat
    self.queue, self.seen, self.pieces, self.grew = {}, {}, {}, false
    self:add(start)
    if start and not program.snapshot.functions[start] then self:add_made_function(start) end
    for _, value in ipairs(self.queue) do
      local add_parts = type(value) == "table" and self.add_table or self.add_function
      add_parts(self, value)
    end
  until not self.grew
  return table.concat(self.pieces, " ")
end
