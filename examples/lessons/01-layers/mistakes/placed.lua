-- hint: only chooses an action
return {
  decision = function(self, world, ball)
    self:place(ball:position())
  end,
  steering = { { "pursue" } },
  body = { max_speed = 4, mass = 1, max_force = 20 },
}
