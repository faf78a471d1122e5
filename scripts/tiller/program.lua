-- A program is a loaded scene with all its files. Here is how to find one, and how it reads them.

local text_file = require "tiller.text_file"

local programs = {}

---@class tiller.Source
---@field path string
---@field text string
---@field outline? tiller.Outline
---@field carried? tiller.CarriedFunction[] of earlier texts, which routines were in when this one came
---@field constants table<string, any> the file-level locals that Lua folded away
---@field locals function[] for each file-level local, a function that has it as its only upvalue

---@class tiller.LoadOptions
---@field read? fun(path: string): string?, string?
---@field texts? table<string, string|false> files that need not be read
---@field search_path? string in place of package.path
---@field globals? table what the scene's globals fall back on

---All that one load made.
---@class tiller.Program
---@field file string
---@field options tiller.LoadOptions
---@field sources tiller.Source[] the scene's own file first
---@field tried table<string, string|false> the text of each path that it looked at
---@field running tiller.Source[] the files whose top level is under way, innermost last
---@field env table
---@field env_metatable table
---@field modules table<string, any>
---@field module_order string[]
---@field late_modules string[] those first required after the load, as from inside `think`
---@field snapshot tiller.Snapshot
---@field scene? tiller.Scene
---@field has_run? boolean a world has had it
---@field replaced? boolean a reload has put a later text's edits in its tables and variables

---The key under which the metatables of a scene and of its globals hold their program. A reload's walk does
---not enter them, and a sandbox does not show them.
programs.KEY = {}

local why_closed

---A scene's metatable holds its program, so that the two live and die together.
---@param scene any
---@return tiller.Program?
function programs.of(scene)
  local metatable = getmetatable(scene)
  return type(metatable) == "table" and rawget(metatable, programs.KEY) or nil
end

---@param program tiller.Program
---@param chunk string as debug.getinfo gives a function's `source`
---@return tiller.Source?
function programs.source_of(program, chunk)
  for _, source in ipairs(program.sources) do
    if chunk:sub(2) == source.path then return source end
  end
end

---For the rest of the process, no scene or map comes from the disk, whatever a stranger's code holds.
---@param reason string
function programs.close_disk(reason)
  why_closed = reason
end

---@param path string
---@return string? text
---@return string? message
function programs.read_disk(path)
  if why_closed then return nil, path .. ": " .. why_closed end
  return text_file.read(path)
end

---@param program tiller.Program
---@param path string
---@return string? text
---@return string? message
function programs.read(program, path)
  local text, message = (program.options.texts or {})[path], nil
  if not text then
    text, message = (program.options.read or programs.read_disk)(path)
  end
  program.tried[path] = text or false
  return text, message
end

---Reads a file for a running scene, on behalf of the newest text that has taken over from its program. A
---host that supplies the files is asked once in each load, since that is what a recording can hold.
---@param program tiller.Program
---@param path string
---@return string? text
---@return string? message
function programs.read_data(program, path)
  local current = program.env_metatable[programs.KEY]
  local known = current.tried[path]
  if known == nil or not current.options.read then return programs.read(current, path) end
  return known or nil, path .. ": it could not be read earlier in this run"
end

return programs
