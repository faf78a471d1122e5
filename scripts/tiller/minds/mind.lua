-- The protocol that lets machines, trees, utilities and routines nest in one another.
--
-- A *think* is a function(self, world, dt). It gives "success" or true, "failure" or false, or "running" or
-- nothing. A *mind* is a think that was made from a tree of *nodes*. Nodes are never changed by running, so
-- one mind serves every agent. What an agent has got to in a node is a *run*: a table that is made when the
-- agent first comes there, and used again ever after, so a steady step makes no garbage.
--
-- Invariant: a run is active only while its parent is, and each start is matched by one stop, innermost
-- first. The exception is an agent that is removed: nothing more is called for it.
--
-- entry.lua makes a mind from a tree of nodes.

local c_locale = require "tiller.c_locale"
local core = require "tiller.core"

local mind = {}

---@alias tiller.Status "running"|"success"|"failure"
---@alias tiller.Think fun(self: tiller.Agent, world: tiller.World, dt: number): tiller.Status|boolean|nil

---Only `step` is needed. `stop` comes after success and failure too. `reload` is called for an active run,
---whose `node` is already the new one; it gives the reason why the mind must restart, if it must. A mind
---that the run made, as in `setup`, keeps its nodes and has its functions replaced in them.
---@class tiller.NodeClass
---@field start? fun(run: tiller.Run, self: tiller.Agent, world: tiller.World)
---@field step fun(run: tiller.Run, self: tiller.Agent, world: tiller.World, dt: number): tiller.Status
---@field stop? fun(run: tiller.Run, self: tiller.Agent, world: tiller.World)
---@field describe? fun(run: tiller.Run, report: tiller.MindReport, world: tiller.World)
---@field reload? fun(run: tiller.Run, edit: tiller.MindEdit, earlier: tiller.Node): string?

---@class tiller.Node
---@field class tiller.NodeClass
---@field type string
---@field name? string
---@field children? tiller.Node[]
---@field think? tiller.Think|string what it passes to mind.call
---@field place string "file:line" of the call that made the mind
---@field action? string the kind's action that it selects
---@field is_root? boolean
---@field is_incidental? boolean its parent carries on if a reload takes it away

---A class keeps what else it needs here too.
---@class tiller.Run
---@field node tiller.Node
---@field active boolean
---@field is_starting? boolean stays true if its start raised an error
---@field status? tiller.Status nil after an interruption
---@field since number the world's time at its start
---@field runs table<tiller.Node, tiller.Run> those inside it, which are also its list part
---@field top tiller.Run holds the agent's outermost runs
---@field caller? tiller.Run in the top: the run whose plain think is under way
---@field latest? function in the top: the user's function that was called last

local STATUSES = { [true] = "success", [false] = "failure" }
STATUSES.success, STATUSES.failure, STATUSES.running = "success", "failure", "running"

-- The world's time is a sum of steps, so thirty steps of 1/60 may fall just short of a half.
local ROUNDING = 1e-9

---The root node of each mind. The mind itself keeps it alive.
---@type table<function, tiller.Node>
mind.roots = setmetatable({}, { __mode = "kv" })

---The top run of each agent that has used a mind.
---@param world tiller.World
---@return table<tiller.Agent, tiller.Run>
function mind.tops(world)
  local private = core.private(world)
  private.minds = private.minds or {}
  return private.minds
end

---Raises an error at the place where the run's mind was made.
---@param run tiller.Run
---@param format string
---@param ... any
function mind.raise(run, format, ...)
  error(run.node.place .. ": " .. c_locale.format(format, ...), 0)
end

---@param callback function
---@return string place "file:line"
function mind.place_of(callback)
  local info = debug.getinfo(callback, "S")
  return info.short_src .. ":" .. info.linedefined
end

---Whether so many seconds have passed since a time.
---@param seconds number
---@param since number
---@param world tiller.World
---@return boolean
function mind.has_passed(seconds, since, world)
  return world:time() - since >= seconds * (1 - ROUNDING)
end

