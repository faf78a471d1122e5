-- world:send and agent:send. post.lua says when a message arrives.

local core = require "tiller.core"
local inbox = require "tiller.minds.inbox"
local mistake = require "tiller.mistake"
local post = require "tiller.minds.post"
local tables = require "tiller.tables"
local teams = require "tiller.minds.teams"

---@alias tiller.Recipients tiller.Agent|tiller.Agent[]|string|table|nil a string is "all", a kind or a team

---Its list part is the agents that it was addressed to one by one.
---@class tiller.Message: tiller.Posted
---@field name string
---@field payload any
---@field sender? tiller.Agent
---@field group string|tiller.Team|boolean a kind, a team, true for all, or false for the list part
---@field count integer of recipients
---@field reached integer how many of them have had it

local MOST_SPARE = 4096

---A group is whoever is in it at delivery. They are copied, since the handlers may change it.
---@param message tiller.Message
---@param office tiller.Post
---@param world tiller.World
local function gather(message, office, world)
  local group = message.group
  if type(group) == "table" then
    for i, agent in ipairs(teams.members(office, group)) do
      office.recipients[i], message.count = agent, i
    end
  elseif group == true or core.private(world).resolved.kinds[group] then
    message.count = core.list_agents(world, group ~= true and group or nil, office.recipients)
  end
end

---@param message tiller.Message
---@param agent tiller.Agent
---@param world tiller.World
local function hand_over(message, agent, world)
  local kind = core.private(world).resolved.kinds[agent:kind()]
  if kind.fields.think then inbox.add(agent, message.name, message.payload, message.sender) end
  if kind.on.message then kind.on.message(agent, world, message.name, message.payload, message.sender) end
end

---@param message tiller.Message
---@param office tiller.Post
---@param world tiller.World
local function deliver(message, office, world)
  if message.group and not office.under_way then gather(message, office, world) end
  office.under_way = message
  local recipients = message.group and office.recipients or message
  for i = message.reached + 1, message.count do
    local agent = recipients[i]
    message.reached, recipients[i] = i, false
    if agent:alive() then hand_over(message, agent, world) end
  end
  office.under_way, message.payload, message.sender = nil, nil, nil
  if #office.spare < MOST_SPARE then office.spare[#office.spare + 1] = message end
end

---@param message tiller.Message
---@param agent any
---@param world tiller.World
local function add_recipient(message, agent, world)
  local is_agent, _, home = pcall(core.turn, agent)
  if not is_agent then
    mistake.raise('a message goes to an agent, a list of agents, a kind, a team, or "all"; not a %s',
      type(agent))
  end
  if home ~= world then mistake.raise("the agent belongs to another world") end
  message.count = message.count + 1
  message[message.count] = agent
end

---@param office tiller.Post
---@param kinds table<string, any>
---@param name string
local function raise_unknown(office, kinds, name)
  local names = tables.keys(kinds)
  names[#names + 1] = "all"
  for _, key in ipairs(tables.keys(office.teams)) do
    if type(key) == "string" then names[#names + 1] = key end
  end
  mistake.unknown("kind or team", name, names)
end

---@param message tiller.Message
---@param to any
---@param office tiller.Post
---@param world tiller.World
local function address(message, to, office, world)
  local kinds = core.private(world).resolved.kinds
  message.count, message.reached = 0, 0
  message.group = to == "all" or kinds[to] and to or office.teams[to] or false
  if message.group or to == nil then return end
  if type(to) == "string" then raise_unknown(office, kinds, to) end
  if type(to) ~= "table" or to[1] == nil and next(to) then return add_recipient(message, to, world) end
  for i = 1, #to do
    add_recipient(message, to[i], world)
  end
end

---@param world tiller.World
---@param sender tiller.Agent?
---@param to any
---@param name any
---@param payload any
---@param delay any
local function send(world, sender, to, name, payload, delay)
  local office = post.of(world)
  mistake.check_name("a message's name", name)
  if delay ~= nil then mistake.check_seconds("a delay", delay) end
  local message = table.remove(office.spare) or { deliver = deliver }
  address(message, to, office, world)
  message.name, message.payload, message.sender = name, payload, sender
  post.add(world, message, delay or 0)
end

---@class tiller.World
local World = core.World

---@type fun(self: tiller.World, to: tiller.Recipients, name: string, payload: any, delay?: number)
World.send = mistake.method(function(self, to, name, payload, delay)
  send(self, nil, to, name, payload, delay)
end)

---@class tiller.Agent
local Agent = core.Agent

---As world:send, with this agent as the sender.
---@type fun(self: tiller.Agent, to: tiller.Recipients, name: string, payload: any, delay?: number)
Agent.send = mistake.method(function(self, to, name, payload, delay)
  mistake.from_core(Agent.id, self)
  local _, world = core.turn(self)
  send(world, self, to, name, payload, delay)
end)
