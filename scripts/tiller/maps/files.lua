-- Where a map's files come from. A scene's come by way of its loader, so that they are watched and recorded.

local mistake = require "tiller.mistake"
local programs = require "tiller.program"

local files = {}

---@class tiller.Files
---@field base string the file that a script's paths are relative to
---@field read fun(path: string): string?, string?

---@type tiller.Files
local disk = { base = "", read = programs.read_disk }

---@param program tiller.Program? nil for code that is not a scene's
---@return tiller.Files
function files.of(program)
  return program
      and {
        base = program.file,
        read = function(path)
          return programs.read_data(program, path)
        end,
      }
    or disk
end

---@param base string a file
---@param path string relative to that file's folder, or absolute
---@return string
function files.beside(base, path)
  if path:find "^[/\\]" or path:find "^%a:[/\\]" then return path end
  return (base:match "^.*[/\\]" or "") .. path
end

---@param path string
---@return string in lower case, without the dot
function files.extension(path)
  return (path:match "%.(%w+)$" or ""):lower()
end

---Raises a mistake.
---@param source tiller.Files
---@param path string
---@return string text
function files.read(source, path)
  if path:find "%z" then mistake.raise "a file's name cannot hold a zero byte" end
  local text, message = source.read(path)
  if not text then mistake.raise("cannot read %s", message or path) end
  if not text:find "%S" then mistake.raise("%s:1: the file is empty", path) end
  return text
end

return files
