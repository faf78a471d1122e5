-- tiller.fuzzy: logic on degrees of truth from 0 to 1. True counts as 1, and false and nil as 0.

---@alias tiller.Degree number|boolean|nil

---@class tiller.Fuzzy
local fuzzy = {}

---Raises at the line that called the operator.
---@param value any
---@return number
local function degree(value)
  if not value or value == true then return value and 1 or 0 end
  if type(value) ~= "number" or value ~= value then
    error("a degree of truth must be a number or a boolean, not " .. tostring(value), 3)
  end
  return value <= 0 and 0 or value >= 1 and 1 or value
end

---"And": the least.
---@param ... tiller.Degree
---@return number
function fuzzy.all(...)
  local least = 1
  for i = 1, select("#", ...) do
    least = math.min(least, degree((select(i, ...))))
  end
  return least
end

---"Or": the greatest.
---@param ... tiller.Degree
---@return number
function fuzzy.any(...)
  local greatest = 0
  for i = 1, select("#", ...) do
    greatest = math.max(greatest, degree((select(i, ...))))
  end
  return greatest
end

---@param value tiller.Degree
---@return number
function fuzzy.not_(value)
  return 1 - degree(value)
end

---The square, which is harder to satisfy.
---@param value tiller.Degree
---@return number
function fuzzy.very(value)
  return degree(value) * degree(value)
end

---The square root, which is easier to satisfy.
---@param value tiller.Degree
---@return number
function fuzzy.fairly(value)
  return math.sqrt(degree(value))
end

---Turns rules back into a quantity: the mean of the values, each weighted by the degree before it.
---@param ... tiller.Degree a degree, a value, a degree, a value and so on
---@return number? mean nil if every degree is 0
function fuzzy.blend(...)
  local sum, total = 0, 0
  for i = 1, select("#", ...), 2 do
    local weight, value = select(i, ...)
    if type(value) ~= "number" then error("each degree must be followed by a number", 2) end
    sum, total = sum + degree(weight) * value, total + degree(weight)
  end
  return total > 0 and sum / total or nil
end

return fuzzy
