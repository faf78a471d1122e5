-- tiller exec: a plain Lua script, as the `lua` command would run it.

local chunk = require "tiller.chunk"
local exit = require "tiller.cli.exit"
local system = require "tiller.system"
local text_file = require "tiller.text_file"
local traceback = require "tiller.traceback"

-- luacheck: globals arg, read globals table.unpack

---@param file string
---@return function?
---@return string? message
local function load_script(file)
  if file == "-" then return loadfile() end
  local bytes, message = text_file.read_bytes(file)
  if not bytes then return nil, "cannot open " .. message end
  local is_compiled = bytes:find "^\27"
  return load(is_compiled and bytes or chunk.code_of(text_file.decode(bytes)), "@" .. file)
end

---@type tiller.Command
return {
  usage = "exec FILE [ARGS]",
  help = 'Run a plain Lua script, with require "tiller" at hand',
  least = 1,
  flags = {},
  run = function(operands)
    local file = table.remove(operands, 1)
    arg = { [-2] = system.program, [-1] = "exec", [0] = file, table.unpack(operands) }
    local script = exit.unless_failed(load_script(file))
    local ok, problem = xpcall(script, traceback.add, table.unpack(operands))
    if not ok then exit.fail("%s", traceback.tidy(problem)) end
  end,
}
