-- Lays out one frame: the bars at the top and the bottom, the panels, and the world in what is left.

local bars = require "tiller.viewer.bars"
local console_panel = require "tiller.viewer.console_panel"
local draw_help = require "tiller.viewer.help"
local inspector = require "tiller.viewer.inspector"
local messages = require "tiller.viewer.messages"
local scenery = require "tiller.viewer.scenery"
local sdl = require "tiller.sdl"
local theme = require "tiller.viewer.theme"
local tune_panel = require "tiller.viewer.tune_panel"
local ui = require "tiller.viewer.ui"

local frame = {}

local BAR, TUNE_WIDTH, INSPECTOR_HEIGHT, CONSOLE_HEIGHT = 40, 340, 224, 132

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

---@param view tiller.View
---@param canvas tiller.Canvas
function frame.draw(view, canvas)
  local rest, has_world = ui.area(0, 0, canvas:size()), view.session.world ~= nil
  local top, bottom = view.interactive and cut_top(rest, BAR), cut_bottom(rest, BAR)
  local tune = has_world and view.live and view.open.tune and cut_right(rest, TUNE_WIDTH)
  local inspect = has_world and view.selection and cut_bottom(rest, INSPECTOR_HEIGHT)
  local console = has_world and view.live and view.open.console and cut_bottom(rest, CONSOLE_HEIGHT)

  canvas:clear(theme.void)
  view.ui:begin(canvas)
  if has_world then
    view:aim_camera(rest)
    scenery.draw(view, canvas)
    bars.draw_banner(view, rest)
  end
  messages.draw_notices(canvas, rest, view.notices, sdl.now())
  messages.draw_errors(canvas, rest, view.session)
  if console then console_panel.draw(view, console) end
  if inspect then inspector.draw(view, inspect) end
  if tune then tune_panel.draw(view, tune) end
  local draw_bottom = view.interactive and bars.draw_timeline or bars.draw_caption
  draw_bottom(view, bottom)
  if top then bars.draw_top(view, top) end
  if view.open.help then draw_help(view) end
  view.ui:draw_tip()
end

return frame
