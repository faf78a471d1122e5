-- Tables that are keyed by agents, and let go of removed ones.
--
-- Weak keys would not do: LuaJIT keeps a key that its own value refers to. So the removed are swept out
-- whenever as many have come as were left the last time, which costs a constant for each.

local by_agent = {}

---How many more keys each table takes before its next sweep.
---@type table<table, integer>
local room = setmetatable({}, { __mode = "k" })

---@generic T
---@param holder table<tiller.Agent, T>
---@param agent tiller.Agent that is not yet a key
---@param value T
---@return T value
function by_agent.add(holder, agent, value)
  local left = (room[holder] or 0) - 1
  if left < 0 then
    left = 0
    for other in next, holder do
      if other:alive() then left = left + 1 else holder[other] = nil end
    end
  end
  room[holder], holder[agent] = left, value
  return value
end

return by_agent
