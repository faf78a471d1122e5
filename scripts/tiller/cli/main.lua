-- The command line: finds the command, reads its flags, and turns its outcome into an exit status.

local core = require "tiller.core"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local scene_file = require "tiller.cli.scene_file"
local system = require "tiller.system"
local tables = require "tiller.tables"

---@class tiller.Command
---@field usage string
---@field help string
---@field details? string more for its own --help
---@field flags tiller.Flag[]
---@field least? integer operands
---@field most? integer operands; nil takes all that follows the first as it is
---@field run fun(operands: string[], options: table<string, any>): integer?

-- Each is the module tiller.cli.NAME.
local COMMANDS = { "run", "new", "learn", "check", "exec", "path", "replay", "sweep", "bench", "gallery" }

---@param name string
---@return tiller.Command
local function command_named(name)
  return require("tiller.cli." .. name)
end

local function print_help()
  print "Tiller: Lua decides, C steers.\n\nUsage:"
  for _, name in ipairs(COMMANDS) do
    print(("  tiller %-24s %s"):format(command_named(name).usage, command_named(name).help))
  end
  print(("  tiller %-24s %s"):format("SCENE", "The same as tiller run SCENE"))
  print(("  tiller %-24s %s"):format("COMMAND --help", "A command's flags"))
  print(("  tiller %-24s %s"):format("--version", "Print the version"))
  print("\nFlags of run:\n" .. flags.help(command_named("run").flags))
  print "\nThe exit status is 0 for success, 1 for a failed scene or check, and 2 for wrong usage."
end

---@param word string
---@return boolean
local function looks_like_a_scene(word)
  return word:find "^%-" ~= nil
    or word:find "[./\\]" ~= nil
    or (system.file_type(word) or scene_file.look_for(word)) ~= nil
end

---@param arguments string[]
---@return integer? status
local function dispatch(arguments)
  local first = arguments[1]
  if first == "--help" or first == "-h" or first == "help" then return print_help() end
  if first == "--version" then return print("tiller " .. core.version) end
  local name = tables.set(COMMANDS)[first or ""] and table.remove(arguments, 1)
  if not name and first and not looks_like_a_scene(first) then
    exit.usage("%s", core.unknown("command or scene", first, COMMANDS))
  end
  exit.command = name or first and "run" or "gallery"
  local command = command_named(exit.command)
  system.arguments = arguments
  local operands, options = flags.read(command, arguments)
  if not options.help then return command.run(operands, options) end
  print(("Usage: tiller %s\n%s."):format(command.usage, command.help))
  if command.details then print("\n" .. command.details) end
  if #command.flags > 0 then print("\n" .. flags.help(command.flags)) end
end

---@param arguments string[] with the program's own name at 0
---@return integer status
return function(arguments)
  system.program = arguments[0]
  return exit.status_of(dispatch, arguments)
end
