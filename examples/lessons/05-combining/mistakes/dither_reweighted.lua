-- hint: nothing after it gets a turn
return {
  sum = {
    { "seek", weight = 1 },
    { "avoid_obstacles", weight = 1 },
  },
  priority = {
    { "avoid_obstacles", weight = 1 },
    { "seek", weight = 20 },
  },
  dither = {
    { "seek", weight = 1 },
    { "avoid_obstacles", weight = 1 },
  },
  smoothing = 20, -- steps; there are 60 in a second
}
