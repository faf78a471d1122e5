-- Who is in a squad, and what a script can ask of one. A world has a squad for each formation and team.
--
-- Joining, leaving and reshaping only take note. The squad deals with all of it at once, in its next step.

local core = require "tiller.core"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local shapes = require "tiller.minds.formation_shapes"

local squads = {}

---@class tiller.Member: tiller.Spot where it is, from the leader
---@field agent tiller.Agent
---@field squad tiller.Squad
---@field body tiller.MemberBody
---@field slot? tiller.Slot
---@field founded_at? number when the squad began, if it leads only as the eldest so far
---@field has_left? boolean
---@field detour? number how far back on the trail it makes for, while its slot is out of sight
---@field least_lag number the nearest that it has been to its slot since it fell behind
---@field stalled number seconds since then
---@field is_lost? boolean nobody waits for it

---@class tiller.Squad
---@field package node tiller.FormationNode
---@field package team? table
---@field package registry table<tiller.Node, table<table|true, tiller.Squad>> the world's squads
---@field package head? tiller.Member the leader
---@field package heir? tiller.Member who has been promoted
---@field package followers tiller.Member[] in the order of joining
---@field package slots tiller.Slot[] from front to back
---@field package shape tiller.FormationShape
---@field package chosen {shape: tiller.FormationShape?} by `reshape`, if not the node's; a reload looks in it
---@field package given_spacing? number
---@field package has_changed boolean its slots must be laid out again
---@field package trail? tiller.Trail
---@field package x number the leader's, at the squad's last `frame` and `time`
---@field package y number
---@field package angle number that the shape faces; with its `cos`, `sin` and `spin`
---@field package askew number the angle from that to the leader's velocity
---@field package vx number the leader's; with its `vy`, `speed` and `radius`
---@field package spacing number in force
---@field package reach number from the leader to the farthest slot
---@field package top_speed number the slowest follower's max_speed
---@field package is_waiting? boolean the leader is slowed for a straggler
---@field package ray table options for world:raycast
local Squad = {}
Squad.__index = Squad

-- An agent's run keeps its member alive.
---@type table<tiller.Agent, tiller.Member>
local member_of = setmetatable({}, { __mode = "kv" })

---@param squad tiller.Squad
---@param is_listed boolean
local function list(squad, is_listed)
  local by_team = squad.registry[squad.node] or {}
  by_team[squad.team or true] = is_listed and squad or nil
  squad.registry[squad.node] = next(by_team) and by_team or nil
end

---@param node tiller.FormationNode
---@param team? table
---@param world tiller.World
---@return tiller.Squad
local function squad_for(node, team, world)
  local private = core.private(world)
  private.squads = private.squads or {}
  local squad = private.squads[node] and private.squads[node][team or true]
  if squad then return squad end
  squad = setmetatable({ node = node, team = team, followers = {}, slots = {}, ray = {}, reach = 1 }, Squad)
  squad.registry, squad.shape, squad.given_spacing = private.squads, node.shape, node.spacing
  squad.chosen = {}
  list(squad, true)
  return squad
end

---@param member tiller.Member?
---@return boolean
function squads.is_present(member)
  return member ~= nil and not member.has_left and member.agent:alive()
end

---Under `think_every`, those who set out together join in any order, over one period.
---@param head tiller.Member
---@param agent tiller.Agent
---@param world tiller.World
---@param dt number
---@return boolean?
local function gives_way(head, agent, world, dt)
  return head.founded_at and not mind.has_passed(dt, head.founded_at, world) and agent:id() < head.agent:id()
end

