-- world:team and agent:team. The shared table is all the user's, so who belongs is kept beside it.

local by_agent = require "tiller.minds.by_agent"
local core = require "tiller.core"
local mistake = require "tiller.mistake"
local post = require "tiller.minds.post"

local teams = {}

---@class tiller.Team
---@field shared table
---@field members tiller.Agent[] all who have joined since it was last tidied, some of them twice
---@field tidy_count integer how many there were then
---@field is_sorted boolean

---@param world tiller.World
---@param name any
---@return tiller.Team
local function team_named(world, name)
  local all = post.of(world).teams
  mistake.check_name("a team's name", name)
  if not all[name] then
    mistake.from_core(core.check_writable, world)
    local team = { shared = {}, members = {}, tidy_count = 0, is_sorted = true }
    all[name], all[team.shared] = team, team
  end
  return all[name]
end

---@param a tiller.Agent
---@param b tiller.Agent
---@return boolean
local function is_older(a, b)
  return a:id() < b:id()
end

---Drops those who have left or been removed, and any who follows itself.
---@param office tiller.Post
---@param team tiller.Team
local function drop_strays(office, team)
  local members, count = team.members, 0
  for i = 1, #members do
    local agent = members[i]
    members[i] = nil
    if agent:alive() and office.team_of[agent] == team and agent ~= members[count] then
      count = count + 1
      members[count] = agent
    end
  end
  team.tidy_count = count
end

---@param office tiller.Post
---@param team tiller.Team
---@return tiller.Agent[] in spawn order
function teams.members(office, team)
  drop_strays(office, team)
  if not team.is_sorted then
    table.sort(team.members, is_older)
    drop_strays(office, team)
    team.is_sorted = true
  end
  return team.members
end

---@param office tiller.Post
---@param agent tiller.Agent
---@param team tiller.Team
local function join(office, agent, team)
  if office.team_of[agent] == team then return end
  by_agent.add(office.team_of, agent, team)
  team.members[#team.members + 1], team.is_sorted = agent, false
  if #team.members > 2 * team.tidy_count then teams.members(office, team) end
end

---@class tiller.World
local World = core.World

---A table that the team shares. It is made when first asked for.
---@type fun(self: tiller.World, name: string): table
World.team = mistake.method(function(self, name)
  return team_named(self, name).shared
end)

---@class tiller.Agent
local Agent = core.Agent

---The table of the agent's team. With a name it first joins that team, and with false it leaves its own.
---@type fun(self: tiller.Agent, name?: string|false): table?
Agent.team = mistake.method(function(self, name)
  mistake.from_core(Agent.id, self)
  local _, world = core.turn(self)
  local office = post.of(world)
  if name ~= nil then mistake.from_core(core.check_writable, world) end
  if name then join(office, self, team_named(world, name)) end
  if name == false then office.team_of[self] = nil end
  return office.team_of[self] and office.team_of[self].shared
end)

return teams
