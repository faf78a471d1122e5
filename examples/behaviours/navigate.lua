-- Each agent plans a way across the navmesh, round the mud if that is cheaper, and on arriving goes on.

local GOALS = { { 2, 2 }, { 30, 14 }, { 2, 14 }, { 30, 2 }, { 16, 8 } }

local function go_on(self)
  self.data.goal = self.data.goal % #GOALS + 1
  self:act("go", GOALS[self.data.goal])
end

return {
  title = "Navigate",
  bounds = { 0, 0, 32, 16 },
  show = { "navmesh", "steering", "trails" },
  kinds = {
    walker = {
      color = "sky",
      max_speed = 4,
      actions = { go = { { "navigate" } } },
      on = { arrived = go_on },
    },
  },
  setup = function(world)
    world:wall(7, 0, 7, 11)
    world:polygon { { 12, 4 }, { 20, 4 }, { 20, 12 }, { 18, 12 }, { 18, 6 }, { 12, 6 } }
    world:circle(25, 11, 2)
    world:area { cost = 5, x = 25, y = 4, radius = 2.5 }
    for i, start in ipairs(GOALS) do
      go_on(world:spawn("walker", { x = start[1], y = start[2], data = { goal = i } }))
    end
  end,
}
