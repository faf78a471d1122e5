-- Decides which table, function and variable of the new program stands for which of the old.
--
-- Two values are partners when the same names lead to them. A value can have several names, as in
-- `local current = idle`, and an edit can part them. So the search is breadth first, in the order of
-- declaration, and the first names found, the value's "home", are the ones that count. A name that the text
-- only assigns from another waits until last, since fields and globals have no order of declaration. The
-- insides of minds wait longer still.

local mind = require "tiller.minds.mind"
local nodes = require "tiller.reload.nodes"
local snapshot = require "tiller.reload.snapshot"
local tables = require "tiller.tables"

---@class tiller.Pairing
---@field old_of table<any, any> by new table, function or cell
---@field new_of table<any, any>
---@field homes table<any, table<any, true>> by new table or cell: the keys at which a pair has its home
---@field tables table[] the new tables whose partners are to be edited in place
---@field cells tiller.Cell[] the new cells that have partners
---@field file_level table<tiller.Cell, true> the new cells that are file-level locals

---@class tiller.Pairer: tiller.Pairing
---@field old tiller.Snapshot
---@field new tiller.Snapshot
---@field queue any[] new values whose parts have yet to be paired
---@field aliases table<string, true>
---@field waiting table[] the arguments of pair_values for each alias
---@field minds function[] new ones whose partners are minds too
local Pairer = {}
Pairer.__index = Pairer

---@param old any
---@param new any
---@return boolean
function Pairer:link(old, new)
  if self.new_of[old] or self.old_of[new] then return false end
  self.new_of[old], self.old_of[new] = new, old
  return true
end

---@param old any
---@param new any
---@param holder? any
---@param key? any
function Pairer:pair_values(old, new, holder, key)
  local both_tables = self.old.tables[old] and self.new.tables[new]
  local both_functions = self.old.functions[old] and self.new.functions[new]
  if not (both_tables or both_functions) or not self:link(old, new) then return end
  self.queue[#self.queue + 1] = new
  if both_tables then self.tables[#self.tables + 1] = new end
  if mind.roots[old] and mind.roots[new] then self.minds[#self.minds + 1] = new end
  if holder then
    self.homes[holder] = self.homes[holder] or {}
    self.homes[holder][key] = true
  end
end

---@param name any
---@param old any
---@param new any
---@param holder any
---@param key any
function Pairer:pair_named(name, old, new, holder, key)
  if not self.aliases[name] then return self:pair_values(old, new, holder, key) end
  table.insert(self.waiting, { old, new, holder, key })
end

---@param name string
---@param old tiller.Cell?
---@param new tiller.Cell?
function Pairer:pair_cells(name, old, new)
  if not old or not new or not self:link(old, new) then return end
  self.cells[#self.cells + 1] = new
  self:pair_named(name, old.initial, new.initial, new, "initial")
end

---Pairs the parts of all that has been paired, and theirs.
function Pairer:drain()
  for _, new in ipairs(self.queue) do
    local is_table = type(new) == "table"
    local section = is_table and "tables" or "functions"
    local old_parts, new_parts = self.old[section][self.old_of[new]], self.new[section][new]
    for _, key in ipairs(tables.keys(new_parts)) do
      if is_table then
        local old_key = self.old_of[key] or key
        self:pair_named(key, old_parts[old_key], new_parts[key], new, old_key)
      else
        self:pair_cells(key, old_parts[key], new_parts[key])
      end
    end
  end
  self.queue = {}
end

---Drains the queue, and then gives each name that waited its turn.
function Pairer:pair_aliases()
  self:drain()
  for _, alias in ipairs(self.waiting) do
    self:pair_values(alias[1], alias[2], alias[3], alias[4])
    self:drain()
  end
  self.waiting = {}
end

---The scene's own tables are replaced whole and never edited, so only the functions in them are paired.
---A behaviour is found by its name, since its place in the list may change.
---@param old any
---@param new any
---@param depth integer
function Pairer:pair_functions_in(old, new, depth)
  local old_parts, new_parts = self.old.tables[old], self.new.tables[new]
  if type(new) == "function" then self:pair_values(old, new) end
  if not old_parts or not new_parts or depth == 0 then return end
  for _, key in ipairs(tables.keys(new_parts)) do
    local partner, name = old_parts[key], (self.new.tables[new_parts[key]] or {}).name
    for _, sibling in ipairs(type(key) == "number" and name and old_parts or {}) do
      if (self.old.tables[sibling] or {}).name == name then partner = sibling end
    end
    if key ~= snapshot.METATABLE then self:pair_functions_in(partner, new_parts[key], depth - 1) end
  end
end

---@param matcher tiller.NodeMatcher
function Pairer:pair_insides_of_minds(matcher)
  for _, new in ipairs(self.minds) do
    local partners = matcher:partners(mind.roots[self.old_of[new]], mind.roots[new])
    for _, node in ipairs(partners) do
      local old_spots, new_spots = nodes.spots(node), nodes.spots(partners[node])
      for _, name in ipairs(tables.keys(new_spots)) do
        local was, is = old_spots[name], new_spots[name]
        if was then self:pair_values(was.holder[was.key], is.holder[is.key]) end
      end
    end
    self:pair_aliases()
  end
end

---@param program tiller.Program
---@param source tiller.Source?
---@return table<string, tiller.Cell> by_name
---@return string[] names in the order of their declaration
local function file_locals(program, source)
  local by_name, names = {}, {}
  for _, keeper in ipairs(source and source.locals or {}) do
    local name, cell = next(program.snapshot.functions[keeper] or {})
    if name then by_name[name], names[#names + 1] = cell, name end
  end
  return by_name, names
end

---@param old tiller.Program
---@param new tiller.Program
---@return table<string, true>
local function aliases_of(old, new)
  local aliases = {}
  for _, program in ipairs { old, new } do
    for _, source in ipairs(program.sources) do
      tables.copy(source.outline.aliases, aliases)
    end
  end
  return aliases
end

local SCENE_DEPTH = 6 -- kinds, kind, actions, action, behaviour, function

---@param old tiller.Program
---@param new tiller.Program
---@param old_source_of table<tiller.Source, tiller.Source>
---@param matcher tiller.NodeMatcher
---@return tiller.Pairing
return function(old, new, old_source_of, matcher)
  local pairer = setmetatable({ old = old.snapshot, new = new.snapshot, queue = {}, minds = {} }, Pairer)
  pairer.old_of, pairer.new_of, pairer.homes, pairer.tables, pairer.cells = {}, {}, {}, {}, {}
  pairer.file_level, pairer.aliases, pairer.waiting = {}, aliases_of(old, new), {}
  for _, name in ipairs(new.module_order) do
    pairer:pair_values(old.modules[name], new.modules[name])
  end
  pairer:pair_values(old.env, new.env)
  for _, source in ipairs(new.sources) do
    local old_cells = file_locals(old, old_source_of[source])
    local new_cells, names = file_locals(new, source)
    for _, name in ipairs(names) do
      pairer.file_level[new_cells[name]] = true
      pairer:pair_cells(name, old_cells[name], new_cells[name])
      pairer:drain()
    end
  end
  pairer:pair_aliases()
  pairer:pair_functions_in(old.scene, new.scene, SCENE_DEPTH)
  pairer:pair_aliases()
  pairer:pair_insides_of_minds(matcher)
  return pairer
end
