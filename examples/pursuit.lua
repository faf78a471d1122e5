-- Orange pursuers are faster, and blue evaders turn more sharply. One that is caught starts again elsewhere.

local WIDTH, HEIGHT = 64, 36
local ROCKS = { { 16, 11, 3 }, { 33, 25, 3.5 }, { 48, 10, 2.5 }, { 12, 27, 2 }, { 53, 27, 2 } }

---@param world tiller.World
---@param kind string
local function enter(world, kind)
  world:spawn(kind, { x = world:uniform(2, WIDTH - 2), y = 1, angle = math.pi / 2 })
end

---@param pursuer tiller.Agent
---@param world tiller.World
local function hunt(pursuer, world)
  local prey = pursuer:nearest("evader")
  if pursuer:distance(prey) > pursuer:radius() + prey:radius() then
    pursuer:act("chase", prey)
    return
  end
  prey:remove()
  enter(world, "evader")
  world:score("caught", world:scores().caught + 1)
end

return {
  title = "Pursuit",
  bounds = { 0, 0, WIDTH, HEIGHT },
  edges = "wrap",
  show = { "trails" },
  params = {
    alarm = { 9, min = 0, max = 30, help = "An evader runs from a pursuer that is nearer than this" },
  },

  kinds = {
    pursuer = {
      color = "orange",
      shape = "dart",
      radius = 0.8,
      max_speed = 5,
      response = 0.35,
      actions = {
        chase = { { "avoid_obstacles" }, { "separation", kinds = "pursuer", weight = 0.3 }, { "pursue" } },
      },
      think = hunt,
    },

    evader = {
      color = "sky",
      shape = "dart",
      radius = 0.6,
      max_speed = 4,
      combine = "priority",
      start = "roam",
      actions = {
        roam = { { "avoid_obstacles" }, { "separation", range = 3 }, { "wander", speed = 1.5 } },
        escape = { { "avoid_obstacles" }, { "separation", range = 3, kinds = "evader" }, { "evade" } },
      },
      think = function(self, world)
        local pursuer = self:nearest("pursuer", world.params.alarm)
        if pursuer then
          self:act("escape", pursuer)
        else
          self:act("roam")
        end
      end,
    },
  },

  setup = function(world)
    world:score("caught", 0)
    for _, rock in ipairs(ROCKS) do
      world:circle(rock[1], rock[2], rock[3])
    end
    for i = 1, 3 do
      world:spawn("pursuer", { x = 16 * i, y = HEIGHT / 2 })
    end
    for _ = 1, 10 do
      enter(world, "evader")
    end
  end,

  draw = function(world, draw)
    draw:caption(("Caught: %d"):format(world:scores().caught))
  end,
}
