-- hint: Leave `max_speed` at 4
return {
  decision = function(self, world, ball)
    if self:distance(ball) < 6 then self:act("chase", ball) else self:act("wait") end
  end,
  steering = { { "pursue" } },
  body = { max_speed = 12, mass = 1, max_force = 60 },
}
