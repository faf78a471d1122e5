return {
  -- The cluster: how high a hill each rock makes. The purple dart's is 3.
  charge = 1,

  -- The barrier: "avoid_obstacles" (detection box), "dodge" (ad hoc), "potential_field" or "vortex_field".
  avoider = "vortex_field",

  -- The dead end: the dart is stuck at x, y. Return the points to visit, in metres.
  detour = function(x, y)
    return { { x - 4, y - 3 }, { x + 1, y - 7 }, { x + 5, y - 6 } }
  end,
}
