-- Where a leader has walked, as crumbs. A body has been along it, so a body can go there again.
--
-- The last crumb is the leader itself. The others are kept as they would lie if the world did not wrap, and
-- are given out as offsets from the leader.

---@class tiller.Trail
---@field xs number[] oldest first
---@field ys number[]
---@field walked number[] how far along the trail each crumb is
local Trail = {}
Trail.__index = Trail

---A straight trail, as if the leader had just come from an offset.
---@param dx number
---@param dy number
---@return tiller.Trail
function Trail.new(dx, dy)
  local length = math.sqrt(dx * dx + dy * dy)
  return setmetatable({ xs = { dx, 0, 0 }, ys = { dy, 0, 0 }, walked = { 0, length, length } }, Trail)
end

---@param dx number how far the leader has moved
---@param dy number
---@param gap number between crumbs
---@param length number to keep
function Trail:extend(dx, dy, gap, length)
  local xs, ys, walked, last = self.xs, self.ys, self.walked, #self.xs
  xs[last], ys[last] = xs[last] + dx, ys[last] + dy
  local across, down = xs[last] - xs[last - 1], ys[last] - ys[last - 1]
  local stride = math.sqrt(across * across + down * down)
  walked[last] = walked[last - 1] + stride
  if stride < gap then return end
  xs[last + 1], ys[last + 1], walked[last + 1] = xs[last], ys[last], walked[last]
  while walked[#walked] - walked[2] > length do
    table.remove(xs, 1)
    table.remove(ys, 1)
    table.remove(walked, 1)
  end
end

---Hands the trail to one who stands at an offset, and forgets the part that lies ahead of it.
---@param dx number
---@param dy number
function Trail:hand_over(dx, dy)
  local xs, ys, walked = self.xs, self.ys, self.walked
  local x, y, nearest, least = xs[#xs] + dx, ys[#ys] + dy, 1, math.huge
  for i = 1, #xs do
    local squared = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y)
    if squared < least then nearest, least = i, squared end
  end
  local last = math.max(nearest, 2)
  for i = #xs, last + 1, -1 do
    xs[i], ys[i], walked[i] = nil, nil, nil
  end
  xs[last], ys[last] = x, y
  self:extend(0, 0, math.huge, math.huge)
end

---@return boolean
function Trail:is_unwalked()
  return #self.xs <= 3
end

---@return number
function Trail:length()
  return self.walked[#self.walked] - self.walked[1]
end

---@param back number a distance along the trail from the leader; beyond an end is that end
---@return number dx from the leader
---@return number dy
function Trail:at(back)
  local xs, ys, walked, last = self.xs, self.ys, self.walked, #self.xs
  local wanted, i = walked[last] - back, last - 1
  while i > 1 and walked[i] > wanted do
    i = i - 1
  end
  local span = walked[i + 1] - walked[i]
  local share = span > 0 and math.max(0, math.min(1, (wanted - walked[i]) / span)) or 0
  return xs[i] + (xs[i + 1] - xs[i]) * share - xs[last], ys[i] + (ys[i + 1] - ys[i]) * share - ys[last]
end

return Trail
