-- Waypoints in a loop (blue), and back and forth (orange).

local LOOP = { { 3, 3 }, { 14, 2 }, { 10, 8 }, { 15, 14 }, { 3, 13 } }
local LINE = { { 19, 14 }, { 20, 3 }, { 25, 12 }, { 29, 2 } }

return {
  title = "Follow a path",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    walker = { max_speed = 4 },
    circler = { extends = "walker", color = "sky", actions = { go = { { "follow_path", mode = "loop" } } } },
    sentry = {
      extends = "walker",
      color = "orange",
      actions = { go = { { "follow_path", mode = "back_and_forth" } } },
    },
  },
  setup = function(world)
    world:spawn("circler", { x = 3, y = 3 }):act("go", LOOP)
    world:spawn("sentry", { x = 19, y = 14 }):act("go", LINE)
  end,
}
