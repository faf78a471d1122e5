-- The gallery: a scrolling grid of cards, one for each example. Only the cards in view are loaded, a little
-- in each frame, so it opens at once. The selected one plays on.

local previews = require "tiller.viewer.preview"
local sdl = require "tiller.sdl"
local sessions = require "tiller.session.session"
local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local galleries = {}

-- All in points.
local HEADER, FOOTER, MARGIN, GAP, HEADING = 64, 44, 24, 16, 40
local NARROWEST_CARD, CAPTION, RIM = 270, 70, 2

local PICTURE_SHAPE = 0.56 -- height over width
local WORK_PER_FRAME = 0.03 -- seconds
local MOST_STEPS = 4 -- of the selected card in one frame

---@class tiller.Card: tiller.Preview
---@field area? tiller.Area where it was last laid out
---@field lines? string[] its description, wrapped to that width

---@class tiller.Gallery
---@field choice? "run"|"copy" what to do with the selected card
---@field problem? string why that failed
---@field quit? boolean
---@field scroll? number
---@field private cards tiller.Card[]
---@field private headings table<integer, string> by the place of a group's first card
---@field private place integer of the selected card
---@field private shown tiller.Card[] those in view
---@field private body? tiller.Area what they are seen through
---@field private laid_at? number how far it was scrolled when they were laid out
---@field private ui tiller.Ui
local Gallery = {}
Gallery.__index = Gallery

