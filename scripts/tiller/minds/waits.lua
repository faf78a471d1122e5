-- The calls that wait inside a routine: go, wait, wait_for, wait_until, run, within and unless.

local core = require "tiller.core"
local inbox = require "tiller.minds.inbox"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local reading = require "tiller.minds.reading"
local strands = require "tiller.minds.strands"

---`begin` checks the call's arguments, raising a mistake, and keeps them in the strand.
---@type table<string, tiller.Wait|{begin: fun(strand: tiller.Strand, ...)}>
local waits = { go = {}, wait = {}, wait_for = {}, wait_until = {}, run = {}, within = {}, unless = {} }

-- A routine may make a new mind each time round a loop, so it remembers only so many that have ended.
local MOST_MINDS = 64

---@param value any
---@return boolean
local function is_options(value)
  return type(value) == "table" and value.timeout ~= nil
end

---@param strand tiller.Strand
---@param timeout any seconds, { timeout = seconds } or nil
local function set_timeout(strand, timeout)
  if is_options(timeout) then
    if next(timeout, (next(timeout))) then mistake.check_fields("option", timeout, { timeout = true }) end
    timeout = timeout.timeout
  end
  if timeout ~= nil then mistake.check_seconds("a time-out", timeout) end
  strand.seconds = timeout
end

---The end of a poll that has found nothing.
---@param strand tiller.Strand
---@return boolean is_over
---@return false
---@return "timeout"
local function unless_late(strand)
  local seconds = strand.seconds
  return seconds ~= nil and mind.has_passed(seconds, strand.since, strand.world), false, "timeout"
end

---@param what string
---@param value any
---@return function
local function check_function(what, value)
  if type(value) == "function" then return value end
  mistake.raise("%s must be a function, not %s", what, value == nil and "nil" or "a " .. type(value))
end

---@param strand tiller.Strand
---@return boolean is_first
local function is_first_poll(strand)
  local is_first = strand.is_new
  strand.is_new = false
  return is_first
end

function waits.go.begin(strand, action, target, y, z, options)
  if is_options(target) then
    target, options = nil, target
  elseif type(y) == "table" then
    y, options = nil, y
  elseif type(z) == "table" then
    z, options = nil, z
  elseif z and type(options) == "number" then
    options = nil -- the age, from last_seen or last_heard
  end
  if options ~= nil and not is_options(options) or y ~= nil and type(target) ~= "number" then
    mistake.raise('after its target, "go" takes only { timeout = seconds }')
  end
  set_timeout(strand, options)
  mistake.from_core(strand.agent.act, strand.agent, action, target, y, z)
  strand.subject, strand.target, strand.y, strand.z = action, target, y, z
end

---It lasts at least one think, since until a step has passed the status may be of an earlier journey.
function waits.go.poll(strand)
  local agent, target = strand.agent, strand.target
  if is_first_poll(strand) then return false end
  if agent:action() ~= strand.subject then
    mind.act(strand.run, agent, strand.subject, target, strand.y, strand.z)
  end
  local status = agent:status()
  if status == "arrived" then return true, true end
  local has_lost_target = type(target) == "userdata" and target.alive and not target:alive()
  local has_no_work = status == "idle" and not agent:controlled()
  if status == "unreachable" or has_lost_target or has_no_work then return true, false, "unreachable" end
  return unless_late(strand)
end

function waits.wait.begin(strand, seconds)
  mistake.check_seconds("a wait", seconds)
  strand.seconds = seconds
end

function waits.wait.poll(strand)
  return not is_first_poll(strand) and unless_late(strand), true
end

function waits.wait_for.begin(strand, name, timeout)
  inbox.check(strand.agent, name)
  set_timeout(strand, timeout)
  strand.subject = name
end

---Each letter ends one wait, so a loop takes them in turn.
function waits.wait_for.poll(strand)
  local box, name, taken = inbox.of(strand.agent), strand.subject, strand.run.taken
  for i = 1, box.count do
    if box[i].name == name and box[i].serial > (taken[name] or 0) then
      taken[name] = box[i].serial
      return true, inbox.open(box[i])
    end
  end
  return unless_late(strand)
end

