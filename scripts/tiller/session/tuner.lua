-- The values that the user has tuned, and their two files: the saved tuning, and a draft of what is not
-- saved yet. The draft means that quitting loses neither the experiment nor the tuning before it.

local blueprint = require "tiller.blueprint"
local literal = require "tiller.literal"
local output = require "tiller.output.output"
local say = require "tiller.output.say"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"
local tuning = require "tiller.tuning"

local tuners = {}

local DEPTH = 2 + blueprint.VALUE_DEPTH -- a path, its entry, and its value
local NO_FILE = "--no-tuning leaves the tuning file alone"

---@class tiller.Tuner
---@field path? string absent when the tuning is only for this run
---@field values tiller.Tuning
---@field private draft_path? string
---@field private saved tiller.Tuning
---@field private text? string of the file that `saved` came from
---@field private drafted? tiller.TuningChanges what the draft on the disk holds
local Tuner = {}
Tuner.__index = Tuner

---A draft holds only changes, so that it never undoes what a sweep or a colleague has saved meanwhile.
---@alias tiller.TuningChanges table<string, table|false> by path; false goes back to the scene's value

---@param values tiller.Tuning
---@return string
local function count(values)
  local number = #tables.keys(values)
  return number == 1 and "1 value" or number .. " values"
end

---@param values tiller.Tuning
---@param changes tiller.TuningChanges
---@return tiller.Tuning
local function with_changes(values, changes)
  local result = tables.copy(values)
  for path, entry in next, changes do
    result[path] = entry or nil
  end
  return result
end

---A tuner with no files. Its values last through restarts and replays.
---@return tiller.Tuner
function tuners.new()
  return setmetatable({ values = {}, saved = {} }, Tuner)
end

---@param scene_file string
---@param with_draft boolean?
---@return tiller.Tuner?
---@return string[]|string notes for the user; or, after nil, why a file cannot be read
function tuners.open(scene_file, with_draft)
  local path, draft_path = tuning.path_for(scene_file), tuning.path_for(scene_file, ".tuning.unsaved.lua")
  local saved, message = tuning.read(path)
  local draft, draft_message = tuning.read(draft_path, true)
  message = message or with_draft and draft_message
  if message then return nil, message .. "\n--no-tuning runs the scene without it." end

  local self, notes = tuners.new(), {}
  self.path, self.draft_path, self.text = path, draft_path, text_file.read(path)
  self.saved, self.drafted = saved or {}, with_draft and draft or nil
  self.values = with_changes(self.saved, self.drafted or {})
  if saved then table.insert(notes, ("Loaded tuning from %s (%s)"):format(path, count(saved))) end
  if self.drafted then
    table.insert(notes, ("Restored unsaved tuning from %s (%s)"):format(draft_path, count(draft)))
  elseif draft then
    table.insert(notes, draft_path .. " is not used until it is saved in the window")
  end
  return self, notes
end

---The same values, with no files.
---@return tiller.Tuner
function Tuner:detached()
  return tables.copy({ values = tables.copy(self.values) }, tuners.new())
end

---@private
---@return tiller.TuningChanges
function Tuner:changes()
  local changes = {}
  for path in next, tables.copy(self.values, tables.copy(self.saved)) do
    local entry = self.values[path]
    if not tables.equal(entry, self.saved[path], DEPTH) then changes[path] = entry or false end
  end
  return changes
end

---@return boolean
function Tuner:is_unsaved()
  return not tables.equal(self.values, self.saved, DEPTH)
end

---Whether the file has news, and opening it again would lose nothing.
---@return boolean
function Tuner:is_outdated()
  return self.path ~= nil and text_file.read(self.path) ~= self.text and self:keep_draft() == nil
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
  if not self.path then return nil, NO_FILE end
  local on_disk, message = tuning.read(self.path)
  if message then return nil, message .. "; it is left as it is" end
  local merged = with_changes(on_disk or {}, self:changes())
  local _, beaten = tuning.sort_out(merged, source)
  for path in next, beaten do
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
  local changes = self:changes()
  if not next(changes) then
    if self.drafted then os.remove(self.draft_path) end
    self.drafted = nil
  elseif not self.draft_path then
    return NO_FILE
  elseif not tables.equal(changes, self.drafted, DEPTH) then
    local ok, message = output.write(self.draft_path, tuning.write(changes))
    if not ok then return message end
    self.drafted = changes
  end
end

---Says where the unsaved tuning is, or else what it was.
---@return boolean ok false if its file could not be written
function Tuner:close()
  local message = self:keep_draft()
  if message then
    say("tiller: %s\nThe unsaved tuning was:", message)
    for _, path in ipairs(tables.keys(self.values)) do
      say("  %s = %s", path, literal.write(self.values[path].value))
    end
  elseif self:is_unsaved() then
    say("Unsaved tuning is kept in %s, and comes back with the window", self.draft_path)
  end
  return not message or message == NO_FILE
end

return tuners
