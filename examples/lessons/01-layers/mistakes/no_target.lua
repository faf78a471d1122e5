-- hint: Give the action its target
return {
  decision = function(self, world, ball)
    if self:distance(ball) < 6 then self:act("chase") else self:act("wait") end
  end,
  steering = { { "pursue" } },
  body = { max_speed = 4, mass = 1, max_force = 20 },
}
