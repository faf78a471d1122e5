-- An agent's minds as plain data, for agent:explain.

local c_locale = require "tiller.c_locale"
local function_name = require "tiller.minds.function_name"
local mind = require "tiller.minds.mind"

---@class tiller.MindReport
---@field type string
---@field name? string
---@field status? tiller.Status
---@field active boolean
---@field score? number
---@field detail? string
---@field calls? string the function that it tests or runs
---@field transitions? {name: string, detail: string}[] those that an active state or machine is trying
---@field children tiller.MindReport[]

local describe

---@param transition tiller.Transition
---@param is_any boolean
---@param world tiller.World
---@return {name: string, detail: string}
local function describe_transition(transition, is_any, world)
  local terms, target, after = {}, transition.target, transition.after
  terms[#terms + 1] = transition.on and "on " .. transition.on
  if after then
    terms[#terms + 1] = "after " .. (function_name(after, world) or c_locale.format("%g s", after))
  end
  terms[#terms + 1] = transition.when and "when " .. function_name(transition.when, world)
  local name = not target and "pop" or (transition.pushes and "push " or "to ") .. target.name
  return { name = is_any and "any " .. name or name, detail = table.concat(terms, ", ") }
end

---In the order in which they are tried.
---@param node tiller.StateNode
---@param world tiller.World
---@return {name: string, detail: string}[]
local function describe_transitions(node, world)
  local reports = {}
  for _, list in ipairs { node.transitions or {}, node.any or {} } do
    for _, transition in ipairs(list) do
      table.insert(reports, describe_transition(transition, list == node.any, world))
    end
  end
  return reports
end

---Those that a node is written with, and then the minds that its functions have called.
---@param node tiller.Node
---@param run tiller.Run?
---@param world tiller.World
---@param is_current boolean
---@return tiller.MindReport[]
local function describe_children(node, run, world, is_current)
  local reports, runs, nested = {}, run and run.runs or {}, mind.roots[node.think]
  for _, child in ipairs(node.children or { nested }) do
    local report = describe(child, runs[child], world, is_current)
    local says_nothing = child.is_incidental and report.type == "action" and not report.name
    if not says_nothing or #report.children > 0 then reports[#reports + 1] = report end
  end
  for _, inner in ipairs(run or {}) do
    if inner.node.is_root and inner.node ~= nested then
      reports[#reports + 1] = describe(inner.node, inner, world, is_current)
    end
  end
  return reports
end

---@param node tiller.Node
---@param run tiller.Run? nil if the agent has never been there
---@param world tiller.World
---@param is_current boolean false if its status is left from before the latest start of a node around it
---@return tiller.MindReport
function describe(node, run, world, is_current)
  local status = is_current and run and run.status or nil
  local report = { type = node.type, name = node.name or node.action, status = status }
  report.active = run ~= nil and run.active
  report.children = describe_children(node, run, world, status ~= nil)
  report.calls = not mind.roots[node.think] and function_name(node.when or node.think, world) or nil
  if report.active and node.states then report.transitions = describe_transitions(node, world) end
  if run and node.class.describe then node.class.describe(run, report, world) end
  local is_bare = node.type == "action" and not (node.name or node.enter or node.exit)
  return is_bare and mind.roots[node.think] and report.children[1] or report
end

---@param agent tiller.Agent
---@param world tiller.World
---@return tiller.MindReport? report nil if the agent has run no mind
return function(agent, world)
  local reports = describe_children({}, mind.tops(world)[agent], world, true)
  if #reports <= 1 then return reports[1] end
  local root = { type = "minds", active = false, children = reports }
  for _, report in ipairs(reports) do
    root.active = root.active or report.active
  end
  return root
end
