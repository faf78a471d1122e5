-- Three feelers turn a wanderer away from walls and out of corners.

return {
  title = "Avoid walls",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    rover = { max_speed = 3, actions = { roam = { { "avoid_walls" }, { "wander" } } } },
  },
  setup = function(world)
    world:wall(11, 0, 11, 8)
    world:wall(19, 16, 23, 8)
    world:spawn("rover", { x = 2, y = 6 })
    world:spawn("rover", { x = 14, y = 12 })
    world:spawn("rover", { x = 22, y = 3 })
  end,
}
