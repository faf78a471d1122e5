-- hint: Back out first
return {
  charge = 1,
  avoider = "vortex_field",
  detour = function(x, y)
    return { { x + 8, y } }
  end,
}
