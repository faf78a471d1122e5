-- hint: shrink with the distance
return {
  pursue = function(self, quarry)
    local x, y = quarry:position()
    local vx, vy = quarry:velocity()
    local time = 2
    return x + vx * time, y + vy * time
  end,
}
