-- Runs the user's code under a limit on processor time. bindings/system/watchdog.c does the stopping.

local system = require "tiller.system"
local traceback = require "tiller.traceback"

-- luacheck: globals coroutine

local watchdog = {}

---In seconds; 0 is none.
watchdog.limit = 2

local resume, close, depth = coroutine.resume, coroutine.close, 0

---@param thread thread
---@param ... any
---@return any ...
local function back_in(thread, ...)
  system.now_running(thread)
  return ...
end

---@param ok boolean
---@param ... any
---@return any ...
local function unwrap(ok, ...)
  if not ok then error(..., 0) end
  return ...
end

---A hook belongs to one coroutine, so the watchdog has to be told which is running.
---@param enter fun(thread: thread, ...): ...
---@return fun(thread: thread, ...): ...
local function watched(enter)
  return function(thread, ...)
    if type(thread) == "thread" then system.now_running(thread) end
    return back_in(coroutine.running(), enter(thread, ...))
  end
end

local watched_close = watched(close)

---Closing a coroutine runs code in it too: that of its to-be-closed variables. Lua calls no more hooks in a
---coroutine that a hook has ended, so that one cannot be watched, and is left as it is.
---@param thread thread
---@return boolean ok
---@return any? message
local function close_unless_stopped(thread)
  local is_dead = type(thread) == "thread" and coroutine.status(thread) == "dead"
  if is_dead and debug.gethook(thread) then return false, "the time limit stopped this coroutine" end
  return watched_close(thread)
end

function watchdog.install()
  coroutine.resume, coroutine.close = watched(resume), close_unless_stopped
  coroutine.wrap = function(body)
    local thread = coroutine.create(body)
    return function(...)
      return unwrap(coroutine.resume(thread, ...))
    end
  end
end

---@param ... any
---@return any ...
local function finish(...)
  depth = depth - 1
  if depth == 0 then system.time_limit(0) end
  return ...
end

local BARE_TYPES = { number = true, boolean = true, ["nil"] = true }

---Lua gives a place only to an error that is a string.
---@param problem any
---@return any
local function explain(problem)
  if BARE_TYPES[type(problem)] then
    local caller = debug.getinfo(3, "Sl")
    local place = caller
      and caller.currentline > 0
      and ("%s:%d: "):format(caller.short_src, caller.currentline)
    problem = ("%serror(%s)"):format(place or "", tostring(problem))
  end
  return traceback.add(problem)
end

---As xpcall, with a traceback.
---@param action function
---@param ... any
---@return boolean ok
---@return any ...
function watchdog.call(action, ...)
  depth = depth + 1
  if depth == 1 then system.time_limit(watchdog.limit) end
  return finish(xpcall(action, explain, ...))
end

return watchdog
