-- Lays out one frame: the bars at the top and the bottom, the panels, and the world in what is left.

local bars = require "tiller.viewer.bars"
local console_panel = require "tiller.viewer.console_panel"
local draw_help = require "tiller.viewer.help"
local inspector = require "tiller.viewer.inspector"
local lesson_panel = require "tiller.viewer.lesson_panel"
local messages = require "tiller.viewer.messages"
local scenery = require "tiller.viewer.scenery"
local sdl = require "tiller.sdl"
local theme = require "tiller.viewer.theme"
local tune_panel = require "tiller.viewer.tune_panel"
local ui = require "tiller.viewer.ui"

local frame = {}

local BAR, TUNE_WIDTH, CONSOLE_HEIGHT = 40, 340, 132
local INSPECTOR_WIDTH, INSPECTOR_HEIGHT = 760, 224
local MIND_WIDTH, LESSON_WIDTH = 360, 440

---Each of these cuts a strip off an area, and gives the strip.
---@param area tiller.Area
---@param height number
---@return tiller.Area
local function cut_bottom(area, height)
  height = math.min(height, area.height * 0.6)
  area.height = area.height - height
  return ui.area(area.x, area.y + area.height, area.width, height)
end

---@param area tiller.Area
---@param height number
---@return tiller.Area
local function cut_top(area, height)
  area.y, area.height = area.y + height, math.max(1, area.height - height)
  return ui.area(area.x, area.y - height, area.width, height)
end

---@param area tiller.Area
---@param width number
---@return tiller.Area
local function cut_right(area, width)
  width = math.min(width, area.width * 0.6)
  area.width = area.width - width
  return ui.area(area.x + area.width, area.y, width, area.height)
end

---@param area tiller.Area
---@param width number
---@return tiller.Area
local function cut_left(area, width)
  width = math.min(width, area.width * 0.4)
  area.x, area.width = area.x + width, area.width - width
  return ui.area(area.x - width, area.y, width, area.height)
end

---The area of each part that is shown.
---@param view tiller.View
---@param canvas tiller.Canvas
---@return table<string, tiller.Area>
local function lay_out(view, canvas)
  local rest = ui.area(0, 0, canvas:size())
  local areas =
    { top = view.interactive and cut_top(rest, BAR), bottom = cut_bottom(rest, BAR), world = rest }
  areas.lesson = view.classroom and cut_left(rest, LESSON_WIDTH)
  if not view.session.world then return areas end
  areas.mind = view.selection and view.selection.outline and cut_left(rest, MIND_WIDTH)
  -- In a narrow window the inspector's columns need the room under the sliders too.
  local is_narrow = rest.width - TUNE_WIDTH < INSPECTOR_WIDTH * (areas.mind and 2 / 3 or 1)
  areas.inspector = is_narrow and view.selection and cut_bottom(rest, INSPECTOR_HEIGHT)
  areas.tune = view.live and view.open.tune and cut_right(rest, TUNE_WIDTH)
  areas.inspector = areas.inspector or view.selection and cut_bottom(rest, INSPECTOR_HEIGHT)
  areas.console = view.live and view.open.console and cut_bottom(rest, CONSOLE_HEIGHT)
  return areas
end

---@param view tiller.View
---@param canvas tiller.Canvas
---@param area tiller.Area
local function draw_world(view, canvas, area)
  local above_banner = ui.area(area.x, area.y, area.width, area.height)
  if view.session.world then
    view:aim_camera(area)
    scenery.draw(view, canvas)
    above_banner.height = area.height - bars.draw_banner(view, area)
  end
  messages.draw_notices(canvas, above_banner, view.notices, sdl.now())
  messages.draw_errors(canvas, area, view.session)
end

---@param view tiller.View
---@param canvas tiller.Canvas
function frame.draw(view, canvas)
  local areas = lay_out(view, canvas)
  canvas:clear(theme.void)
  view.ui:begin(canvas)
  draw_world(view, canvas, areas.world)
  if areas.lesson then lesson_panel.draw(view, areas.lesson) end
  if areas.console then console_panel.draw(view, areas.console) end
  if areas.inspector then inspector.draw(view, areas.inspector) end
  if areas.mind then inspector.draw_mind(view, areas.mind) end
  if areas.tune then tune_panel.draw(view, areas.tune) end
  local draw_bottom = view.interactive and bars.draw_timeline or bars.draw_caption
  draw_bottom(view, areas.bottom)
  if areas.top then bars.draw_top(view, areas.top) end
  if view.open.help then draw_help(view) end
  view.ui:draw_tip()
end

return frame
