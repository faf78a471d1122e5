-- The console's line and what it has printed.

local sdl = require "tiller.sdl"
local text = require "tiller.viewer.text"
local theme = require "tiller.viewer.theme"

local console_panel = {}

local LINE, SIZE, MOST_LINES = 18, 13, 200
local GREETING =
  "Lua, in the live world: `world`, the selected agent as `self`, and the scene's locals. Esc closes."
local LAST_CHARACTER, FIRST_CHARACTER = "[^\128-\191][\128-\191]*$", "^.[\128-\191]*"

---@class tiller.ConsoleState
---@field before string the text left of the cursor
---@field after string
---@field lines {text: string, tint: integer}[]
---@field entered string[]
---@field recalled integer
---@field scroll? number

---@param view tiller.View
---@return tiller.ConsoleState
local function state_of(view)
  local fresh = not view.console and { before = "", after = "", entered = {}, recalled = 1 }
  if fresh then
    view.console, fresh.lines = fresh, { { text = GREETING, tint = theme.muted } }
  end
  return view.console
end

---@param state tiller.ConsoleState
---@param line string
---@param tint integer
local function add_line(state, line, tint)
  table.insert(state.lines, { text = line:sub(1, 2000), tint = tint })
  if #state.lines > MOST_LINES then table.remove(state.lines, 1) end
  state.scroll = math.huge
end

---@param state tiller.ConsoleState
---@param by integer
local function recall(state, by)
  state.recalled = math.max(1, math.min(#state.entered + 1, state.recalled + by))
  state.before, state.after = state.entered[state.recalled] or "", ""
end

---@type table<string, fun(state: tiller.ConsoleState, view: tiller.View)>
local KEYS = {
  escape = function(_, view)
    view.open.console = false
  end,
  backspace = function(state)
    state.before = state.before:gsub(LAST_CHARACTER, "")
  end,
  delete = function(state)
    state.after = state.after:gsub(FIRST_CHARACTER, "")
  end,
  home = function(state)
    state.before, state.after = "", state.before .. state.after
  end,
  ["end"] = function(state)
    state.before, state.after = state.before .. state.after, ""
  end,
  up = function(state)
    recall(state, -1)
  end,
  down = function(state)
    recall(state, 1)
  end,
  left = function(state)
    state.after, state.before =
      (state.before:match(LAST_CHARACTER) or "") .. state.after, state.before:gsub(LAST_CHARACTER, "")
  end,
  right = function(state)
    state.before, state.after =
      state.before .. (state.after:match(FIRST_CHARACTER) or ""), state.after:gsub(FIRST_CHARACTER, "")
  end,
}

KEYS["return"] = function(state, view)
  local code = state.before .. state.after
  if not code:find "%S" then return end
  table.insert(state.entered, code)
  recall(state, #state.entered + 1)
  add_line(state, "> " .. code, theme.muted)
  view:scrub(math.huge)
  local lines, message = view.live:command(code, view.selection and view.selection.id)
  for _, line in ipairs(lines or {}) do
    add_line(state, line, theme.text)
  end
  if message then add_line(state, (message:gsub("^console:1: ", "")), theme.danger) end
end
KEYS["keypad enter"], KEYS["`"] = KEYS["return"], KEYS.escape

---@param view tiller.View
---@param event tiller.WindowEvent a key, or text
function console_panel.handle(view, event)
  local state = state_of(view)
  if event.type == "text" then
    state.before = state.before .. event.text:gsub("`", "")
  elseif event.down and KEYS[event.key] and not (event.key == "`" and event.shift) then -- that types "~"
    KEYS[event.key](state, view)
  end
end

---@param view tiller.View
---@param area tiller.Area
function console_panel.draw(view, area)
  local widgets, canvas, state = view.ui, view.ui.canvas, state_of(view)
  widgets:panel(area)
  canvas:rect(area.x, area.y, area.width, 1, theme.rule)
  local log = {
    x = area.x + 14,
    y = area.y + 8,
    width = area.width - 18,
    height = math.floor((area.height - 40) / LINE) * LINE,
  }
  widgets:scrolling(log, state, "scroll", function(y)
    for _, entry in ipairs(state.lines) do
      if entry.width ~= log.width then
        entry.width, entry.wrapped = log.width, text.wrap(canvas, entry.text, log.width - 12, SIZE, "mono")
      end
      for _, line in ipairs(entry.wrapped) do
        canvas:text(log.x, y, line, entry.tint, SIZE, "mono")
        y = y + LINE
      end
    end
    return y
  end)

  local field = { x = area.x + 8, y = area.y + area.height - 30, width = area.width - 16, height = 24 }
  canvas:rect(field.x, field.y, field.width, field.height, theme.raised, 4)
  widgets:clip(field)
  local typed = canvas:measure("> " .. state.before, SIZE, "mono")
  local x = field.x + 6 - math.max(0, typed + 20 - field.width)
  canvas:text(x, field.y + 4, "> " .. state.before .. state.after, theme.text, SIZE, "mono")
  if sdl.now() % 1 < 0.6 then canvas:rect(x + typed, field.y + 4, 1.5, 16, theme.accent) end
  widgets:clip()
end

return console_panel
