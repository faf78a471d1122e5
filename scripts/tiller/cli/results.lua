-- What a run or a replay leaves behind: its summary and its files. The files are opened first, so that a
-- long run is not lost to a wrong path.

local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local output = require "tiller.output.output"
local overlays = require "tiller.viewer.overlays"
local rigs = require "tiller.viewer.rig"
local system = require "tiller.system"
local tables = require "tiller.tables"
local trace = require "tiller.cli.trace"
local videos = require "tiller.cli.video"
local views = require "tiller.viewer.view"

local results = {}

---@type tiller.Flag[]
results.FLAGS = {
  { name = "screenshot", value = "F.png", read = flags.output, help = "Save a picture of the last frame" },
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

---Ends the command if one of its files would take the place of another.
---@param input string
---@param options table
function results.check_names(input, options)
  local taken = { [system.identity(input) or input] = input }
  for _, name in ipairs { "csv", "plot", "record", "screenshot", "trace", "video" } do
    local path = options[name]
    local key = path and (system.identity(path) or path)
    if key and taken[key] then exit.usage("--%s would write over %s", name, taken[key]) end
    if key then taken[key] = path end
  end
end

---@class tiller.Results
---@field files table<string, tiller.Output|tiller.Video|tiller.Recorder>
---@field png? string the window's last frame
---@field window_view? tiller.View which a video follows
---@field private view? tiller.View
---@field private canvas? tiller.Canvas
local Results = {}
Results.__index = Results

---@param session tiller.Session
---@param options table
---@param in_window boolean
function Results:attach(session, options, in_window)
  local files = self.files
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

---@param session tiller.Session
function Results:finish(session)
  if self.files.screenshot then
    if not self.png then self.view:draw(self.canvas) end
    self.files.screenshot:write(self.png or self.canvas:png())
  end
  if session.recorder then session:log_frame() end
  local messages = {}
  for _, name in ipairs(tables.keys(self.files)) do
    messages[#messages + 1] = select(2, self.files[name]:finish())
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
  local self = setmetatable({ files = {} }, Results)
  local status = exit.status_of(command, self, ...)
  for _, file in next, self.files do
    file:abandon()
  end
  return status
end

return results
