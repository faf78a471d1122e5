-- tiller replay: runs a recording again, and checks each frame's hash against it.

local core = require "tiller.core"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local players = require "tiller.session.player"
local recording = require "tiller.session.recording"
local results = require "tiller.cli.results"
local sandbox = require "tiller.session.sandbox"
local sessions = require "tiller.session.session"
local system = require "tiller.system"
local window = require "tiller.viewer.window"

---@param events tiller.Event[]
---@return string
local function note_on_version(events)
  for _, event in ipairs(events) do
    if event.type == "start" and event.tiller ~= core.version then
      return ("\nIt was recorded with Tiller %s, and this is %s."):format(event.tiller, core.version)
    end
  end
  return ""
end

---@param outcome tiller.Results
---@param path string
---@param options table
---@return integer status
local function replay(outcome, path, options)
  results.check_names(path, options)
  local events = exit.unless_failed(recording.read(path))
  local session = sessions.new(path, options)
  session.files = {}
  session.globals = sandbox.closed(function(name)
    return session.files["data:" .. name] or nil
  end, "it is not in the recording")
  outcome:attach(session, options, options.window)
  local player = players.begin(session, events, function(ended)
    if ended.problem then return session:emit("notice", ended.problem) end
    if options.window then session:notify "The recording is over" end
  end)
  if options.window then
    window.run(session, nil, { options = options, last_frame = math.huge, results = outcome })
  end
  while session.player and not options.window and not system.interrupted() do
    player:advance()
  end

  if session.world then outcome:finish(session, player.problem) end
  if player.problem then exit.fail("%s: %s%s", path, player.problem, note_on_version(events)) end
  if not session.world then exit.fail("%s: it was cut short before its scene began", path) end
  if session.player then
    exit.say("Stopped at frame %d, before the end", session.world:frame())
  elseif events[#events].type ~= "end" then
    exit.say("%s was cut short; it plays up to frame %d", path, session.world:frame())
  end
  results.print_summary(session)
  return session.draw_error and 1 or 0
end

---@type tiller.Command
return {
  usage = "replay F",
  help = "Run a recording again, and check that it repeats",
  least = 1,
  most = 1,
  flags = flags.join({
    { name = "window", help = "Watch it, and inspect its agents" },
    { name = "headless", help = "No window, which is the default" },
    flags.THREADS,
    flags.TIME_LIMIT,
  }, results.FLAGS),
  run = function(operands, options)
    if options.window and options.headless then exit.usage "give --window or --headless, not both" end
    system.catch_interrupts()
    return results.around(replay, operands[1], options)
  end,
}
