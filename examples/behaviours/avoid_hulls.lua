-- Walkers pass a parked carriage along its hull, go into the nook beside its horse, and give way to a cart.

local GOALS = { { 2, 5 }, { 30, 6 }, { 16.6, 3.9 }, { 4, 14 }, { 26, 15 } }

local function go_on(self)
  self.data.goal = self.data.goal % #GOALS + 1
  self:act("go", GOALS[self.data.goal])
end

return {
  title = "Avoid hulls",
  bounds = { 0, 0, 32, 16 },
  edges = "open",
  show = { "steering", "trails" },
  kinds = {
    walker = {
      color = "sky",
      max_speed = 3,
      actions = { go = { { "avoid_hulls" } } },
      on = { arrived = go_on },
    },
  },
  setup = function(world)
    world:vehicle { x = 13, y = 5, parts = { { length = 6, width = 3.5 }, { x = 5, length = 4, width = 1 } } }
    world.data.cart = world:vehicle { x = 0, y = 11, parts = { { length = 4, width = 2 } } }
    world.data.cart:set_velocity(3, 0)
    for i, start in ipairs(GOALS) do
      go_on(world:spawn("walker", { x = start[1], y = start[2], data = { goal = i } }))
    end
  end,
  update = function(world)
    if world.data.cart:pose() > 36 then world.data.cart:place(-4, 11, 0) end
  end,
}
