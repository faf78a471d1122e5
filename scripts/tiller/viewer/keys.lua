-- The viewer's keys. The help overlay is made from this list.

local ARROW_STEP = 60 -- points

---@class tiller.Key
---@field keys string[] as SDL names them
---@field label string
---@field help string
---@field repeats? boolean
---@field run? fun(view: tiller.View, key: string)

local ARROWS = { left = { 1, 0 }, right = { -1, 0 }, up = { 0, 1 }, down = { 0, -1 } }

---@type tiller.Key[]
return {
  {
    keys = { "space" },
    label = "Space",
    help = "Pause or go on",
    run = function(view)
      view:toggle_pause()
    end,
  },
  {
    keys = { "." },
    label = ".",
    help = "One step",
    repeats = true,
    run = function(view)
      view:single_step()
    end,
  },
  {
    keys = { "[", "]" },
    label = "[  ]",
    help = "Slower, faster",
    run = function(view, key)
      view:change_speed(key == "]" and 2 or 0.5)
    end,
  },
  {
    keys = { "r" },
    label = "R",
    help = "Restart",
    run = function(view)
      view:restart()
    end,
  },
  {
    keys = { "left", "right", "up", "down" },
    label = "Drag, arrows",
    help = "Pan",
    repeats = true,
    run = function(view, key)
      view.camera:pan(ARROWS[key][1] * ARROW_STEP, ARROWS[key][2] * ARROW_STEP)
    end,
  },
  {
    keys = { "=", "+", "-", "keypad +", "keypad -" },
    label = "Wheel, +  −",
    help = "Zoom",
    repeats = true,
    run = function(view, key)
      local camera = view.camera
      camera:zoom(key:find "%-" and 0.8 or 1.25, camera:to_screen(camera.x, camera.y))
    end,
  },
  {
    keys = { "0", "home" },
    label = "0",
    help = "See the whole scene",
    run = function(view)
      view:fit()
    end,
  },
  {
    keys = { "h", "f1", "/" },
    label = "H",
    help = "This help",
    run = function(view)
      view.help = not view.help
    end,
  },
  {
    keys = { "escape" },
    label = "Esc",
    help = "Close this help",
    run = function(view)
      view.help = false
    end,
  },
  {
    keys = { "q" },
    label = "Q",
    help = "Quit",
    run = function(view)
      view.quit = true
    end,
  },
}
