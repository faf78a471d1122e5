-- The same steering drives four bodies round the same sharp corners.

local BODIES = { "point", "walker", "car", "ball" }

local kinds = {}
for i, name in ipairs(BODIES) do
  local x = 8 * i - 4
  local corners = { { x - 2, 5 }, { x + 2, 5 }, { x, 13 } }
  kinds[name] = {
    locomotion = name,
    max_speed = 3,
    actions = { lap = { { "follow_path", mode = "loop", target = corners } } },
  }
end
kinds.walker.max_turn_rate = 1.5
kinds.car.shape = "dart"
kinds.ball.response = 1

return {
  title = "Bodies",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = kinds,
  setup = function(world)
    for i, name in ipairs(BODIES) do
      world:spawn(name, { x = 8 * i - 4, y = 13, angle = -math.pi / 2 })
    end
  end,
  draw = function(world, draw)
    for i, name in ipairs(BODIES) do
      draw:text(8 * i - 4, 1.2, name, "white", 30)
    end
  end,
}
