-- tiller exec: a plain Lua script, as the `lua` command would run it.

local exit = require "tiller.cli.exit"
local system = require "tiller.system"
local traceback = require "tiller.traceback"

-- luacheck: globals arg, read globals table.unpack

---@type tiller.Command
return {
  usage = "exec FILE [ARGS]",
  help = 'Run a plain Lua script, with require "tiller" at hand',
  least = 1,
  flags = {},
  run = function(operands)
    local file = table.remove(operands, 1)
    arg = { [-2] = system.program, [-1] = "exec", [0] = file, table.unpack(operands) }
    local script = exit.unless_failed(loadfile(file ~= "-" and file or nil))
    local ok, problem = xpcall(script, traceback.add, table.unpack(operands))
    if not ok then exit.fail("%s", traceback.tidy(problem)) end
  end,
}
