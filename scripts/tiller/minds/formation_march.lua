-- One step of a squad: who leads, where its slots are, how fast the leader may go,
-- and where each follower aims.

local core = require "tiller.core"
local facing = require "tiller.minds.formation_facing"
local slots = require "tiller.minds.formation_slots"
local squads = require "tiller.minds.formation_squad"
local Trail = require "tiller.minds.formation_trail"

local march = {}

---@class tiller.MemberBody what a member's kind says
---@field settings tiller.Blueprint that this was read from
---@field max_speed number
---@field braking number m/s², that `arrive` counts on
---@field response number

-- Seconds between two looks at walls and at who holds which slot; and for the pace to go from 0 to 1.
local REVIEW_TIME, PACE_TIME = 0.1, 0.5

-- In spacings. The leader begins to slow when a follower lags by the first, and stands at the second.
local SLACK, MOST_LAG = 1, 3

-- The share of its marching speed that the leader keeps while the shape wheels, which leaves the outer wing
-- speed to come round with.
local WHEELING_PACE = 0.5

---@param value number
---@param low number
---@param high number
---@return number
local function clamp(value, low, high)
  return math.max(low, math.min(high, value))
end

---@param member tiller.Member
---@param world tiller.World
---@return tiller.MemberBody
local function body_of(member, world)
  local body, settings = member.body, core.private(world).resolved
  if body.settings == settings then return body end
  local kind = "kinds." .. member.agent:kind() .. "."
  body.response = world:get(kind .. "response")
  body.max_speed = world:get(kind .. "max_speed")
  body.braking = 0.8 * world:get(kind .. "max_force") / world:get(kind .. "mass")
  body.settings = settings -- last, in case memory runs out on the way
  return body
end

---The promoted; or after a loss, the nearest to where the leader was.
---@param squad tiller.Squad
---@return integer? index among the followers
local function successor(squad)
  local best, least, is_led = nil, math.huge, squads.is_present(squad.head)
  for i, member in ipairs(squad.followers) do
    if member == squad.heir then return i end
    local distance = is_led and math.huge or member.agent:distance(squad.x, squad.y)
    if distance < least then best, least = i, distance end
  end
  return best
end

---@param squad tiller.Squad
local function call_the_roll(squad)
  local followers = squad.followers
  for i = #followers, 1, -1 do
    if not squads.is_present(followers[i]) then squad.has_changed = table.remove(followers, i) ~= nil end
  end
  local index = successor(squad)
  squad.heir = nil
  if not index then return end
  local former, head = squad.head, table.remove(followers, index)
  if squads.is_present(former) then
    former.agent:pace(1)
    table.insert(followers, former)
  end
  local dx, dy = head.agent:offset(squad.x, squad.y)
  squad.trail:hand_over(-dx, -dy)
  squad.x, squad.y = head.agent:position()
  squad.head, squad.has_changed, head.slot = head, true, nil
end

---@param squad tiller.Squad
---@param world tiller.World
local function measure(squad, world)
  local leader = squad.head.agent
  squad.vx, squad.vy = leader:velocity()
  squad.speed, squad.radius = leader:speed(), leader:radius()
  squad.spacing = squad.given_spacing or 4 * squad.radius
  squad.top_speed = #squad.followers > 0 and math.huge or body_of(squad.head, world).max_speed
  for _, member in ipairs(squad.followers) do
    member.x, member.y = leader:offset(member.agent)
    squad.top_speed = math.min(squad.top_speed, body_of(member, world).max_speed)
  end
end

