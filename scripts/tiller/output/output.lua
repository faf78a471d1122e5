-- Writes a file whole or not at all: beside its place first, and then renamed into it.

local system = require "tiller.system"

local output = {}

---@class tiller.Output
---@field private path string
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

---A link, a device or a pipe is written in place, since a rename would replace it.
---@param path string
---@return tiller.Output?
---@return string? message
function output.open(path)
  local file_type = system.file_type(path)
  local draft = (file_type or "file") == "file" and ("%s.%d.part"):format(path, system.process_id) or path
  local file, reason = io.open(draft, "wb")
  if not file then return nil, complaint(path, reason) end
  return setmetatable({ path = path, draft = draft, file = file }, Output)
end

---A failure shows at `finish`.
---@param ... string
function Output:write(...)
  local ok, reason = self.file:write(...)
  if not ok then self.problem = self.problem or reason end
end

function Output:flush()
  local ok, reason = self.file:flush()
  if not ok then self.problem = self.problem or reason end
end

---Gives the file its name now, for one that is of use even if it is never finished.
function Output:publish()
  self:flush()
  if self.problem or self.draft == self.path then return end
  local ok, reason = os.rename(self.draft, self.path)
  if ok then
    self.draft = self.path
  else
    self.problem = reason
  end
end

function Output:abandon()
  if io.type(self.file) == "file" then self.file:close() end
  if self.draft ~= self.path then os.remove(self.draft) end
end

---@return true? ok
---@return string? message
function Output:finish()
  self:publish()
  local ok, reason = self.file:close()
  if ok and not self.problem then return true end
  self:abandon()
  return nil, complaint(self.path, self.problem or reason)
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
function output.make_folders(path)
  for stop in (path .. "/"):gmatch "[^/]()/" do
    local folder = path:sub(1, stop - 1)
    if not system.file_type(folder) then
      local ok, message = system.make_folder(folder)
      if not ok then return nil, message end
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
  local ok, message = output.make_folders(path:match "^(.*)/" or ".")
  if not ok then return nil, message end
  return output.write(path, bytes)
end

return output
