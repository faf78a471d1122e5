-- tiller.formation: a mind whose agents march as one. To run it is to be in its squad, and to be stopped is
-- to leave. The first to think in a step moves the whole squad on, and each then takes its own orders.

local core = require "tiller.core"
local entry = require "tiller.minds.entry"
local march = require "tiller.minds.formation_march"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local reading = require "tiller.minds.reading"
local shapes = require "tiller.minds.formation_shapes"
local squads = require "tiller.minds.formation_squad"

---@class tiller.FormationOptions
---@field name? string
---@field shape? "line"|"column"|"wedge"|"circle" a wedge by default
---@field slots? tiller.Point[]|fun(i: integer, n: integer): number, number in spacings: ahead, to the right
---@field spacing? number 4 of the leader's radii by default
---@field action? string that takes a follower to its slot; its present one by default
---@field lead? tiller.Think|string what the leader does
---@field pace? number the marching speed, as a share of the slowest follower's max_speed
---@field patience? number seconds for which the leader waits for one who gets no nearer

---@class tiller.FormationNode: tiller.Node
---@field shape tiller.FormationShape
---@field spacing? number
---@field follow? string the action
---@field pace number
---@field patience number

local OPTIONS = {
  name = "string",
  shape = "string",
  slots = true,
  spacing = "number",
  action = "string",
  lead = true,
  pace = "number",
  patience = "number",
}

---@type tiller.NodeClass
local Formation = {}

function Formation.stop(run, self, world)
  if run.member then squads.leave(run.member) end
  run.member = nil
end

function Formation.step(run, self, world, dt)
  local node, team = run.node, self:team()
  if run.member and run.member.squad.team ~= team then Formation.stop(run, self, world) end
  run.member = run.member or squads.join(node, team, self, world, dt)
  local member = run.member
  march.advance(member.squad, world)
  local leads = member == member.squad.head
  if run.leads and not leads then mind.stop_inside(run, self, world) end
  run.leads = leads
  if leads and node.think then mind.call(run, node.think, self, world, dt) end
  if leads or not run.active then return "running" end
  local action = node.follow or self:action()
  if not action then mind.raise(run, 'a %s has no action; give the formation an "action"', self:kind()) end
  mind.act(run, self, action, march.target(member, dt))
  return "running"
end

function Formation.reload(run)
  if run.member then squads.adopt(run.member.squad, run.node) end
end

function Formation.describe(run, report)
  local member = run.member
  if not member then return end
  local slot, shape = member.slot, member.squad.shape
  local role = member == member.squad.head and "leads"
    or not slot and "joining"
    or member.is_lost and "left behind"
    or slot.back and "in file"
    or "slot " .. slot.number
  report.detail = type(shape) == "string" and shape .. ", " .. role or role
end

---@param given tiller.FormationOptions
---@return tiller.FormationNode
local function read(given)
  if type(given) ~= "table" then mistake.raise("tiller.formation takes a table, not a %s", type(given)) end
  mistake.check_fields("field", given, OPTIONS)
  if given.shape and given.slots then mistake.raise('give "shape" or "slots", not both') end
  if type(given.slots) ~= "function" then mistake.check_type("slots", given.slots, "table") end
  if given.lead ~= nil then reading.think("lead", given.lead) end
  local node = {
    class = Formation,
    type = "formation",
    name = given.name,
    think = given.lead,
    follow = given.action,
    shape = given.shape or given.slots or "wedge",
    spacing = given.spacing,
    pace = given.pace or 0.7,
    patience = reading.amount("patience", given.patience) or 3,
  }
  shapes.check(node.shape, node.spacing)
  if node.pace <= 0 or node.pace > 1 or not mistake.is_finite(node.pace) then
    mistake.raise('"pace" must be above 0, and at most 1')
  end
  return node
end

---@class tiller.Agent
local Agent = core.Agent

---Its squad; nil unless it is running a formation.
---@type fun(self: tiller.Agent): tiller.Squad?
Agent.formation = mistake.method(function(self)
  mistake.from_core(Agent.id, self)
  return squads.of(self)
end)

return entry.constructor(read)
