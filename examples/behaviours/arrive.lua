-- Three ways to stop on a target: from the body's limits, and by the two textbook ramps.

local LANES = { "default", "slowing = 3", 'deceleration = "slow"' }

return {
  title = "Arrive",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    runner = {
      max_speed = 6,
      actions = {
        [LANES[1]] = { { "arrive" } },
        [LANES[2]] = { { "arrive", slowing = 3 } },
        [LANES[3]] = { { "arrive", deceleration = "slow" } },
      },
    },
  },
  setup = function(world)
    for lane in ipairs(LANES) do
      world:spawn("runner", { x = 6, y = 5 * lane - 2 })
    end
  end,
  update = function(world)
    for lane, runner in ipairs(world:agents()) do
      runner:act(LANES[lane], world:time() % 16 < 8 and 26 or 6, 5 * lane - 2)
    end
  end,
  draw = function(world, draw)
    for lane, name in ipairs(LANES) do
      draw:text(14, 5 * lane - 3.2, name, "white", 30)
    end
  end,
}
