-- Evade (blue) runs from where the threat will be; flee (grey) runs from where it is.

return {
  title = "Evade",
  bounds = { 0, 0, 32, 16 },
  edges = "open",
  show = { "steering", "trails" },
  kinds = {
    threat = { color = "orange", max_speed = 4 },
    evader = { color = "sky", max_speed = 1.2, actions = { run = { { "evade" } } } },
    fleer = { color = "grey", max_speed = 1.2, actions = { run = { { "flee" } } } },
  },
  update = function(world)
    if world:frame() % 420 ~= 0 then return end
    for _, agent in ipairs(world:agents()) do
      agent:remove()
    end
    local threat = world:spawn("threat", { x = 2, y = 8, vx = 4 })
    world:spawn("evader", { x = 13, y = 6.5 }):act("run", threat)
    world:spawn("fleer", { x = 13, y = 9.5 }):act("run", threat)
  end,
}
