-- Each wanderer seeks a point that drifts round a circle ahead of it, so its turns last.

return {
  title = "Wander",
  bounds = { 0, 0, 32, 16 },
  edges = "wrap",
  show = { "steering", "trails" },
  kinds = {
    wanderer = { actions = { roam = { { "wander" } } } },
  },
  setup = function(world)
    for i = 1, 4 do
      world:spawn("wanderer", { x = 6 * i, y = 8, angle = world:uniform(0, 2 * math.pi) })
    end
  end,
}
