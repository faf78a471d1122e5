-- The coroutines of a routine. Its body is a *strand*, and so is the body of each `within` or `unless`.
--
-- A waiting call writes in its strand what it waits for, and yields. Each think then polls that from outside
-- the coroutine. So conditions and nested minds cannot wait by mistake, and to interrupt a strand is only to
-- drop it. A strand that finishes keeps its coroutine for the next body, and so makes no garbage.
--
-- `coroutine.resume` and `close` are looked up at each call, because the watchdog puts its own there.

local core = require "tiller.core"
local mistake = require "tiller.mistake"
local routine_text = require "tiller.minds.routine_text"

-- luacheck: read globals coroutine.close

local strands = {}

---A wait keeps what else it needs here too.
---@class tiller.Strand
---@field run tiller.Run
---@field agent tiller.Agent
---@field world tiller.World
---@field thread thread
---@field is_busy boolean it has a body that has not finished
---@field is_dropped? boolean
---@field wait? tiller.Wait nil after a plain coroutine.yield, which waits for the next think
---@field call? string the name of the waiting call
---@field subject? string the action or the message that it names
---@field since? number the world's time at the call
---@field seconds? number how long it waits at most
---@field inner? tiller.Strand
---@field depth integer how many routines were running when it was last resumed

---@class tiller.Wait
---@field poll fun(strand: tiller.Strand, dt: number): boolean, ... whether it is over, and the call's results

-- What a strand yields first. FAILED is also what a wait gives first to raise an error in its strand.
local WAITING, FINISHED, FAILED = {}, {}, {}

-- LuaJIT sets no limit of its own on coroutines inside coroutines.
local DEEPEST = 64

---The strand whose coroutine is running, if one is.
---@type tiller.Strand?
local current

---@param body function
---@param ... any
local function work(body, ...)
  return work(coroutine.yield(FINISHED, body(...)))
end

---On Lua 5.4 this closes the to-be-closed variables. A strand that is running is closed when it yields.
---@param strand tiller.Strand
---@return any? problem the first error in doing so
function strands.drop(strand)
  local problem = strand.inner and strands.drop(strand.inner)
  local status = coroutine.status(strand.thread)
  strand.is_dropped, strand.is_busy, strand.inner = true, false, nil
  if not coroutine.close or status == "running" or status == "normal" then return problem end
  local _, own = coroutine.close(strand.thread)
  return problem or own
end

---@param strand tiller.Strand
---@param outer tiller.Strand?
---@param caller tiller.Run?
---@param ... any
---@return any ...
local function come_back(strand, outer, caller, ...)
  current, strand.run.top.caller = outer, caller
  return ...
end

---@param strand tiller.Strand
---@param ... any
---@return boolean ok
---@return any ...
local function resume(strand, ...)
  local outer, top = current, strand.run.top
  local caller = top.caller
  strand.depth = outer and outer.depth + 1 or 0
  if strand.depth > DEEPEST then
    return false, ("%s: routines are nested too deep; the most is %d"):format(strand.run.node.place, DEEPEST)
  end
  current, top.caller = strand, strand.run
  return come_back(strand, outer, caller, coroutine.resume(strand.thread, ...))
end

local settle

---@param strand tiller.Strand
---@param dt number
---@param is_over boolean
---@param ... any
---@return boolean has_ended
---@return any ...
local function go_on(strand, dt, is_over, ...)
  if not is_over or strand.is_dropped or not strand.agent:alive() then return false end
  return settle(strand, dt, resume(strand, ...))
end

---Acts on what a strand has yielded.
---@param strand tiller.Strand
---@param dt number
---@param ok boolean
---@param signal any
---@param ... any
---@return boolean has_ended
---@return any ...
function settle(strand, dt, ok, signal, ...)
  if not ok then
    local problem = routine_text.with_traceback(strand, signal)
    strands.drop(strand)
    return true, FAILED, problem
  end
  if signal == FINISHED then
    strand.is_busy = false
    return true, ...
  end
  if strand.is_dropped then
    local problem = strands.drop(strand)
    return problem ~= nil, FAILED, problem
  end
  if signal ~= WAITING then strand.wait = nil end
  if not (strand.wait and strand.agent:alive()) then return false end
  return go_on(strand, dt, strand.wait.poll(strand, dt))
end

---A strand that is ready for a body.
---@param earlier tiller.Strand? to use again, if it finished
---@param run tiller.Run
---@param agent tiller.Agent
---@param world tiller.World
---@return tiller.Strand
function strands.fresh(earlier, run, agent, world)
  if earlier and not earlier.is_busy and not earlier.is_dropped then return earlier end
  return { run = run, agent = agent, world = world, thread = coroutine.create(work), is_busy = false }
end

---Runs a strand until it has to wait. One that is not busy first takes up the body.
---@param strand tiller.Strand
---@param body function
---@param dt number
---@return boolean has_ended
---@return any ... the body's results; or strands.FAILED and an error
function strands.advance(strand, body, dt)
  if not strand.is_busy then
    strand.is_busy = true
    return go_on(strand, dt, true, body, strand.agent, strand.world)
  end
  if not strand.wait then return go_on(strand, dt, true) end
  return go_on(strand, dt, strand.wait.poll(strand, dt))
end

---The strand in which a waiting call is being made. Raises a mistake.
---@param agent tiller.Agent
---@param call string its name
---@return tiller.Strand
function strands.calling(agent, call)
  if not current or current.thread ~= coroutine.running() then
    mistake.from_core(core.Agent.id, agent) -- a removed agent is the first thing to say
    mistake.raise(
      '"%s" waits, so it works only in the body of a tiller.routine, and not in a plain think, '
        .. "a condition, a handler or a coroutine of your own",
      call
    )
  end
  if agent ~= current.agent then
    mistake.raise('"%s" can be called only on the routine\'s own agent, as self:%s(...)', call, call)
  end
  return current
end

---@param first any
---@param ... any
---@return any ...
local function woken(first, ...)
  if rawequal(first, FAILED) then error((...), 0) end
  return first, ...
end

---Within a strand, waits for what its `wait` says.
---@return any ...
function strands.suspend()
  return woken(coroutine.yield(WAITING))
end

strands.FAILED = FAILED

return strands
