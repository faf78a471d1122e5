-- The recent past, for the timeline, trails and ghosts. It holds pictures, not state: it can be shown, but
-- nothing can run on from it.
--
-- The span of time is fixed, and so is the memory. What gives way in a large world is how often a sample is
-- taken: each one waits for as many frames as its bytes are worth.

local sdl = require "tiller.sdl"
local sections = require "tiller.viewer.sections"
local sessions = require "tiller.session.session"
local vehicles = require "tiller.viewer.vehicles"

local histories = {}

local FRAMES_KEPT = 45 * sessions.STEPS_PER_SECOND
histories.FRAMES_KEPT = FRAMES_KEPT
local BYTES_PER_FRAME = 64 * 2 ^ 20 / FRAMES_KEPT

---@class tiller.Sample
---@field frame integer
---@field agents string
---@field obstacles string
---@field vehicles string
---@field sections tiller.ShownSection[]
---@field scene tiller.Blueprint
---@field bytes integer
---@field picture? tiller.Picture

---@class tiller.History
---@field samples tiller.Sample[] oldest first
local History = {}
History.__index = History

---@return tiller.History
function histories.new()
  return setmetatable({ samples = {} }, History)
end

---What has not changed since the last sample is shared with it, and costs nothing.
---@param sample tiller.Sample
---@param last tiller.Sample?
---@param field string
---@param bytes string
local function keep(sample, last, field, bytes)
  local is_same = last and last[field] == bytes
  sample[field], sample.bytes = is_same and last[field] or bytes, sample.bytes + (is_same and 0 or #bytes)
end

---@param session tiller.Session
function History:add(session)
  local samples, frame = self.samples, session.world:frame()
  local last = samples[#samples]
  if last and (frame - last.frame) * BYTES_PER_FRAME < last.bytes then return end
  local agents, obstacles = sdl.snapshot(session.world)
  local sample = { frame = frame, agents = agents, scene = session:scene(), bytes = #agents }
  keep(sample, last, "obstacles", obstacles)
  keep(sample, last, "vehicles", vehicles.snapshot(session.world))
  sample.sections = sections.of(session.world)
  for i, section in ipairs(sample.sections) do
    if not last or last.sections[i] ~= section then sample.bytes = sample.bytes + section.bytes end
  end
  samples[#samples + 1] = sample
  while samples[2] and samples[2].frame <= frame - FRAMES_KEPT do
    table.remove(samples, 1)
  end
end

---Only the frames that are drawn have a picture.
---@param picture tiller.Picture
function History:illustrate(picture)
  local last = self.samples[#self.samples]
  if not last or last.picture then return end
  last.picture, last.bytes = picture, last.bytes + picture.bytes
end

---The last sample that is not after a frame, or the first of all.
---@param frame number
---@return integer
function History:index_at(frame)
  local low, high = 1, #self.samples
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if self.samples[middle].frame <= frame then
      low = middle
    else
      high = middle - 1
    end
  end
  return low
end

---@param frame number
---@return tiller.Sample earlier
---@return tiller.Sample later
---@return number blend
function History:around(frame)
  local index = self:index_at(frame)
  local earlier, later = self.samples[index], self.samples[index + 1] or self.samples[index]
  return earlier, later, later == earlier and 0 or (frame - earlier.frame) / (later.frame - earlier.frame)
end

---The nearest picture, looking back first.
---@param frame number
---@return tiller.Picture?
function History:picture_at(frame)
  local index = self:index_at(frame)
  for distance = 0, #self.samples do
    local picture = (self.samples[index - distance] or {}).picture
      or (self.samples[index + distance] or {}).picture
    if picture then return picture end
  end
end

---@param frame number
---@param x number
---@param y number
---@param reach number beyond the agent's rim
---@return integer? id
function History:agent_at(frame, x, y, reach)
  return sdl.agent_at(self:around(frame).agents, x, y, reach)
end

---The furthest that an agent could go between two samples without jumping, as a sum of x and y.
---@param earlier tiller.Sample
---@param later tiller.Sample
---@return number
function histories.longest_move(earlier, later)
  local fastest, bounds = 0, later.scene.fields.edges == "wrap" and later.scene.fields.bounds
  for _, kind in next, later.scene.kinds do
    fastest = math.max(fastest, kind.fields.max_speed or 2)
  end
  local furthest = 2 * fastest * (later.frame - earlier.frame) / sessions.STEPS_PER_SECOND
  return bounds and math.min(furthest, (bounds[3] - bounds[1]) / 2, (bounds[4] - bounds[2]) / 2) or furthest
end

return histories
