-- Flee runs straight away from a threat, here only while it is within 5 m.

return {
  title = "Flee",
  bounds = { 0, 0, 32, 16 },
  edges = "wrap",
  show = { "steering", "trails" },
  kinds = {
    threat = { color = "orange", actions = { roam = { { "wander" } } } },
    runner = { color = "sky", actions = { run = { { "flee", within = 5 }, { "brake", weight = 0.2 } } } },
  },
  setup = function(world)
    local threat = world:spawn("threat", { x = 6, y = 8 })
    for _ = 1, 16 do
      world:spawn("runner", { x = world:uniform(10, 26), y = world:uniform(3, 13) }):act("run", threat)
    end
  end,
}
