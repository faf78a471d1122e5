-- What the inspector shows of each layer: the choice, the forces, and what the body made of them.

local color = require "tiller.color"
local sessions = require "tiller.session.session"
local tables = require "tiller.tables"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local ROW = 19 -- points

local layers = { ROW = ROW }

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
function layers.selection(widgets, area, explanation)
  local selection, y = explanation.selection, area.y
  local used = widgets:label(area.x, y, selection.action or "no action", area.width * 0.7, theme.text, "bold")
  widgets:label(area.x + used + 10, y, selection.status, area.width - used - 10, theme.muted)
  for _, slot in ipairs(tables.keys(selection.targets)) do
    y = y + ROW
    used = widgets:label(area.x, y, slot, area.width / 2, theme.muted)
    widgets:label(area.x + used + 10, y, describe(selection.targets[slot]), area.width - used - 10)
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
function layers.steering(widgets, area, explanation)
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
function layers.locomotion(view, area, explanation)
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

return layers
