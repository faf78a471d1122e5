-- A crowd follows its leader among rocks, and parts when the leader turns back.

local TOUR = { { 54, 7 }, { 54, 29 }, { 30, 18 }, { 6, 29 }, { 6, 7 }, { 30, 18 }, { 30, 4 }, { 30, 31 } }
local ROCKS = { { 20, 7, 2.5 }, { 42, 19, 2.5 }, { 17, 18, 2 }, { 41, 30, 2 }, { 39, 6, 1.5 } }

return {
  title = "Follow the leader",
  bounds = { 0, 0, 60, 36 },
  params = {
    followers = { 20, min = 1, max = 100, help = "How many there are after a restart" },
  },

  kinds = {
    leader = {
      color = "orange",
      shape = "dart",
      radius = 0.8,
      max_speed = 2.5,
      response = 0.6,
      combine = "priority",
      actions = { lead = { { "avoid_obstacles" }, { "arrive", tolerance = 1 } } },
      on = {
        arrived = function(self)
          self.data.stop = self.data.stop % #TOUR + 1
          self:act("lead", TOUR[self.data.stop])
        end,
      },
    },

    follower = {
      color = "sky",
      max_speed = 4,
      actions = { follow = { { "avoid_obstacles" }, { "follow_leader" }, { "separation", range = 1.5 } } },
    },
  },

  setup = function(world)
    for _, rock in ipairs(ROCKS) do
      world:circle(rock[1], rock[2], rock[3])
    end
    local leader = world:spawn("leader", { x = 24, y = 13, data = { stop = 1 } })
    leader:act("lead", TOUR[1])
    for _ = 1, world.params.followers do
      world:spawn("follower", { x = world:uniform(2, 14), y = world:uniform(2, 34) }):act("follow", leader)
    end
  end,

  input = function(world, event)
    if event.type ~= "mousedown" or event.button ~= "right" then return false end
    world:agents("leader")[1]:act("lead", event.x, event.y)
    return true
  end,

  draw = function(world, draw)
    local x, y = world:agents("leader")[1]:target()
    draw:circle(x, y, 1, "orange")
    draw:caption("Right-click to send the leader")
  end,
}
