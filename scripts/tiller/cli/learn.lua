-- tiller learn: the course.

local checks = require "tiller.learn.checks"
local course = require "tiller.learn.course"
local exit = require "tiller.cli.exit"
local grades = require "tiller.learn.grades"

---@type tiller.Command
return {
  usage = "learn [LESSON]",
  help = "Take the course, or mark a class's exercises",
  most = 1,
  flags = {
    { name = "check", value = "FOLDER", help = "Mark a student's folder, or a folder of them, as CSV" },
    { name = "worker", value = "FILE" },
  },
  run = function(operands, options)
    local name = operands[1] and course.find(operands[1])
    if options.worker then return checks.work(name, options.worker) end
    if options.check then return grades.write(options.check, name and { name } or course.names()) end
    exit.usage "write tiller learn --check FOLDER"
  end,
}
