-- Three mimics copy a wanderer's velocity, and so draw its path beside it.

return {
  title = "Match velocity",
  bounds = { 0, 0, 32, 16 },
  edges = "wrap",
  show = { "trails" },
  kinds = {
    model = { color = "orange", actions = { roam = { { "wander" } } } },
    mimic = { color = "sky", actions = { copy = { { "match_velocity" } } } },
  },
  setup = function(world)
    local model = world:spawn("model", { x = 6, y = 5 })
    for i = 1, 3 do
      world:spawn("mimic", { x = 6 + i, y = 5 + 2 * i }):act("copy", model)
    end
  end,
}
