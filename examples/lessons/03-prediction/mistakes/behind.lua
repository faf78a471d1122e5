-- hint: Check a sign
return {
  pursue = function(self, quarry)
    local x, y = quarry:position()
    local vx, vy = quarry:velocity()
    local time = self:distance(quarry) / (4 + quarry:speed())
    return x - vx * time, y - vy * time
  end,
}