---@param groups tiller.ExampleGroup[]
---@return tiller.Gallery
function galleries.new(groups)
  local self = setmetatable({ cards = {}, headings = {}, shown = {}, place = 1, ui = ui.new() }, Gallery)
  for _, group in ipairs(groups) do
    self.headings[#self.cards + 1] = group.heading
    for _, example in ipairs(group) do
      table.insert(self.cards, previews.new(example))
    end
  end
  return self
end

---@return tiller.Card
function Gallery:selected()
  return self.cards[self.place]
end

---The cards in view take turns, so that a slow one holds up no other.
---@param deadline number by sdl.now
function Gallery:develop(deadline)
  local is_busy = true
  while is_busy do
    is_busy = false
    for _, card in ipairs(self.shown) do
      if sdl.now() > deadline then return end
      is_busy = card:develop() or is_busy
    end
  end
end

---A frame's work.
---@param elapsed number seconds since the last
function Gallery:advance(elapsed)
  for _ = 1, math.min(MOST_STEPS, math.floor(elapsed * sessions.STEPS_PER_SECOND + 0.5)) do
    self:selected():step()
  end
  self:develop(sdl.now() + WORK_PER_FRAME)
end

---Selects a card, and scrolls to it.
---@private
---@param place integer
function Gallery:go_to(place)
  self.place = math.max(1, math.min(#self.cards, place))
  local area, body = self:selected().area, self.body
  if not area then return end
  local top = area.y - body.y + self.laid_at
  local least = top + area.height + GAP - body.height
  self.scroll = math.max(0, math.min(top - HEADING, math.max(self.scroll, least)))
end

---The card in the next row that is nearest to the selected one.
---@private
---@param direction 1|-1
---@return integer place
function Gallery:next_row(direction)
  local from, found = self:selected().area, nil
  for place = self.place, from and (direction > 0 and #self.cards or 1) or 0, direction do
    local area = self.cards[place].area
    if not area or found and area.y ~= self.cards[found].area.y then break end
    if area.y ~= from.y and (not found or (area.x - from.x) * direction <= 0) then found = place end
  end
  return found or self.place
end

---@private
---@param key string
function Gallery:press(key)
  local along = ({ left = -1, right = 1, home = -#self.cards, ["end"] = #self.cards })[key]
  local rows = ({ up = -1, down = 1, pageup = -2, pagedown = 2 })[key] or 0
  if along then self:go_to(self.place + along) end
  for _ = 1, math.abs(rows) do
    self:go_to(self:next_row(rows > 0 and 1 or -1))
  end
end

---@param choice "run"|"copy"
function Gallery:choose(choice)
  self.choice, self.problem = choice, nil
end

---@private
---@param event tiller.WindowEvent
function Gallery:handle(event)
  if event.type == "key" and event.down then
    self:press(event.key)
    local choice = ({ ["return"] = "run", ["keypad enter"] = "run", e = "copy" })[event.key]
    if choice and not event.repeated then self:choose(choice) end
    self.quit = event.key == "q"
  elseif event.type == "quit" then
    self.quit = true
  elseif event.x then
    self.ui:handle(event)
    local region = event.type == "move" and self.ui:under_mouse "place"
    self.place = region and region.place or self.place
  end
end

---What follows a choice is left for the scene.
---@param canvas tiller.Canvas
function Gallery:take_from(canvas)
  while not self.choice and not self.quit do
    local event = canvas:poll()
    if not event then return end
    self:handle(event)
  end
  self.ui:handle { type = "mouse", x = -1, y = -1 } -- the scene will get the button's release
end

---@private
---@param place integer
function Gallery:draw_card(place)
  local card, canvas = self.cards[place], self.ui.canvas
  local x, y, width, height = card.area.x, card.area.y, card.area.width, card.area.height
  local function run()
    self.place = place
    self:choose "run"
  end
  self.ui:region(card.area, { place = place, press = run })
  local rim = place == self.place and theme.accent or theme.raised
  canvas:rect(x - RIM, y - RIM, width + 2 * RIM, height + 2 * RIM, rim, 5)
  canvas:rect(x, y, width, height, theme.raised, 3)
  card:draw(canvas, ui.area(x, y, width, height - CAPTION))
  y = y + height - CAPTION
  canvas:text(x + 12, y + 8, card.example.name, theme.text, 15, "bold")
  card.lines = card.lines or text.wrap(canvas, card.example.line, width - 24, 12)
  for i = 1, math.min(2, #card.lines) do
    local line = i == 1 and card.lines[1] or table.concat(card.lines, " ", 2)
    canvas:text(x + 12, y + 15 + 16 * i, text.fit(canvas, line, width - 24, 12), theme.muted, 12)
  end
end

---@private
---@param top number
---@return number bottom
function Gallery:draw_cards(top)
  local body = self.body
  local room = body.width - 2 * MARGIN + GAP
  local columns = math.max(1, math.floor(room / (NARROWEST_CARD + GAP)))
  local width = math.max(CAPTION, math.floor(room / columns) - GAP)
  local height = math.floor(width * PICTURE_SHAPE) + CAPTION
  local y, column = top - height - GAP, columns
  self.shown, self.laid_at = {}, body.y - top
  for place, card in ipairs(self.cards) do
    local heading = self.headings[place]
    if heading or column == columns then
      y, column = y + height + GAP + (heading and HEADING or 0), 0
    end
    if heading then self.ui.canvas:text(MARGIN, y - 29, heading, theme.muted, 15, "bold") end
    card.lines = card.area and card.area.width == width and card.lines or nil
    card.area, column = ui.area(MARGIN + column * (width + GAP), y, width, height), column + 1
    if y + height > body.y and y < body.y + body.height then
      table.insert(self.shown, card)
      self:draw_card(place)
    end
  end
  return y + height + MARGIN
end

---@private
---@param width number
function Gallery:draw_header(width)
  local canvas = self.ui.canvas
  canvas:rect(0, 0, width, HEADER, theme.panel)
  canvas:rect(0, HEADER - 1, width, 1, theme.rule)
  local x = MARGIN + canvas:text(MARGIN, 16, "Tiller", theme.text, 26, "bold") + 18
  x = x + self.ui:label(x, 27, "Lua decides, C steers.", width - x, theme.muted)
  local command, invitation = "tiller learn", "New to steering? Take the course:  "
  if x + canvas:measure(invitation .. command, ui.SIZE) + 2 * MARGIN > width then return end
  local right = width - MARGIN - self.ui:label_ending_at(width - MARGIN, 27, command, theme.accent)
  self.ui:label_ending_at(right, 27, invitation)
end

---@private
---@param area tiller.Area
function Gallery:draw_footer(area)
  local widgets, y = self.ui, area.y + 9
  widgets:panel(area)
  widgets.canvas:rect(0, area.y, area.width, 1, theme.rule)
  local x = widgets:button(MARGIN, y, { label = "Run (Enter)", press = ui.call(self, "choose", "run") })
  x = widgets:button(x, y, { label = "Copy and edit (E)", press = ui.call(self, "choose", "copy") }) + 12
  local hint = self.problem or "Arrows choose.  In a scene, Backspace comes back here.  Q quits."
  widgets:label(x, y + 5, hint, area.width - x - MARGIN, self.problem and theme.danger or theme.muted)
end

---A picture sets a clip of its own, so the bars are drawn last, over whatever has spilled.
---@param canvas tiller.Canvas
function Gallery:draw(canvas)
  local width, height = canvas:size()
  canvas:clear(theme.void)
  canvas:rect(0, 0, width, height, theme.panel)
  self.ui:begin(canvas)
  self.body = ui.area(0, HEADER, width, math.max(1, height - HEADER - FOOTER))
  self.ui:scrolling(self.body, self, "scroll", function(top)
    return self:draw_cards(top)
  end)
  self:draw_header(width)
  self:draw_footer(ui.area(0, height - FOOTER, width, FOOTER))
end

return galleries
