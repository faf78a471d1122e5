-- A crowd files through a door, each waiting behind whoever is in front.

return {
  title = "Queue",
  bounds = { 0, 0, 32, 16 },
  kinds = {
    person = {
      actions = { leave = { combine = "priority", { "queue" }, { "separation", range = 1.3 }, { "seek" } } },
      think = function(self, world)
        local x = self:position()
        if x > 30 then self:place(1, world:uniform(1, 15)) end
        self:act("leave", x < 21.5 and 22 or 32, 8)
      end,
    },
  },
  setup = function(world)
    world:wall(21, 0, 21, 7.1)
    world:wall(21, 8.9, 21, 16)
    for i = 0, 29 do
      world:spawn("person", { x = 2 + i % 6 * 2.5, y = 2 + math.floor(i / 6) * 3 })
    end
  end,
}
