-- Buttons and sliders. Drawing one also notes the region that it answers to, and the mouse is matched
-- against the regions of the last frame. So a click is never lost, however slow the frames are.

local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"

local ui = {}

ui.SIZE = 13
ui.BUTTON_HEIGHT = 26

local WHEEL_STEP = 48 -- points

---@class tiller.Region: tiller.Area
---@field tip? string
---@field press? fun(x: number, y: number)
---@field drag? fun(x: number, y: number) at the press too
---@field reset? fun() at a right click
---@field wheel? fun(notches: number)

---@class tiller.Ui
---@field canvas tiller.Canvas
---@field x number the mouse
---@field y number
---@field private regions tiller.Region[] the last on top
---@field private held? tiller.Region
---@field private clipped? tiller.Area
local Ui = {}
Ui.__index = Ui

---@return tiller.Ui
function ui.new()
  return setmetatable({ regions = {}, x = -1, y = -1 }, Ui)
end

---@param x number
---@param y number
---@param width number
---@param height number
---@return tiller.Area
function ui.area(x, y, width, height)
  return { x = x, y = y, width = width, height = height }
end

---A handler that calls a method.
---@param object table
---@param method string
---@param argument? any
---@return fun()
function ui.call(object, method, argument)
  return function()
    object[method](object, argument)
  end
end

---@param area tiller.Area
---@param x number
---@param y number
---@return boolean
local function holds(area, x, y)
  return x >= area.x and x < area.x + area.width and y >= area.y and y < area.y + area.height
end

---@param canvas tiller.Canvas
function Ui:begin(canvas)
  self.canvas, self.regions = canvas, {}
end

---@param area tiller.Area?
function Ui:clip(area)
  self.clipped = area
  if area then
    self.canvas:clip(area.x, area.y, area.width, area.height)
  else
    self.canvas:clip()
  end
end

---@param area tiller.Area
---@param handlers table the other fields of a region
---@return boolean hovered
function Ui:region(area, handlers)
  handlers.x, handlers.y, handlers.width, handlers.height = area.x, area.y, area.width, area.height
  handlers.within = self.clipped or area
  table.insert(self.regions, handlers)
  return not self.held and holds(area, self.x, self.y) and holds(handlers.within, self.x, self.y)
end

---The top region under the mouse.
---@param field? string that it must have
---@return tiller.Region?
function Ui:under_mouse(field)
  for i = #self.regions, 1, -1 do
    local region = self.regions[i]
    local is_under = holds(region, self.x, self.y) and holds(region.within, self.x, self.y)
    if is_under and (not field or region[field]) then return region end
  end
end

---@param event tiller.WindowEvent of the mouse
---@return boolean used
function Ui:handle(event)
  self.x, self.y = event.x, event.y
  local held, region = self.held, self:under_mouse()
  if event.type == "wheel" then
    if self:under_mouse "wheel" then self:under_mouse("wheel").wheel(event.amount) end
  elseif event.type == "move" then
    if held and held.drag then held.drag(event.x, event.y) end
    return held ~= nil
  elseif not event.down then
    self.held = nil
    return held ~= nil
  elseif region then
    local action = event.button == "right" and region.reset
      or event.button == "left" and (region.press or region.drag)
    self.held = event.button == "left" and region or {}
    if action then action(event.x, event.y) end
  end
  return region ~= nil
end

---A background that the mouse does not pass through.
---@param area tiller.Area
---@param handlers? table
function Ui:panel(area, handlers)
  self.canvas:rect(area.x, area.y, area.width, area.height, theme.panel)
  self:region(area, handlers or {})
end

---One line, shortened to fit.
---@param x number
---@param y number
---@param line string
---@param width number
---@param tint? integer
---@param face? tiller.Face
---@return number width
function Ui:label(x, y, line, width, tint, face)
  if width < ui.SIZE then return 0 end
  return self.canvas:text(
    x,
    y,
    text.fit(self.canvas, line, width, ui.SIZE, face),
    tint or theme.text,
    ui.SIZE,
    face
  )
end

---@param right number
---@param y number
---@param line string
---@param tint? integer
---@return number width
function Ui:label_ending_at(right, y, line, tint)
  return self.canvas:text(right - self.canvas:measure(line, ui.SIZE), y, line, tint or theme.text, ui.SIZE)
end