---@param node tiller.FormationNode
---@param team? table
---@param agent tiller.Agent
---@param world tiller.World
---@param dt number between the agent's thinks
---@return tiller.Member
function squads.join(node, team, agent, world, dt)
  local squad = squad_for(node, team, world)
  local member = { agent = agent, squad = squad, body = {}, least_lag = math.huge, stalled = 0 }
  member_of[agent], squad.has_changed = member, true
  local head, is_led = squad.head, squads.is_present(squad.head)
  if is_led and gives_way(head, agent, world, dt) then
    member.founded_at, head.founded_at = head.founded_at, nil
    head.agent:pace(1)
    table.insert(squad.followers, head)
  elseif is_led or #squad.followers > 0 then
    table.insert(squad.followers, member)
  else
    member.founded_at = world:time()
  end
  if member.founded_at then squad.head, squad.trail, squad.frame = member, nil, nil end
  return member
end

---@param member tiller.Member
function squads.leave(member)
  member.has_left = true
  if member_of[member.agent] == member then member_of[member.agent] = nil end
  if member == member.squad.head then member.agent:pace(1) end
end

---Takes a reloaded definition. What was edited changes, and what the run has reshaped otherwise stays.
---@param squad tiller.Squad
---@param node tiller.FormationNode
function squads.adopt(squad, node)
  local old = squad.node
  if not shapes.are_alike(old.shape, node.shape) then squad.chosen.shape = nil end
  local shape = squad.chosen.shape or node.shape
  squad.shape, squad.has_changed = shape, squad.has_changed or shape ~= squad.shape
  if node == old then return end -- the run made it, and its functions have been replaced in it
  if node.spacing ~= old.spacing then squad.given_spacing = node.spacing end
  list(squad, false)
  squad.node, squad.has_changed = node, true
  list(squad, true)
end

---The tables in which a world's squads keep the user's values, for a reload to bring up to date.
---@param world tiller.World
---@param holders table[] to add to
function squads.add_holders(world, holders)
  for _, by_team in next, core.private(world).squads or {} do
    for _, squad in next, by_team do
      holders[#holders + 1] = squad.chosen
    end
  end
end

---@param agent tiller.Agent
---@return tiller.Squad?
function squads.of(agent)
  return member_of[agent] and member_of[agent].squad
end

---Raises at the line that called the method.
---@param value any
local function check_self(value)
  if getmetatable(value) ~= Squad then error("call a squad's methods with a colon", 3) end
end

---@param squad tiller.Squad
---@param agent any
---@return tiller.Member?
local function member_in(squad, agent)
  local member = member_of[agent]
  return squads.is_present(member) and member.squad == squad and member or nil
end

---@return tiller.Agent? leader nil from its loss until the squad next thinks
function Squad:leader()
  check_self(self)
  return squads.is_present(self.head) and self.head.agent or nil
end

---@return tiller.Agent[] members the leader, and then the rest as they joined
function Squad:members()
  check_self(self)
  local agents = { self:leader() }
  for _, member in ipairs(self.followers) do
    if squads.is_present(member) then agents[#agents + 1] = member.agent end
  end
  return agents
end

---Where a follower should be.
---@param agent tiller.Agent
---@return number? x nil for one that has no slot
---@return number? y
---@return boolean? is_in_file
function Squad:slot(agent)
  check_self(self)
  local member = member_in(self, agent)
  if not (member and member.slot) then return nil end
  local x, y = self.x, self.y
  if self:leader() then x, y = self.head.agent:position() end
  return x + member.slot.x, y + member.slot.y, member.slot.back ~= nil
end

---@param shape? tiller.FormationShape nil keeps the present one
---@param spacing? number
function Squad:reshape(shape, spacing)
  check_self(self)
  if shape == nil then shape = self.shape end
  local _, message = mistake.catch(shapes.check, shape, spacing)
  if message then error(message, 2) end
  spacing = spacing or self.given_spacing
  self.has_changed = self.has_changed or shape ~= self.shape or spacing ~= self.given_spacing
  self.shape, self.given_spacing = shape, spacing
  self.chosen.shape = shape ~= self.node.shape and shape or nil
end

---@param agent tiller.Agent
function Squad:promote(agent)
  check_self(self)
  self.heir = member_in(self, agent) or error("only a member of the squad can lead it", 2)
end

return squads
