-- Dodge foresees the first collision, and turns its velocity just far enough to clear it.

local ROCKS = { { 8, 8.6, 1.5 }, { 15, 4.6, 1.8 }, { 16, 12, 1.2 }, { 22, 7.6, 1.6 } }

return {
  title = "Dodge",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    runner = {
      max_speed = 3,
      actions = { cross = { { "dodge" } } },
      think = function(self, world)
        local x = self:position()
        if self:distance(self:target()) < 1 then
          self:act("cross", x < 16 and 30 or 2, world:uniform(3, 13))
        end
      end,
    },
  },
  setup = function(world)
    for _, rock in ipairs(ROCKS) do
      world:circle(rock[1], rock[2], rock[3])
    end
    world:spawn("runner", { x = 2, y = 8 }):act("cross", 30, 8)
  end,
  draw = function(world, draw)
    local x, y = world:agents()[1]:target()
    draw:disc(x, y, 0.3, "yellow")
  end,
}
