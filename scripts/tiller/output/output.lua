-- Writes a file whole or not at all: beside its place first, and then renamed into it.

local system = require "tiller.system"

local output = {}

---@class tiller.Output
---@field private path string as the user gave it
---@field private place string that, or the file that it links to
---@field draft string where it is being written
---@field private file file*
---@field private problem? string
local Output = {}
Output.__index = Output

---@param path string
---@param reason string
---@return string
local function complaint(path, reason)
  return ("cannot write %s: %s"):format(path, reason:match "^.*: (.*)$" or reason)
end

---What a draft would be renamed to. A device or a pipe has no such place, and is written as it is. Nor has
---/dev/stdout, even if it leads to a file, since the shell has that open.
---@param path string
---@return string?
local function place_of(path)
  if (system.file_type(path) or "file") == "file" then return path end
  local is_stream = path:find "^/dev/std" or path:find "^/dev/fd/" or path:find "^/proc/"
  return not is_stream and system.identity(path) and system.real_path(path) or nil
end

---@param path string
---@return tiller.Output?
---@return string? message
function output.open(path)
  local place, draft, file, reason = place_of(path), path
  if place then
    draft = ("%s.%d.part"):format(place, system.process_id)
    file, reason = system.open_draft(draft, place)
  else
    file, reason = io.open(path, "wb")
  end
  if not file then return nil, complaint(path, reason) end
  return setmetatable({ path = path, place = place or path, draft = draft, file = file }, Output)
end

---Finds out whether a file could be written, and changes nothing. Opening a pipe would end it, so one passes.
---@param path string
---@return true? ok
---@return string? message
function output.try(path)
  if not place_of(path) and system.file_type(path) ~= "folder" then return true end
  local file, message = output.open(path)
  if file then file:abandon() end
  return file and true, message
end

---Where the results of a failed or unfinished command go, so that they do not replace a whole one's.
---@param path string
---@return string? path NAME.partial.EXTENSION; nil if there is no earlier file to keep
function output.partial_of(path)
  local place = system.identity(path) and place_of(path)
  if not place then return nil end
  local stem, extension = place:match "^(.*[^/])(%.%w+)$"
  return (stem or place) .. ".partial" .. (extension or "")
end

---@private
---@param ok any
---@param reason string?
function Output:note(ok, reason)
  if not ok then self.problem = self.problem or reason end
end

---A failure shows at `finish`.
---@param ... string
function Output:write(...)
  self:note(self.file:write(...))
end

function Output:flush()
  self:note(self.file:flush())
end

---@private
function Output:rename()
  if self.problem or self.draft == self.place then return end
  self:note(os.rename(self.draft, self.place))
  if self.problem then return end
  system.forget_draft(self.draft)
  self.draft = self.place
end

---For a file that is of use even if it is never finished: gives it its name now, unless another has that.
function Output:publish()
  self:flush()
  if not system.file_type(self.place) then self:rename() end
end

function Output:abandon()
  if io.type(self.file) == "file" then self.file:close() end
  if self.draft == self.place then return end
  os.remove(self.draft)
  system.forget_draft(self.draft)
end

---@param other_place? string in the same folder, to go there instead
---@return true? ok
---@return string? message
function Output:finish(other_place)
  self.place, self.path = other_place or self.place, other_place or self.path
  self:note(self.file:close())
  self:rename()
  if not self.problem then return true end
  self:abandon()
  return nil, complaint(self.path, self.problem)
end

---@param path string
---@param bytes string
---@return true? ok
---@return string? message
function output.write(path, bytes)
  local file, message = output.open(path)
  if not file then return nil, message end
  file:write(bytes)
  return file:finish()
end

---Makes a folder, and those that lead to it.
---@param path string
---@return true? ok
---@return string? message
local function make_folders(path)
  for stop in (path .. "/"):gmatch "[^/]()/" do
    local folder = path:sub(1, stop - 1)
    if not system.file_type(folder) then
      local ok, message = system.make_folder(folder)
      if not ok then return nil, complaint(folder, message) end
    end
  end
  return true
end

---Writes a file, and the folders that lead to it, unless something has that name.
---@param path string
---@param bytes string
---@return true? ok
---@return string? message
function output.create(path, bytes)
  if system.file_type(path) then return nil, path .. " exists already, and is left as it is" end
  local ok, message = make_folders(path:match "^(.*)/" or ".")
  if not ok then return nil, message end
  return output.write(path, bytes)
end

return output
