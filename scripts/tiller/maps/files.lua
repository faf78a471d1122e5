-- Where a map's files come from. A scene's come by way of its loader, so that they are watched and recorded.

local limits = require "tiller.maps.limits"
local loader = require "tiller.loader"
local mistake = require "tiller.mistake"
local text_file = require "tiller.text_file"

local files = {}

---@class tiller.Files
---@field base string the file that a script's paths are relative to
---@field read fun(path: string): string?, string?

---@type tiller.Files
local disk = { base = "", read = text_file.read }

---@param program tiller.Program? nil for code that is not a scene's
---@return tiller.Files
function files.of(program)
  return program
      and {
        base = program.file,
        read = function(path)
          return loader.read_data(program, path)
        end,
      }
    or disk
end

---For the rest of the process. A replay must have no way to a file that its recording lacks.
---@param reason? string
function files.close_disk(reason)
  disk.read = function(path)
    return nil, path .. ": " .. (reason or "it is not in the recording")
  end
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
  if #text > limits.FILE_BYTES then
    mistake.raise("%s: it is too large; the limit is %.0f bytes", path, limits.FILE_BYTES)
  end
  if not text:find "%S" then mistake.raise("%s:1: the file is empty", path) end
  return text
end

return files
