-- hint: places in the world
return {
  charge = 1,
  avoider = "vortex_field",
  detour = function(x, y)
    return { { -4, -3 }, { 1, -7 } }
  end,
}