function waits.wait_until.begin(strand, condition, timeout)
  strand.condition = check_function("a condition", condition)
  set_timeout(strand, timeout)
end

function waits.wait_until.poll(strand)
  local result = strand.condition(strand.agent, strand.world)
  if result then return true, result end
  return unless_late(strand)
end

---@param run tiller.Run
local function forget_a_mind(run)
  for i, inner in ipairs(run) do
    if not inner.active then
      for node, held in next, run.runs do
        if held == inner then run.runs[node] = nil end
      end
      return table.remove(run, i)
    end
  end
end

function waits.run.begin(strand, think)
  strand.think = reading.think("run", think)
  strand.subject = type(think) == "string" and think or nil
  if #strand.run > MOST_MINDS then forget_a_mind(strand.run) end
end

function waits.run.poll(strand, dt)
  local status = mind.call(strand.run, strand.think, strand.agent, strand.world, dt)
  if status == "running" then return false end
  mind.stop_inside(strand.run, strand.agent, strand.world)
  return true, status == "success", status
end

---@param strand tiller.Strand
---@param body any
local function begin_inner(strand, body)
  strand.body = check_function("a body", body)
  strand.inner = strands.fresh(strand.inner, strand.run, strand.agent, strand.world)
end

---@param strand tiller.Strand
---@param reason string
---@return true is_over
---@return any ...
local function interrupt(strand, reason)
  mind.stop_inside(strand.run, strand.agent, strand.world)
  local problem = strand.inner and strand.inner.is_busy and strands.drop(strand.inner)
  if problem then return true, strands.FAILED, problem end
  return true, false, reason
end

---@param strand tiller.Strand
---@param has_ended boolean
---@param ... any
---@return boolean is_over
---@return any ...
local function after_inner(strand, has_ended, ...)
  if not has_ended and unless_late(strand) then return interrupt(strand, "timeout") end
  if not has_ended then return false end
  if rawequal((...), strands.FAILED) then return true, ... end
  return true, true, ...
end

function waits.within.begin(strand, seconds, body)
  mistake.check_seconds("a time-out", seconds)
  strand.seconds = seconds
  begin_inner(strand, body)
end

---The body goes first, so what ends just in time counts.
function waits.within.poll(strand, dt)
  return after_inner(strand, strands.advance(strand.inner, strand.body, dt))
end

function waits.unless.begin(strand, condition, body)
  strand.condition = check_function("a condition", condition)
  begin_inner(strand, body)
end

function waits.unless.poll(strand, dt)
  if strand.condition(strand.agent, strand.world) then return interrupt(strand, "interrupted") end
  if strand.is_dropped then return false end
  return waits.within.poll(strand, dt)
end

---@param name string
---@param agent any
---@param ... any
---@return true
local function begin(name, agent, ...)
  local strand = strands.calling(agent, name)
  strand.wait, strand.call, strand.subject, strand.seconds = waits[name], name, nil, nil
  strand.since, strand.is_new = strand.world:time(), true
  if agent:alive() and not strand.is_dropped then waits[name].begin(strand, ...) end
  return true
end

---@alias tiller.Timeout number|{timeout: number}
---@alias tiller.Story fun(self: tiller.Agent, world: tiller.World): ...

---@class tiller.Agent
---@field go fun(self: tiller.Agent, action: string, ...): boolean, ("unreachable"|"timeout")?
---@field wait fun(self: tiller.Agent, seconds: number): true
---@field wait_for fun(self: tiller.Agent, name: string, timeout?: tiller.Timeout): boolean, ...
---@field wait_until fun(self: tiller.Agent, condition: tiller.Story, timeout?: tiller.Timeout): any, string?
---@field run fun(self: tiller.Agent, think: tiller.Think|string): boolean, tiller.Status
---@field within fun(self: tiller.Agent, seconds: number, body: tiller.Story): boolean, ...
---@field unless fun(self: tiller.Agent, condition: tiller.Story, body: tiller.Story): boolean, ...
local Agent = core.Agent

for name in next, waits do
  Agent[name] = function(...)
    local _, message = mistake.catch(begin, name, ...)
    if message then error(message, 2) end
    return strands.suspend()
  end
end
