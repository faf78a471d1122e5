-- The two cameras of a view, which of them is in use, and where they stand until the user moves them.

local cameras = require "tiller.viewer.camera"
local orbits = require "tiller.viewer.orbit"
local sdl = require "tiller.sdl"
local sections = require "tiller.viewer.sections"
local tables = require "tiller.tables"

local rigs = {}

local PITCH, ASKEW = 0.45, 0.4 -- seen square on, a wall would look flat
local FIGURE_HEIGHT = 4.4 -- in radii

---@class tiller.Rig
---@field top tiller.Camera
---@field orbit tiller.Orbit
---@field chosen? "top"|"orbit" by the user
---@field private flag table from the command line, which wins over the scene
---@field private settings table the two together, as they were last seen
local Rig = {}
Rig.__index = Rig

---Reads the flag --camera.
---@param text string
---@return table? settings like a scene's `camera`
---@return string? wanted
function rigs.read(text)
  if text == "top" or text == "orbit" then return { view = text } end
  local numbers, is_sound = {}, true
  for item in (text .. ","):gmatch "(.-)," do
    numbers[#numbers + 1] = tonumber(item) or math.huge
    is_sound = is_sound and math.abs(numbers[#numbers]) < math.huge
  end
  if not is_sound or #numbers ~= 2 and #numbers ~= 3 and #numbers ~= 6 or (numbers[3] or 1) <= 0 then
    return nil, "top, orbit, or YAW,PITCH[,DISTANCE[,X,Y,Z]] with a distance above 0"
  end
  local focus = numbers[4] and { numbers[4], numbers[5], numbers[6] }
  return { view = "orbit", yaw = numbers[1], pitch = numbers[2], distance = numbers[3], focus = focus }
end

---@param flag table?
---@return tiller.Rig
function rigs.new(flag)
  return setmetatable({ top = cameras.new(), orbit = orbits.new(), flag = flag or {}, settings = {} }, Rig)
end

---@param other tiller.Rig
function Rig:mirror(other)
  tables.copy(other.top, self.top)
  tables.copy(other.orbit, self.orbit)
  self.chosen, self.settings = other.chosen, other.settings
end

---An edit of the scene's `camera` undoes what the user has done with the mouse.
---@param session tiller.Session
---@return tiller.Camera
function Rig:camera(session)
  local settings = tables.copy(self.flag, tables.copy(session:scene().fields.camera or {}))
  if not tables.equal(settings, self.settings, 2) then
    self.settings, self.chosen, self.orbit.fitting = settings, nil, true
  end
  return self[self.chosen or settings.view or session.world:climbs()[1] and "orbit" or "top"]
end

---The radius of the largest kind.
---@param session tiller.Session
---@return number
function rigs.unit(session)
  local largest
  for name in next, session:scene().kinds do
    largest = math.max(largest or 0, session.world:get(("kinds.%s.radius"):format(name)))
  end
  return largest or 0.5
end

---@param points number[][]
---@param box number[] min x, min y, max x, max y
---@param z number
local function add_corners(points, box, z)
  for corner = 0, 3 do
    points[#points + 1] = { box[corner % 2 * 2 + 1], box[corner < 2 and 2 or 4], z }
  end
end

---@param world tiller.World
---@param box number[] what the top view would show
function Rig:fit_orbit(world, box)
  local orbit, settings, points = self.orbit, self.settings, {}
  local low, high = sdl.heights(world)
  local facing_x, facing_y = 0, 0
  for _, section in ipairs(sections.of(world)) do
    facing_x, facing_y = facing_x + section.facing_x, facing_y + section.facing_y
    if section.box then
      add_corners(points, section.box, section.low)
      add_corners(points, section.box, section.high + FIGURE_HEIGHT * orbit.unit)
    end
  end
  local has_front = facing_x ~= 0 or facing_y ~= 0
  local yaw = (has_front and math.atan(-facing_y, -facing_x) or -math.pi / 2) + ASKEW
  orbit:set_angles(settings.yaw or yaw, settings.pitch or #points > 0 and PITCH or 1.5 * PITCH)
  add_corners(points, box, low)
  add_corners(points, box, high)

  local focus = settings.focus or { (box[1] + box[3]) / 2, (box[2] + box[4]) / 2, (low + high) / 2 }
  orbit.x, orbit.y, orbit.z = focus[1] or focus.x, focus[2] or focus.y, focus[3] or focus.z or 0
  orbit:fit(points, settings.focus ~= nil or settings.distance ~= nil)
  orbit:set_distance(settings.distance or orbit.distance)
end

return rigs
