-- Ending a command: its message on standard error, and its exit status.

local mistake = require "tiller.mistake"
local say = require "tiller.output.say"
local system = require "tiller.system"

-- `command` is the name of the one under way, once that is known.
local exit = { say = say }

local Exit = {}

---Ends the command with status 1.
---@param format string
---@param ... any
function exit.fail(format, ...)
  error(setmetatable({ status = 1, message = format:format(...) }, Exit))
end

---Passes a result on, or ends the command with its message.
---@generic T
---@param result T?
---@param message string?
---@return T
function exit.unless_failed(result, message)
  return result or exit.fail("tiller: %s", message)
end

---Ends the command with status 2.
---@param format string
---@param ... any
function exit.usage(format, ...)
  local help = exit.command and exit.command .. " --help" or "--help"
  local message = ("tiller: %s\nTry tiller %s."):format(format:format(...), help)
  error(setmetatable({ status = 2, message = message }, Exit))
end

---@param problem any
---@return table
local function as_exit(problem)
  if getmetatable(problem) == Exit then return problem end
  if mistake.is_one(problem) then return { status = 1, message = "tiller: " .. problem.message } end
  return { status = 1, message = debug.traceback("tiller: " .. tostring(problem), 2) }
end

---@param command fun(...): integer?
---@param ... any
---@return integer status
function exit.status_of(command, ...)
  local ok, outcome = xpcall(command, as_exit, ...)
  if not ok then
    say("%s", outcome.message)
    return outcome.status
  end
  if not system.has_lost_output() then return outcome or 0 end
  say "tiller: cannot write the results to standard output"
  return 1
end

return exit
