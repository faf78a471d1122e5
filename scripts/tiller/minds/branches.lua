-- The nodes of a behaviour tree that have children.
--
-- A branch remembers its running child in `run.current`, and goes straight to it in the next step. Only
-- guards are looked at again, unless a selector is reactive.
-- No node is started twice in one step, so a step always ends.

local c_locale = require "tiller.c_locale"
local leaves = require "tiller.minds.leaves"
local mind = require "tiller.minds.mind"

---@type table<string, tiller.NodeClass>
local branches = {}

---@param run tiller.Run
local function forget(run)
  run.current, run.count, run.seconds = nil, 0, nil
end

---@param run tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@param dt number
---@return tiller.Status
local function step_child(run, self, world, dt)
  return mind.step(run, run.node.children[1], self, world, dt)
end

---Runs the children in turn, from the one at `first`, for as long as they give `carry_on`.
---@param run tiller.Run
---@param first integer
---@param carry_on tiller.Status
---@param self tiller.Agent
---@param world tiller.World
---@param dt number
---@return tiller.Status
local function step_in_turn(run, first, carry_on, self, world, dt)
  local children = run.node.children
  for i = first, #children do
    run.current = mind.run_of(run, children[i])
    local status = mind.step(run, children[i], self, world, dt)
    if status ~= carry_on then return status end
  end
  return carry_on
end

branches.sequence = { start = forget }

function branches.sequence.step(run, self, world, dt)
  return step_in_turn(run, run.current and run.current.node.index or 1, "success", self, world, dt)
end

branches.guard = {}

function branches.guard.step(run, self, world, dt)
  if not run.was_just_asked then run.holds = mind.ask(run, run.node.when, self, world) and true end
  run.was_just_asked = false
  return run.holds and step_child(run, self, world, dt) or "failure"
end

---Whether a run is a cooldown that turned its last call away.
---@param run tiller.Run
---@return boolean
local function has_refused(run)
  return run.status == "failure" and run.last_used ~= nil
end

---@param run tiller.Run a cooldown's that has been used
---@param self tiller.Agent
---@param world tiller.World
---@return boolean
local function is_rested(run, self, world)
  return mind.has_passed(leaves.seconds_of(run, self, world), run.last_used, world)
end

---Whether a run's failure goes back to a cooldown that has since ended.
---@param run tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return boolean
local function has_cooled(run, self, world)
  if has_refused(run) then return is_rested(run, self, world) end
  for i = 1, run.status == "failure" and #run or 0 do
    if has_cooled(run[i], self, world) then return true end
  end
  return false
end

---The guard that a selector's child is, or that it holds in a cooldown that is not running.
---@param child tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Run?
local function guard_of(child, self, world)
  if child.node.type == "cooldown" and (not has_refused(child) or is_rested(child, self, world)) then
    child = mind.run_of(child, child.node.children[1])
  end
  return child.node.type == "guard" and child or nil
end

---The first child before the running one whose guard has turned true, or is true as its cooldown ends. Any
---other true guard has had its chance, and would restart the running child in every step.
---@param run tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Run? child
---@return tiller.Run? guard
local function woken_child(run, self, world)
  for i = 1, run.current.node.index - 1 do
    local child = mind.run_of(run, run.node.children[i])
    local guard = guard_of(child, self, world)
    if guard then
      local held = guard.holds
      guard.holds = mind.ask(run, guard.node.when, self, world) and true
      if guard.holds and (not held or has_cooled(child, self, world)) then return child, guard end
    end
  end
end

branches.selector = { start = forget }

---A reactive one stops its running child only once an earlier one has not failed, so trying costs it nothing.
function branches.selector.step(run, self, world, dt)
  if run.node.reactive then
    local status = step_in_turn(run, 1, "failure", self, world, dt)
    mind.stop_inside(run, self, world, run.current)
    return status
  end
  local child, guard
  if run.current then
    child, guard = woken_child(run, self, world)
  end
  if child then
    mind.stop(run.current, self, world)
    run.current, guard.was_just_asked = child, run.active
  end
  return step_in_turn(run, run.current and run.current.node.index or 1, "failure", self, world, dt)
end

-- The results of one child that end a parallel, by policy.
local DECISIVE = { all = { failure = true }, any = { success = true } }
DECISIVE.first = { success = true, failure = true }

branches.parallel = {}

function branches.parallel.step(run, self, world, dt)
  local policy, is_running = run.node.policy, false
  for _, child in ipairs(run.node.children) do
    local status = mind.run_of(run, child).status or "running"
    if status == "running" then status = mind.step(run, child, self, world, dt) end
    if DECISIVE[policy][status] then return status end
    is_running = is_running or status == "running"
  end
  return is_running and "running" or policy == "any" and "failure" or "success"
end

branches.random = {}

function branches.random.start(run, _, world)
  local left, chosen = world:uniform() * run.node.total_weight, nil
  for _, child in ipairs(run.node.children) do
    if child.weight > 0 and left >= 0 then chosen = child end
    left = left - child.weight
  end
  run.current = mind.run_of(run, chosen)
end

function branches.random.step(run, self, world, dt)
  return mind.step(run, run.current.node, self, world, dt)
end

---A decorator that gives other results than its child's.
---@param results table<tiller.Status, tiller.Status>
---@return tiller.NodeClass
local function translating(results)
  return {
    step = function(run, self, world, dt)
      return results[step_child(run, self, world, dt)] or "running"
    end,
  }
end

branches.invert = translating { success = "failure", failure = "success" }
branches.succeed = translating { success = "success", failure = "success" }
branches.fail = translating { success = "failure", failure = "failure" }

---A decorator that runs its child again, in the next step, after one result.
---@param again tiller.Status
---@return tiller.NodeClass
local function looping(again)
  return {
    start = forget,
    step = function(run, self, world, dt)
      local status = step_child(run, self, world, dt)
      if status ~= again then return status end
      run.count = run.count + 1
      return run.count >= (run.node.times or math.huge) and status or "running"
    end,
    describe = function(run, report)
      if run.active and run.node.times then report.detail = ("%d of %d"):format(run.count, run.node.times) end
    end,
  }
end

branches["repeat"], branches.retry = looping "success", looping "failure"

branches.timeout = { start = forget, describe = leaves.wait.describe }

function branches.timeout.step(run, self, world, dt)
  if leaves.wait.step(run, self, world) == "success" then return "failure" end
  return step_child(run, self, world, dt)
end

branches.cooldown = {}

---`last_used` outlives the run. A child that fails has not used its turn.
function branches.cooldown.step(run, self, world, dt)
  if run.last_used and not is_rested(run, self, world) then return "failure" end
  run.last_used, run.seconds = nil, nil
  return step_child(run, self, world, dt)
end

function branches.cooldown.stop(run, _, world)
  if run.status ~= "failure" then run.last_used = world:time() end
end

function branches.cooldown.describe(run, report, world)
  local left = run.last_used and run.seconds and run.last_used + run.seconds - world:time() or 0
  if left > 0 then report.detail = c_locale.format("ready in %.1f s", left) end
end

return branches
