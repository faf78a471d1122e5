-- Small helpers for tables.

local core = require "tiller.core"

local tables = {}

local RANKS = { number = 1, string = 2, boolean = 3, userdata = 4 }

---The same order in every run for numbers, strings, booleans, agents, vehicles and climb sections.
---Other keys come last.
---@param a any
---@param b any
---@return boolean
local function comes_before(a, b)
  local rank, other_rank = RANKS[type(a)] or 5, RANKS[type(b)] or 5
  if rank ~= other_rank then return rank < other_rank end
  if rank == 1 then return a < b end
  if rank == 2 then return core.bytes_before(a, b) end
  if rank == 3 then return b and not a end
  if rank == 5 then return false end
  -- An agent prints as its kind and its id, and a vehicle, a point on one or a section also ends in an id.
  local name, other_name = tostring(a), tostring(b)
  local id, other_id = tonumber(name:match(" (%d+)$")) or 0, tonumber(other_name:match(" (%d+)$")) or 0
  if id == other_id and id > 0 then return core.bytes_before(name, other_name) end
  return id < other_id
end

local sort = table.sort

---A table's keys, sorted, because the order of `pairs` differs from run to run.
---@generic K
---@param source table<K, any>
---@return K[]
function tables.keys(source)
  local keys = {}
  for key in next, source do
    keys[#keys + 1] = key
  end
  sort(keys, comes_before)
  return keys
end

---@generic T: table
---@param source T
---@param into? table
---@return T
function tables.copy(source, into)
  into = into or {}
  for key, value in next, source do
    into[key] = value
  end
  return into
end

---Copies tables to a depth, and shares what lies deeper.
---@generic T
---@param value T
---@param depth integer
---@return T
function tables.clone(value, depth)
  if type(value) ~= "table" or depth == 0 then return value end
  local copy = {}
  for key, item in next, value do
    copy[key] = tables.clone(item, depth - 1)
  end
  return setmetatable(copy, type(getmetatable(value)) == "table" and getmetatable(value) or nil)
end

---Compares tables by content to a depth, and by identity below it.
---@param a any
---@param b any
---@param depth integer
---@return boolean
function tables.equal(a, b, depth)
  if type(a) ~= "table" or type(b) ~= "table" or depth == 0 then return rawequal(a, b) end
  for key, value in next, a do
    if not tables.equal(value, b[key], depth - 1) then return false end
  end
  for key in next, b do
    if a[key] == nil then return false end
  end
  return true
end

---One field of each item.
---@param list table[]
---@param field string
---@return any[]
function tables.pluck(list, field)
  local values = {}
  for i, item in ipairs(list) do
    values[i] = item[field]
  end
  return values
end

---The items by one of their fields.
---@generic T: table
---@param list T[]
---@param field string
---@return table<any, T>
function tables.index_by(list, field)
  local index = {}
  for _, item in ipairs(list) do
    index[item[field]] = item
  end
  return index
end

---@param list any[]
---@return table<any, true>
function tables.set(list)
  local set = {}
  for _, item in ipairs(list) do
    set[item] = true
  end
  return set
end

return tables
