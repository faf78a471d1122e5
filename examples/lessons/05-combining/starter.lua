-- Change the weights, the chances (from 0 to 1) or the order of the lines, and then the smoothing.

return {
  sum = {
    { "seek", weight = 20 },
    { "avoid_obstacles", weight = 1 },
  },
  priority = {
    { "seek", weight = 20 },
    { "avoid_obstacles", weight = 1 },
  },
  dither = {
    { "seek", weight = 20, chance = 1 },
    { "avoid_obstacles", weight = 1, chance = 1 },
  },
  smoothing = 1, -- steps; there are 60 in a second
}
