-- A guard keeps between two wanderers.

return {
  title = "Interpose",
  bounds = { 0, 0, 32, 16 },
  show = { "steering", "trails" },
  kinds = {
    walker = { color = "orange", actions = { roam = { { "wander" }, { "avoid_walls" } } } },
    guard = { color = "sky", max_speed = 4, actions = { guard = { { "interpose" } } } },
  },
  setup = function(world)
    local guard = world:spawn("guard", { x = 10, y = 15 })
    guard:act("guard", world:spawn("walker", { x = 3, y = 4 }))
    guard:aim("other", world:spawn("walker", { x = 21, y = 11 }))
  end,
}
