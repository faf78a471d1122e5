-- hint: forgets where it was
return {
  wander = function(angle, noise)
    return 0.15 * noise
  end,
}
