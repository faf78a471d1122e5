-- Seek never brakes, so it runs through its target and has to come back.

return {
  title = "Seek",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    seeker = { max_speed = 8, response = 1.5, actions = { go = { { "seek" } } } },
  },
  setup = function(world)
    world:spawn("seeker", { x = 3, y = 13, vy = -8 }):act("go", 18, 8)
  end,
  update = function(world)
    if world:frame() % 480 == 479 then
      world:agents()[1]:act("go", world:uniform(8, 24), world:uniform(6, 10))
    end
  end,
  draw = function(world, draw)
    local x, y = world:agents()[1]:target()
    draw:disc(x, y, 0.3, "yellow")
  end,
}
