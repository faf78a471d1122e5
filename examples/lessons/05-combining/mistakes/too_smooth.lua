-- hint: slides backward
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
    { "avoid_obstacles", weight = 1 },
    { "seek", weight = 20 },
  },
  smoothing = 120, -- steps; there are 60 in a second
}
