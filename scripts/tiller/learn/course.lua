-- The lessons, which are folders beside the examples, and a student's copies of their exercises.

local core = require "tiller.core"
local mistake = require "tiller.mistake"
local output = require "tiller.output.output"
local system = require "tiller.system"
local text_file = require "tiller.text_file"

local course = {}

---@class tiller.Lesson
---@field name string its folder's, such as "02-seek"
---@field file string its lesson.lua
---@field title string
---@field text string
---@field scene fun(exercise: table): tiller.Scene
---@field goals {[1]: string, [2]: fun(exercise: table, run: function): boolean, string?}[]

---@param name string
---@param file string
---@return string
function course.path(name, file)
  return ("%s/lessons/%s/%s"):format(system.examples, name, file)
end

---@return string[] in the order in which they are taken
function course.names()
  local names = {}
  for _, name in ipairs(system.list_folder(system.examples .. "/lessons") or {}) do
    if system.identity(course.path(name, "lesson.lua")) then names[#names + 1] = name end
  end
  if #names == 0 then mistake.raise("there are no lessons in %s/lessons", system.examples) end
  table.sort(names)
  return names
end

---@param word string a lesson's number, its name, or both; or its exercise's file
---@return string? name
---@return string? message
function course.find(word)
  local names, stem = course.names(), word:gsub("%.lua$", ""):match "([^/]*)/*$"
  for _, name in ipairs(names) do
    local number, topic = name:match "^(%d+)%-(.*)$"
    if stem == name or stem == topic or number and tonumber(stem) == tonumber(number) then return name end
  end
  return nil, core.unknown("lesson", word, names)
end

---A lesson has globals of its own, and `require` looks beside it and then among the examples.
---@param name string
---@return tiller.Lesson
function course.load(name)
  local globals, modules = setmetatable({}, { __index = _G }), {}
  local function run_file(path, module)
    return assert(load(assert(text_file.read(path)), "@" .. path, "t", globals))(module, path)
  end
  globals.require = function(module)
    local file = module:gsub("%.", "/") .. ".lua"
    for _, path in ipairs { course.path(name, file), system.examples .. "/" .. file } do
      if modules[module] == nil and system.identity(path) then modules[module] = run_file(path, module) end
    end
    return modules[module] or require(module)
  end
  local lesson = run_file(course.path(name, "lesson.lua"), name)
  lesson.name, lesson.file = name, course.path(name, "lesson.lua")
  return lesson
end

---@param folder string a student's
---@param name string
---@return string
function course.exercise(folder, name)
  return ("%s/%s.lua"):format(folder:gsub("/+$", ""), name)
end

---@param name string
---@return string
function course.starter(name)
  return assert(text_file.read(course.path(name, "starter.lua")))
end

---Copies the starter, unless anything at all has its name.
---@param folder string
---@param name string
---@return string? file
---@return string? message
function course.hand_out(folder, name)
  local file = course.exercise(folder, name)
  if system.file_type(file) then return file end
  local ok, message = output.create(file, course.starter(name))
  return ok and file, message
end

return course
