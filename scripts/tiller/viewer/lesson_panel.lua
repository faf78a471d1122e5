-- The lesson beside the scene: the way to the others, its text, and below that the goals and the hint.

local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"
local typeset = require "tiller.viewer.typeset"
local ui = require "tiller.viewer.ui"

local lesson_panel = {}

local MARGIN, HEADER, MARK, PAD = 16, 76, 24, 10
local TALLEST_GOALS = 0.55 -- of the panel

---What is kept from frame to frame.
---@class tiller.LessonPage
---@field lesson tiller.Lesson
---@field verdict? tiller.Verdict
---@field width number
---@field text tiller.Column
---@field file string[] in lines
---@field goals tiller.Column[]
---@field hint tiller.Column
---@field height number of the file, the goals and the hint
---@field scroll? number
---@field goals_scroll? number

---@param classroom tiller.Classroom
---@return string
local function advice(classroom)
  local verdict = classroom.verdict
  if not verdict then return "Checking…" end
  if verdict.result ~= "pass" then return verdict.hint end
  return classroom.names[classroom.place + 1] and "Passed. Press N for the next lesson."
    or "Passed. That was the last lesson."
end

---@param view tiller.View
---@param width number
---@return tiller.LessonPage
local function page_of(view, width)
  local classroom, canvas, old = view.classroom, view.ui.canvas, view.lesson_page or {}
  local lesson = classroom.lesson
  if old.lesson == lesson and old.verdict == classroom.verdict and old.width == width then return old end
  local page = { lesson = lesson, verdict = classroom.verdict, width = width, goals = {} }
  page.scroll = old.lesson == lesson and old.scroll or 0
  page.text = typeset.column(canvas, lesson.text, width)
  page.file = text.wrap(canvas, classroom.file, width - 36, 13, "mono")
  page.hint = typeset.column(canvas, advice(classroom), width - 2 * PAD - 4)
  page.height = 18 * #page.file + page.hint.height + 6 * PAD
  for i, goal in ipairs(lesson.goals) do
    page.goals[i] = typeset.column(canvas, goal[1], width - MARK)
    page.height = page.height + page.goals[i].height + 3
  end
  view.lesson_page = page
  return page
end

---@param view tiller.View
---@param area tiller.Area
local function draw_header(view, area)
  local classroom, widgets, count = view.classroom, view.ui, #view.classroom.names
  local x, y, room = area.x + MARGIN, area.y + 8, area.width - 2 * MARGIN
  local width = math.min(30, (room + 6) / (count + 2) - 6)
  local function button(label, place, more)
    more.label, more.width = label, width
    more.press = function()
      classroom:turn_to(view, place)
    end
    x = widgets:button(x, y, more)
  end
  button("‹", classroom.place - 1, { tip = "The previous lesson (P)" })
  for place, name in ipairs(classroom.names) do
    local tint = classroom.results[name] == "pass" and theme.success or nil
    local tip = name .. (tint and ": passed" or "")
    if tint then widgets.canvas:rect(x + 4, y + ui.BUTTON_HEIGHT + 2, width - 8, 2, tint) end
    button(tostring(place), place, { lit = place == classroom.place, tint = tint, tip = tip })
  end
  button("›", classroom.place + 1, { tip = "The next lesson (N)" })
  local title = text.fit(widgets.canvas, classroom.lesson.title, room, 18, "bold")
  widgets.canvas:text(area.x + MARGIN, y + 38, title, theme.text, 18, "bold")
end

---A tick, a cross, or a ring for a goal that was not tried.
---@param canvas tiller.Canvas
---@param x number
---@param y number of its middle
---@param met boolean?
local function draw_mark(canvas, x, y, met)
  if met then
    canvas:polyline({ x - 6, y, x - 2, y + 4.5, x + 6, y - 5 }, theme.success, 2.5)
  elseif met == false then
    canvas:line(x - 4.5, y - 4.5, x + 4.5, y + 4.5, theme.danger, 2)
    canvas:line(x - 4.5, y + 4.5, x + 4.5, y - 4.5, theme.danger, 2)
  else
    canvas:circle(x, y, 5, theme.muted, 1.5)
  end
end

---@param view tiller.View
---@param page tiller.LessonPage
---@param x number
---@param y number
---@return number bottom
local function draw_goals(view, page, x, y)
  local canvas, verdict = view.ui.canvas, not view.classroom.check and page.verdict or { met = {} }
  y = y + PAD
  canvas:text(x, y, "Edit", theme.muted, 13, "bold")
  for _, line in ipairs(page.file) do
    canvas:text(x + 36, y, line, theme.warning, 13, "mono")
    y = y + 18
  end
  y = y + PAD
  for i, goal in ipairs(page.goals) do
    draw_mark(canvas, x + 7, y + 9, verdict.met[i])
    y = typeset.draw(canvas, goal, x + MARK, y) + 3
  end
  local tint = ({ pass = theme.success, fail = theme.warning, error = theme.danger })[verdict.result]
  local height = page.hint.height + 2 * PAD - 2
  canvas:rect(x, y + 6, page.width, height, theme.raised, 6)
  canvas:rect(x, y + 12, 3, height - 12, tint or theme.muted, 1.5)
  typeset.draw(canvas, page.hint, x + PAD + 4, y + 6 + PAD, tint and theme.text or theme.muted)
  return y + page.hint.height + 4 * PAD
end

---@param view tiller.View
---@param area tiller.Area
function lesson_panel.draw(view, area)
  local widgets, x = view.ui, area.x + MARGIN
  local page = page_of(view, math.max(80, area.width - 2 * MARGIN))
  local below = math.min(page.height, area.height * TALLEST_GOALS)
  local body = ui.area(area.x, area.y + HEADER, area.width, math.max(1, area.height - HEADER - below))
  local goals = ui.area(area.x, area.y + area.height - below, area.width, below)
  widgets:panel(area)
  draw_header(view, area)
  widgets:scrolling(body, page, "scroll", function(top)
    return typeset.draw(widgets.canvas, page.text, x, top) + PAD
  end)
  widgets.canvas:rect(goals.x, goals.y, goals.width, 1, theme.rule)
  widgets:scrolling(goals, page, "goals_scroll", function(top)
    return draw_goals(view, page, x, top)
  end)
end

return lesson_panel
