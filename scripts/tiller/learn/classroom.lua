-- A student at the course: the lesson that is open, its scene, and the verdict on their file.
--
-- The scene runs in this process, so it only ever gets the starter, or a text that a check has run without
-- an error.

local checks = require "tiller.learn.checks"
local course = require "tiller.learn.course"
local exercises = require "tiller.learn.exercise"
local lives = require "tiller.session.live"
local say = require "tiller.output.say"
local system = require "tiller.system"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

local classrooms = {}

-- The session loads this in place of a scene's file.
local SCENE = "return lesson_scene()"

---@class tiller.Classroom
---@field folder string
---@field names string[]
---@field results table<string, string> by lesson, as far as they are known
---@field place integer of the open lesson among the names
---@field lesson tiller.Lesson
---@field file string the student's
---@field verdict? tiller.Verdict the last, which is out of date while there is a check
---@field check? tiller.Check
---@field live tiller.Live
---@field announces? boolean each verdict, on standard error
---@field private running string the text that the scene is built round
---@field private text? string|false the file, as it was last checked
---@field private pending? string|false a change that one poll has seen
---@field private survey? {name: string, check: tiller.Check} of another lesson
local Classroom = {}
Classroom.__index = Classroom

---@private
---@return tiller.Scene
function Classroom:scene()
  local scene = self.lesson.scene(exercises.load(self.lesson.name, self.running, print))
  return tables.copy(scene, { title = self.lesson.title })
end

---@private
---@param text string
---@return boolean ok
function Classroom:run(text)
  -- A slider's value would hide the student's edit.
  self.live:reset_tuning()
  self.running = text
  return self.live:restart()
end

---@private
---@param text string|false
function Classroom:begin_check(text)
  if self.check then self.check:abandon() end
  self.text, self.check = text, checks.start(self.lesson.name, self.file)
end

---@private
---@param verdict tiller.Verdict
function Classroom:take(verdict)
  local session = self.live.session
  self.verdict, self.check, self.results[self.lesson.name] = verdict, nil, verdict.result
  if verdict.result == "missing" then verdict.hint = "The file is gone. Reopen the lesson for a new one." end
  local is_sound = self.text and (verdict.result == "pass" or verdict.result == "fail")
  if is_sound and (self.text ~= self.running or session.load_error or session:fault()) then
    is_sound = self:run(self.text)
  end
  session.load_error = not is_sound and verdict.hint ~= "" and verdict.hint or nil
  if self.announces then say("%s: %s", self.file, checks.sum_up(verdict, self.lesson)) end
end

---@param place integer
---@return true? ok
---@return string? message
function Classroom:open(place)
  local name = self.names[place]
  local file, message = course.hand_out(self.folder, name)
  if not file then return nil, message end
  self.place, self.lesson, self.file, self.verdict = place, course.load(name), file, nil
  self:run(course.starter(name))
  self:begin_check(self:read())
  return true
end

---Opens another lesson in a window.
---@param view tiller.View
---@param place integer
function Classroom:turn_to(view, place)
  if not self.names[place] then return end
  view:select(nil)
  local ok, message = self:open(place)
  if not ok then return self.live.session:notify("%s", message) end
  view.paused, view.ghosts = false, nil
  view:fit()
  say("Edit %s", self.file)
end

---@private
---@return string|false
function Classroom:read()
  return system.identity(self.file) and text_file.read(self.file) or false
end

---Finds out, one at a time, which of the other lessons are passed.
---@private
function Classroom:look_round()
  if self.survey then
    local name, verdict = self.survey.name, self.survey.check:poll()
    if not verdict then return end
    self.results[name], self.survey = self.results[name] or verdict.result, nil
  end
  for _, name in ipairs(self.names) do
    if not self.results[name] then
      self.survey = { name = name, check = checks.start(name, course.exercise(self.folder, name)) }
      return
    end
  end
end

---Call it every few hundredths of a second. An editor may empty or remove a file as it saves, so a change
---counts only when two polls in a row agree on it.
function Classroom:poll()
  local text, pending = self:read(), self.pending
  self.pending = text
  if text ~= self.text then
    if text == pending then self:begin_check(text) end
  elseif not self.check then
    self:look_round()
  elseif self.check:poll() then
    self:take(self.check:finish())
  end
end

function Classroom:wait()
  self:take(self.check:finish())
end

function Classroom:close()
  if self.check then self.check:abandon() end
  if self.survey then self.survey.check:abandon() end
end

---@param folder string
---@return tiller.Classroom with no lesson open
function classrooms.new(folder)
  local self = setmetatable({ folder = folder, names = course.names(), results = {} }, Classroom)
  -- The name is a folder's, so the session's own watcher never finds anything to load.
  local file = system.examples .. "/lessons"
  local function read(path)
    return path == file and SCENE or nil, path .. ": a lesson has no files"
  end
  self.live = lives.new(file, { read = read, ["no-tuning"] = true })
  local function lesson_scene()
    return self:scene()
  end
  self.live.session.globals = setmetatable({ lesson_scene = lesson_scene }, { __index = _G })
  return self
end

return classrooms
