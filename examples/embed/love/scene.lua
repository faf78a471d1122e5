-- Save this file while the game runs, and the change applies at once. Try the duck's max_speed.

return {
  title = "Ducklings",
  bounds = { 0, 0, 40, 25 },
  kinds = {
    duck = { radius = 0.7, max_speed = 5, actions = { go = { { "navigate" } } } },
    duckling = {
      radius = 0.35,
      max_speed = 5.5,
      actions = {
        follow = { { "avoid_obstacles" }, { "avoid_hulls" }, { "separation" }, { "follow_leader" } },
      },
    },
  },

  setup = function(world)
    world:circle(12, 9, 3)
    world:polygon { { 21, 8 }, { 28, 6 }, { 29, 16 }, { 26, 16 }, { 25, 10 } }
    world:wall(8, 18, 18, 20)
    local punt = world:vehicle { x = 33, y = 20, parts = { { length = 5, width = 1.5 } } }
    punt:set_velocity(0, 0, 0.3)

    local duck = world:spawn("duck", { x = 5, y = 12 })
    duck:act("go", 35, 10)
    for _ = 1, 12 do
      world:spawn("duckling", { x = world:uniform(1, 5), y = world:uniform(13, 18) }):act("follow", duck)
    end
  end,
}
