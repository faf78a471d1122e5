-- A squad's slots: where each lies, which have fallen back into file, and who holds which.
--
-- A slot that the leader cannot see, or that is about to meet a wall, falls back to the leader's trail.
-- Those on the trail keep their order from front to back, a spacing or more apart. All points here are
-- offsets from the leader.

local assignment = require "tiller.minds.formation_assignment"
local shapes = require "tiller.minds.formation_shapes"

local slots = {}

---@class tiller.Slot: tiller.Spot where it is now
---@field number integer in its shape
---@field ahead number in metres, in the squad's frame
---@field right number
---@field written_right number before any mirroring
---@field back? number how far back along the trail it is, when in file
---@field blocked_at? number the last time that it was, while it is in file for that
---@field holder? tiller.Member

-- Seconds. A slot looks this far ahead for walls, and must stay clear for this long to leave the file.
local FORESIGHT, CLEAR_TIME = 1.5, 0.4

-- In squared spacings: what a new assignment must save, so that two do not swap to and fro.
local WORTH_SWAPPING = 0.5

local chosen = {}

---What stops a ray from one offset to another, or within some room beyond it.
---@param squad tiller.Squad
---@param world tiller.World
---@param x number
---@param y number
---@param to_x number
---@param to_y number
---@param room number
---@return number? x where it is stopped, in the world
---@return number? y
local function obstruction(squad, world, x, y, to_x, to_y, room)
  local dx, dy = to_x - x, to_y - y
  local length = math.sqrt(dx * dx + dy * dy)
  if length == 0 then return nil end
  x, y = squad.x + x, squad.y + y
  return world:raycast(x, y, x + dx * (1 + room / length), y + dy * (1 + room / length), squad.ray)
end

---How far the ground is clear straight behind the leader.
---@param squad tiller.Squad
---@param world tiller.World
---@param most number
---@return number
function slots.room_behind(squad, world, most)
  local x, y = obstruction(squad, world, 0, 0, -squad.cos * most, -squad.sin * most, 0)
  return x and math.max(0, squad.head.agent:distance(x, y) - squad.radius) or most
end

---@param squad tiller.Squad
---@param slot tiller.Slot
---@return number x as the shape has it
---@return number y
local function in_shape(squad, slot)
  return slot.ahead * squad.cos - slot.right * squad.sin, slot.ahead * squad.sin + slot.right * squad.cos
end

---@param squad tiller.Squad
function slots.place(squad)
  local back = 0
  for _, slot in ipairs(squad.slots) do
    if slot.blocked_at or squad.shape == "column" then
      back = math.max(back + squad.spacing, -slot.ahead)
      slot.back, slot.x, slot.y = back, squad.trail:at(back)
    else
      slot.back, slot.x, slot.y = nil, in_shape(squad, slot)
    end
  end
end

---Whether the leader stands of its own will, and not to wait.
---@param squad tiller.Squad
---@return boolean
local function is_halted(squad)
  return squad.speed <= squad.top_speed / 20 and not squad.is_waiting
end

---@param squad tiller.Squad
---@param world tiller.World
---@param slot tiller.Slot
---@param foresees boolean
---@return boolean
local function is_blocked(squad, world, slot, foresees)
  local x, y = in_shape(squad, slot)
  if obstruction(squad, world, 0, 0, x, y, squad.radius) then return true end
  if foresees and obstruction(squad, world, x, y, x + squad.vx * FORESIGHT, y + squad.vy * FORESIGHT, 0) then
    return true
  end
  if not slot.blocked_at or slot.holder.is_lost or is_halted(squad) then return false end
  -- One in file stays there until its holder is past whatever stands in the slot's own lane.
  local behind = math.max(0, (x - slot.holder.x) * squad.cos + (y - slot.holder.y) * squad.sin)
  return obstruction(squad, world, x, y, x - behind * squad.cos, y - behind * squad.sin, 0) ~= nil
end

---A leader that faces a wall itself will stop or turn, so then its slots do not look ahead.
---@param squad tiller.Squad
---@param world tiller.World
function slots.look_for_walls(squad, world)
  local foresees = not obstruction(squad, world, 0, 0, squad.vx * FORESIGHT, squad.vy * FORESIGHT, 0)
  for _, slot in ipairs(squad.slots) do
    if is_blocked(squad, world, slot, foresees) then
      slot.blocked_at = squad.time
    elseif slot.blocked_at and squad.time - slot.blocked_at > CLEAR_TIME then
      slot.blocked_at = nil
    end
  end
  slots.place(squad)
end

---For one who cannot see its slot: the foremost point of the trail that it can.
---@param squad tiller.Squad
---@param world tiller.World
---@param member tiller.Member
---@return number? back
function slots.detour(squad, world, member)
  if not obstruction(squad, world, member.x, member.y, member.slot.x, member.slot.y, 0) then return nil end
  for back = squad.spacing, squad.trail:length(), squad.spacing / 2 do
    local x, y = squad.trail:at(back)
    if not obstruction(squad, world, member.x, member.y, x, y, 0) then return back end
  end
  return nil
end

---While each is within half a spacing of its slot, no swap is worth looking for.
---@param squad tiller.Squad
function slots.assign(squad)
  local cost, is_close, area = 0, true, squad.spacing * squad.spacing
  for _, member in ipairs(squad.followers) do
    local own = member.slot and assignment.cost(member, member.slot) or math.huge
    cost, is_close = cost + own, is_close and own < area / 4
  end
  if is_close or assignment.solve(squad.followers, squad.slots, chosen) > cost - WORTH_SWAPPING * area then
    return
  end
  for i, member in ipairs(squad.followers) do
    member.slot = squad.slots[chosen[i]]
    member.slot.holder = member
  end
end

---@param squad tiller.Squad
---@return number cost of the best assignment afterwards
local function mirror(squad)
  for _, slot in ipairs(squad.slots) do
    slot.right = -slot.right
  end
  slots.place(squad)
  return assignment.solve(squad.followers, squad.slots, chosen)
end

---@param a tiller.Slot
---@param b tiller.Slot
---@return boolean
local function is_before(a, b)
  return a.ahead > b.ahead or a.ahead == b.ahead and a.number < b.number
end

---@param old tiller.Slot[]
---@param new tiller.Slot[]
---@return boolean
local function are_the_same(old, new)
  for i = 1, #old == #new and #new or 0 do
    if old[i].ahead ~= new[i].ahead or old[i].written_right ~= new[i].right then return false end
  end
  return #old == #new
end

---Makes the slots for the squad's shape and number. An odd one out goes on the side that moves people least.
---@param squad tiller.Squad
function slots.lay_out(squad)
  local laid, reach = {}, squad.spacing
  for i = 1, #squad.followers do
    local ahead, right = shapes.slot(squad.shape, i, #squad.followers)
    ahead, right = ahead * squad.spacing, right * squad.spacing
    laid[i] = { number = i, ahead = ahead, right = right, written_right = right }
    reach = math.max(reach, math.sqrt(ahead * ahead + right * right))
  end
  table.sort(laid, is_before)
  squad.reach = reach
  if are_the_same(squad.slots, laid) then return end
  squad.slots = laid
  for _, member in ipairs(squad.followers) do
    member.slot = nil
  end
  if type(squad.shape) == "string" and #laid % 2 == 1 and mirror(squad) < mirror(squad) then mirror(squad) end
end

return slots
