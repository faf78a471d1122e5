-- Agents that set off every which way come to share one heading.

return {
  title = "Alignment",
  bounds = { 0, 0, 32, 16 },
  edges = "wrap",
  show = { "trails" },
  kinds = {
    boid = { shape = "dart", actions = { fly = { { "alignment", range = 8 }, { "wander" } } } },
  },
  update = function(world)
    if world:frame() % 900 ~= 0 then return end
    for _, agent in ipairs(world:agents()) do
      agent:remove()
    end
    for _ = 1, 20 do
      local angle = world:uniform(0, 2 * math.pi)
      world:spawn("boid", { x = world:uniform(0, 32), y = world:uniform(0, 16), angle = angle })
    end
  end,
}
