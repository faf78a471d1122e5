-- tiller run: a scene in a window or headless.

local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local lives = require "tiller.session.live"
local recording = require "tiller.session.recording"
local results = require "tiller.cli.results"
local scene_file = require "tiller.cli.scene_file"
local sdl = require "tiller.sdl"
local sessions = require "tiller.session.session"
local system = require "tiller.system"
local window = require "tiller.viewer.window"

---@param session tiller.Session
---@param frames number
---@return boolean
local function is_over(session, frames)
  return system.interrupted() or session.world ~= nil and session.world:frame() >= frames
end

---@param live tiller.Live
---@param frames number
local function run_flat_out(live, frames)
  repeat
  until is_over(live.session, frames) or not live.session:step()
end

---@param live tiller.Live
---@param frames number
local function run_in_real_time(live, frames)
  io.stdout:setvbuf "line"
  local due = sdl.now()
  while not is_over(live.session, frames) do
    live:poll()
    live.session:step()
    due = math.max(due + 1 / sessions.STEPS_PER_SECOND, sdl.now() - 0.1)
    sdl.sleep(due - sdl.now())
  end
end

---@param outcome tiller.Results
---@param operands string[]
---@param options table
---@return integer status
local function run_scene(outcome, operands, options)
  options.in_window = not options.headless and not options.watch
  local frames = flags.last_frame(options, options.in_window or options.watch)
  local file = scene_file.find(operands[1])
  results.check_names(file, options)
  outcome.files.record = options.record and exit.unless_failed(recording.create(options.record))
  local live = lives.new(file, options, outcome.files.record)
  local session, ok = live.session, true
  outcome:attach(session, options, options.in_window)
  if options.in_window then
    ok = window.run(session, live, { options = options, last_frame = frames, results = outcome })
  else
    local run = options.watch and run_in_real_time or run_flat_out
    live:restart()
    results.check_inputs(options)
    run(live, frames)
  end
  if not session.world then return 1 end
  outcome:finish(session)
  if not session:fault() then results.print_summary(session) end
  return ok and not session:fault() and 0 or 1
end

---@type tiller.Command
return {
  usage = "run [SCENE]",
  help = "Open a scene, and reload it on save; soccer by default",
  most = 1,
  flags = flags.join({
    { name = "headless", help = "No window, and as fast as it goes" },
    { name = "watch", help = "No window, but in real time and reloading" },
    flags.FRAMES,
    flags.SECONDS,
    flags.SEED,
    flags.THREADS,
    flags.SET,
    flags.NO_TUNING,
    flags.TIME_LIMIT,
    {
      name = "record",
      value = "F",
      read = flags.output,
      help = "Save all that the run depends on, for tiller replay",
    },
  }, results.FLAGS),
  run = function(operands, options)
    system.catch_interrupts()
    return results.around(run_scene, operands, options)
  end,
}
