-- What is to happen later: a binary heap of entries, by due time and then by the order of their making.
--
-- Invariant: no entry comes before its parent, and each knows its place, so that it can be taken out.

local schedule = {}

---@class tiller.Entry
---@field due number the world's time
---@field serial integer
---@field place? integer in the heap, while it is there

-- Times that differ by less than this share are one moment: three tenths is not quite 0.3.
local ROUNDING = 1e-12

---@param due number
---@param now number
---@return boolean
function schedule.is_due(due, now)
  return due - now <= now * ROUNDING
end

---@param a tiller.Entry
---@param b tiller.Entry
---@return boolean
local function comes_before(a, b)
  if a.due == b.due then return a.serial < b.serial end
  if a.serial < b.serial then return schedule.is_due(a.due, b.due) end
  return not schedule.is_due(b.due, a.due)
end

---Moves an entry up or down from an empty place to where it belongs.
---@param heap tiller.Entry[]
---@param entry tiller.Entry
---@param place integer
local function settle(heap, entry, place)
  local parent = math.floor(place / 2)
  while parent > 0 and comes_before(entry, heap[parent]) do
    heap[place], heap[parent].place = heap[parent], place
    place, parent = parent, math.floor(parent / 2)
  end
  while heap[2 * place] do
    local child = 2 * place
    if heap[child + 1] and comes_before(heap[child + 1], heap[child]) then child = child + 1 end
    if not comes_before(heap[child], entry) then break end
    heap[place], heap[child].place = heap[child], place
    place = child
  end
  heap[place], entry.place = entry, place
end

---@param heap tiller.Entry[]
---@param entry tiller.Entry
function schedule.add(heap, entry)
  settle(heap, entry, #heap + 1)
end

---@param heap tiller.Entry[]
---@param entry tiller.Entry
function schedule.remove(heap, entry)
  local last = table.remove(heap)
  if last ~= entry then settle(heap, last, entry.place) end
  entry.place = nil
end

return schedule
