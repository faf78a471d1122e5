-- Each obstacle offers a spot out of the hunter's sight, and a hider takes the nearest.

local BEAT = { { 28, 8 }, { 16, 8 }, { 16, 2 }, { 16, 14 }, { 16, 8 }, { 4, 8.5 } }

return {
  title = "Hide",
  bounds = { 0, 0, 32, 16 },
  show = { "steering" },
  kinds = {
    hunter = { color = "orange", actions = { patrol = { { "follow_path", mode = "loop", target = BEAT } } } },
    hider = { color = "sky", max_speed = 4, actions = { hide = { { "hide" }, { "avoid_obstacles" } } } },
  },
  setup = function(world)
    world:circle(8, 5, 1.6)
    world:circle(23, 11.5, 1.3)
    world:polygon { { 22, 3 }, { 25, 3 }, { 25, 6 }, { 22, 5 } }
    world:wall(9, 10.5, 11.5, 13.5)
    local hunter = world:spawn("hunter", { x = 13, y = 8 })
    for _, start in ipairs { { 10, 2 }, { 21, 2 }, { 20, 14 }, { 7, 10 } } do
      world:spawn("hider", { x = start[1], y = start[2] }):act("hide", hunter)
    end
  end,
}
