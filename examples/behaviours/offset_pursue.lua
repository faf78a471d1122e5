-- Four wingmen hold a V in their leader's own frame, through its turns.

local OVAL = { { 11, 4 }, { 22, 4 }, { 27, 8 }, { 22, 12 }, { 10, 12 }, { 5, 8 } }
local POSTS = {
  left = { { "offset_pursue", offset = { -1.5, -1.5 } } },
  right = { { "offset_pursue", offset = { -1.5, 1.5 } } },
  far_left = { { "offset_pursue", offset = { -3, -3 } } },
  far_right = { { "offset_pursue", offset = { -3, 3 } } },
}

return {
  title = "Offset pursuit",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    leader = {
      color = "orange",
      shape = "dart",
      response = 1.2,
      actions = { fly = { { "follow_path", mode = "loop", target = OVAL } } },
    },
    wingman = { color = "sky", shape = "dart", max_speed = 5, actions = POSTS },
  },
  setup = function(world)
    local leader = world:spawn("leader", { x = 7, y = 6 })
    for i, post in ipairs { "far_left", "left", "right", "far_right" } do
      world:spawn("wingman", { x = 2, y = 3 * i }):act(post, leader)
    end
  end,
}
