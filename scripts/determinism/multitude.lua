-- The examples are too small for a step to be shared among threads. This scene is not, and it has each kind
-- of work that they share: the sort, flocks, avoidance, solid bodies, routes and a vehicle.

local SIDE = 120

---@param world tiller.World
---@return number x
---@return number y
local function anywhere(world)
  return world:uniform(1, SIDE - 1), world:uniform(1, SIDE - 1)
end

---@type tiller.Scene
return {
  bounds = { 0, 0, SIDE, SIDE },
  kinds = {
    boid = { actions = { go = { { "separation" }, { "cohesion" }, { "avoid_obstacles" } } } },
    walker = { radius = 0.3, avoidance = true, actions = { go = { { "arrive" } } } },
    bumper = { radius = 0.3, solid = true, actions = { go = { { "wander" } } } },
    courier = { radius = 0.3, avoidance = true, actions = { go = { { "navigate" } } } },
  },
  setup = function(world)
    for _ = 1, 30 do
      local x, y = anywhere(world)
      world:circle(x, y, 2)
    end
    world:vehicle({ x = 10, y = 60, parts = { { length = 4, width = 2 } } }):set_velocity(4, 0, 0)
    for _, kind in ipairs { "boid", "boid", "walker", "bumper", "courier" } do
      for _ = 1, 450 do
        local x, y = anywhere(world)
        world:spawn(kind, { x = x, y = y }):act("go", anywhere(world))
      end
    end
  end,
}
