-- Notices when a scene's files change, and loads them again.
--
-- It compares contents and not times, so two saves within one tick of the file system's clock are both
-- seen. An editor may empty, half write or briefly remove a file as it saves. So a change counts only when
-- two polls in a row agree on it, and a blank or missing file keeps its last text.

local loader = require "tiller.loader"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

local watch = {}

---@class tiller.Watcher
---@field private program tiller.Program the last that was tried
---@field private good tiller.Program the last that loaded
---@field private texts table<string, string|false> as last acted on
---@field private pending? table<string, string|false> a change that one poll has seen
---@field private apply fun(scene: tiller.Scene): true?, string?
local Watcher = {}
Watcher.__index = Watcher

---@param program tiller.Program
---@param apply fun(scene: tiller.Scene): true?, string?
---@return tiller.Watcher
function watch.new(program, apply)
  return setmetatable({ program = program, good = program, texts = {}, apply = apply }, Watcher)
end

---@private
---@return table<string, string|false>
function Watcher:read_all()
  local texts = {}
  for _, program in ipairs { self.program, self.good } do
    for path, loaded in next, program.tried do
      if self.texts[path] == nil then self.texts[path] = loaded end
      if texts[path] == nil then
        local text = text_file.read(path)
        texts[path] = text and text:find("%S") and text or self.texts[path]
      end
    end
  end
  for path in next, self.texts do
    if texts[path] == nil then self.texts[path] = nil end
  end
  return texts
end

---Loads the texts that were checked, and not whatever is on the disk a moment later.
---@private
---@param texts table<string, string|false>
---@return true? ok
---@return string? message
function Watcher:load(texts)
  local scene, message, program = loader.load_texts(self.good, texts)
  self.program = program
  if not scene then return nil, message end
  local ok, reason = self.apply(scene)
  if ok then self.good = program end
  return ok, reason
end

---@return boolean? reloaded false when nothing changed; nil when the new text failed, and the old runs on
---@return string? message
function Watcher:poll()
  local texts, pending = self:read_all(), self.pending
  self.pending = not tables.equal(texts, self.texts, 1) and texts or nil
  if not self.pending or not tables.equal(texts, pending, 1) then return false end
  self.texts, self.pending = tables.copy(texts), nil
  return self:load(texts)
end

return watch
