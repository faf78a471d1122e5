-- The selected agent's three layers, side by side. A mind needs height, so for an agent that has one, the
-- first layer stands at the side of the window.

local color = require "tiller.color"
local mind_outline = require "tiller.viewer.mind_outline"
local sessions = require "tiller.session.session"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local inspector = {}

local ROW, HEADER, GAP = 19, 38, 14
local CHOICES_HEIGHT = 32 + 5 * ROW -- under a mind
local SELECTION_HEADING = "Action selection (Lua)"
local PLOT_FRAMES = 5 * sessions.STEPS_PER_SECOND

local VERDICT_TIPS = {
  kept = "The combiner kept all of it",
  cut = "The combiner kept the solid part of the bar, to stay within max_force",
  skipped = "The combiner passed over it",
  quiet = "It has no force to give: no target, or nothing to avoid",
  off = "It is switched off",
}
local BODY_LIMITS = { walker = "gait", car = "wheels", ball = "friction" }

---@param vector number[]
---@return number
local function length(vector)
  return math.sqrt(vector[1] ^ 2 + vector[2] ^ 2)
end

---@param number number
---@return string
local function figure(number)
  return (math.abs(number) < 100 and "%.2f" or math.abs(number) < 1e5 and "%.0f" or "%.2g"):format(number)
end

---@param target any
---@return string
local function describe(target)
  if type(target) ~= "table" then return (tostring(target):gsub("^tiller.Flow.*", "a flow field")) end
  return type(target[1]) == "table" and #target .. " points" or figure(target[1]) .. ", " .. figure(target[2])
end

---@param widgets tiller.Ui
---@param area tiller.Area
---@param explanation tiller.Explanation
---@return number y below the last row
local function draw_selection(widgets, area, explanation)
  local selection, y = explanation.selection, area.y
  local used = widgets:label(area.x, y, selection.action or "no action", area.width * 0.7, theme.text, "bold")
  widgets:label(area.x + used + 10, y, selection.status, area.width - used - 10, theme.muted)
  for slot, target in pairs(selection.targets) do
    y = y + ROW
    used = widgets:label(area.x, y, slot, area.width / 2, theme.muted)
    widgets:label(area.x + used + 10, y, describe(target), area.width - used - 10)
  end
  y = y + 5
  for i = #selection.history, 1, -1 do
    local choice = selection.history[i]
    local place = choice.line and ("%s:%d"):format(choice.file:match "[^/\\]*$", choice.line) or ""
    y = y + ROW
    widgets:label_ending_at(area.x + 46, y, ("%.1f s"):format(choice.time), theme.muted)
    used = widgets:label(area.x + 56, y, choice.action, (area.width - 56) / 2)
    widgets:label(area.x + 66 + used, y, place, area.width - 66 - used, theme.accent)
  end
  return y + ROW
end

---A bar whose full width is max_force, with the wish faint behind what was kept.
---@param widgets tiller.Ui
---@param row tiller.Area
---@param bar {name: string, wished: number, kept: number, tint: integer, note: string, full: number}
local function draw_bar(widgets, row, bar)
  local left, width = row.x + row.width * 0.4, row.width * 0.6 - 58
  local function fill(amount, tint)
    widgets.canvas:rect(
      left,
      row.y + 4,
      bar.full > 0 and width * math.min(1, amount / bar.full) or 0,
      9,
      tint,
      2
    )
  end
  widgets:label(row.x, row.y, bar.name, row.width * 0.4 - 6, bar.wished > 0 and bar.tint or theme.muted)
  widgets.canvas:rect(left, row.y + 4, width, 9, theme.raised, 2)
  fill(bar.wished, color.fade(bar.tint, 0.35))
  fill(bar.kept, bar.tint)
  widgets:label_ending_at(row.x + row.width, row.y, bar.note, theme.muted)
end

---@param widgets tiller.Ui
---@param row tiller.Area
---@param avoidance {force: number[], resting: boolean, constraints: table[]}
---@param full number
---@return number y below the last row
local function draw_avoidance(widgets, row, avoidance, full)
  local change, count = length(avoidance.force), #avoidance.constraints
  local bar = { name = "avoidance", wished = change, kept = change, tint = theme.warning, full = full }
  bar.note = figure(change)
  draw_bar(widgets, row, bar)
  local verdict = ("%d constraint%s%s"):format(
    count,
    count == 1 and "" or "s",
    avoidance.resting and ", resting" or ""
  )
  widgets:label(row.x, row.y + ROW, verdict, row.width, theme.muted)
  local tip = "What it added to the force.\nIn one second, the agent may not cross the red lines round it."
  widgets:region(ui.area(row.x, row.y, row.width, 2 * ROW), { tip = tip })
  return row.y + 2 * ROW
