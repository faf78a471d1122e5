-- tiller run: a scene in a window or headless, with its summary and its files.

local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local output = require "tiller.cli.output"
local sdl = require "tiller.sdl"
local sessions = require "tiller.cli.session"
local system = require "tiller.system"
local tables = require "tiller.tables"
local trace = require "tiller.cli.trace"
local views = require "tiller.viewer.view"
local window = require "tiller.viewer.window"

local DEFAULT_SECONDS = 10

---@param options table
---@return number frames
local function last_frame(options)
  if options.frames and options.seconds then exit.usage "give --frames or --seconds, not both" end
  local seconds = options.seconds or options.headless and not options.watch and DEFAULT_SECONDS
  return options.frames or seconds and math.floor(seconds * sessions.STEPS_PER_SECOND + 0.5) or math.huge
end

---@param session tiller.Session
---@param frames number
---@return boolean
local function is_over(session, frames)
  return system.interrupted() or session.world ~= nil and session.world:frame() >= frames
end

---@param session tiller.Session
---@param frames number
local function run_flat_out(session, frames)
  repeat
  until is_over(session, frames) or not session:step()
end

---@param session tiller.Session
---@param frames number
local function run_in_real_time(session, frames)
  io.stdout:setvbuf "line"
  local due = sdl.now()
  while not is_over(session, frames) do
    session:poll()
    session:step()
    due = math.max(due + 1 / sessions.STEPS_PER_SECOND, sdl.now() - 0.1)
    sdl.sleep(due - sdl.now())
  end
end

---@param session tiller.Session
local function print_summary(session)
  local world = session.world
  print("scene " .. session:title())
  print(("seed %d\nframes %d\nseconds %.10g"):format(session.seed, world:frame(), world:time()))
  print("agents " .. world:count())
  local scores = world:scores()
  for _, name in ipairs(tables.keys(scores)) do
    print(("score %s %.10g"):format(name, scores[name]))
  end
  print("hash " .. world:hash())
end

---The run's files. They are opened first, so that a long run is not lost to a wrong path.
---@class tiller.RunFiles
---@field trace? tiller.Output
---@field screenshot? tiller.Output

---@param files tiller.RunFiles
local function abandon(files)
  for _, file in next, files do
    file:abandon()
  end
end

---@param options table
---@param files tiller.RunFiles
local function open_files(options, files)
  for _, name in ipairs { "trace", "screenshot" } do
    if options[name] then files[name] = exit.unless_failed(output.open(options[name])) end
  end
end

---@param session tiller.Session
---@param frames number
---@param options table
---@return string? png
local function play(session, frames, options)
  if not options.headless and not options.watch then
    return window.run(session, frames, options.screenshot ~= nil)
  end
  (options.watch and run_in_real_time or run_flat_out)(session, frames)
  if not options.screenshot or not session.world then return nil end
  local canvas = exit.unless_failed(views.image())
  views.new(session):draw(canvas)
  return canvas:png()
end

---@param operands string[]
---@param options table
---@param files tiller.RunFiles
---@return integer status
local function run_scene(operands, options, files)
  local frames, file = last_frame(options), sessions.find(operands[1])
  open_files(options, files)
  local session = sessions.open(file, options)
  if files.trace then
    files.trace:write(trace.HEADER)
    session.on_step = function(world)
      trace.write_frame(files.trace, world)
    end
  end
  local png = play(session, frames, options)
  if not session.world then return 1 end
  if files.trace then exit.unless_failed(files.trace:finish()) end
  if files.screenshot then
    files.screenshot:write(png)
    exit.unless_failed(files.screenshot:finish())
  end
  if not session.fault then print_summary(session) end
  return session.fault and 1 or 0
end

---@type tiller.Command
return {
  usage = "run [SCENE]",
  help = "Open a scene, and reload it on save; soccer by default",
  most = 1,
  flags = {
    {
      name = "headless",
      help = ("No window, and as fast as it goes (%d s by default)"):format(DEFAULT_SECONDS),
    },
    { name = "watch", help = "No window, but in real time and reloading" },
    { name = "frames", value = "N", read = flags.whole(0, 2 ^ 53), help = "Stop after N steps of 1/60 s" },
    { name = "seconds", value = "S", read = flags.duration, help = "Stop after S simulated seconds" },
    flags.SEED,
    {
      name = "threads",
      value = "N",
      read = flags.whole(0, 1024),
      help = "Threads (0: one for each processor)",
    },
    flags.SET,
    { name = "screenshot", value = "F.png", help = "Save a picture of the last frame" },
    { name = "trace", value = "F.csv", help = "Save each agent's state after each step" },
  },
  run = function(operands, options)
    system.catch_interrupts()
    local files = {}
    local status = exit.status_of(run_scene, operands, options, files)
    abandon(files)
    return status
  end,
}
