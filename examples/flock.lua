-- Ten thousand boids and a few hawks. Three rules make the flocks, and one decision scatters them.

local WIDTH, HEIGHT = 480, 260

---@param world tiller.World
---@param kind string
---@param count integer
local function scatter(world, kind, count)
  for _ = 1, count do
    local x, y = world:uniform(0, WIDTH), world:uniform(0, HEIGHT)
    world:spawn(kind, { x = x, y = y, vx = world:uniform(-5, 5), vy = world:uniform(-5, 5) })
  end
end

return {
  title = "Flock",
  bounds = { 0, 0, WIDTH, HEIGHT },
  edges = "wrap",
  params = {
    boids = { 10000, min = 0, max = 100000, help = "How many there are after a restart" },
    fear = { 14, min = 0, max = 40, help = "A boid escapes from a hawk that is nearer than this" },
  },

  kinds = {
    boid = {
      color = "sky",
      shape = "dart",
      radius = 0.9,
      max_speed = 14,
      range = 6,
      start = "flock",
      actions = {
        flock = {
          { "separation", weight = 0.3 },
          { "alignment", weight = 1 },
          { "cohesion", weight = 0.8 },
          { "wander", weight = 0.7, speed = 10 },
        },
        escape = { { "evade" }, { "separation", weight = 0.3 } },
      },
      -- Ten times a second is quick enough, and the boids take turns.
      think_every = 0.1,
      think = function(self, world, dt)
        local hawk = self:nearest("hawk", world.params.fear)
        if hawk then
          self:act("escape", hawk)
        else
          self:act("flock")
        end
      end,
    },

    hawk = {
      color = "orange",
      shape = "dart",
      radius = 3.5,
      max_speed = 20,
      response = 1,
      start = "soar",
      actions = {
        soar = { { "wander" } },
        dive = { { "pursue" }, { "separation", kinds = "hawk" } },
      },
      think_every = 2,
      think = function(self, world, dt)
        local prey = world:uniform() < 0.6 and self:nearest("boid")
        if prey then
          self:act("dive", prey)
        else
          self:act("soar")
        end
      end,
    },
  },

  setup = function(world)
    scatter(world, "boid", world.params.boids)
    scatter(world, "hawk", 6)
  end,
}
