-- --video: frames through a pipe to ffmpeg.

local output = require "tiller.output.output"
local say = require "tiller.output.say"
local sessions = require "tiller.session.session"
local system = require "tiller.system"

local videos = {}

-- A GIF counts time in hundredths of a second, which 20 frames a second divide and 30 do not.
local FORMATS = {
  gif = {
    steps_per_frame = 3,
    most_seconds = 120, -- ffmpeg holds every frame in memory until it has chosen the colours
    flags = "-f gif -filter_complex "
      .. "scale=iw*5/8:-1:flags=area,split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none",
  },
  mp4 = {
    steps_per_frame = 2,
    flags = "-f mp4 -vf crop=trunc(iw/2)*2:trunc(ih/2)*2 -pix_fmt yuv420p -movflags +faststart",
  },
}
local TOO_LONG = ("a GIF holds at most %d s; an .mp4 has no limit"):format(FORMATS.gif.most_seconds)

-- Without -xerror, ffmpeg ends with success when the disk has no room for the end of the file.
local COMMAND = "ffmpeg -y -xerror -loglevel error -f rawvideo -pixel_format rgb24 -video_size %dx%d"
  .. " -framerate %g -i pipe:0 %s"

---@class tiller.Video
---@field steps_per_frame integer
---@field private file tiller.Output
---@field private pipe file*
---@field private room number for more frames
local Video = {}
Video.__index = Video

---@param path string
---@return string? path
---@return string wanted
function videos.check_name(path)
  return FORMATS[path:lower():match "%.(%w+)$"] and path or nil, "a name that ends in .gif or .mp4"
end

---@param path string
---@param last_frame number of the run; infinite if that is not known
---@param canvas tiller.Canvas of the size that each frame will have
---@return tiller.Video?
---@return string? message
function videos.open(path, last_frame, canvas)
  local format = FORMATS[path:lower():match "%.(%w+)$"]
  local most_steps = (format.most_seconds or math.huge) * sessions.STEPS_PER_SECOND
  if last_frame > most_steps and last_frame < math.huge then return nil, TOO_LONG end
  local file, message = output.open(path)
  if not file then return nil, message end
  local _, width, height = canvas:pixels()
  local words, rate = {}, sessions.STEPS_PER_SECOND / format.steps_per_frame
  for word in COMMAND:format(width, height, rate, format.flags):gmatch "%S+" do
    words[#words + 1] = word
  end
  -- Without the prefix, ffmpeg would read a colon as a protocol, and a dash as a flag.
  words[#words + 1] = "file:" .. file.draft
  local pipe, reason = system.spawn(words, "w")
  if pipe then
    local video = { file = file, pipe = pipe, steps_per_frame = format.steps_per_frame }
    video.room = most_steps / format.steps_per_frame + 1
    return setmetatable(video, Video)
  end
  file:abandon()
  return nil, ("--video needs ffmpeg on the PATH (%s)"):format(reason)
end

---@param canvas tiller.Canvas
function Video:add(canvas)
  if self.room > 0 then self.pipe:write((canvas:pixels())) end
  if self.room == 0 then say("tiller: the video ends here: %s", TOO_LONG) end
  self.room = self.room - 1
end

---@param other_place? string
---@return true? ok
---@return string? message
function Video:finish(other_place)
  if self.pipe:close() then return self.file:finish(other_place) end
  return nil, "ffmpeg could not write the video"
end

function Video:abandon()
  if io.type(self.pipe) == "file" then self.pipe:close() end
  self.file:abandon()
end

return videos
