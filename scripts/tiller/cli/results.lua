-- What a run or a replay leaves behind: its summary and its files. The files are opened first, so that a
-- long run is not lost to a wrong path.

local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local inputs = require "tiller.output.inputs"
local output = require "tiller.output.output"
local overlays = require "tiller.viewer.overlays"
local rigs = require "tiller.viewer.rig"
local system = require "tiller.system"
local tables = require "tiller.tables"
local trace = require "tiller.cli.trace"
local videos = require "tiller.cli.video"
local views = require "tiller.viewer.view"

local results = {}

local OUTPUTS = { "csv", "plot", "record", "screenshot", "trace", "video" }

---@type tiller.Flag[]
results.FLAGS = {
  { name = "screenshot", value = "F.png", read = flags.picture, help = "Save a picture of the last frame" },
  { name = "video", value = "F", read = videos.check_name, help = "Save a .gif or .mp4, through ffmpeg" },
  { name = "trace", value = "F.csv", read = flags.output, help = "Save each agent's state after each step" },
  {
    name = "show",
    value = "A,B",
    read = overlays.read_list,
    help = "Overlays: " .. table.concat(overlays.NAMES, ", "),
  },
  { name = "camera", value = "VIEW", read = rigs.read, help = "top, orbit, or YAW,PITCH[,DISTANCE[,X,Y,Z]]" },
  { name = "inspect", value = "ID", read = flags.whole(1, 2 ^ 32), help = "Select the agent with this id" },
}

---Ends the command if one of its files would take the place of another. Call it before the scene loads, since
---`clash` knows only what is read afterwards.
---@param input string
---@param options table
function results.check_names(input, options)
  local taken = { [system.identity(input) or input] = input }
  for _, name in ipairs(OUTPUTS) do
    local path = options[name]
    local key = path and (system.identity(path) or path)
    if key and taken[key] then exit.usage("--%s would write over %s", name, taken[key]) end
    if key then taken[key] = path end
    if path then inputs.watch() end
  end
end

---@param options table
---@return string? message if an output would replace a file that has been read so far
function results.clash(options)
  for _, name in ipairs(OUTPUTS) do
    local message = inputs.clash(name, options[name])
    if message then return message end
  end
end

---@param options table
function results.check_inputs(options)
  local message = results.clash(options)
  if message then exit.usage("%s", message) end
end

---@class tiller.Results
---@field files table<string, tiller.Output|tiller.Video|tiller.Recorder>
---@field png? string the window's last frame
---@field window_view? tiller.View which a video follows
---@field private paths table<string, string> by flag
---@field private partials table<string, string> where a failed run's files go, if there are earlier ones
---@field private view? tiller.View
---@field private canvas? tiller.Canvas
local Results = {}
Results.__index = Results

---@param session tiller.Session
---@param options table
---@param in_window boolean
function Results:attach(session, options, in_window)
  local files = self.files
  for _, name in ipairs(OUTPUTS) do
    self.paths[name], self.partials[name] = options[name], options[name] and output.partial_of(options[name])
  end
  for _, name in ipairs { "trace", "screenshot" } do
    files[name] = options[name] and exit.unless_failed(output.open(options[name]))
  end
  if options.video or options.screenshot and not in_window then
    self.canvas, self.view = exit.unless_failed(views.image()), views.new(session, options)
  end
  local last_frame = flags.last_frame(options, true)
  files.video = options.video and exit.unless_failed(videos.open(options.video, last_frame, self.canvas))
  if files.trace then files.trace:write(trace.HEADER) end
  session:on("step", function()
    if files.trace and not session.quiet then trace.write_frame(files.trace, session.world) end
    self:add_to_video(session)
  end)
  session:on("start", function()
    self:add_to_video(session)
  end)
end

---@private
---@param session tiller.Session
function Results:add_to_video(session)
  local video = self.files.video
  if not video or session.quiet or session.world:frame() % video.steps_per_frame ~= 0 then return end
  if self.window_view then self.view:mirror(self.window_view) end
  self.view:draw(self.canvas)
  video:add(self.canvas)
end

---@private
---@param name string
---@param has_failed any
---@return string? message
function Results:finish_file(name, has_failed)
  local partial = has_failed and self.partials[name] or nil
  local clash = inputs.clash(name, partial or self.paths[name])
  if clash then return clash end
  local ok, message = self.files[name]:finish(partial)
  if ok and partial then exit.say("The run failed, so %s stays; see %s", self.paths[name], partial) end
  return message
end

---@param session tiller.Session
---@param problem? string a failure that is not the scene's own
function Results:finish(session, problem)
  if self.files.screenshot then
    if not self.png then self.view:draw(self.canvas) end
    self.files.screenshot:write(self.png or self.canvas:png())
  end
  if session.recorder then session:log_frame() end
  local messages = {}
  for _, name in ipairs(tables.keys(self.files)) do
    messages[#messages + 1] = self:finish_file(name, problem or session:fault())
  end
  if #messages > 0 then exit.fail("tiller: %s", table.concat(messages, "\ntiller: ")) end
end

---@param session tiller.Session
function results.print_summary(session)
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

---Runs a command, and clears away whatever files it did not finish.
---@param command fun(results: tiller.Results, ...): integer
---@param ... any
---@return integer status
function results.around(command, ...)
  local self = setmetatable({ files = {}, paths = {}, partials = {} }, Results)
  local status = exit.status_of(command, self, ...)
  for _, file in next, self.files do
    file:abandon()
  end
  return status
end

return results
