-- The rule of a reload: what was edited changes, and everything else keeps its running value.
--
-- The running tables and variables stay, because the world's data may point at them. They take the edits in
-- place, and the new functions are tied to them.

local graph = require "tiller.reload.graph"
local snapshot = require "tiller.reload.snapshot"
local tables = require "tiller.tables"

-- luacheck: read globals debug.upvalueid debug.upvaluejoin setfenv getfenv

local METATABLE = snapshot.METATABLE

---@class tiller.Merger
---@field old tiller.Snapshot
---@field new tiller.Snapshot
---@field pairing tiller.Pairing
---@field edited_inside table<table, true> by new table
---@field own_chunks table<string, true> the chunk names of the new program's files
local Merger = {}
Merger.__index = Merger

---What a new value is called in the running world.
---@param value any
---@return any
function Merger:running_form(value)
  return type(value) == "table" and self.pairing.old_of[value] or value
end

---@param old any
---@param new any
---@return boolean
function Merger:same(old, new)
  local partner = self.pairing.old_of[new]
  if partner then return rawequal(partner, old) end
  if type(old) ~= type(new) then return false end
  if graph.origins[old] ~= graph.origins[new] then return false end
  -- Things such as coroutines cannot be compared, so they count as not edited.
  if type(old) == "userdata" or type(old) == "thread" or type(old) == "cdata" then return true end
  return rawequal(old, new) or old ~= old and new ~= new
end

---Whether the text gives another value for holder[key] than it did. Where a table has its home, an edit
---inside it counts too.
---@param old any
---@param new any
---@param holder any
---@param key any
---@return boolean
function Merger:edited(old, new, holder, key)
  if not self:same(old, new) then return true end
  local homes = self.pairing.homes[holder]
  return homes and homes[key] and self.edited_inside[new] or false
end

---What the old text and the new put in a table, both under the keys that the running table has.
---@param new table
---@return table before
---@return table after
function Merger:versions(new)
  local after = {}
  for key, value in next, self.new.tables[new] do
    after[self.pairing.old_of[key] or key] = value
  end
  return self.old.tables[self.pairing.old_of[new]], after
end

---A table is paired after its home, so going backwards meets the inner ones first.
function Merger:find_inner_edits()
  for i = #self.pairing.tables, 1, -1 do
    local new = self.pairing.tables[i]
    local before, after = self:versions(new)
    for key in next, tables.copy(after, tables.copy(before)) do
      if self:edited(before[key], after[key], new, key) then self.edited_inside[new] = true end
    end
  end
end

---The keys whose running values give way. A table that is still in its place takes its edits there.
---@param new table
---@param before table
---@param after table
---@return table<any, true>
function Merger:keys_to_set(new, before, after)
  local running, keys = self.pairing.old_of[new], {}
  for key in next, tables.copy(after, tables.copy(before)) do
    local old = before[key]
    local in_place = rawequal(rawget(running, key), old) and self:same(old, after[key])
    if not in_place and self:edited(old, after[key], new, key) then keys[key] = true end
  end
  return keys
end

---@param list table
---@return integer
local function length_of(list)
  local length = 0
  while rawget(list, length + 1) ~= nil do
    length = length + 1
  end
  return length
end

---A list that was both edited and, by the run, shortened or lengthened cannot be merged item by item, so
---all its places give way.
---@param keys table<any, true>
---@param running table
---@param before table
---@param after table
local function add_conflicting_list(keys, running, before, after)
  local written, now, edited = math.max(length_of(before), length_of(after)), length_of(running), false
  for i = 1, written do
    edited = edited or keys[i]
  end
  for i = 1, edited and now ~= length_of(before) and math.max(written, now) or 0 do
    keys[i] = true
  end
end

---@param new table
function Merger:merge_table(new)
  local running = self.pairing.old_of[new]
  local before, after = self:versions(new)
  local keys = self:keys_to_set(new, before, after)
  add_conflicting_list(keys, running, before, after)
  for key in next, keys do
    local value = self:running_form(after[key])
    if key == METATABLE then
      debug.setmetatable(running, value)
    else
      rawset(running, key, value)
    end
  end
end

---@param new tiller.Cell
function Merger:merge_cell(new)
  local old = self.pairing.old_of[new]
  if self:edited(old.initial, new.initial, new, "initial") then
    debug.setupvalue(old.holder, old.index, self:running_form(new.initial))
  end
end

---@param value function of the new program
---@param cells table<string, tiller.Cell>
---@param new_env table
function Merger:tie(value, cells, new_env)
  local env = self.pairing.old_of[new_env]
  local is_own = self.own_chunks[debug.getinfo(value, "S").source]
  for index, name, held in graph.upvalues(value) do
    local old = self.pairing.old_of[cells[name] or false]
    if old then debug.upvaluejoin(value, index, old.holder, old.index) end
    if old and is_own and not self.pairing.file_level[cells[name]] then graph.keep_interpreted(value) end
    if name == "_ENV" and held == new_env then debug.setupvalue(value, index, env) end
  end
  if getfenv and getfenv(value) == new_env then setfenv(value, env) end
end

---The new snapshot, in terms of the running tables, for the next reload to compare with.
---@return tiller.Snapshot
function Merger:running_snapshot()
  local copies = {}
  for original, copy in next, self.new.tables do
    local translated = {}
    for key, value in next, copy do
      translated[self:running_form(key)] = self:running_form(value)
    end
    copies[self:running_form(original)] = translated
  end
  for _, cells in next, self.new.functions do
    for _, cell in next, cells do
      cell.initial = self:running_form(cell.initial)
    end
  end
  return { tables = copies, functions = self.new.functions }
end

---Afterwards the new program's snapshot and modules are the running ones.
---@param old tiller.Program
---@param new tiller.Program
---@param pairing tiller.Pairing
return function(old, new, pairing)
  local merger = setmetatable({ old = old.snapshot, new = new.snapshot, pairing = pairing }, Merger)
  merger.edited_inside, merger.own_chunks = {}, {}
  for _, source in ipairs(new.sources) do
    merger.own_chunks["@" .. source.path] = true
  end
  merger:find_inner_edits()
  for _, value in ipairs(pairing.tables) do
    if merger.edited_inside[value] then merger:merge_table(value) end
  end
  for _, cell in ipairs(pairing.cells) do
    merger:merge_cell(cell)
  end
  for value, cells in next, new.snapshot.functions do
    merger:tie(value, cells, new.env)
  end
  for name, module in next, new.modules do
    new.modules[name] = merger:running_form(module)
  end
  new.snapshot = merger:running_snapshot()
  new.scene = merger:running_form(new.scene)
end
