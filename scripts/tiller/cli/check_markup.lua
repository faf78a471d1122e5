-- The part of tiller check that finds climb markup which can never be used. At run time that is no error: it
-- only makes a goal unreachable.

local core = require "tiller.core"

---@param blocker table
---@param point number[]
---@return boolean
local function holds(blocker, point)
  local low, high, angle = blocker.min, blocker.max, blocker.angle or 0
  local x, y = point[1] - (low[1] + high[1]) / 2, point[2] - (low[2] + high[2]) / 2
  local along, across = x * math.cos(angle) + y * math.sin(angle), y * math.cos(angle) - x * math.sin(angle)
  local depth = math.min(
    (high[1] - low[1]) / 2 - math.abs(along),
    (high[2] - low[2]) / 2 - math.abs(across),
    point[3] - low[3],
    high[3] - point[3]
  )
  return depth > 1e-6 * (math.abs(point[1]) + math.abs(point[2]) + math.abs(point[3]))
end

---@param section tiller.Climb
---@param element table
---@return integer? number of a blocker that holds all of it
local function burying(section, element)
  for number, blocker in ipairs(section:blockers()) do
    if holds(blocker, element.from) and holds(blocker, element.to) then return number end
  end
end

---It may be off by a little, for its size.
---@param world tiller.World
---@param clue table
---@return boolean
local function is_on_a_floor(world, clue)
  local length = math.abs(clue.to[1] - clue.from[1]) + math.abs(clue.to[2] - clue.from[2])
  return core.floor_gap(world, clue.from[3]) <= (length + math.abs(clue.from[3])) / 50
end

---@param world tiller.World
---@param section tiller.Climb
---@param note fun(format: string, ...)
local function check_section(world, section, note)
  local is_linked, is_whole, clues = {}, true, 0
  for _, link in ipairs(section:links()) do
    if link.type ~= "along" then
      is_linked[link.from_element], is_linked[link.to_element] = true, true
    end
  end
  local elements = section:elements()
  for _, element in ipairs(elements) do
    is_whole, clues = is_whole and element.enabled, clues + (element[1] == "clue" and 1 or 0)
  end
  if clues == 0 then note "it has no clue, so nobody can get onto it" end
  for number, element in ipairs(elements) do
    local blocker = burying(section, element)
    if blocker then
      note("%s %d lies inside blocker %d", element[1], number, blocker)
    elseif is_whole and not is_linked[number] then
      note("%s %d links to nothing; is it within `jump` of an element?", element[1], number)
    elseif element[1] == "clue" and not is_on_a_floor(world, element) then
      note("clue %d, at z = %g, is at no floor's height", number, element.from[3])
    end
  end
end

---@param world tiller.World
---@return string[] warnings
return function(world)
  local warnings = {}
  for _, section in ipairs(world:climbs()) do
    check_section(world, section, function(format, ...)
      warnings[#warnings + 1] = ("climb section %d: %s"):format(section:id(), format:format(...))
    end)
  end
  return warnings
end
