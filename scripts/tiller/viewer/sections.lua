-- Climb sections as lists of numbers that the canvas can draw at one call. They are made anew only when a
-- section changes, and never altered, so the history keeps them as they are.

local color = require "tiller.color"
local theme = require "tiller.viewer.theme"

local sections = {}

local MOST_RUNGS = 200
local BYTES_PER_ITEM = 400

-- In the thickness of the element.
local NORMAL_LENGTH, LADDER_WIDTH, RUNG_SPACING = 6, 5.5, 3.5

---@class tiller.ShownSection
---@field version integer
---@field enabled boolean
---@field rods table<string, number[]> segments by type of element, or "off"
---@field normals table<string, number[]> likewise
---@field thickness number the mean
---@field blockers number[][] the arguments of canvas:box, lowest first
---@field box? number[] min x, min y, max x, max y
---@field low number
---@field high number
---@field facing_x number the sum of the normals
---@field facing_y number
---@field bytes integer
---@field links? table<string, number[]> segments by type, and points under "nodes" and "shared"

---@type table<tiller.World, table<integer, tiller.ShownSection>> by the section's id
local kept = setmetatable({}, { __mode = "k" })

---@param list number[]
---@param ... number
local function append(list, ...)
  local count = #list
  for i = 1, select("#", ...) do
    list[count + i] = select(i, ...)
  end
end

---@param shown tiller.ShownSection
---@param x number
---@param y number
---@param z number
local function cover(shown, x, y, z)
  local box = shown.box or { x, y, x, y }
  box[1], box[2], box[3], box[4] =
    math.min(box[1], x), math.min(box[2], y), math.max(box[3], x), math.max(box[4], y)
  shown.box, shown.low, shown.high = box, math.min(shown.low, z), math.max(shown.high, z)
end

---@param rods number[]
---@param element tiller.Element
---@param thickness number
local function add_ladder(rods, element, thickness)
  local from, to, half = element.from, element.to, LADDER_WIDTH * thickness / 2
  local side_x, side_y = -element.normal[2] * half, element.normal[1] * half
  local dx, dy, dz = to[1] - from[1], to[2] - from[2], to[3] - from[3]
  for sign = -1, 1, 2 do
    local x, y = from[1] + sign * side_x, from[2] + sign * side_y
    append(rods, x, y, from[3], x + dx, y + dy, to[3])
  end
  local rungs =
    math.min(MOST_RUNGS, math.ceil(math.sqrt(dx ^ 2 + dy ^ 2 + dz ^ 2) / RUNG_SPACING / thickness))
  for rung = 0.5, rungs do
    local x, y, z = from[1] + dx * rung / rungs, from[2] + dy * rung / rungs, from[3] + dz * rung / rungs
    append(rods, x - side_x, y - side_y, z, x + side_x, y + side_y, z)
  end
end

---@param shown tiller.ShownSection
---@param element tiller.Element
local function add_element(shown, element)
  local name = shown.enabled and element.enabled and element[1] or "off"
  local from, to, normal = element.from, element.to, element.normal
  shown.rods[name], shown.normals[name] = shown.rods[name] or {}, shown.normals[name] or {}
  cover(shown, from[1], from[2], from[3])
  cover(shown, to[1], to[2], to[3])
  if element[1] == "ladder" and shown.thickness > 0 then
    add_ladder(shown.rods[name], element, shown.thickness)
  else
    append(shown.rods[name], from[1], from[2], from[3], to[1], to[2], to[3])
  end
  if element[1] == "clue" then return end
  local x, y, z = (from[1] + to[1]) / 2, (from[2] + to[2]) / 2, (from[3] + to[3]) / 2
  local length = NORMAL_LENGTH * shown.thickness
  append(shown.normals[name], x, y, z, x + normal[1] * length, y + normal[2] * length, z)
  shown.facing_x, shown.facing_y = shown.facing_x + normal[1], shown.facing_y + normal[2]
end

---@param section tiller.Climb
---@return tiller.ShownSection
local function read(section)
  local shown = { version = section:version(), enabled = section:enabled(), rods = {}, normals = {} }
  shown.low, shown.high, shown.facing_x, shown.facing_y = math.huge, -math.huge, 0, 0
  shown.thickness, shown.blockers = 0, {}
  local elements = section:elements()
  for _, element in ipairs(elements) do
    shown.thickness = shown.thickness + element.thickness / #elements
  end
  for _, element in ipairs(elements) do
    add_element(shown, element)
  end
  for i, blocker in ipairs(section:blockers()) do
    local min, max, rgba = blocker.min, blocker.max, color.parse(blocker.color) or theme.blocker
    shown.blockers[i] = { min[1], min[2], min[3], max[1], max[2], max[3], rgba, blocker.angle or 0, true }
    cover(shown, min[1], min[2], min[3])
    cover(shown, max[1], max[2], max[3])
  end
  table.sort(shown.blockers, function(a, b)
    return a[6] < b[6]
  end)
  shown.bytes = BYTES_PER_ITEM * (#elements + #shown.blockers)
  return shown
end

---@param world tiller.World
---@return tiller.ShownSection[] in the order of world:climbs()
function sections.of(world)
  local list, before, now = {}, kept[world] or {}, {}
  for i, section in ipairs(world:climbs()) do
    local shown = before[section:id()]
    local is_same = shown and shown.version == section:version() and shown.enabled == section:enabled()
    list[i] = is_same and shown or read(section)
    now[section:id()] = list[i]
  end
  kept[world] = now
  return list
end

---@param a number[]
---@param b number[]
---@return boolean
local function comes_first(a, b)
  return a[3] < b[3] or a[3] == b[3] and (a[2] < b[2] or a[2] == b[2] and a[1] < b[1])
end

---A link that runs both ways is listed once.
---@param section tiller.Climb
---@param shown tiller.ShownSection its own
---@return table<string, number[]>
function sections.links(section, shown)
  if shown.links then return shown.links end
  local links, seen = { along = {}, touch = {}, jump = {}, drop = {}, nodes = {}, shared = {} }, {}
  for _, link in ipairs(section:links()) do
    local from, to = link.from, link.to
    if link.type == "drop" or comes_first(from, to) then
      append(links[link.type], from[1], from[2], from[3], to[1], to[2], to[3])
    end
    for _, node in ipairs { from, to } do
      local key, list = ("fff"):pack(node[1], node[2], node[3]), link.type == "touch" and "shared" or "nodes"
      if not seen[list .. key] then append(links[list], node[1], node[2], node[3]) end
      seen[list .. key] = true
    end
  end
  shown.links = links
  return links
end

return sections
