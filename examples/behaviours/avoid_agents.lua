-- Head on, both swerve. At a crossing, one hurries while the other holds back.

local TRIPS = { { 2, 8, 14, 8 }, { 14, 8, 2, 8 }, { 18, 2, 30, 14 }, { 18, 14, 30, 2 } }

return {
  title = "Avoid agents",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    walker = {
      actions = { cross = { { "avoid_agents" }, { "arrive" } } },
      on = {
        arrived = function(self)
          self.data.from, self.data.to = self.data.to, self.data.from
          self:act("cross", self.data.to)
        end,
      },
    },
  },
  setup = function(world)
    for _, trip in ipairs(TRIPS) do
      local ends = { from = { trip[1], trip[2] }, to = { trip[3], trip[4] } }
      world:spawn("walker", { x = trip[1], y = trip[2], data = ends }):act("cross", ends.to)
    end
  end,
}
