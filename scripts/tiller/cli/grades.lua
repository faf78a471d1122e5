-- Marks one student's folder, or a class's folder of such folders, as CSV.

local checks = require "tiller.learn.checks"
local course = require "tiller.learn.course"
local csv = require "tiller.output.csv"
local exit = require "tiller.cli.exit"
local system = require "tiller.system"

local grades = {}

grades.DEFAULT_FOLDER = "tiller-course"

local STRAY_DEPTH = 3

---@param folder string
---@return boolean
local function has_work(folder)
  for _, name in ipairs(course.names()) do
    if system.identity(course.exercise(folder, name)) then return true end
  end
  return false
end

---Somebody who is in the course's folder already carries on there.
---@return string
function grades.own_folder()
  return has_work "." and "." or grades.DEFAULT_FOLDER
end

---@param folder string
---@return string
local function last_name_in(folder)
  local name = folder:match "([^/]*)/*$"
  return name == "." and (os.getenv "PWD" or ""):match "([^/]+)/*$" or name
end

---@param folder string
---@param name string a lesson's
---@param depth integer of folders to look into
---@return string? path from the folder, of a file that was probably meant as that exercise
local function find_stray(folder, name, depth)
  local entries = system.list_folder(folder) or {}
  table.sort(entries)
  for _, entry in ipairs(entries) do
    if entry:lower():find(name, 1, true) then return entry end
    local inner = depth > 0 and not entry:find "^%." and find_stray(folder .. "/" .. entry, name, depth - 1)
    if inner then return entry .. "/" .. inner end
  end
end

---@param folder string
---@return {student: string, folder: string, hand_in: string?}[] the last is a class's folder for them
local function find_students(folder)
  local names, students, any_work = exit.unless_failed(system.list_folder(folder)), {}, false
  table.sort(names)
  for _, name in ipairs(names) do
    local own = folder .. "/" .. name
    -- A student may hand in the course's folder whole.
    local inner = own .. "/" .. grades.DEFAULT_FOLDER
    if system.file_type(own .. "/.") and not name:find "^%." then
      local work = not has_work(own) and has_work(inner) and inner or own
      students[#students + 1] = { student = name, folder = work, hand_in = own }
      any_work = any_work or has_work(work)
    end
  end
  if not has_work(folder) and not any_work then
    exit.fail("tiller: there is no exercise, such as %s.lua, in %s or its folders", course.names()[1], folder)
  end
  -- A stray file among a class's folders must not hide the class.
  if not any_work then students = {} end
  local own_name = last_name_in(folder)
  if #students == 1 and students[1].student == grades.DEFAULT_FOLDER then students[1].student = own_name end
  if has_work(folder) then table.insert(students, 1, { student = own_name, folder = folder }) end
  return students
end

---A link in a hand-in could earn a classmate's mark, or quote one of the marker's files in a hint.
---@param file string
---@param hand_in string?
---@return string? refusal
local function refuse_link(file, hand_in)
  local place, home = system.real_path(file), hand_in and system.real_path(hand_in)
  if not (place and home) or place:sub(1, #home + 1) == home .. "/" then return nil end
  return file:match "[^/]*$" .. ": is reached by a link that leaves the student's folder"
end

---@param folder string
---@param names string[] of the lessons to mark
---@return integer status
function grades.write(folder, names)
  local jobs, goals, status = {}, {}, 0
  for _, name in ipairs(names) do
    goals[name] = #course.load(name).goals
  end
  for _, student in ipairs(find_students(folder)) do
    for _, name in ipairs(names) do
      local file = course.exercise(student.folder, name)
      jobs[#jobs + 1] = { student = student.student, name = name, file = file, folder = student.folder }
      jobs[#jobs].refusal = refuse_link(file, student.hand_in)
    end
  end
  print "student,lesson,result,goals met,goals,hint"
  checks.run_all(jobs, function(job, verdict)
    local student, met, hint = csv.text(job.student), checks.count_met(verdict), csv.text(verdict.hint)
    local stray = verdict.result == "missing" and find_stray(job.folder, job.name, STRAY_DEPTH)
    if stray then hint = csv.text(("There is no %s.lua, but there is %s"):format(job.name, stray)) end
    print(table.concat({ student, csv.text(job.name), verdict.result, met, goals[job.name], hint }, ","))
    if verdict.result == "fail" or verdict.result == "error" then status = 1 end
  end)
  return status
end

return grades
