-- Makes Lua's standard library repeat exactly, for scenes that the program runs. The module never does this
-- to a host.
--
-- What differs between runs or machines: random numbers, libm's last digits, the order of `pairs` (string
-- hashes are seeded afresh in each process), the order in which table.sort leaves equal items, and the
-- locales that are installed.

local core = require "tiller.core"
local tables = require "tiller.tables"

-- luacheck: globals math os table pairs

local repeatable = {}

---Where math.random draws from: a world, or a core.random.
local stream = core.random(0)

---@param source tiller.World|userdata
function repeatable.draw_from(source)
  stream = source
end

---@param low? integer
---@param high? integer
---@return number
local function random(low, high)
  if low == nil then return stream:uniform() end
  if high == nil then
    low, high = low == 0 and -2 ^ 53 or 1, low == 0 and 2 ^ 53 or low
  end
  local ok, value = pcall(stream.integer, stream, low, high)
  return ok and value or error("math.random: " .. value, 2)
end

---@param x number
---@param base? number
---@return number
local function log(x, base)
  if not base then return core.log(x) end
  local value = core.log(x) / core.log(base)
  local whole = value - value == 0 and math.floor(value + 0.5)
  return whole and base ^ whole == x and whole + 0.0 or value
end

local MATH = {
  random = random,
  randomseed = function() end, -- the world's seed is the only one
  sin = core.sin,
  cos = core.cos,
  atan = core.atan,
  atan2 = core.atan,
  exp = core.exp,
  log = log,
  tan = function(x)
    return core.sin(x) / core.cos(x)
  end,
  asin = function(x)
    return core.atan(x, math.sqrt((1 - x) * (1 + x)))
  end,
  acos = function(x)
    return core.atan(math.sqrt((1 - x) * (1 + x)), x)
  end,
}

---@param source table
---@return boolean
local function is_in_order(source)
  local expected = 1
  for key in next, source do
    if key ~= expected then return false end
    expected = expected + 1
  end
  return true
end

local plain_pairs = pairs

---@param source table
---@return function, table?, any
local function sorted_pairs(source)
  local metatable = debug.getmetatable(source)
  if metatable and metatable.__pairs then return plain_pairs(source) end
  if type(source) ~= "table" then
    error(("bad argument #1 to 'pairs' (table expected, got %s)"):format(type(source)), 2)
  end
  if is_in_order(source) then return next, source, nil end
  local keys, place = tables.keys(source), 0
  return function()
    repeat
      place = place + 1
    until keys[place] == nil or rawget(source, keys[place]) ~= nil
    if keys[place] ~= nil then return keys[place], rawget(source, keys[place]) end
  end
end

local plain_sort = table.sort

---@param a any
---@param b any
---@return boolean
local function less_than(a, b)
  return a < b
end

---Lua takes its pivots from the clock only in lists longer than this.
local LONGEST_REPEATABLE_SORT = 100

---@param list any[]
---@param comes_before? fun(a: any, b: any): boolean
local function sort(list, comes_before)
  if type(list) ~= "table" then
    error(("bad argument #1 to 'sort' (table expected, got %s)"):format(type(list)), 2)
  end
  if #list <= LONGEST_REPEATABLE_SORT then return plain_sort(list, comes_before) end
  comes_before = comes_before or less_than
  local items, order = {}, {}
  for i = 1, #list do
    items[i], order[i] = list[i], i
  end
  plain_sort(order, function(a, b)
    return comes_before(items[a], items[b]) or a < b and not comes_before(items[b], items[a])
  end)
  for i, place in ipairs(order) do
    list[i] = items[place]
  end
end

---A locale would change the order of strings, and put commas in the numbers of every file that is written.
---@return string
local function keep_locale()
  return "C"
end

function repeatable.install()
  tables.copy(MATH, math)
  pairs, table.sort, os.setlocale = sorted_pairs, sort, keep_locale
end

return repeatable
