-- What the steering lessons share: scenes that play in rounds, and taking a student's answer with care.

local staging = {}

---@param x number
---@param y number
---@return number
function staging.length(x, y)
  return math.sqrt(x * x + y * y)
end

---The cosine of the angle between two vectors: 1 if they agree, -1 if opposed, and 0 if either is zero.
---@type fun(ax: number, ay: number, bx: number, by: number): number
function staging.agreement(ax, ay, bx, by)
  local lengths = staging.length(ax, ay) * staging.length(bx, by)
  return lengths > 0 and (ax * bx + ay * by) / lengths or 0
end

---@param value any
---@return boolean
function staging.finite(value)
  return type(value) == "number" and math.abs(value) < 1e30
end

---Calls the student's function of that name, which should give two numbers. If not, gives nil and a hint.
---@param exercise table
---@param name string
---@return number? x
---@return number|string y_or_hint
function staging.ask(exercise, name, ...)
  if type(exercise[name]) ~= "function" then
    return nil, ("`%s` must be a function that you write yourself, in the returned table."):format(name)
  end
  local x, y = exercise[name](...)
  if x == nil then
    return nil, ("`%s` returns nothing. End it with `return` and two numbers."):format(name)
  end
  if type(x) ~= "number" or type(y) ~= "number" then
    return nil, ("`%s` must return two numbers, x and y, with a comma between and no braces."):format(name)
  end
  if not (staging.finite(x) and staging.finite(y)) then
    return nil, ("`%s` gave NaN or infinity, which comes of dividing by zero. What can be 0?"):format(name)
  end
  return x, y
end

---A scene's `update` that empties the world and calls `begin`, at the start and then every so often.
---@param seconds number
---@param begin fun(world: tiller.World)
---@return fun(world: tiller.World)
function staging.rounds(seconds, begin)
  return function(world)
    if world:frame() % math.floor(seconds * 60) ~= 0 then return end
    for _, agent in ipairs(world:agents()) do
      agent:remove()
    end
    begin(world)
  end
end

---@type fun(draw: tiller.Draw, x: number, y: number, color: string)
function staging.cross(draw, x, y, color)
  draw:line(x - 0.35, y - 0.35, x + 0.35, y + 0.35, color, 2)
  draw:line(x - 0.35, y + 0.35, x + 0.35, y - 0.35, color, 2)
end

return staging
