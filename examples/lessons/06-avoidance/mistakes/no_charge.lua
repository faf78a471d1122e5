-- hint: too low
return {
  charge = 0,
  avoider = "vortex_field",
  detour = function(x, y)
    return {}
  end,
}
