-- Which part of the world is in view. Until the user moves it, it keeps the whole scene in frame.

local cameras = {}

---A rectangle on the screen, in points.
---@class tiller.Area
---@field x number
---@field y number
---@field width number
---@field height number

---@class tiller.Camera
---@field x number the world point in the middle
---@field y number
---@field scale number points to a world unit
---@field area tiller.Area
---@field fitting boolean
---@field is_orbit? boolean
local Camera = { yaw = -math.pi / 2 } -- the direction that is up the screen
Camera.__index = Camera

local MARGIN = 22 -- points
local MARGIN_SHARE = 0.03 -- the most, of a small area's longer side
local SMALLEST_SCALE, LARGEST_SCALE = 1e-7, 1e9

---@return tiller.Camera
function cameras.new()
  local area = { x = 0, y = 0, width = 1, height = 1 }
  return setmetatable({ x = 0, y = 0, scale = 20, area = area, fitting = true }, Camera)
end

---@param scale number
---@return number
local function limited(scale)
  return math.max(SMALLEST_SCALE, math.min(LARGEST_SCALE, scale))
end

---@param area tiller.Area
function Camera:frame(area)
  self.area = area
end

---@return number x, number y of the middle of its area
function Camera:middle()
  return self:to_screen(self.x, self.y)
end

---@param box number[] min x, min y, max x, max y
function Camera:fit(box)
  local margin = math.min(MARGIN, math.max(self.area.width, self.area.height) * MARGIN_SHARE)
  local room_x, room_y = self.area.width - 2 * margin, self.area.height - 2 * margin
  self.x, self.y = (box[1] + box[3]) / 2, (box[2] + box[4]) / 2
  self.scale =
    limited(math.min(room_x / math.max(box[3] - box[1], 1e-6), room_y / math.max(box[4] - box[2], 1e-6)))
end

---@param x number
---@param y number
---@return number x in points
---@return number y
function Camera:to_screen(x, y)
  local area = self.area
  return area.x + area.width / 2 + (x - self.x) * self.scale,
    area.y + area.height / 2 + (y - self.y) * self.scale
end

---@param x number in points
---@param y number
---@return number x
---@return number y
function Camera:to_world(x, y)
  local left, top = self:to_screen(0, 0)
  return (x - left) / self.scale, (y - top) / self.scale
end

---@param dx number in points
---@param dy number
function Camera:pan(dx, dy)
  self.x, self.y, self.fitting = self.x - dx / self.scale, self.y - dy / self.scale, false
end

---Keeps the world point under (x, y) where it is.
---@param factor number
---@param x number in points
---@param y number
function Camera:zoom(factor, x, y)
  local world_x, world_y = self:to_world(x, y)
  self.scale = limited(self.scale * factor)
  local moved_x, moved_y = self:to_screen(world_x, world_y)
  self:pan(x - moved_x, y - moved_y)
end

---Makes the canvas take world coordinates.
---@param canvas tiller.Canvas
function Camera:apply(canvas)
  canvas:view(self.scale, self:to_screen(0, 0))
end

return cameras
