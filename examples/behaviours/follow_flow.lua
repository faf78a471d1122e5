-- Agents take the direction of a field, here sampled from a function.

local tiller = require "tiller"

local river = tiller.flow {
  bounds = { 0, 0, 32, 16 },
  sample = function(x, y)
    return 1, math.sin(x * math.pi / 8)
  end,
}

return {
  title = "Follow a flow",
  bounds = { 0, 0, 32, 16 },
  edges = "wrap",
  show = { "trails" },
  kinds = {
    leaf = { max_speed = 3, actions = { drift = { { "follow_flow" } } } },
  },
  setup = function(world)
    for _ = 1, 7 do
      world:spawn("leaf", { x = world:uniform(0, 32), y = world:uniform(0, 16) }):act("drift", river)
    end
  end,
  draw = function(world, draw)
    for x = 1, 31, 2 do
      for y = 1, 15, 2 do
        local vx, vy = river:sample(x, y)
        draw:arrow(x - vx / 3, y - vy / 3, x + vx / 3, y + vy / 3, "#8d96a370")
      end
    end
  end,
}
