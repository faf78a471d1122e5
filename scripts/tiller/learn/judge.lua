-- Tries a lesson's goals on a student's text. It confines its process for good, so checks.lua starts one.

local core = require "tiller.core"
local exercises = require "tiller.learn.exercise"
local machines = require "tiller.session.machine"
local repeatable = require "tiller.session.repeatable"
local system = require "tiller.system"
local text_file = require "tiller.text_file"
local watchdog = require "tiller.session.watchdog"
local worlds = require "tiller.world"

-- luacheck: read globals utf8

-- In seconds of processor time. The watchdog can name the line, so it has the first turn.
local STEP_LIMIT, STEP_LIMIT_IN_C, WHOLE_LIMIT = 1, 3, 60
local LONGEST_HINT = 600 -- bytes
local SCENE_SECONDS = 1

---@class tiller.Verdict
---@field result "pass"|"fail"|"error"|"missing"
---@field met boolean[] for each goal that was tried
---@field hint string

local function renew_limits()
  system.time_limit(STEP_LIMIT)
  system.end_after(STEP_LIMIT_IN_C)
end

---What a goal is given to make worlds with.
---@param scene tiller.Scene
---@param seconds number
---@param each? fun(world: tiller.World): boolean?
---@param seed? integer
---@return tiller.World
local function run(scene, seconds, each, seed)
  renew_limits()
  local world, message = worlds.create(scene, { seed = seed, threads = 1 })
  if not world then error(message, 0) end
  repeatable.draw_from(world)
  worlds.set_up(world)
  for _ = 1, math.floor(seconds * machines.STEPS_PER_SECOND + 0.5) do
    renew_limits()
    repeatable.draw_from(world) -- `each` may have run another
    core.World.step(world, 1 / machines.STEPS_PER_SECOND)
    if each and each(world) == true then break end
  end
  return world
end

---Each goal has the file run afresh, so that none depends on what another left in it.
---@param lesson tiller.Lesson
---@param text string
---@param goal fun(exercise: table, run: function): boolean, string?
---@return boolean ok
---@return any met or the error
---@return string? hint
local function try(lesson, text, goal)
  repeatable.draw_from(core.random(1))
  system.end_after(STEP_LIMIT_IN_C)
  return watchdog.call(function()
    return goal(exercises.load(lesson.name, text, function() end), run)
  end)
end

---@param problem any
---@return string
local function as_text(problem)
  local message = type(problem) == "table" and rawget(problem, "message") or problem
  return type(message) == "string" and message:sub(1, 4000) or "error was called with a " .. type(problem)
end

---@param lesson tiller.Lesson
---@param text string
---@return tiller.Verdict
local function try_all(lesson, text)
  local verdict = { result = "pass", met = {}, hint = "" }
  local function stop(problem)
    verdict.result, verdict.hint = "error", exercises.explain(lesson.name, text, as_text(problem))
    return verdict
  end
  for i, goal in ipairs(lesson.goals) do
    local ok, met, hint = try(lesson, text, goal[2])
    -- A goal may take the earlier ones for granted, so its own error is then no news.
    if not ok and (verdict.result == "pass" or as_text(met):find(lesson.name .. ".lua:", 1, true)) then
      return stop(met)
    end
    verdict.met[i] = ok and met and true or false
    if not verdict.met[i] and verdict.result == "pass" then
      verdict.result, verdict.hint = "fail", tostring(hint or goal[1])
    end
  end
  -- The window runs the scene only if it has begun well here.
  local ok, problem = try(lesson, text, function(exercise)
    run(lesson.scene(exercise), SCENE_SECONDS)
  end)
  return (ok or verdict.result == "fail") and verdict or stop(problem)
end

---A hint may quote the student, and goes to terminals and spreadsheets.
---@param hint string
---@return string
local function printable(hint)
  hint = hint:sub(1, LONGEST_HINT):gsub("[%c%s]+", " ")
  return utf8.len(hint) and hint or (hint:gsub("[\128-\255]", "?"))
end

---@param lesson tiller.Lesson
---@param file string
---@return tiller.Verdict
return function(lesson, file)
  system.confine(exercises.MEMORY, WHOLE_LIMIT)
  repeatable.install()
  watchdog.install()
  watchdog.limit = STEP_LIMIT
  local text, message = text_file.read(file)
  local verdict = text and try_all(lesson, text) or { result = "error", met = {}, hint = message }
  verdict.hint = printable(verdict.hint)
  return verdict
end
