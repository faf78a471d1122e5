-- Round steps for grids, sliders and the axes of plots.

---The least of 1, 2 and 5 times a power of ten that is not below a positive number.
---@param number number
---@return number
return function(number)
  local power = 10 ^ math.floor(math.log(number, 10))
  return power * (number <= power and 1 or number <= 2 * power and 2 or number <= 5 * power and 5 or 10)
end
