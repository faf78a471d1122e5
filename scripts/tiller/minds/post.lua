-- Each world's post: the messages and timers that wait, and their delivery.
--
-- Sending only queues. A step delivers what is due twice: before `update`, and after the event handlers. So
-- no handler runs inside another, and what an agent hears never depends on who thinks first.
--
-- Invariant: an entry has moved on before the user's function is called, so after an error the next step
-- goes on with the rest, and nothing is delivered twice.

local core = require "tiller.core"
local mistake = require "tiller.mistake"
local schedule = require "tiller.minds.schedule"

local post = {}

-- Between them these end any exchange that would keep a step from finishing.
local LONGEST_CHAIN, MOST_WAITING = 10000, 2 ^ 18

---@class tiller.Posted: tiller.Entry
---@field deliver fun(entry: tiller.Posted, office: tiller.Post, world: tiller.World)
---@field chain integer how many entries led to this one with no time passing

---A reload looks through all of this for functions.
---@class tiller.Post
---@field waiting tiller.Posted[] a schedule
---@field serial integer of the latest entry
---@field chain integer of the entry that is being delivered, or 0
---@field under_way? tiller.Posted a message that some have yet to get
---@field spare table[] messages to use again
---@field recipients tiller.Agent[] scratch
---@field teams table<string|table, tiller.Team> by name, and by shared table
---@field team_of table<tiller.Agent, tiller.Team>

---@param world tiller.World
local function deliver(world)
  local office, now = core.private(world).post, world:time()
  local entry = office.under_way or office.waiting[1]
  if not (entry and schedule.is_due(entry.due, now)) then return end
  core.check_writable(world)
  repeat
    if entry.place then schedule.remove(office.waiting, entry) end
    office.chain = entry.chain
    entry:deliver(office, world)
    entry = office.waiting[1]
  until not (entry and schedule.is_due(entry.due, now))
  office.chain = 0
end

---Made on first use. Until then a step does nothing about it. Raises a mistake.
---@param world any
---@return tiller.Post
function post.of(world)
  local private = mistake.from_core(core.private, world)
  if not private.post then
    private.post =
      { waiting = {}, serial = 0, chain = 0, spare = {}, recipients = {}, teams = {}, team_of = {} }
    core.set_deliverer(world, deliver)
  end
  return private.post
end

---Raises a mistake, and then nothing is queued.
---@param world tiller.World
---@param entry tiller.Posted
---@param delay number
function post.add(world, entry, delay)
  local office, now = post.of(world), world:time()
  mistake.from_core(core.check_writable, world)
  local chain = schedule.is_due(now + delay, now) and office.chain + 1 or 0
  if chain > LONGEST_CHAIN then
    office.chain = 0
    mistake.raise("%d messages or timers have set each other off with no delay; give one a delay", chain - 1)
  end
  if #office.waiting >= MOST_WAITING then
    mistake.raise("at most %d messages and timers can wait at once", MOST_WAITING)
  end
  office.serial = office.serial + 1
  entry.due, entry.serial, entry.chain = now + delay, office.serial, chain
  schedule.add(office.waiting, entry)
end

return post
