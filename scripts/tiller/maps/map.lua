-- The value that world:map returns. It holds nothing itself, so it stays the same when its file is reloaded.

local core = require "tiller.core"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

---@class tiller.Map
---@field size fun(self): integer, integer columns and rows
---@field bounds fun(self): number, number, number, number min x, min y, max x, max y
---@field grid fun(self): tiller.Grid
---@field object fun(self, name: string|integer): tiller.MapObject?, string? the first of that name, or by id
---@field objects fun(self, class?: string): tiller.MapObject[]
---@field properties fun(self): table<string, any>
---@field notes fun(self): string[]
---@field remove fun(self)

---@type table<string, fun(plan: tiller.MapPlan, argument: any): ...>
local QUERIES = {}

function QUERIES.size(plan)
  return plan.layout.grid.columns, plan.layout.grid.rows
end

function QUERIES.bounds(plan)
  return plan.bounds[1], plan.bounds[2], plan.bounds[3], plan.bounds[4]
end

function QUERIES.grid(plan)
  local cells = plan.layout.grid
  plan.grid = plan.grid or core.grid_from_bytes(cells.columns, cells.rows, cells.bytes)
  return plan.grid
end

---@param all tiller.MapObject[]
---@return table<string|integer, tiller.MapObject>
local function index_of(all)
  local index = {}
  for i = #all, 1, -1 do
    index[all[i].name], index[all[i].id or 0] = all[i], all[i]
  end
  index[""], index[0] = nil, nil
  return index
end

function QUERIES.object(plan, name)
  plan.index = plan.index or index_of(plan.layout.objects)
  if plan.index[name] then return plan.index[name] end
  local names = {}
  for _, key in ipairs(tables.keys(plan.index)) do
    if type(key) == "string" then names[#names + 1] = key end
  end
  return nil, core.unknown("object", tostring(name), names)
end

function QUERIES.objects(plan, class)
  local found = {}
  for _, object in ipairs(plan.layout.objects) do
    if class == nil or object.class == class then found[#found + 1] = object end
  end
  return found
end

function QUERIES.properties(plan)
  return plan.layout.properties
end

function QUERIES.notes(plan)
  return tables.copy(plan.layout.notes)
end

---Its methods are closures, so that no script can reach the entry.
---@param entry tiller.MapEntry
---@param remove fun(): true?, string?
---@return tiller.Map
return function(entry, remove)
  local map = {}
  for name, query in next, QUERIES do
    map[name] = function(self, argument)
      if self ~= map then error("self must be the map (call methods with a colon)", 2) end
      return query(entry.plan, argument)
    end
  end
  function map.remove()
    local ok, message = remove()
    if not ok then error(message, 2) end
  end
  return mistake.name_missing(map, "map")
end
