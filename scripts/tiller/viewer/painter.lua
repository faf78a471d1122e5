-- The `draw` that a scene's draw function is given. Positions and radii are in the world; widths and text
-- sizes are in screen points. Shapes lie under obstacles and agents, and text over them.

local color = require "tiller.color"
local core = require "tiller.core"
local lettering = require "tiller.viewer.lettering"
local mistake = require "tiller.mistake"
local pictures = require "tiller.viewer.picture"
local sdl = require "tiller.sdl"
local theme = require "tiller.viewer.theme"

local painters = {}

---@alias tiller.Color string|number[]
---@alias tiller.Point number[]|{x: number, y: number, z: number?}

---@class tiller.Draw
---@field package canvas tiller.Canvas
---@field package world tiller.World
---@field package blend number
---@field picture tiller.Picture
local Draw = {}
local METATABLE = { __index = Draw }

local LABEL_SIZE = lettering.LABEL_SIZE
local LABEL_HEIGHT = 4.3 -- radii above a standing figure's feet

---@param canvas tiller.Canvas
---@param world tiller.World
---@param blend number
---@return tiller.Draw
function painters.new(canvas, world, blend)
  return setmetatable({ canvas = canvas, world = world, blend = blend, picture = pictures.new() }, METATABLE)
end

---@param draw tiller.Draw
---@param method string
---@param ... any
local function add_shape(draw, method, ...)
  draw.canvas[method](draw.canvas, ...)
  pictures.add_shape(draw.picture, method, ...)
end

---@param value tiller.Color?
---@return integer
local function rgba_of(value)
  if value == nil then return theme.text end
  local rgba, message = color.parse(value)
  return rgba or error(message, 0)
end

---@param points tiller.Point[]
---@return number[]
local function flatten(points)
  if type(points) ~= "table" then error("the points must be a list, not a " .. type(points), 0) end
  local flat = {}
  for i, point in ipairs(points) do
    if type(point) ~= "table" then
      error(("item %d of the list is not a point such as {x, y}"):format(i), 0)
    end
    flat[2 * i - 1], flat[2 * i] = point[1] or point.x, point[2] or point.y
  end
  return flat
end

---An outline.
---@param x number
---@param y number
---@param radius number
---@param tint? tiller.Color
---@param width? number
function Draw:circle(x, y, radius, tint, width)
  add_shape(self, "circle", x, y, radius, rgba_of(tint), width or 1.5)
end

---@param x number
---@param y number
---@param radius number
---@param tint? tiller.Color
function Draw:disc(x, y, radius, tint)
  add_shape(self, "disc", x, y, radius, rgba_of(tint))
end

---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param tint? tiller.Color
---@param width? number
function Draw:line(x1, y1, x2, y2, tint, width)
  add_shape(self, "line", x1, y1, x2, y2, rgba_of(tint), width or 1.5)
end

---@param x1 number
---@param y1 number
---@param x2 number the head
---@param y2 number
---@param tint? tiller.Color
---@param width? number
function Draw:arrow(x1, y1, x2, y2, tint, width)
  add_shape(self, "arrow", x1, y1, x2, y2, rgba_of(tint), width or 1.5)
end

---Filled.
---@param x number
---@param y number
---@param width number
---@param height number
---@param tint? tiller.Color
function Draw:rect(x, y, width, height, tint)
  add_shape(self, "rect", x, y, width, height, rgba_of(tint))
end

---Filled.
---@param points tiller.Point[]
---@param tint? tiller.Color
function Draw:polygon(points, tint)
  add_shape(self, "polygon", flatten(points), rgba_of(tint))
end

---@param points tiller.Point[]
---@param tint? tiller.Color
---@param width? number
function Draw:polyline(points, tint, width)
  add_shape(self, "polyline", flatten(points), rgba_of(tint), width or 1.5)
end

---@param x1 number
---@param y1 number
---@param z1 number
---@param x2 number
---@param y2 number
---@param z2 number
---@param tint? tiller.Color
---@param width? number
function Draw:line3(x1, y1, z1, x2, y2, z2, tint, width)
  add_shape(self, "line3", x1, y1, z1, x2, y2, z2, rgba_of(tint), width or 1.5)
