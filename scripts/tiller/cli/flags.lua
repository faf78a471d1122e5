-- Reads a command's flags from one table that also makes its help.

local core = require "tiller.core"
local exit = require "tiller.cli.exit"
local machines = require "tiller.session.machine"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

local flags = {}

local DEFAULT_SECONDS = 10
local OTHER_PICTURES =
  tables.set { "avif", "bmp", "gif", "jpeg", "jpg", "pdf", "svg", "tga", "tif", "tiff", "webp" }

---@class tiller.Flag
---@field name string without its dashes
---@field help? string a flag without one is for the program itself
---@field value? string what its value is called; a flag without one is a switch
---@field read? fun(text: string): any, string? the value, or nil and what is wanted
---@field many? boolean its values make a list

---@param low number
---@param high number
---@return fun(text: string): integer?, string?
function flags.whole(low, high)
  return function(text)
    local number = tonumber(text)
    if number and number % 1 == 0 and number >= low and number <= high then return math.floor(number) end
    return nil, ("a whole number from %.0f to %.0f"):format(low, high)
  end
end

---@param text string
---@return number?
---@return string?
local function duration(text)
  local number = tonumber(text)
  return mistake.is_finite(number) and number >= 0 and number < 1e9 and number or nil, "a number of seconds"
end

---A file to write. One slip of the hand must not put it in the place of a scene or a module.
---@param path string
---@return string?
---@return string?
function flags.output(path)
  return not path:lower():find "%.lua$" and path or nil, "a name that does not end in .lua, as your code does"
end

---A PNG to write, which must not pass for another format.
---@param path string
---@return string?
---@return string?
function flags.picture(path)
  if OTHER_PICTURES[path:lower():match "%.(%w+)$"] then
    return nil, "a name for a PNG, such as picture.png"
  end
  return flags.output(path)
end

---@param text string
---@return any
local function read_value(text)
  if text == "true" or text == "false" then return text == "true" end
  local numbers = {}
  for item in (text:gsub("^{(.*)}$", "%1") .. ","):gmatch "(.-)," do
    if not tonumber(item) then return text end
    numbers[#numbers + 1] = tonumber(item)
  end
  return #numbers == 1 and numbers[1] or numbers
end

---The value is a number, true, false, numbers with commas between them, or else a string.
---@param text string
---@return {path: string, value: any}?
---@return string?
function flags.assignment(text)
  local path, value = text:match "^([^=]+)=(.*)$"
  return path and { path = path, value = read_value(value) }, "PATH=VALUE"
end

flags.SEED =
  { name = "seed", value = "N", read = flags.whole(-2 ^ 53, 2 ^ 53), help = "The world's seed (1)" }
flags.FRAMES =
  { name = "frames", value = "N", read = flags.whole(0, 2 ^ 53), help = "Stop after N steps of 1/60 s" }
flags.SECONDS = {
  name = "seconds",
  value = "S",
  read = duration,
  help = ("Stop after S simulated seconds (%d if headless)"):format(DEFAULT_SECONDS),
}
flags.THREADS =
  { name = "threads", value = "N", read = flags.whole(0, 1024), help = "Threads (0: one for each processor)" }
flags.NO_TUNING = { name = "no-tuning", help = "Leave out the scene's tuning file" }
flags.TIME_LIMIT = {
  name = "time-limit",
  value = "S",
  read = duration,
  help = "Stop a script that runs this long at one go (2; 0 is never)",
}
flags.SET = {
  name = "set",
  value = "PATH=VALUE",
  read = flags.assignment,
  many = true,
  help = "Change a value before setup, such as params.panic=5",
}

---What --frames or --seconds asks for.
---@param options table
---@param is_endless? boolean by default
---@return number
function flags.last_frame(options, is_endless)
  if options.frames and options.seconds then exit.usage "give --frames or --seconds, not both" end
  local seconds = options.seconds or not is_endless and DEFAULT_SECONDS
  return options.frames or seconds and math.floor(seconds * machines.STEPS_PER_SECOND + 0.5) or math.huge
end

---@param first tiller.Flag[]
---@param second tiller.Flag[]
---@return tiller.Flag[]
function flags.join(first, second)
  for _, flag in ipairs(second) do
    first[#first + 1] = flag
  end
  return first
end

---@param flag tiller.Flag
---@param text string?
---@param options table<string, any>
local function take_value(flag, text, options)
  if not text or text == "" then
    exit.usage("--%s needs a value: --%s %s", flag.name, flag.name, flag.value)
  end
  local value, wanted = (flag.read or tostring)(text)
  if value == nil then exit.usage('--%s takes %s, not "%s"', flag.name, wanted, text) end
  if flag.many then
    options[flag.name] = options[flag.name] or {}
    table.insert(options[flag.name], value)
  else
    options[flag.name] = value
  end
end

---@param command tiller.Command
---@param word string
---@param rest string[] gives up the flag's value
---@param options table<string, any>
local function take_flag(command, word, rest, options)
  local name, attached = word:match "^%-%-([^=]+)=(.*)$"
  name = name or word:gsub("^%-%-?", "")
  local flag = tables.index_by(command.flags, "name")[name]
  if name == "help" or name == "h" then
    options.help = true
  elseif not flag then
    local names = tables.pluck(command.flags, "name")
    names[#names + 1] = "help"
    local message = core.unknown("flag", name, names):gsub(' "', ' "--'):gsub("([:,] )(%l)", "%1--%2")
    exit.usage("%s", message)
  elseif flag.value then
    take_value(flag, attached or not (rest[1] or ""):find "^%-%-" and table.remove(rest, 1) or nil, options)
  elseif attached then
    exit.usage("--%s takes no value", name)
  else
    options[name] = true
  end
end

---@param command tiller.Command
---@param arguments string[]
---@return string[] operands
---@return table<string, any> options by flag name
function flags.read(command, arguments)
  local operands, options, rest, literal = {}, {}, tables.copy(arguments), false
  while #rest > 0 do
    local word = table.remove(rest, 1)
    if literal or not word:find "^%-." then
      operands[#operands + 1], literal = word, literal or not command.most
    elseif word == "--" then
      literal = true
    else
      take_flag(command, word, rest, options)
    end
  end
  if not options.help and (#operands < (command.least or 0) or #operands > (command.most or #operands)) then
    exit.usage("write tiller %s", command.usage)
  end
  return operands, options
end

---@param list tiller.Flag[]
---@return string
function flags.help(list)
  local lines = {}
  for _, flag in ipairs(list) do
    lines[#lines + 1] = flag.help
      and ("  --%-29s %s"):format(flag.name .. " " .. (flag.value or ""), flag.help)
  end
  return table.concat(lines, "\n")
end

return flags
