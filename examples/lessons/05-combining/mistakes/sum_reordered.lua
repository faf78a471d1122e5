-- hint: the order is nothing
return {
  sum = {
    { "avoid_obstacles", weight = 1 },
    { "seek", weight = 20 },
  },
  priority = {
    { "avoid_obstacles", weight = 1 },
    { "seek", weight = 20 },
  },
  dither = {
    { "avoid_obstacles", weight = 1 },
    { "seek", weight = 20 },
  },
  smoothing = 20, -- steps; there are 60 in a second
}