end

---@param x number
---@param y number
---@param z number
---@param radius number
---@param tint? tiller.Color
function Draw:sphere(x, y, z, radius, tint)
  add_shape(self, "sphere", x, y, z, radius, rgba_of(tint))
end

---@param point tiller.Point
---@return number x, number y, number z
local function corner_of(point)
  if type(point) == "table" then
    local x, y, z = point[1] or point.x, point[2] or point.y, point[3] or point.z or 0
    if type(x) == "number" and type(y) == "number" and type(z) == "number" then return x, y, z end
  end
  error("each corner must be a point such as {x, y, z}", 0)
end

---@param min tiller.Point
---@param max tiller.Point
---@param tint? tiller.Color
function Draw:box(min, max, tint)
  local x1, y1, z1 = corner_of(min)
  local x2, y2, z2 = corner_of(max)
  add_shape(self, "box", x1, y1, z1, x2, y2, z2, rgba_of(tint))
end

---@param draw tiller.Draw
---@param entry tiller.PlacedText with its place
---@param text any
---@param tint? tiller.Color
---@param size? number
local function add_text(draw, entry, text, tint, size)
  entry.text, entry.color, entry.size = tostring(text), rgba_of(tint), size or 14
  draw.canvas:measure(entry.text, entry.size) -- a wrong size fails here, at the scene's line
  pictures.add_text(draw.picture, entry)
end

---Centred on the point.
---@param x number
---@param y number
---@param text any
---@param tint? tiller.Color
---@param size? number
function Draw:text(x, y, text, tint, size)
  if type(x) ~= "number" or type(y) ~= "number" then error("text needs x and y first", 0) end
  add_text(self, { x = x, y = y, z = 0, lift = 0 }, text, tint, size)
end

---@param x number
---@param y number
---@param z number
---@param text any
---@param tint? tiller.Color
---@param size? number
function Draw:text3(x, y, z, text, tint, size)
  if type(x) ~= "number" or type(y) ~= "number" or type(z) ~= "number" then
    error("text needs x, y and z first", 0)
  end
  add_text(self, { x = x, y = y, z = z, lift = 0 }, text, tint, size)
end

---Where an agent is drawn, which is between its last two steps.
---@param agent tiller.Agent
---@return number x
---@return number y
function Draw:position(agent)
  local x, y = core.pose(agent, self.blend)
  return x, y
end

---Fills the ground that an agent sees.
---@param agent tiller.Agent
---@param tint? tiller.Color
---@param view? tiller.Sight
function Draw:cone(agent, tint, view)
  local points = core.Agent.cone(agent, view, self.blend)
  if #points >= 3 then add_shape(self, "polygon", flatten(points), rgba_of(tint)) end
end

---Just above an agent.
---@param agent tiller.Agent
---@param text? any its action by default
---@param tint? tiller.Color
function Draw:label(agent, text, tint)
  local x, y, _, _, radius, z = core.pose(agent, self.blend)
  z = z + LABEL_HEIGHT * radius * (1 - sdl.hang(self.world, agent))
  local entry = { x = x, y = y, z = z, radius = radius, lift = LABEL_SIZE * 0.8 }
  add_text(self, entry, text or agent:action() or "", tint, LABEL_SIZE)
end

---At the top of the window.
---@param text any
function Draw:caption(text)
  self.picture.caption = tostring(text)
end

-- A mistake in any of the above is reported at the line of the scene that called it.
for name, method in pairs(Draw) do
  Draw[name] = function(self, ...)
    if getmetatable(self) ~= METATABLE then error(("call it with a colon: draw:%s(...)"):format(name), 2) end
    local ok, first, second = pcall(method, self, ...)
    if not ok then
      error(("draw:%s: %s"):format(name, first:gsub("^%[.-%]:%d+: ", ""):gsub("^draw:%a+: ", "")), 2)
    end
    return first, second
  end
end

mistake.name_missing(Draw, "draw")

return painters
