-- Scenes for the specs: in tables, and in real files that can be edited under a running world.

local assert = require "luassert"
local tiller = require "tiller"

local scenes = {}

---A world of one kind, "dot".
---@param kind? table
---@param scene? table the scene's other fields
---@return tiller.World
function scenes.world_of(kind, scene)
  scene = scene or {}
  scene.kinds = scene.kinds or {}
  scene.kinds.dot = kind or {}
  return tiller.world(scene)
end

---@param world tiller.World
---@param count integer
---@param dt? number
---@return tiller.World
function scenes.run(world, count, dt)
  for _ = 1, count do
    world:step(dt)
  end
  return world
end

---Asserts how many values there are, and each within the precision of a float.
---@param expected number[]
---@param ... number
function scenes.assert_numbers(expected, ...)
  assert.equal(#expected, select("#", ...))
  for i, number in ipairs(expected) do
    assert.near(number, select(i, ...), 1e-5 * math.max(1, math.abs(number)))
  end
end

---@param part string
---@param text string
function scenes.assert_contains(part, text)
  assert.matches(part, text, 1, true)
end

---Asserts that a function written on one line fails, that the error names that line, and what it says.
---@param part string
---@param action function
function scenes.assert_mistake(part, action)
  local ok, message = pcall(action)
  assert.is_false(ok, "no error; expected: " .. part)
  local info = debug.getinfo(action, "S")
  local place = ("%s:%d: "):format(info.short_src, info.linedefined)
  assert.equal(place, message:sub(1, #place), message)
  scenes.assert_contains(part, message)
end

---What a script prints when another process runs it.
---@param interpreter string
---@param script string with no single quotes
---@return string
function scenes.output_of(interpreter, script)
  local child = assert(io.popen(("%s -e '%s'"):format(interpreter, script)))
  local output = child:read("*a")
  child:close()
  return output
end

---Kilobytes that Lua holds, once finalized objects have gone too.
---@return number
function scenes.memory()
  if package.loaded.jit then package.loaded.jit.flush() end -- a trace keeps alive whatever it was made for
  for _ = 1, 4 do
    collectgarbage()
  end
  return collectgarbage("count")
end

---Makes an object that calls `action` when it is collected.
---@param action function
---@return table|userdata
function scenes.finalizer(action)
  if not newproxy then return setmetatable({}, { __gc = action }) end
  local proxy = newproxy(true)
  getmetatable(proxy).__gc = action
  return proxy
end

---Kilobytes of garbage that `work` makes once `warm_up` has made all that lasts.
---@param warm_up function
---@param work? function the same again by default
---@return number
function scenes.garbage_of(warm_up, work)
  local jit = package.loaded.jit
  if jit then jit.off() end -- its traces count as memory, and one that exists can still grow branches
  scenes.memory()
  collectgarbage("stop")
  local ok, result = pcall(function()
    warm_up()
    local before = collectgarbage("count")
    work = work or warm_up
    work()
    return collectgarbage("count") - before
  end)
  collectgarbage("restart")
  if jit then jit.on() end
  return ok and result or error(result, 0)
end

---A temporary folder of Lua files.
---@class Folder
---@field root string
---@field texts table<string, string> by file name
local Folder = {}
Folder.__index = Folder

---@type Folder[]
local folders = {}

---@param files table<string, string>|string texts by file name, or the text of scene.lua
---@return Folder
function scenes.folder(files)
  local maker = assert(io.popen("mktemp -d /tmp/tiller.XXXXXX")) -- short, since Lua cuts long chunk names
  local folder = setmetatable({ root = assert(maker:read("*l")), texts = {} }, Folder)
  maker:close()
  folders[#folders + 1] = folder
  for name, text in pairs(type(files) == "string" and { ["scene.lua"] = files } or files) do
    folder:write(name, text)
  end
  return folder
end

---For after_each.
function scenes.clean_up()
  for _, folder in ipairs(folders) do
    for name in pairs(folder.texts) do
      os.remove(folder:path(name))
    end
    assert(os.remove(folder.root))
  end
  folders = {}
end

---@param name? string scene.lua by default, here and below
---@return string
function Folder:path(name)
  return self.root .. "/" .. (name or "scene.lua")
end

---@param name string
---@param text string
function Folder:write(name, text)
  local file = assert(io.open(self:path(name), "wb"))
  file:write(text)
  file:close()
  self.texts[name] = text
end

---Replaces a piece of text that occurs exactly once.
---@param old string
---@param new string
---@param name? string
function Folder:edit(old, new, name)
  local text = self.texts[name or "scene.lua"]
  local first, last = text:find(old, 1, true)
  assert(first and not text:find(old, last + 1, true), "not there exactly once: " .. old)
  self:write(name or "scene.lua", text:sub(1, first - 1) .. new .. text:sub(last + 1))
end

---@param name? string
---@return tiller.Scene
function Folder:load(name)
  return tiller.load(self:path(name))
end

---The error of a load that must fail, with the folder left out of its paths.
---@param name? string
---@return string
function Folder:mistake(name)
  local ok, message = pcall(tiller.load, self:path(name))
  assert.is_false(ok)
  return (message:gsub(self.root:gsub("%p", "%%%0") .. "/", ""))
end

---A world, with the files that it came from.
---@class Live
---@field folder Folder
---@field world tiller.World
local Live = {}
Live.__index = Live

---@param files table<string, string>|string
---@return Live
function scenes.live(files)
  local folder = scenes.folder(files)
  return setmetatable({ folder = folder, world = tiller.world(folder:load()) }, Live)
end

---@return tiller.ReloadReport
function Live:reload()
  assert(self.world:reload(self.folder:load()))
  return self.world:reload_report()
end

---Edits a file and reloads.
---@param old string
---@param new string
---@param name? string
---@return tiller.ReloadReport
function Live:edit(old, new, name)
  self.folder:edit(old, new, name)
  return self:reload()
end

---Steps, and gives what the scene left in `world.data.seen`.
---@param count? integer
---@return any
function Live:step(count)
  return scenes.run(self.world, count or 1).data.seen
end

---The text of a scene that has these file-level lines, and whose `update` shows the expressions in `seen`.
---@param top string
---@param seen string
---@param update? string statements that come first in `update`
---@param setup? string
---@return string
function scenes.showing(top, seen, update, setup)
  return ([[
%s
return {
  setup = function(world)
    %s
  end,
  update = function(world)
    %s
    world.data.seen = { %s }
  end,
}
]]):format(top, setup or "", update or "", seen)
end

return scenes
