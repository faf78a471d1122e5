-- What the present and the past are both drawn on, and with: the ground, the bounds and the kinds' looks.

local color = require "tiller.color"
local round_up = require "tiller.viewer.round_up"
local tables = require "tiller.tables"
local theme = require "tiller.viewer.theme"

local stage = {}

local GRID_SPACING = 48 -- points, at least
local ORBIT_REACH = 3 -- how far the ground is drawn round the focus, in the distance to it

---@class tiller.Styles
---@field colors integer[] in the order of the kinds' names, which is the core's
---@field shapes string[]
---@field names string[]
---@field color_of table<string, integer> by kind

---@type table<tiller.Blueprint, tiller.Styles>
local styles_by_scene = setmetatable({}, { __mode = "k" })

---@param scene tiller.Blueprint
---@return tiller.Styles
function stage.styles(scene)
  if styles_by_scene[scene] then return styles_by_scene[scene] end
  local styles = { colors = {}, shapes = {}, color_of = {}, names = tables.keys(scene.kinds) }
  for i, name in ipairs(styles.names) do
    local fields = scene.kinds[name].fields
    styles.colors[i] = color.parse(fields.color or color.PALETTE[(i - 1) % #color.PALETTE + 1])
    styles.shapes[i] = fields.shape or fields.locomotion == "ball" and "ball" or "disc"
    styles.color_of[name] = styles.colors[i]
  end
  styles_by_scene[scene] = styles
  return styles
end

---The part of the ground that is in view.
---@param camera tiller.Camera
---@param bounds number[]?
---@return number left, number top, number right, number bottom
function stage.visible_ground(camera, bounds)
  local area, left, top, right, bottom = camera.area
  if camera.is_orbit then
    local reach = ORBIT_REACH * camera.distance
    left, top, right, bottom = camera.x - reach, camera.y - reach, camera.x + reach, camera.y + reach
  else
    left, top = camera:to_world(area.x, area.y)
    right, bottom = camera:to_world(area.x + area.width, area.y + area.height)
  end
  if not bounds then return left, top, right, bottom end
  return math.max(left, bounds[1]),
    math.max(top, bounds[2]),
    math.min(right, bounds[3]),
    math.min(bottom, bounds[4])
end

---@param camera tiller.Camera
---@return number spacing of the grid
function stage.spacing(camera)
  return round_up(GRID_SPACING / (camera.is_orbit and 2 or 1) / camera.scale)
end

---@param canvas tiller.Canvas
---@param camera tiller.Camera
---@param fields table the scene's
function stage.draw_ground(canvas, camera, fields)
  local left, top, right, bottom = stage.visible_ground(camera, fields.bounds)
  if left >= right or top >= bottom then return end
  local plain = camera.is_orbit and theme.floor or theme.ground
  canvas:rect(left, top, right - left, bottom - top, color.parse(fields.background) or plain)
  if fields.background then return end
  local spacing = stage.spacing(camera)
  for k = math.ceil(left / spacing), math.floor(right / spacing) do
    canvas:line(k * spacing, top, k * spacing, bottom, theme.grid)
  end
  for k = math.ceil(top / spacing), math.floor(bottom / spacing) do
    canvas:line(left, k * spacing, right, k * spacing, theme.grid)
  end
end

---@param canvas tiller.Canvas
---@param fields table the scene's
function stage.draw_bounds(canvas, fields)
  local bounds, is_wall = fields.bounds, (fields.edges or "wall") == "wall"
  if not bounds or fields.background and not is_wall then return end
  local corners = { bounds[1], bounds[2], bounds[3], bounds[2], bounds[3], bounds[4], bounds[1], bounds[4] }
  canvas:polyline(corners, is_wall and theme.wall or theme.seam, is_wall and 2 or 1, true)
end

return stage