---@class tiller.Button
---@field label string
---@field press fun()
---@field tip? string
---@field lit? boolean
---@field tint? integer
---@field width? number

---@param button tiller.Button
---@return number
function Ui:width_of(button)
  return button.width or self.canvas:measure(button.label, ui.SIZE) + 20
end

---@param x number
---@param y number
---@param button tiller.Button
---@return number x where the next one goes
function Ui:button(x, y, button)
  local width = self:width_of(button)
  local hovered =
    self:region(ui.area(x, y, width, ui.BUTTON_HEIGHT), { press = button.press, tip = button.tip })
  local fill = button.lit and (button.tint or theme.accent) or hovered and theme.hover or theme.raised
  self.canvas:rect(x, y, width, ui.BUTTON_HEIGHT, fill, 5)
  local left = x + (width - self.canvas:measure(button.label, ui.SIZE)) / 2
  self.canvas:text(
    left,
    y + 5,
    button.label,
    button.lit and theme.panel or button.tint or theme.text,
    ui.SIZE
  )
  return x + width + 6
end

---@param x number
---@param y number of its middle
---@param on boolean
function Ui:switch(x, y, on)
  self.canvas:rect(x, y - 7, 26, 14, on and theme.accent or theme.hover, 7)
  self.canvas:disc(x + (on and 19 or 7), y, 5, on and theme.panel or theme.muted)
end

---@class tiller.Slider
---@field share number from 0 to 1
---@field move fun(share: number)
---@field reset? fun()
---@field tip? string
---@field tint? integer

---@param area tiller.Area
---@param slider tiller.Slider
function Ui:slider(area, slider)
  local left, width, middle = area.x + 6, math.max(1, area.width - 12), area.y + area.height / 2
  local function drag(x)
    slider.move(math.max(0, math.min(1, (x - left) / width)))
  end
  local hovered = self:region(area, { drag = drag, reset = slider.reset, tip = slider.tip })
  local filled = width * math.max(0, math.min(1, slider.share))
  self.canvas:rect(left, middle - 2, width, 4, theme.hover, 2)
  self.canvas:rect(left, middle - 2, filled, 4, slider.tint or theme.accent, 2)
  self.canvas:disc(left + filled, middle, hovered and 6.5 or 5.5, theme.text)
end

---Draws a list that may be longer than its area, with a bar when it is.
---@param area tiller.Area
---@param holder table keeps how far it is scrolled, under `key`
---@param key any
---@param draw fun(y: number): number from its top, and gives its bottom
function Ui:scrolling(area, holder, key, draw)
  local offset = holder[key] or 0
  self:clip(area)
  self:region(area, {
    wheel = function(notches)
      holder[key] = (holder[key] or 0) - notches * WHEEL_STEP
    end,
  })
  -- An offset beyond the end, which is how a log asks for its last line, takes a frame to measure.
  local top = area.y - (offset < math.huge and offset or holder[key .. " before"] or 0)
  local hidden = math.max(0, draw(top) - top - area.height)
  holder[key] = math.max(0, math.min(hidden, offset))
  holder[key .. " before"] = holder[key]
  if hidden > 0 then
    local thumb = math.max(16, area.height * area.height / (area.height + hidden))
    local right, travel = area.x + area.width, area.height - thumb
    self.canvas:rect(right - 4, area.y + travel * holder[key] / hidden, 4, thumb, theme.wall, 2)
    local function drag(_, y)
      holder[key] = hidden * (y - area.y - thumb / 2) / travel
    end
    self:region(ui.area(right - 9, area.y, 9, area.height), { drag = drag })
  end
  self:clip()
end

function Ui:draw_tip()
  local region = not self.held and self:under_mouse()
  if not region or not region.tip then return end
  local canvas = self.canvas
  local screen_width, screen_height = canvas:size()
  local lines, widest = text.wrap(canvas, region.tip, 340, 12)
  local width, height, below = widest + 20, 12 + 17 * #lines, region.y + region.height + 6
  local x = math.max(4, math.min(self.x - width / 2, screen_width - width - 4))
  local y = below + height < screen_height and below or region.y - height - 6
  canvas:rect(x, y, width, height, theme.hover, 5)
  for i, line in ipairs(lines) do
    canvas:text(x + 10, y - 10 + 17 * i, line, theme.text, 12)
  end
end

return ui
