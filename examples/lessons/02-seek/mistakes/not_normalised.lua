-- hint: Normalise
return {
  seek = function(self, x, y)
    local dx, dy = self:offset(x, y)
    local vx, vy = self:velocity()
    return (dx * 4 - vx) / 0.25, (dy * 4 - vy) / 0.25
  end,
}
