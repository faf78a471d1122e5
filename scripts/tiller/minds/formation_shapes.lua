-- The shapes of a formation. Each gives slot i of n, in spacings from the leader: ahead, and to the right.

local core = require "tiller.core"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

local shapes = {}

---@alias tiller.FormationShape string|tiller.Point[]|fun(i: integer, n: integer): number, number

local DIAGONAL, FARTHEST = math.sqrt(0.5), 1e6

---@param i integer
---@return integer side 1, −1, 2, −2 and so on
local function by_turns(i)
  return i % 2 == 1 and (i + 1) / 2 or -i / 2
end

local NAMED = {}

function NAMED.line(i)
  return 0, by_turns(i)
end

function NAMED.column(i)
  return -i, 0
end

function NAMED.wedge(i)
  return -math.abs(by_turns(i)) * DIAGONAL, by_turns(i) * DIAGONAL
end

---Round the leader, with a gap straight ahead of it.
function NAMED.circle(i, n)
  local radius, angle = n > 6 and 0.5 / core.sin(math.pi / n) or 1, (2 * i - 1) * math.pi / n
  return radius * core.cos(angle), radius * core.sin(angle)
end

---@param value any
---@return boolean
local function is_sane(value)
  return type(value) == "number" and math.abs(value) <= FARTHEST
end

---@param point any
---@return any, any
local function coordinates_of(point)
  if type(point) ~= "table" then return nil, nil end
  return point[1] or point.x, point[2] or point.y
end

---Those for whom a list has no slot queue behind its rearmost.
---@param points tiller.Point[]
---@param i integer
---@return number, number
local function listed(points, i)
  if i <= #points then return coordinates_of(points[i]) end
  local rear = 0
  for _, point in ipairs(points) do
    rear = math.min(rear, (coordinates_of(point)))
  end
  return rear - (i - #points), 0
end

---Raises a mistake.
---@param shape any
---@param spacing any
function shapes.check(shape, spacing)
  if spacing ~= nil and not (is_sane(spacing) and spacing > 0) then
    mistake.raise('"spacing" must be a number above 0, and at most 1e6')
  end
  if type(shape) == "function" or NAMED[shape] then return end
  if type(shape) ~= "table" then mistake.unknown("shape", shape, tables.keys(NAMED)) end
  if #shape == 0 then mistake.raise("a list of slots needs at least one point") end
  for i = 1, #shape do
    local x, y = coordinates_of(shape[i])
    if not (is_sane(x) and is_sane(y)) then mistake.raise("slot %d must be a point within ±1e6", i) end
  end
end

---Whether a reload left a shape as it was. Two functions cannot be told apart, and count as alike.
---@param old tiller.FormationShape
---@param new tiller.FormationShape
---@return boolean
function shapes.are_alike(old, new)
  return type(old) == "function" and type(new) == "function" or tables.equal(old, new, 2)
end

---@param shape tiller.FormationShape
---@param i integer
---@param n integer
---@return number ahead
---@return number right
function shapes.slot(shape, i, n)
  if type(shape) == "table" then return listed(shape, i) end
  local ahead, right = (NAMED[shape] or shape)(i, n)
  if is_sane(ahead) and is_sane(right) then return ahead, right end
  local info = debug.getinfo(shape, "S")
  local message = "%s:%d: slot %d of %d must be two numbers within ±1e6"
  error(message:format(info.short_src, info.linedefined, i, n), 0)
end

return shapes
