-- Watchers turn on the spot to keep a wanderer in front of them.

return {
  title = "Face",
  bounds = { 0, 0, 32, 16 },
  show = { "trails" },
  kinds = {
    star = { color = "orange", max_speed = 3, actions = { roam = { { "wander" }, { "avoid_walls" } } } },
    watcher = { color = "sky", shape = "dart", radius = 0.7, actions = { watch = { { "face" } } } },
  },
  setup = function(world)
    local star = world:spawn("star", { x = 4, y = 8 })
    for x = 2, 30, 4 do
      for y = 2, 14, 4 do
        world:spawn("watcher", { x = x, y = y }):act("watch", star)
      end
    end
  end,
}
