-- tiller learn: the course in a window or in the terminal, a student's progress, and a class's marks.

local annotations = require "tiller.cli.annotations"
local checks = require "tiller.learn.checks"
local classrooms = require "tiller.learn.classroom"
local course = require "tiller.learn.course"
local exercises = require "tiller.learn.exercise"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local grades = require "tiller.cli.grades"
local prose = require "tiller.learn.prose"
local results = require "tiller.cli.results"
local sdl = require "tiller.sdl"
local system = require "tiller.system"
local views = require "tiller.viewer.view"
local window = require "tiller.viewer.window"

local COLUMNS = 80
local MARKS = { [true] = "[met]", [false] = "[not met]" }
local STATES = { pass = "passed", fail = "begun", error = "error", missing = "not begun" }

---@param folder string
---@param report fun(job: {name: string, place: integer}, verdict: tiller.Verdict): boolean?
local function check_course(folder, report)
  local jobs = {}
  for place, name in ipairs(course.names()) do
    jobs[place] = { name = name, place = place, file = course.exercise(folder, name) }
  end
  checks.run_all(jobs, report)
end

---@param folder string
local function list(folder)
  check_course(folder, function(job, verdict)
    local lesson = course.load(job.name)
    local goals = ("%d/%d"):format(checks.count_met(verdict), #lesson.goals)
    print(("%-16s %-10s %-5s %s"):format(job.name, STATES[verdict.result], goals, lesson.title))
  end)
end

---@param classroom tiller.Classroom
---@param name? string
---@return integer the place of that lesson; or else of the first that is not passed, or of the last
local function starting_place(classroom, name)
  for place, other in ipairs(classroom.names) do
    if other == name then return place end
  end
  local place
  check_course(classroom.folder, function(job, verdict)
    place, classroom.results[job.name] = job.place, verdict.result
    return verdict.result ~= "pass"
  end)
  return place
end

---@param classroom tiller.Classroom
local function print_lesson(classroom)
  local lesson, verdict = classroom.lesson, classroom.verdict
  print(("Lesson %d of %d: %s\n"):format(classroom.place, #classroom.names, lesson.title))
  print(prose.plain(lesson.text, COLUMNS) .. "\n\nGoals:")
  for i, goal in ipairs(lesson.goals) do
    print(("  %-9s %s"):format(MARKS[verdict.met[i]] or "[untried]", goal[1]))
  end
  if verdict.result == "pass" then
    local following = classroom.names[classroom.place + 1]
    return print(("\nPassed. %s."):format(following and "Next comes " .. following or "That was the last"))
  end
  print("\n" .. prose.wrap((verdict.result == "fail" and "Hint: " or "Error: ") .. verdict.hint, COLUMNS))
  print(("\nEdit %s, save it, and run this again."):format(classroom.file))
end

---@param classroom tiller.Classroom
---@param outcome tiller.Results
---@param options table
local function take_headless(classroom, outcome, options)
  local session, last_frame = classroom.live.session, flags.last_frame(options)
  classroom:wait()
  print_lesson(classroom)
  outcome:attach(session, options, false)
  if not next(outcome.files) or not session.world then return end
  repeat
  until session.world:frame() >= last_frame or not session:step()
end

---@param outcome tiller.Results
---@param name? string
---@param options table
---@return integer status
local function take(outcome, name, options)
  local classroom, last_frame = classrooms.new(options.folder), flags.last_frame(options, true)
  local session = classroom.live.session
  exit.unless_failed(classroom:open(starting_place(classroom, name)))
  local status = annotations.set_up(options.folder, false)
  -- More than a check allows, so that the viewer has room too.
  system.memory_limit(4 * exercises.MEMORY)
  options.classroom = classroom
  local canvas, reason
  if not options.headless then
    canvas, reason = sdl.window("Tiller", views.WIDTH, views.HEIGHT)
  end
  if canvas then
    exit.say("Edit %s in any editor. Each save is run and checked at once.", classroom.file)
    classroom.announces = true
    system.catch_interrupts()
    outcome:attach(session, options, true)
    local settings = { options = options, last_frame = last_frame, results = outcome, canvas = canvas }
    window.run(session, classroom.live, settings)
  else
    if reason then exit.say("There is no window (%s), so here is the lesson as text.\n", reason) end
    take_headless(classroom, outcome, options)
  end
  classroom:close()
  if not session.world then return 1 end
  outcome:finish(session)
  return status
end

---@param word string
---@return string
local function find_lesson(word)
  local name, message = course.find(word)
  return name or exit.usage("%s", message)
end

---@type tiller.Command
return {
  usage = "learn [LESSON]",
  help = "Take the course, or mark a class's exercises",
  most = 1,
  flags = flags.join({
    { name = "folder", value = "F", help = "Where your exercises are (" .. grades.DEFAULT_FOLDER .. ")" },
    { name = "list", help = "List the lessons, and how far you are with each" },
    { name = "check", value = "FOLDER", help = "Mark a student's folder, or a folder of them, as CSV" },
    { name = "headless", help = "No window: print the lesson, its goals and a hint" },
    { name = "worker", value = "FILE" },
    flags.FRAMES,
    flags.SECONDS,
  }, results.FLAGS),
  run = function(operands, options)
    local name = operands[1] and find_lesson(operands[1])
    if options.worker and name then
      return checks.work(name, options.worker, exit.unless_failed(system.reserve_output()))
    end
    if options.check and (options.list or options.folder) then
      exit.usage "--check names its own folder, and goes with neither --folder nor --list"
    end
    if options.check then return grades.write(options.check, name and { name } or course.names()) end
    options.folder = options.folder or grades.own_folder()
    if options.list then return list(options.folder) end
    return results.around(take, name, options)
  end,
}
