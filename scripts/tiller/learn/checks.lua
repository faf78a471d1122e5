-- Has each exercise judged in a copy of this program, so that nothing it does can hang or end this one. The
-- copy's standard output is one line, to which the exercise has no way.

local course = require "tiller.learn.course"
local judge = require "tiller.learn.judge"
local literal = require "tiller.literal"
local sdl = require "tiller.sdl"
local system = require "tiller.system"

local checks = {}

---@class tiller.Check
---@field private name string
---@field private process? file*
---@field private verdict? tiller.Verdict
local Check = {}
Check.__index = Check

---The work of the copy.
---@param name string
---@param file string
---@param results file* its standard output
function checks.work(name, file, results)
  system.end_after(0, results)
  results:write(literal.write(judge(course.load(name), file)), "\n")
  results:close()
end

---@param name string the lesson's
---@param file string
---@param refusal? string why it is not to be run
---@return tiller.Check
function checks.start(name, file, refusal)
  local check = setmetatable({ name = name }, Check)
  if refusal then
    check.verdict = { result = "error", met = {}, hint = refusal }
  elseif system.identity(file) then
    local process, message = system.spawn({ system.program, "learn", "--worker=" .. file, name }, "r")
    check.process = process
    check.verdict = not process and { result = "error", met = {}, hint = "cannot start " .. message } or nil
  else
    check.verdict = { result = "missing", met = {}, hint = "" }
  end
  return check
end

---Waits for it.
---@return tiller.Verdict
function Check:finish()
  if self.verdict then return self.verdict end
  local line, file = self.process:read() or "", self.name .. ".lua"
  self:abandon()
  -- A copy that was stopped gives the places where it was, if anything.
  local place = line:match(file:gsub("%p", "%%%0") .. ":%d+") or file
  local hint = place .. ": stopped for taking too much time or memory; is this an endless loop?"
  self.verdict = literal.read(line) or { result = "error", met = {}, hint = hint }
  return self.verdict
end

---@return tiller.Verdict? nil while it is under way
function Check:poll()
  return (self.verdict or system.has_output(self.process)) and self:finish() or nil
end

function Check:abandon()
  if not self.process then return end
  system.stop(self.process)
  self.process:close()
  self.process = nil
end

---Judges on all processors, and reports in order.
---@param jobs {name: string, file: string, refusal: string?}[]
---@param report fun(job: table, verdict: tiller.Verdict): boolean? true to stop
function checks.run_all(jobs, report)
  local started, reported, is_over = {}, 0, false
  while reported < #jobs and not is_over do
    local busy = 0
    for i = reported + 1, #jobs do
      if busy >= system.processors then break end
      started[i] = started[i] or checks.start(jobs[i].name, jobs[i].file, jobs[i].refusal)
      busy = busy + (started[i]:poll() and 0 or 1)
    end
    local verdict = started[reported + 1]:poll()
    if verdict then
      reported = reported + 1
      is_over = report(jobs[reported], verdict)
    else
      sdl.sleep(0.005)
    end
  end
  for _, check in ipairs(started) do
    check:abandon()
  end
end

---@param verdict tiller.Verdict
---@return integer
function checks.count_met(verdict)
  local count = 0
  for _, met in ipairs(verdict.met) do
    count = count + (met and 1 or 0)
  end
  return count
end

---@param verdict tiller.Verdict
---@param lesson tiller.Lesson
---@return string
function checks.sum_up(verdict, lesson)
  local line = ("%s, %d of %d goals."):format(verdict.result, checks.count_met(verdict), #lesson.goals)
  return verdict.hint == "" and line or line .. " " .. verdict.hint
end

return checks
