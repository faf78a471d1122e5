-- The nodes that do the work: actions, conditions, waits and journeys.

local c_locale = require "tiller.c_locale"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"

---@type table<string, tiller.NodeClass>
local leaves = { action = {}, condition = {}, wait = {}, go = {} }

function leaves.action.start(run, self, world)
  mind.ask(run, run.node.enter, self, world)
end

function leaves.action.step(run, self, world, dt)
  return mind.call(run, run.node.think, self, world, dt)
end

function leaves.action.stop(run, self, world)
  if run.node.exit then run.node.exit(self, world) end
end

function leaves.condition.step(run, self, world)
  return mind.ask(run, run.node.when, self, world) and "success" or "failure"
end

---@param run tiller.Run
---@param what string
---@param callback function
---@param self tiller.Agent
---@param world tiller.World
---@return number seconds
function leaves.ask_seconds(run, what, callback, self, world)
  local seconds = mind.ask(run, callback, self, world)
  if mistake.is_finite(seconds) then return seconds end
  if not (run.active and self:alive()) then return 0 end
  mind.raise(run, 'the seconds of "%s" must be a finite number, not %s', what, tostring(seconds))
end

---A function is asked for its seconds once, so that it may draw them at random.
---@param run tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return number
function leaves.seconds_of(run, self, world)
  local seconds = run.node.seconds
  if type(seconds) == "number" then
    run.seconds = seconds
  elseif not run.seconds then
    run.seconds = leaves.ask_seconds(run, run.node.type, seconds, self, world)
  end
  return run.seconds
end

function leaves.wait.start(run)
  run.seconds = nil
end

function leaves.wait.step(run, self, world)
  return mind.has_passed(leaves.seconds_of(run, self, world), run.since, world) and "success" or "running"
end

function leaves.wait.describe(run, report, world)
  if not (run.active and run.seconds) then return end
  report.detail = c_locale.format("%.1f of %.1f s", world:time() - run.since, run.seconds)
end

function leaves.go.start(run)
  run.has_set_out = false
end

---@param run tiller.Run
---@param self tiller.Agent
---@param target any with what follows, as for self:act
---@param ... number
---@return boolean has_target
local function set_out(run, self, target, ...)
  if not (target and run.active and self:alive()) then return false end
  mind.act(run, self, run.node.action, target, ...)
  run.quarry = type(target) == "userdata" and target.alive and target or nil
  return true
end

---It sets out again if something else has changed the agent's action.
function leaves.go.step(run, self, world)
  if not self:alive() then return "failure" end
  local target = run.node.target
  if not run.has_set_out or self:action() ~= run.node.action then
    if type(target) == "function" then
      run.has_set_out = set_out(run, self, target(self, world))
    else
      run.has_set_out = set_out(run, self, target)
    end
  end
  if not run.has_set_out or run.quarry and not run.quarry:alive() then return "failure" end
  local status = self:status()
  return status == "arrived" and "success" or status == "unreachable" and "failure" or "running"
end

---A fixed target may have been edited. If it was not, to give it again resets nothing.
function leaves.go.reload(run)
  if type(run.node.target) ~= "function" then run.has_set_out = false end
end

---The node for a think, or for the name of an action.
---@param think tiller.Think|string
---@return tiller.Node
function leaves.node_for(think)
  local action = type(think) == "string" and think or nil
  return { class = leaves.action, type = "action", think = think, action = action }
end

return leaves
