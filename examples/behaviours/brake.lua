-- Past the line, the blue body brakes. With no force at all, the grey one coasts on.

return {
  title = "Brake",
  bounds = { 0, 0, 32, 16 },
  edges = "open",
  show = { "trails" },
  kinds = {
    coaster = { color = "grey", max_speed = 5 },
    braker = {
      color = "sky",
      max_speed = 5,
      response = 1,
      start = "coast",
      actions = { coast = {}, stop = { { "brake" } } },
      think = function(self)
        if self:position() > 12 then self:act("stop") end
      end,
    },
  },
  update = function(world)
    if world:frame() % 360 ~= 0 then return end
    for _, agent in ipairs(world:agents()) do
      agent:remove()
    end
    world:spawn("braker", { x = 1, y = 5, vx = 5 })
    world:spawn("coaster", { x = 1, y = 11, vx = 5 })
  end,
  draw = function(world, draw)
    draw:line(12, 0, 12, 16, "yellow")
  end,
}
