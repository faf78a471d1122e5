-- What a program's text says, before the run changes any of it. A reload compares two of these to tell an
-- edit from a running value.

local graph = require "tiller.reload.graph"
local tables = require "tiller.tables"

local snapshot = {}

---A variable that functions share. Any one of them, with the upvalue's index, is a way to reach it.
---@class tiller.Cell
---@field holder function
---@field index integer
---@field initial any

---@class tiller.Snapshot
---@field tables table<table, table> a shallow copy of each
---@field functions table<function, table<string, tiller.Cell>> the upvalues of each, by name

---The key under which a copy keeps the table's metatable.
snapshot.METATABLE = {}

---@param value function
---@param cells table<any, tiller.Cell> by upvalue id
---@return table<string, tiller.Cell>
local function cells_of(value, cells)
  local by_name = {}
  for index, name, held in graph.upvalues(value) do
    local id = debug.upvalueid(value, index) -- luacheck: ignore 143 (both Luas have it)
    if name ~= "_ENV" then
      cells[id] = cells[id] or { holder = value, index = index, initial = held }
      by_name[name] = cells[id]
    end
  end
  return by_name
end

---@param program tiller.Program
---@param roots any[]
---@param foreign table<any, true>
local function take(program, roots, foreign)
  local taken, cells = program.snapshot, {}
  graph.walk(roots, foreign, function(value)
    if value == program.modules then return false end
    if taken.tables[value] or taken.functions[value] then return true end
    if type(value) == "function" then
      taken.functions[value] = cells_of(value, cells)
    else
      taken.tables[value] = tables.copy(value)
      taken.tables[value][snapshot.METATABLE] = value ~= program.env and debug.getmetatable(value) or nil
    end
  end)
end

---Call this before a file runs, and its result afterwards. For a module that is required late, it adds to
---the snapshot what that module made.
---@param program tiller.Program
---@return fun() finish
function snapshot.begin(program)
  local foreign, earlier_globals = graph.foreign(2), tables.copy(program.env)
  return function()
    program.snapshot = program.snapshot or { tables = {}, functions = {} }
    local roots, globals = graph.roots_of(program), program.snapshot.tables[program.env]
    for name, value in next, globals and program.env or {} do
      if not rawequal(value, earlier_globals[name]) then
        globals[name] = value
        if graph.has_parts(value) and not foreign[value] then roots[#roots + 1] = value end
      end
    end
    take(program, roots, foreign)
  end
end

return snapshot