---A leader that is new, or has been placed far away, starts with a straight trail that fits its squad.
---@param squad tiller.Squad
---@param world tiller.World
---@param dt number
local function track(squad, world, dt)
  local leader, dx, dy = squad.head.agent, 0, 0
  if squad.trail then dx, dy = leader:offset(squad.x, squad.y) end
  local stride = squad.spacing + body_of(squad.head, world).max_speed * dt
  local is_fresh = not squad.trail or dx * dx + dy * dy > stride * stride
  local length = (2 * #squad.followers + 8) * squad.spacing + squad.reach
  squad.x, squad.y, squad.ray.z = leader:position()
  -- Half as thick as a body: it grazes no corner, and does not start in a wall that a body is touching.
  squad.ray.radius, squad.ray.ignore = squad.radius / 2, leader
  if is_fresh then facing.reset(squad, leader:angle()) else facing.turn(squad, dt) end
  if is_fresh or squad.has_changed and squad.trail:is_unwalked() then
    local room = slots.room_behind(squad, world, length)
    squad.trail = Trail.new(-squad.cos * room, -squad.sin * room)
  else
    squad.trail:extend(-dx, -dy, squad.spacing / 4, length)
  end
end

---@param squad tiller.Squad
---@param world tiller.World
local function review(squad, world)
  if squad.has_changed or squad.laid_spacing ~= squad.spacing then slots.lay_out(squad) end
  squad.has_changed, squad.laid_spacing, squad.reviewed_at = false, squad.spacing, squad.time
  slots.look_for_walls(squad, world)
  slots.assign(squad)
  for _, member in ipairs(squad.followers) do
    member.detour = slots.detour(squad, world, member)
  end
end

---Being ahead of its slot is no lag, since the leader mends that by going on.
---@param squad tiller.Squad
---@param member tiller.Member
---@return number spacings
local function lag_of(squad, member)
  local dx, dy = member.slot.x - member.x, member.slot.y - member.y
  local along, across = dx * squad.cos + dy * squad.sin, dy * squad.cos - dx * squad.sin
  if along < 0 and not member.detour then along = 0 end
  return math.sqrt(along * along + across * across) / squad.spacing
end

---One who gets no nearer for too long is lost, until it is back in its place.
---@param member tiller.Member
---@param lag number
---@param patience number
---@param dt number
local function note_progress(member, lag, patience, dt)
  if lag <= SLACK then
    member.least_lag, member.stalled, member.is_lost = math.huge, 0, false
  elseif lag < member.least_lag - SLACK / 4 then
    member.least_lag, member.stalled = lag, 0
  else
    member.stalled = member.stalled + dt
  end
  member.is_lost = member.is_lost or lag > SLACK and member.stalled >= patience
end

---@param squad tiller.Squad
---@param world tiller.World
---@param dt number
local function set_pace(squad, world, dt)
  local worst, own_speed = 0, body_of(squad.head, world).max_speed
  for _, member in ipairs(squad.followers) do
    local lag = lag_of(squad, member)
    note_progress(member, lag, squad.node.patience, dt)
    if not member.is_lost then worst = math.max(worst, lag) end
  end
  local marching = own_speed > 0 and math.min(1, squad.node.pace * squad.top_speed / own_speed) or 1
  local wheeling = math.max(WHEELING_PACE, 1 - math.abs(squad.askew))
  local wanted = marching * clamp((MOST_LAG - worst) / (MOST_LAG - SLACK), 0, wheeling)
  squad.is_waiting = worst > SLACK
  local pace = squad.head.agent:pace()
  squad.head.agent:pace(clamp(wanted, pace - dt / PACE_TIME, pace + dt / PACE_TIME))
end

---Does nothing if the squad has been moved on in this step already.
---@param squad tiller.Squad
---@param world tiller.World
function march.advance(squad, world)
  if squad.frame == world:frame() then return end
  local dt = squad.trail and world:time() - squad.time or 0
  squad.time, squad.step_time = world:time(), squad.frame and dt / (world:frame() - squad.frame) or 0
  call_the_roll(squad)
  measure(squad, world)
  track(squad, world, dt)
  if squad.has_changed or squad.time - squad.reviewed_at >= REVIEW_TIME then
    review(squad, world)
  else
    slots.place(squad)
  end
  set_pace(squad, world, dt)
  squad.frame = world:frame()
end

---Arriving at a moving slot would trail it, by the distance at which `arrive` allows the slot's speed. So
---a follower aims ahead by just that; and further, if it will not think again for some steps.
---@param member tiller.Member
---@param speed number
---@param dt number between its thoughts
---@return number seconds
local function lead_time(member, speed, dt)
  local body = member.body
  local time = math.max(body.response, 4 * member.squad.step_time)
  return time + (body.braking > 0 and speed / (2 * body.braking) or 0) + (dt - member.squad.step_time) / 2
end

---@param member tiller.Member a follower
---@param dt number
---@return number x where it should aim; where it stands, if it has only just joined
---@return number y
function march.target(member, dt)
  local squad, slot = member.squad, member.slot
  local x, y = member.agent:position()
  if not slot then return x, y end
  x, y = x - member.x, y - member.y -- the leader, on this side of any seam
  if member.detour or slot.back then
    local back = member.detour or slot.back - squad.speed * lead_time(member, squad.speed, dt)
    local dx, dy = squad.trail:at(back)
    return x + dx, y + dy
  end
  local vx, vy = squad.vx - squad.spin * slot.y, squad.vy + squad.spin * slot.x
  local time = lead_time(member, math.sqrt(vx * vx + vy * vy), dt)
  return x + slot.x + vx * time, y + slot.y + vy * time
end

return march
