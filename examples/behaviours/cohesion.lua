-- Scattered agents draw together in clumps; a little separation keeps them from merging.

return {
  title = "Cohesion",
  bounds = { 0, 0, 32, 16 },
  show = { "trails" },
  kinds = {
    friend = { actions = { gather = { { "cohesion" }, { "separation", range = 1.5 }, { "brake" } } } },
  },
  update = function(world)
    if world:frame() % 600 ~= 0 then return end
    for _, agent in ipairs(world:agents()) do
      agent:remove()
    end
    for _ = 1, 36 do
      world:spawn("friend", { x = world:uniform(1, 31), y = world:uniform(1, 15) })
    end
  end,
}
