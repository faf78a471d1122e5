-- A recording on the disk: a line with the format's version, then one event to a line. Lines are only ever
-- appended, so whatever a crash leaves is a recording too. docs/formats.md describes it.

local core = require "tiller.core"
local literal = require "tiller.literal"
local mistake = require "tiller.mistake"
local output = require "tiller.output.output"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

local recording = {}

local VERSION = 1
local MOST_BYTES = 2 ^ 30

-- The fields of each type of event. A question mark may be absent, and "any" has any type.
local FIELDS = {
  files = { files = "table" },
  start = { file = "string", seed = "number", set = "table", search_path = "string", tiller = "string?" },
  reload = {},
  step = { frame = "number", hash = "string?", failed = "boolean?" },
  input = { event = "table" },
  set = { path = "string", value = "any?" },
  place = { agent = "number", x = "number", y = "number" },
  aim = { agent = "number", slot = "string", target = "table" },
  move = { obstacle = "number", dx = "number", dy = "number" },
  console = { code = "string", agent = "number?" },
  ["end"] = {},
}

---@class tiller.Recorder
---@field private draft tiller.Output
---@field private started? boolean at the first event, so that a scene which fails leaves no file
---@field private known table<string, string|false> the files as the recording has them
local Recorder = {}
Recorder.__index = Recorder

---@param path string
---@return tiller.Recorder?
---@return string? message
function recording.create(path)
  local draft, message = output.open(path)
  if not draft then return nil, message end
  return setmetatable({ draft = draft, known = {} }, Recorder)
end

---Leaves out the files that the recording has already.
---@private
---@param event tiller.Event
---@return tiller.Event?
function Recorder:news_in(event)
  if event.type == "start" then return tables.copy(event, { tiller = core.version }) end
  if event.type ~= "files" then return event end
  local files = {}
  for path, text in next, event.files do
    if text ~= (self.known[path] or false) then
      files[path], self.known[path] = text, text
    end
  end
  return next(files) and { type = "files", files = files } or nil
end

---@param event tiller.Event
function Recorder:write(event)
  local draft = self.draft
  if not self.started then
    self.started = true
    draft:write(("tiller recording %d\n"):format(VERSION))
    draft:publish()
  end
  event = self:news_in(event)
  if not event then return end
  local is_plain_step = event.type == "step" and not event.failed
  draft:write(is_plain_step and ("%d %s"):format(event.frame, event.hash) or literal.write(event), "\n")
  draft:flush()
end

---@param other_place? string
---@return true? ok
---@return string? message
function Recorder:finish(other_place)
  self:write { type = "end" }
  return self.draft:finish(other_place)
end

function Recorder:abandon()
  self.draft:abandon()
end

---@param line string
---@return tiller.Event
local function read_event(line)
  local frame, hash = line:match "^%s*(%d+)%s+(%x+)%s*$"
  if frame then return { type = "step", frame = tonumber(frame), hash = hash:lower() } end
  local event, message = literal.read(line)
  if not event then mistake.raise("%s", message:match "^%d+: (.*)") end
  local fields = FIELDS[event.type] or mistake.unknown("event", event.type, tables.keys(FIELDS))
  for name, wanted in next, fields do
    local is_allowed_absent = event[name] == nil and wanted:find "%?$"
    if not is_allowed_absent and wanted ~= "any?" and type(event[name]) ~= wanted:match "%a+" then
      mistake.raise('a "%s" event needs a %s for "%s"', event.type, wanted:match "%a+", name)
    end
  end
  for path, text in next, event.type == "files" and event.files or {} do
    if type(path) ~= "string" or text and type(text) ~= "string" then
      mistake.raise "a file must be a string"
    end
  end
  return event
end

---@param text string
---@return string? message
local function check_header(text)
  local version = text:match "^%s*tiller recording (%d+)%s*\n"
  if not version then return 'it does not begin with "tiller recording", so it is not one' end
  if tonumber(version) == VERSION then return nil end
  return ("it has format version %s, and this Tiller reads version %d"):format(version, VERSION)
end

---@param path string
---@return tiller.Event[]? events the last is of type "end", unless the recording was cut short
---@return string? message
function recording.read(path)
  local text, reason = text_file.read(path, MOST_BYTES)
  if not text then return nil, "cannot read " .. reason end
  text = text:sub(1, (text:match "^.*()[^%z]" or 0)) -- a crash can leave a file padded with zeros
  local message = check_header(text)
  if message then return nil, path .. ": " .. message end
  local events, number = {}, 0
  for line, ending in text:gmatch "([^\n]*)(\n?)" do
    number = number + 1
    if line:find "%S" and not line:find "^%s*tiller recording" then
      local event, problem = mistake.catch(read_event, line)
      if problem and ending ~= "" then return nil, ("%s:%d: %s"):format(path, number, problem) end
      -- Half of a step's line still reads as one.
      events[#events + 1] = event and (ending ~= "" or event.type ~= "step") and event or nil
    end
  end
  return events
end

return recording
