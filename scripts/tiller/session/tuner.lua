-- The values that the user has tuned, and their two files: the saved tuning, and a draft of what is not
-- saved yet. The draft means that quitting loses neither the experiment nor the tuning before it.

local exit = require "tiller.cli.exit"
local literal = require "tiller.literal"
local output = require "tiller.cli.output"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"
local tuning = require "tiller.tuning"

local tuners = {}

local DEPTH = 5 -- path, entry, and a list of points

---@class tiller.Tuner
---@field path string
---@field draft_path string
---@field values tiller.Tuning
---@field private saved tiller.Tuning
---@field private text? string of the file that `saved` came from
---@field private drafted? tiller.Tuning what the draft on the disk holds
local Tuner = {}
Tuner.__index = Tuner

---@param values tiller.Tuning
---@return string
local function count(values)
  local number = #tables.keys(values)
  return number == 1 and "1 value" or number .. " values"
end

---@param scene_file string
---@param with_draft boolean
---@param notify fun(format: string, ...: any)
---@return tiller.Tuner?
---@return string? message
function tuners.open(scene_file, with_draft, notify)
  local self = setmetatable({ path = tuning.path_for(scene_file) }, Tuner)
  self.draft_path = tuning.path_for(scene_file, ".tuning.unsaved.lua")
  local saved, message = tuning.read(self.path)
  local draft, draft_message = tuning.read(self.draft_path)
  message = message or with_draft and draft_message
  if message then return nil, message .. "\n--no-tuning runs the scene without it." end
  self.saved, self.drafted = saved or {}, with_draft and draft or nil
  self.text = text_file.read(self.path)
  self.values = tables.copy(self.drafted or self.saved)
  if self.drafted then
    notify("Restored unsaved tuning from %s (%s)", self.draft_path, count(draft))
  elseif saved then
    notify("Loaded tuning from %s (%s)", self.path, count(saved))
  end
  if draft and not with_draft then
    notify("%s is not used until it is saved in the window", self.draft_path)
  end
  return self
end

---@return boolean
function Tuner:is_unsaved()
  return not tables.equal(self.values, self.saved, DEPTH)
end

---@return boolean
function Tuner:has_changed_on_disk()
  return text_file.read(self.path) ~= self.text
end

---Forgets the values that an edit has beaten. Those for a place that has gone are kept, since it may return.
---@param source tiller.Blueprint
---@return table<string, any> applying
---@return string[] notes
function Tuner:sort_out(source)
  local applying, beaten, notes = tuning.sort_out(self.values, source)
  for path in next, beaten do
    self.values[path], self.saved[path] = nil, nil
  end
  return applying, notes
end

---Writes the changes over the file as it is now, so that nothing written there meanwhile is lost.
---@param source tiller.Blueprint
---@return string? report
---@return string? message
function Tuner:save(source)
  local merged, message = tuning.read(self.path)
  if message then return nil, message .. "; it is left as it is" end
  merged = merged or {}
  for path in next, tables.copy(self.values, tables.copy(self.saved)) do
    if not tables.equal(self.values[path], self.saved[path], DEPTH) then merged[path] = self.values[path] end
  end
  for path in next, select(2, tuning.sort_out(merged, source)) do
    merged[path] = nil
  end
  local ok, reason = output.write(self.path, tuning.write(merged))
  if not ok then return nil, reason end
  self.saved = tables.copy(self.values)
  self.text = tuning.write(self.values) -- which differs from the file if others had added to it
  self:keep_draft()
  return ("Saved %s to %s"):format(count(merged), self.path)
end

---Brings the draft on the disk up to date.
---@return string? message
function Tuner:keep_draft()
  if not self:is_unsaved() then
    if self.drafted then os.remove(self.draft_path) end
    self.drafted = nil
  elseif not tables.equal(self.values, self.drafted, DEPTH) then
    local ok, message = output.write(self.draft_path, tuning.write(self.values))
    if not ok then return message end
    self.drafted = tables.copy(self.values)
  end
end

function Tuner:close()
  local message = self:keep_draft()
  if message then
    exit.say("tiller: %s\nThe unsaved tuning was:", message)
    for _, path in ipairs(tables.keys(self.values)) do
      exit.say("  %s = %s", path, literal.write(self.values[path].value))
    end
  elseif self:is_unsaved() then
    exit.say("Unsaved tuning is kept in %s, and comes back with the window", self.draft_path)
  end
end

return tuners
