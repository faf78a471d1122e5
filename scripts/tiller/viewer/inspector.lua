-- The selected agent's three layers, side by side. A mind needs height, so for an agent that has one, the
-- first layer stands at the side of the window.

local layers = require "tiller.viewer.inspector_layers"
local mind_outline = require "tiller.viewer.mind_outline"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local inspector = {}

local ROW, HEADER, GAP = layers.ROW, 38, 14
local CHOICES_HEIGHT = 32 + 5 * ROW -- under a mind
local SELECTION_HEADING = "Action selection (Lua)"

---@param view tiller.View
---@param area tiller.Area
local function draw_header(view, area)
  local widgets, selection, x = view.ui, view.selection, area.x + area.width - 4
  widgets.canvas:rect(area.x, area.y, area.width, 1, theme.rule)
  local follow = { label = "Follow", lit = view.following, tip = "Keep it in the middle (F)" }
  follow.press = ui.call(view, "toggle_following")
  local buttons = { { label = "Close", tip = "Esc", press = ui.call(view, "select") }, follow }
  for _, button in ipairs(view.interactive and buttons or {}) do
    x = x - widgets:width_of(button) - 6
    widgets:button(x, area.y + 7, button)
  end
  local name = (selection.kind or "agent") .. " " .. selection.id
  local left = area.x + 2 * GAP + widgets:label(area.x + GAP, area.y + 12, name, x / 2, theme.text, "bold")
  if view.live and not view.camera.is_orbit then
    widgets:label(left, area.y + 12, "Drag it, its yellow targets or an obstacle", x - left, theme.muted)
  end
end

---Each column scrolls by itself.
---@param view tiller.View
---@param area tiller.Area
---@param column integer
---@param heading string
---@param draw fun(area: tiller.Area): number
local function draw_column(view, area, column, heading, draw)
  local widgets, scrolls = view.ui, view.selection.scrolls
  widgets:label(area.x, area.y, heading, area.width, theme.accent, "bold")
  local body = ui.area(area.x, area.y + 23, area.width, math.floor((area.height - 27) / ROW) * ROW + 5)
  widgets:scrolling(body, scrolls, column, function(y)
    return draw(ui.area(body.x, y, body.width - 8, body.height))
  end)
end

---@param view tiller.View
---@param area tiller.Area
function inspector.draw(view, area)
  local widgets, explanation = view.ui, view:explanation()
  widgets:panel(area)
  draw_header(view, area)
  if not explanation then
    local reason = view.past and "It was not being inspected at this moment." or "It is not in the world."
    return widgets:label(area.x + GAP, area.y + HEADER, reason, area.width, theme.muted)
  end
  local count = view.selection.outline and 2 or 3
  local width = (area.width - (count + 1) * GAP) / count
  local function column(number, heading, draw, first)
    local left = area.x + area.width - (4 - number) * (width + GAP)
    local box = ui.area(left, area.y + HEADER, width, area.height - HEADER)
    draw_column(view, box, number, heading, function(body)
      return draw(first, body, explanation)
    end)
  end
  if count == 3 then column(1, SELECTION_HEADING, layers.selection, widgets) end
  column(2, "Steering (C)", layers.steering, widgets)
  column(3, ("Locomotion (C): %s"):format(explanation.locomotion.body), layers.locomotion, view)
end

---The first layer of an agent with a mind: the mind, and under it what that chose.
---@param view tiller.View
---@param area tiller.Area
function inspector.draw_mind(view, area)
  local widgets, explanation, left, width = view.ui, view:explanation(), area.x + GAP, area.width - GAP - 6
  widgets:panel(area)
  widgets.canvas:rect(area.x + area.width - 1, area.y, 1, area.height, theme.rule)
  widgets:label(left, area.y + 12, SELECTION_HEADING, width, theme.accent, "bold")
  if not explanation then return end
  local height = math.min(CHOICES_HEIGHT, area.height / 3)
  local choices = ui.area(left, area.y + area.height - height, width, height)
  local outline = ui.area(left - 4, area.y + HEADER, width + 4, math.max(0, choices.y - area.y - HEADER - 16))
  if explanation.selection.mind then
    mind_outline.draw(widgets, outline, explanation.selection.mind, view.selection.outline)
  else
    widgets:label(left, outline.y, "No mind is running.", width, theme.muted)
  end
  widgets.canvas:rect(area.x, choices.y - 10, area.width, 1, theme.rule)
  draw_column(view, choices, 1, "Chosen", function(body)
    return layers.selection(widgets, body, explanation)
  end)
end

return inspector
