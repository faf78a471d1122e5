-- A camera that circles a point and sees in perspective. It has the methods of the one that looks down.

local orbits = {}

---@class tiller.Orbit: tiller.Camera
---@field z number with x and y, the point that it circles
---@field yaw number the world angle of the direction that is up the screen
---@field pitch number how far it looks down
---@field distance number
---@field focal number points to a world unit, at a distance of 1
---@field unit number the size of an agent
local Orbit = { is_orbit = true }
Orbit.__index = Orbit

local FOCAL_PER_HEIGHT = 1.35 -- a field of view of about 40°
local FILLED = 0.94 -- of the area, by a fitted scene
local LOWEST_PITCH, HIGHEST_PITCH = -0.35, math.pi / 2
local NEAREST, FURTHEST = 1e-6, 1e10
local TURN_PER_POINT = 0.006
local HORIZON = 100 -- in distances; a ray that misses a level is taken this far

---@return tiller.Orbit
function orbits.new()
  local self = setmetatable({ x = 0, y = 0, z = 0, yaw = 0, pitch = 0, distance = 1, unit = 1 }, Orbit)
  self.fitting = true
  self:frame { x = 0, y = 0, width = 1, height = 1 }
  return self
end

---@param area tiller.Area
function Orbit:frame(area)
  self.area, self.focal = area, FOCAL_PER_HEIGHT * math.max(area.height, 1)
  self:set_distance(self.distance)
end

---@param distance number
function Orbit:set_distance(distance)
  self.distance = math.max(NEAREST, math.min(FURTHEST, distance))
  self.scale = self.focal / self.distance
end

---@param yaw number
---@param pitch number
function Orbit:set_angles(yaw, pitch)
  self.yaw = math.abs(yaw) <= math.pi and yaw or (yaw + math.pi) % (2 * math.pi) - math.pi
  self.pitch = math.max(LOWEST_PITCH, math.min(HIGHEST_PITCH, pitch))
end

---A place, as it lies from the focus.
---@private
---@param x number
---@param y number
---@param z number
---@return number right, number down, number ahead
function Orbit:see(x, y, z)
  x, y, z = x - self.x, y - self.y, z - self.z
  local cosine, sine = math.cos(self.yaw), math.sin(self.yaw)
  local away, level, steep = x * cosine + y * sine, math.cos(self.pitch), math.sin(self.pitch)
  return y * cosine - x * sine, -away * steep - z * level, away * level - z * steep
end

---The other way about, for a direction.
---@private
---@param right number
---@param down number
---@param ahead number
---@return number x, number y, number z
function Orbit:direction(right, down, ahead)
  local cosine, sine = math.cos(self.yaw), math.sin(self.yaw)
  local level, steep = math.cos(self.pitch), math.sin(self.pitch)
  local away = ahead * level - down * steep
  return away * cosine - right * sine, away * sine + right * cosine, -down * level - ahead * steep
end

---@private
---@param right number
---@param down number
function Orbit:slide(right, down)
  local x, y, z = self:direction(right, down, 0)
  self.x, self.y, self.z = self.x + x, self.y + y, self.z + z
end

---@return number x, number y of the middle of its area
function Orbit:middle()
  return self.area.x + self.area.width / 2, self.area.y + self.area.height / 2
end

---One axis is left with room to spare, which perspective shares out unevenly.
---@private
---@param points number[][]
function Orbit:centre_on(points)
  local left, top, right, bottom = math.huge, math.huge, -math.huge, -math.huge
  for _, point in ipairs(points) do
    local x, y = self:to_screen(point[1], point[2], point[3])
    if not x then return end
    left, top, right, bottom = math.min(left, x), math.min(top, y), math.max(right, x), math.max(bottom, y)
  end
  local x, y = self:middle()
  self:slide(((left + right) / 2 - x) / self.scale, ((top + bottom) / 2 - y) / self.scale)
end

---Each side of the view is a plane through the eye. This moves them in until each touches a point.
---@param points number[][]
---@param keeps_focus boolean?
function Orbit:fit(points, keeps_focus)
  local needed, shift = 0, {}
  for axis, side in ipairs { self.area.width, self.area.height } do
    local slope, before, after = FILLED * math.max(side, 1) / 2 / self.focal, -math.huge, -math.huge
    for _, point in ipairs(points) do
      local seen = { self:see(point[1], point[2], point[3]) }
      before, after =
        math.max(before, -seen[axis] - slope * seen[3]), math.max(after, seen[axis] - slope * seen[3])
    end
    shift[axis] = keeps_focus and 0 or (after - before) / 2
    needed = math.max(needed, (math.max(before + shift[axis], after - shift[axis])) / slope)
  end
  self:slide(shift[1], shift[2])
  self:set_distance(needed)
  if not keeps_focus then self:centre_on(points) end
end

---@param x number
---@param y number
---@param z number? 0 by default
---@return number? x in points; nil behind the eye
---@return number y
function Orbit:to_screen(x, y, z)
  local right, down, ahead = self:see(x, y, z or 0)
  local depth, middle_x, middle_y = self.distance + ahead, self:middle()
  if depth <= 0 then return nil end
  return middle_x + right * self.focal / depth, middle_y + down * self.focal / depth
end

---From the eye through a point of the screen.
---@param x number in points
---@param y number
---@return number x, number y, number z of the eye
---@return number dx, number dy, number dz of length 1
function Orbit:ray(x, y)
  local middle_x, middle_y = self:middle()
  local right, down = (x - middle_x) / self.focal, (y - middle_y) / self.focal
  local length = math.sqrt(right ^ 2 + down ^ 2 + 1)
  local back_x, back_y, back_z = self:direction(0, 0, -self.distance)
  return self.x + back_x,
    self.y + back_y,
    self.z + back_z,
    self:direction(right / length, down / length, 1 / length)
end

---What lies under a point of the screen, at a height of 0.
---@param x number in points
---@param y number
---@return number x
---@return number y
function Orbit:to_world(x, y)
  local eye_x, eye_y, eye_z, dx, dy, dz = self:ray(x, y)
  local along, furthest = -eye_z / dz, HORIZON * self.distance
  along = along > 0 and along < furthest and along or furthest
  return eye_x + dx * along, eye_y + dy * along
end

---@param dx number in points
---@param dy number
function Orbit:pan(dx, dy)
  self:slide(-dx / self.scale, -dy / self.scale)
  self.fitting = false
end

---The near side of the scene goes with the mouse.
---@param dx number in points
---@param dy number
function Orbit:turn(dx, dy)
  self:set_angles(self.yaw + dx * TURN_PER_POINT, self.pitch + dy * TURN_PER_POINT)
  self.fitting = false
end

---Keeps what is under (x, y), and as far away as the focus, where it is.
---@param factor number
---@param x number in points
---@param y number
function Orbit:zoom(factor, x, y)
  local before, middle_x, middle_y = self.scale, self:middle()
  self:set_distance(self.distance / factor)
  local share = 1 - self.scale / before
  self:pan((x - middle_x) * share, (y - middle_y) * share)
end

---@param canvas tiller.Canvas
---@param marks number the spacing of the grid
function Orbit:apply(canvas, marks)
  local x, y = self:middle()
  canvas:perspective(self, x, y, marks)
end

return orbits
