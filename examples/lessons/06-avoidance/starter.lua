return {
  -- The cluster: how high a hill each rock makes. The purple dart's is 3.
  charge = 3,

  -- The barrier: "avoid_obstacles" (detection box), "dodge" (ad hoc), "potential_field" or "vortex_field".
  avoider = "avoid_obstacles",

  -- The dead end: the dart is stuck at x, y. Return the points to visit, in metres.
  detour = function(x, y)
    -- Write here. { { x - 1, y }, { x - 1, y + 2 } } would be a step back, and then two down.
    return {}
  end,
}
