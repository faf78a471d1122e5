-- What the viewer tells the user: errors, and notices that fade.

local color = require "tiller.color"
local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"

local messages = {}

local NOTICE_SECONDS, FADE_SECONDS, MOST_NOTICES = 5, 0.5, 5
local WIDEST_ERROR, MOST_ERROR_LINES = 900, 14

---@param canvas tiller.Canvas
---@param area tiller.Area
---@param heading string
---@param message string
local function draw_error(canvas, area, heading, message)
  local width = math.min(WIDEST_ERROR, area.width - 32)
  local lines = text.wrap(canvas, message, width - 40, 14, "mono", MOST_ERROR_LINES)
  local x, y, height = area.x + (area.width - width) / 2, area.y + 16, 60 + 20 * #lines
  canvas:rect(x, y, width, height, theme.panel, 8)
  canvas:rect(x, y + 10, 4, height - 20, theme.danger, 2)
  canvas:text(x + 20, y + 14, text.fit(canvas, heading, width - 40, 15, "bold"), theme.danger, 15, "bold")
  local tint = theme.text
  for i, line in ipairs(lines) do
    if line == "stack traceback:" then tint = theme.muted end
    canvas:text(x + 20, y + 24 + 20 * i, line, tint, 14, "mono")
  end
end

---@param canvas tiller.Canvas
---@param area tiller.Area
---@param session tiller.Session
function messages.draw_errors(canvas, area, session)
  if session.load_error then
    local state = not session.world and "The scene cannot start."
      or session:fault() and "Not reloaded."
      or "Not reloaded; the old code runs on."
    draw_error(canvas, area, state .. " Fix the file and save.", session.load_error)
  elseif session:fault() then
    draw_error(canvas, area, "Paused by an error. Fix the file and save, and it carries on.", session:fault())
  end
end

---@class tiller.Notice
---@field text string
---@field time number when it was posted

---@param notices tiller.Notice[]
---@param message string
---@param now number
function messages.post(notices, message, now)
  table.insert(notices, { text = message, time = now })
  if #notices > MOST_NOTICES then table.remove(notices, 1) end
end

---Stacks up from the bottom left.
---@param canvas tiller.Canvas
---@param area tiller.Area
---@param notices tiller.Notice[]
---@param now number
function messages.draw_notices(canvas, area, notices, now)
  while notices[1] and now - notices[1].time > NOTICE_SECONDS do
    table.remove(notices, 1)
  end
  local y = area.y + area.height - 6
  for i = #notices, 1, -1 do
    local opacity = math.min(1, (NOTICE_SECONDS - (now - notices[i].time)) / FADE_SECONDS)
    local lines, width = text.wrap(canvas, notices[i].text, area.width - 48, 13, nil, 3)
    y = y - 16 - 18 * #lines
    if y < area.y then return end
    canvas:rect(area.x + 12, y, width + 24, 10 + 18 * #lines, color.fade(theme.raised, opacity), 6)
    for row, line in ipairs(lines) do
      canvas:text(area.x + 24, y - 12 + 18 * row, line, color.fade(theme.text, opacity), 13)
    end
  end
end

return messages
