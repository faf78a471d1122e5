-- The viewer's keys. The help overlay is made from this list.

local overlays = require "tiller.viewer.overlays"

local ARROW_STEP = 60 -- points
local ARROWS = { left = { 1, 0 }, right = { -1, 0 }, up = { 0, 1 }, down = { 0, -1 } }

---@class tiller.Key
---@field label string
---@field help string
---@field keys? string[] as SDL names them, after "ctrl+" if need be; none for a use of the mouse
---@field run? fun(view: tiller.View, key: string)
---@field repeats? boolean

---@param label string
---@param help string
---@param keys string with spaces between, and "_" for a space in a name
---@param run string|fun(view: tiller.View, key: string) or the name of a method of the view
---@param repeats? boolean
---@return tiller.Key
local function bind(label, help, keys, run, repeats)
  local binding = { label = label, help = help, keys = {}, repeats = repeats }
  for key in keys:gmatch "%S+" do
    table.insert(binding.keys, (key:gsub("_", " ")))
  end
  binding.run = type(run) == "function" and run or function(view)
    view[run](view)
  end
  return binding
end

---@param panel string
---@return fun(view: tiller.View)
local function toggle(panel)
  return function(view)
    view:toggle(panel)
  end
end

---@param view tiller.View
local function close_something(view)
  for _, panel in ipairs { "help", "show" } do
    if view.open[panel] then return view:toggle(panel) end
  end
  view:select(nil)
end

---@param view tiller.View
---@param key string
local function zoom(view, key)
  view.camera:zoom(key:find "%-" and 0.8 or 1.25, view.camera:middle())
end

---@param view tiller.View
---@param key string
local function pan(view, key)
  view.following = false
  view.camera:pan(ARROWS[key][1] * ARROW_STEP, ARROWS[key][2] * ARROW_STEP)
end

---@type {heading: string, [integer]: tiller.Key}[]
return {
  {
    heading = "Time",
    bind("Space", "Pause or play", "space", "toggle_pause"),
    bind("Comma, dot", "One step back, or on", ", .", function(view, key)
      view:step_by(key == "." and 1 or -1)
    end, true),
    bind("[  ]", "Slower, faster", "[ ]", function(view, key)
      view:change_speed(key == "]" and 2 or 0.5)
    end),
    bind("End", "From the past back to now", "end", function(view)
      view:scrub(math.huge)
    end),
    bind("Enter", "Carry on from the past moment", "return", "carry_on"),
    bind("R", "Restart", "r", "restart"),
    bind("C", "Replay with new code, and compare", "c", "replay"),
  },
  {
    heading = "Look",
    bind("V", "From above, or orbit in 3D", "v", "toggle_view"),
    { label = "Drag", help = "Pan; in 3D, orbit (right button pans)" },
    bind("Arrows", "Pan", "left right up down", pan, true),
    bind("Wheel, +  −", "Zoom", "= + - keypad_+ keypad_-", zoom, true),
    bind("0", "See the whole scene", "0 home", "fit"),
    bind("F", "Follow the selected agent", "f", "toggle_following"),
    bind("1 to 9", "Overlays", "1 2 3 4 5 6 7 8 9", function(view, key)
      view:toggle_overlay(overlays.NAMES[tonumber(key)])
    end),
    bind("F2 to F7", "Climbing and senses", "f2 f3 f4 f5 f6 f7", function(view, key)
      view:toggle_overlay(overlays.NAMES[tonumber(key:sub(2)) + 8])
    end),
  },
  {
    heading = "Change",
    { label = "Save the file", help = "The edit applies at once" },
    { label = "Click", help = "Select an agent, and see why it moves" },
    { label = "Drag", help = "Move an agent, its target or an obstacle" },
    bind("T", "Sliders", "t", toggle "tune"),
    bind("Ctrl+S", "Save the tuning", "ctrl+s", function(view)
      return view.live and view.live:save_tuning()
    end),
    bind("Backtick (`)", "The Lua console", "`", toggle "console"),
  },
  {
    heading = "Window",
    bind("H", "This help", "h f1 /", toggle "help"),
    bind("N, P", "In the course: next, previous lesson", "n p", function(view, key)
      local classroom = view.classroom
      return classroom and classroom:turn_to(view, classroom.place + (key == "n" and 1 or -1))
    end),
    bind("Esc", "Close, or select nothing", "escape", close_something),
    bind("Backspace", "Back to the gallery", "backspace", "go_back"),
    bind("Q", "Quit; unsaved tuning is kept", "q ctrl+q", function(view)
      view.quit = true
    end),
  },
}