---Calls a user's function, if there is one. An earlier one may have removed the agent or stopped the mind.
---@param run tiller.Run
---@param callback function?
---@param self tiller.Agent
---@param world tiller.World
---@return any ...
function mind.ask(run, callback, self, world)
  if not (callback and run.active and self:alive()) then return nil end
  run.top.latest = callback
  return callback(self, world)
end

---@param parent tiller.Run
---@param node tiller.Node
---@return tiller.Run
function mind.run_of(parent, node)
  local run = parent.runs[node]
  if not run then
    run = { node = node, active = false, runs = {}, top = parent.top }
    parent.runs[node], parent[#parent + 1] = run, run
  end
  return run
end

---Stops all that is running inside a run, the latest first.
---@param run tiller.Run
---@param self tiller.Agent
---@param world tiller.World
---@param spared? tiller.Run
function mind.stop_inside(run, self, world, spared)
  for i = #run, 1, -1 do
    if run[i].active and run[i] ~= spared then mind.stop(run[i], self, world) end
  end
end

---@param run tiller.Run?
---@param self tiller.Agent
---@param world tiller.World
---@param status? tiller.Status nil for an interruption
function mind.stop(run, self, world, status)
  if not (run and run.active) then return end
  mind.stop_inside(run, self, world)
  if not run.active then return end -- a clean-up call has stopped it already
  run.active, run.status = false, status
  local stop = run.node.class.stop
  if stop and self:alive() then stop(run, self, world) end
end

---Starts a node inside a run, unless it is running.
---@param parent tiller.Run
---@param node tiller.Node
---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Run
function mind.start(parent, node, self, world)
  local run = parent.runs[node] or mind.run_of(parent, node)
  if run.active or not parent.active or not self:alive() then return run end
  run.active, run.status, run.since = true, "running", world:time()
  for i = 1, #run do
    run[i].status = nil
  end
  run.is_starting = true
  if run.node.class.start then run.node.class.start(run, self, world) end
  run.is_starting = false
  return run
end

---One step of a node inside a run. It is started first if need be, and stopped if it finishes.
---@param parent tiller.Run
---@param node tiller.Node
---@param self tiller.Agent
---@param world tiller.World
---@param dt number
---@return tiller.Status
function mind.step(parent, node, self, world, dt)
  local run = parent.runs[node]
  if not (run and run.active) then run = mind.start(parent, node, self, world) end
  local status = run.active and run.node.class.step(run, self, world, dt)
  if not run.active then return "failure" end
  if status ~= "running" then mind.stop(run, self, world, status) end
  return status
end

---@param run tiller.Run
---@param ok boolean
---@param message string?
local function check(run, ok, message)
  if not ok then mind.raise(run, "%s", message) end
end

---As self:act, but a mistake is shown at the user's line.
---@param run tiller.Run
---@param self tiller.Agent
---@param ... any
function mind.act(run, self, ...)
  check(run, pcall(self.act, self, ...))
end

---One step of a think, or of an action's name. Any mind that it runs is inside `run`, and stops with it.
---@param run tiller.Run
---@param think tiller.Think|string
---@param self tiller.Agent
---@param world tiller.World
---@param dt number
---@return tiller.Status
function mind.call(run, think, self, world, dt)
  if mind.roots[think] then return mind.step(run, mind.roots[think], self, world, dt) end
  if not (run.active and self:alive()) then return "failure" end
  if type(think) == "string" then
    if self:action() ~= think then check(run, pcall(core.switch_action, self, think)) end
    return "running"
  end
  local top, outer = run.top, run.top.caller
  top.caller, top.latest = run, think
  local result = think(self, world, dt)
  top.caller = outer
  if result == nil then return "running" end
  if STATUSES[result] then return STATUSES[result] end
  local wanted = 'a think must return "success", "failure", "running", true, false or nothing'
  local hint = type(result) == "string" and "" or '; in a tree, write a test as { "if", test }'
  error(c_locale.format("%s: %s, not %s%s", mind.place_of(think), wanted, result, hint), 0)
end

return mind
