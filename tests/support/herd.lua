-- A scene that uses most of the library at once, with enough agents for threads to start.

local function think(self, world)
  local dog = self:nearest("dog", world.params.panic)
  if dog then self:act("bolt", dog) else self:act("graze") end
end

return {
  bounds = { 0, 0, 300, 200 },
  params = { panic = 8, sheep = 6000 },
  kinds = {
    dog = {
      max_speed = 5,
      actions = {
        roam = {
          { "wander" },
          { "avoid_walls" },
          { function(_, world) return world:uniform(-1, 1), world:integer(-1, 1) end },
        },
      },
    },
    sheep = {
      radius = 0.4, combine = "priority", start = "graze", think = think, think_every = 0.1,
      actions = {
        graze = { { "separation", weight = 2 }, { "alignment" }, { "cohesion" }, { "wander" } },
        bolt = { { "avoid_obstacles" }, { "evade" }, { "separation" } },
      },
    },
  },
  setup = function(world)
    world:circle(150, 100, 20)
    for i = 1, world.params.sheep + 20 do
      world:spawn(i <= 20 and "dog" or "sheep", { x = world:uniform(0, 300), y = world:uniform(0, 200) })
    end
  end,
}