end

---@param widgets tiller.Ui
---@param area tiller.Area
---@param explanation tiller.Explanation
---@return number y below the last row
local function draw_steering(widgets, area, explanation)
  local steering, full, y = explanation.steering, explanation.locomotion.max_force, area.y
  for place, report in ipairs(steering.behaviours) do
    local row, wished, kept = ui.area(area.x, y, area.width, ROW), length(report.force), length(report.kept)
    local note = report.verdict == "cut" and ("%.0f%% cut"):format(100 - 100 * kept / wished)
      or report.verdict
    local tint = theme.series_color(place)
    draw_bar(
      widgets,
      row,
      { name = report.name, wished = wished, kept = kept, tint = tint, note = note, full = full }
    )
    local figures = ("Weight %g; wished %s, kept %s."):format(report.weight, figure(wished), figure(kept))
    widgets:region(row, { tip = VERDICT_TIPS[report.verdict] .. ".\n" .. figures })
    y = y + ROW
  end
  local total = length(steering.force)
  widgets.canvas:rect(area.x, y + 2, area.width, 1, theme.rule)
  local bar = {
    name = steering.combine,
    wished = total,
    kept = total,
    tint = theme.text,
    note = figure(total),
    full = full,
  }
  draw_bar(widgets, ui.area(area.x, y + 7, area.width, ROW), bar)
  if not steering.avoidance then return y + 7 + ROW end
  return draw_avoidance(widgets, ui.area(area.x, y + 7 + ROW, area.width, ROW), steering.avoidance, full)
end

---@param view tiller.View
---@param area tiller.Area
---@param name string
---@param share_of fun(locomotion: table): number
local function draw_plot(view, area, name, share_of)
  local canvas, last, points = view.ui.canvas, math.floor(view:shown_frame()), {}
  canvas:rect(area.x, area.y, area.width, area.height, theme.raised, 4)
  for age = 0, PLOT_FRAMES, 2 do
    local explanation = view.selection.explanations[last - age]
    local share = explanation and share_of(explanation.locomotion)
    if share and share == share then
      points[#points + 1] = area.x + 3 + (area.width - 6) * (1 - age / PLOT_FRAMES)
      points[#points + 1] = area.y + area.height - 4 - (area.height - 24) * math.min(1, share)
    end
  end
  canvas:polyline(points, theme.accent, 1.5)
  canvas:text(area.x + 6, area.y + 3, name, theme.muted, 11)
  view.ui:region(area, { tip = "The last 5 s, from zero up to the kind's limit" })
end

---@param view tiller.View
---@param area tiller.Area
---@param explanation tiller.Explanation
---@return number y below the last row
local function draw_locomotion(view, area, explanation)
  local widgets, locomotion, limits = view.ui, explanation.locomotion, {}
  for i, name in ipairs { "asked", "delivered" } do
    local amount = length(locomotion[name])
    local bar = {
      name = area.width < 260 and name or "force " .. name,
      wished = amount,
      kept = amount,
      tint = theme.text,
      note = figure(amount),
    }
    bar.full = locomotion.max_force
    draw_bar(widgets, ui.area(area.x, area.y + ROW * (i - 1), area.width, ROW), bar)
  end
  for i, limit in ipairs(locomotion.limits) do
    limits[i] = limit == "body" and BODY_LIMITS[locomotion.body] or limit
  end
  local verdict = #limits > 0 and "limited by " .. table.concat(limits, ", ") or "within its limits"
  widgets:label(area.x, area.y + 2 * ROW, verdict, area.width, #limits > 0 and theme.warning or theme.muted)
  local top, width = area.y + 3 * ROW + 8, (area.width - 8) / 2
  draw_plot(view, ui.area(area.x, top, width, 84), "speed " .. figure(locomotion.speed), function(past)
    return past.speed / past.max_speed
  end)
  draw_plot(view, ui.area(area.x + width + 8, top, width, 84), "force", function(past)
    return length(past.asked) / past.max_force
  end)
  return top + 84
end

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
  if count == 3 then column(1, SELECTION_HEADING, draw_selection, widgets) end
  column(2, "Steering (C)", draw_steering, widgets)
  column(3, ("Locomotion (C): %s"):format(explanation.locomotion.body), draw_locomotion, view)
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
    return draw_selection(widgets, body, explanation)
  end)
end

return inspector
