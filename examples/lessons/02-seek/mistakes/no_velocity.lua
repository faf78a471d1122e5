-- hint: correct the velocity
return {
  seek = function(self, x, y)
    local dx, dy = self:offset(x, y)
    local scale = 4 / self:distance(x, y)
    return dx * scale / 0.25, dy * scale / 0.25
  end,
}
