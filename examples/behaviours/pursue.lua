-- Pursue (blue) aims ahead of the quarry and cuts it off; seek (grey) trails behind.

return {
  title = "Pursue",
  bounds = { 0, 0, 32, 16 },
  edges = "open",
  show = { "steering", "trails" },
  kinds = {
    quarry = { color = "orange", max_speed = 3 },
    pursuer = { color = "sky", max_speed = 3.8, actions = { chase = { { "pursue" } } } },
    seeker = { color = "grey", max_speed = 3.8, actions = { chase = { { "seek" } } } },
  },
  update = function(world)
    if world:frame() % 450 ~= 0 then return end
    for _, agent in ipairs(world:agents()) do
      agent:remove()
    end
    local quarry = world:spawn("quarry", { x = 2, y = 2, vx = 3 })
    world:spawn("seeker", { x = 6, y = 14 }):act("chase", quarry)
    world:spawn("pursuer", { x = 6, y = 14 }):act("chase", quarry)
  end,
}
