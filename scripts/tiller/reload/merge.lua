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
  if new ~= nil and new == new and self.pairing.old_of[new] then return rawequal(self.pairing.old_of[new], old) end
  if type(old) ~= type(new) then return false end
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
  if type(new) ~= "table" or not (homes and homes[key]) then return false end
  local before, after = self.old.tables[old], self.new.tables[new]
  for part in next, tables.copy(after, tables.copy(before)) do
    if self:edited(before[part], after[part], new, part) then return true end
  end
  return false
end

---A list that was both edited and, by the run, shortened or lengthened cannot be merged item by item.
---@param running table
---@param new table
---@return boolean
function Merger:list_conflicts(running, new)
  local before, after = self.old.tables[running], self.new.tables[new]
  if rawget(running, #before + 1) == nil and (#before == 0 or rawget(running, #before) ~= nil) then return false end
  for i = 1, math.max(#before, #after) do
    if self:edited(before[i], after[i], new, i) then return true end
  end
  return false
end

---@param new table
function Merger:merge_table(new)
  local running = self.pairing.old_of[new]
  local before, after = self.old.tables[running], {}
  for key, value in next, self.new.tables[new] do
    after[self:running_form(key)] = value
  end
  local replace_list = self:list_conflicts(running, new)
  for i = #after + 1, replace_list and #running or 0 do
    rawset(running, i, nil)
  end
  for key in next, tables.copy(after, tables.copy(before)) do
    local in_list = replace_list and type(key) == "number"
    local untouched_table = type(before[key]) == "table" and rawequal(rawget(running, key), before[key])
    if in_list or not self:same(before[key], after[key])
      or not untouched_table and self:edited(before[key], after[key], new, key) then
      local value = self:running_form(after[key])
      if key == METATABLE then debug.setmetatable(running, value) else rawset(running, key, value) end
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
  for index, name, held in graph.upvalues(value) do
    local old = self.pairing.old_of[cells[name] or false]
    if old then debug.upvaluejoin(value, index, old.holder, old.index) end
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
  for _, value in ipairs(pairing.tables) do
    merger:merge_table(value)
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
