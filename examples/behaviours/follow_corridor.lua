-- Free inside the corridor, and steered back when about to leave it. The crossing is no trouble.

local EIGHT = { { 3, 8 }, { 8, 3 }, { 24, 13 }, { 29, 8 }, { 24, 3 }, { 8, 13 } }

return {
  title = "Follow a corridor",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    driver = {
      max_speed = 3,
      actions = { lap = { { "follow_corridor", target = EIGHT, spline = true, loop = true } } },
    },
  },
  setup = function(world)
    for i = 1, 3 do
      world:spawn("driver", { x = 9 * i - 4, y = 1 })
    end
  end,
}
