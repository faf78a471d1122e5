-- The messages and events that have come to an agent since its last think, and agent:heard.
--
-- The binding counts each agent's finished thinks. An inbox bears the count at which it was last written, so
-- it goes stale by itself, and a think costs nothing more. Its letters are used again.

local by_agent = require "tiller.minds.by_agent"
local core = require "tiller.core"
local mistake = require "tiller.mistake"

local inbox = {}

local unpack = table.unpack or unpack -- luacheck: ignore 113 143

---@class tiller.Letter its list part is the details
---@field name string
---@field serial integer
---@field size integer of the list part

---@class tiller.Inbox
---@field [integer] tiller.Letter
---@field count integer
---@field turn integer

local EMPTY = { count = 0 }

local LISTENERS = {}
for i, name in ipairs(core.events()) do
  LISTENERS[i] = function(self, _, ...)
    inbox.add(self, name, ...)
  end
end

---Until the first call, the binding keeps events to itself, and no Lua runs for them.
---@param world tiller.World
---@return tiller.Private
local function listening(world)
  local private = core.private(world)
  if not private.inboxes then
    private.inboxes, private.letter_count = {}, 0
    core.listen(world, LISTENERS)
  end
  return private
end

---@param agent tiller.Agent of a kind that thinks, or its inbox would never be emptied
---@param name string
---@param ... any
function inbox.add(agent, name, ...)
  local turn, world = core.turn(agent)
  local private = listening(world)
  local box = private.inboxes[agent] or by_agent.add(private.inboxes, agent, {})
  box.count, box.turn = box.turn == turn and box.count + 1 or 1, turn
  local letter = box[box.count] or {}
  box[box.count], letter.name, letter.size = letter, name, select("#", ...)
  private.letter_count = private.letter_count + 1
  letter.serial = private.letter_count
  for i = 1, letter.size do
    letter[i] = select(i, ...)
  end
end

---@param agent tiller.Agent
---@return tiller.Inbox
function inbox.of(agent)
  local turn, world = core.turn(agent)
  local box = listening(world).inboxes[agent]
  return box and box.turn == turn and box or EMPTY
end

---@param letter tiller.Letter
---@return true
---@return any ... its details
function inbox.open(letter)
  return true, unpack(letter, 1, letter.size)
end

---Raises a mistake.
---@param agent any
---@param name any
function inbox.check(agent, name)
  local kind = mistake.from_core(core.Agent.kind, agent)
  mistake.check_name("the name of a message or an event", name)
  local _, world = core.turn(agent)
  if not core.private(world).resolved.kinds[kind].fields.think then
    mistake.raise('kind "%s" has no think, so it hears only through its "on" handlers', kind)
  end
end

---@class tiller.Agent
local Agent = core.Agent

---Whether a message or an event of that name has come since the agent's last think.
---@param name string
---@return boolean
---@return any ... of the latest: a message's payload and sender, or what an event's handler gets
function Agent:heard(name)
  local _, message = mistake.catch(inbox.check, self, name)
  if message then error(message, 2) end
  local box = inbox.of(self)
  for i = box.count, 1, -1 do
    if box[i].name == name then return inbox.open(box[i]) end
  end
  return false
end

return inbox
