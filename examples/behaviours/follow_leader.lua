-- Followers gather behind the leader, and step out of the rectangle ahead when it turns back.

local BEAT = { { 28, 8 }, { 4, 8 } }

return {
  title = "Follow a leader",
  bounds = { 0, 0, 32, 16 },
  show = { "steering" },
  kinds = {
    leader = { color = "orange", actions = { go = { { "follow_path", mode = "loop", target = BEAT } } } },
    follower = { color = "sky", max_speed = 3, actions = { follow = { { "follow_leader" } } } },
  },
  setup = function(world)
    local leader = world:spawn("leader", { x = 8, y = 8 })
    for _ = 1, 8 do
      world:spawn("follower", { x = world:uniform(1, 14), y = world:uniform(2, 14) }):act("follow", leader)
    end
  end,
}
