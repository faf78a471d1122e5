-- Wanderers stay inside a circle (blue) and a polygon (orange), with no walls to stop them.

local FIELD = { { 18, 2 }, { 30, 1 }, { 31, 12 }, { 23, 15 }, { 17, 11 } }

return {
  title = "Contain",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    goat = {
      color = "sky",
      actions = { roam = { { "contain", region = { 8, 8 }, radius = 6.5 }, { "wander" } } },
    },
    cow = { color = "orange", actions = { roam = { { "contain", region = FIELD }, { "wander" } } } },
  },
  setup = function(world)
    for i = 1, 2 do
      world:spawn("goat", { x = 8, y = 5 + 2 * i, angle = 3 * i })
      world:spawn("cow", { x = 24, y = 5 + 2 * i, angle = 3 * i })
    end
  end,
}
