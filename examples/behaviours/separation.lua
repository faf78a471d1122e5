-- A huddle bursts apart: each neighbour pushes, and the nearest pushes most.

return {
  title = "Separation",
  bounds = { 0, 0, 32, 16 },
  show = { "trails" },
  kinds = {
    loner = { actions = { spread = { { "separation" }, { "brake" } } } },
  },
  update = function(world)
    if world:frame() % 480 ~= 0 then return end
    for _, agent in ipairs(world:agents()) do
      agent:remove()
    end
    for _ = 1, 18 do
      world:spawn("loner", { x = world:uniform(13, 19), y = world:uniform(7, 9) })
    end
  end,
}
