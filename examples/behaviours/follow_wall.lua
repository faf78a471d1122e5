-- One agent keeps its distance round an island, and another round the room.

return {
  title = "Follow a wall",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    follower = { max_speed = 3, actions = { go = { { "follow_wall" } } } },
  },
  setup = function(world)
    world:polygon { { 8, 5 }, { 24, 5 }, { 24, 11 }, { 20, 11 }, { 20, 7 }, { 12, 7 }, { 12, 11 }, { 8, 11 } }
    world:spawn("follower", { x = 6, y = 8, angle = math.pi / 2 })
    world:spawn("follower", { x = 8, y = 1 })
  end,
}
