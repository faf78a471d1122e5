-- tiller.curves: each makes a function that turns a quantity, such as a distance, into a score from 0 to 1.
--
-- They use the core's exp and log, because the C library's differ from one machine to another.

local core = require "tiller.core"
local mistake = require "tiller.mistake"

---@alias tiller.Curve fun(x: number): number

---@class tiller.Curves
local curves = {}

---Raises at the line that asked for the curve.
---@param name string
---@param value any
---@param default? number
---@return number
local function number(name, value, default)
  if value == nil then value = default end
  return mistake.is_finite(value) and value or error(('"%s" must be a finite number'):format(name), 3)
end

---@param x any
---@param from number
---@param span number
---@return number spans how far x is beyond `from`
local function measure(x, from, span)
  if type(x) ~= "number" or x ~= x then error("a curve takes a number, not " .. tostring(x), 3) end
  return (x - from) / span
end

-- exp(-FAR) is 0 for all purposes, and exp(FAR) is still finite.
local FAR = 700

---@param x number
---@param low number
---@param high number
---@return number
local function clamp(x, low, high)
  return x <= low and low or x >= high and high or x
end

---0 at `from` and 1 at `to`, and level beyond them. It falls if `to` is the smaller.
---@param from? number 0
---@param to? number 1
---@return tiller.Curve
function curves.linear(from, to)
  from, to = number("from", from, 0), number("to", to, 1)
  if from == to then error('"from" and "to" must differ', 2) end
  return function(x)
    return clamp(measure(x, from, to - from), 0, 1)
  end
end

---The linear curve, raised to a power.
---@param from? number 0
---@param to? number 1
---@param exponent? number 2
---@return tiller.Curve
function curves.power(from, to, exponent)
  from, to, exponent = number("from", from, 0), number("to", to, 1), number("exponent", exponent, 2)
  if from == to then error('"from" and "to" must differ', 2) end
  if exponent <= 0 then error('"exponent" must be above 0', 2) end
  return function(x)
    local share = clamp(measure(x, from, to - from), 0, 1)
    return share > 0 and share < 1 and core.exp(math.max(-FAR, exponent * core.log(share))) or share
  end
end

-- The logistic function goes from 0.01 to 0.99 over this much: 2 ln 99.
local LOGISTIC_SPAN = 9.19023970026918

---An S: 0.01 at `from`, a half midway, and 0.99 at `to`.
---@param from? number 0
---@param to? number 1
---@return tiller.Curve
function curves.logistic(from, to)
  from, to = number("from", from, 0), number("to", to, 1)
  if from == to then error('"from" and "to" must differ', 2) end
  return function(x)
    return 1 / (1 + core.exp(clamp((0.5 - measure(x, from, to - from)) * LOGISTIC_SPAN, -FAR, FAR)))
  end
end

---0 below `at`, and 1 from there on.
---@param at? number 0.5
---@return tiller.Curve
function curves.step(at)
  at = number("at", at, 0.5)
  return function(x)
    return measure(x, at, 1) >= 0 and 1 or 0
  end
end

local LN_2 = 0.6931471805599453

---1 at `centre`, and a half at `width` to either side.
---@param centre? number 0.5
---@param width? number 0.25
---@return tiller.Curve
function curves.bell(centre, width)
  centre, width = number("centre", centre, 0.5), number("width", width, 0.25)
  if width <= 0 then error('"width" must be above 0', 2) end
  return function(x)
    local widths = measure(x, centre, width)
    return core.exp(math.max(-FAR, -LN_2 * widths * widths))
  end
end

return curves
