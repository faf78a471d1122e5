-- One scene as the program runs it: its world, its reloads and its errors. It knows no window and no clock.

local core = require "tiller.core"
local exit = require "tiller.cli.exit"
local loader = require "tiller.loader"
local repeatable = require "tiller.cli.repeatable"
local system = require "tiller.system"
local traceback = require "tiller.traceback"
local watch = require "tiller.watch"
local worlds = require "tiller.world"

local sessions = {}

sessions.STEPS_PER_SECOND = 60

---@class tiller.SessionOptions
---@field seed? integer
---@field threads? integer
---@field set? {path: string, value: any}[]

---@class tiller.Session
---@field file string
---@field seed integer
---@field options tiller.SessionOptions
---@field world? tiller.World nil until the scene has loaded and its setup has run
---@field load_error? string the files are broken, and the old code runs on
---@field fault? string the running code raised an error, and waits for a fix
---@field setup_changed boolean
---@field on_notice? fun(text: string)
---@field on_step? fun(world: tiller.World)
---@field private draw_failed? boolean
---@field private watcher tiller.Watcher
---@field private aside userdata random numbers for code that must not disturb the world's
local Session = {}
Session.__index = Session

---A scene is a file, a folder with a scene.lua, or the name of an example.
---@param name? string
---@return string
function sessions.find(name)
  name = name or system.examples .. "/soccer.lua"
  local folder = name:gsub("/$", "")
  for _, path in ipairs {
    folder .. "/scene.lua",
    name,
    name .. ".lua",
    ("%s/%s.lua"):format(system.examples, name),
  } do
    local file_type = system.file_type(path)
    if file_type and file_type ~= "folder" then return path end
  end
  if system.file_type(name) then exit.fail("tiller: the folder %s has no scene.lua", name) end
  exit.fail("tiller: cannot read %s: there is no such file", name)
end

---@param format string
---@param ... any
function Session:notify(format, ...)
  exit.say(format, ...)
  if self.on_notice then self.on_notice(format:format(...)) end
end

---Runs the scene's own code. An error becomes the session's fault.
---@param action function
---@param ... any
---@return boolean ok
---@return any result
function Session:guard(action, ...)
  local ok, result = xpcall(action, traceback.add, ...)
  if not ok then
    self.fault = traceback.tidy(result)
    exit.say("%s", self.fault)
  end
  return ok, result
end

---Runs code whose random numbers must not come from the world, because not every run of the scene runs it.
---@param source userdata
---@param action function
---@param ... any
---@return any, any, any
local function drawing_from(source, action, ...)
  local previous = repeatable.draw_from(source)
  local first, second, third = action(...)
  repeatable.draw_from(previous)
  return first, second, third
end

---Calls the scene's `draw`. One that has failed is left alone until the fault is mended.
---@param scene_draw function
---@param draw tiller.Draw
function Session:draw(scene_draw, draw)
  if self.fault and self.draw_failed then return end
  self.draw_failed = not drawing_from(self.aside, self.guard, self, scene_draw, self.world, draw)
end

---@private
---@param message string?
function Session:set_load_error(message)
  self.load_error = message and traceback.tidy(message)
  if message then exit.say("%s", self.load_error) end
end

---@private
---@param scene tiller.Scene
---@return true? ok
---@return string? message
function Session:begin(scene)
  local set = {}
  for _, assignment in ipairs(self.options.set or {}) do
    set[assignment.path] = assignment.value
  end
  local world, message = worlds.create(scene, { seed = self.seed, threads = self.options.threads, set = set })
  if not world then return nil, "tiller: --set: " .. message end
  local previous = repeatable.draw_from(world)
  local ok, problem = xpcall(worlds.set_up, traceback.add, world)
  if not ok then
    repeatable.draw_from(previous)
    return nil, problem
  end
  self.world, self.fault, self.setup_changed = world, nil, false
  return true
end

---@private
---@param scene tiller.Scene
---@return true? ok
---@return string? message
function Session:adopt(scene)
  if not self.world then return self:begin(scene) end
  local ok, message = self.world:reload(scene)
  if not ok then return nil, message end
  local report = self.world:reload_report()
  self:notify("Reloaded %s", self.file)
  for _, note in ipairs(report.notes) do
    self:notify("%s", note)
  end
  if report.setup_changed and not self.setup_changed then
    exit.say "setup changed; it runs again at a restart"
  end
  self.fault, self.setup_changed = nil, report.setup_changed
  return true
end

---The top level of a file draws the same numbers at every load, so they do not look like an edit.
---@private
---@param action function
---@param ... any
---@return any, any, any
function Session:loading(action, ...)
  local first, second, third = drawing_from(core.random(self.seed), action, ...)
  if self.world then repeatable.draw_from(self.world) end
  return first, second, third
end

---Loads the files afresh and makes a new world. If that fails, the old one stays.
function Session:restart()
  local scene, message, program = self:loading(loader.load, self.file)
  local ok = scene
  if scene then
    ok, message = self:begin(scene)
  end
  self:set_load_error(not ok and tostring(message) or nil)
  if not ok and self.watcher then return end
  self.watcher = watch.new(program, function(edited)
    return self:adopt(edited)
  end)
  collectgarbage() -- Lua cannot tell how much the old world holds
end

---Takes in any saved edit. Call it every few hundredths of a second.
function Session:poll()
  local reloaded, message = self:loading(self.watcher.poll, self.watcher)
  if reloaded ~= false then self:set_load_error(not reloaded and tostring(message) or nil) end
end

---@return boolean stepped
function Session:step()
  local world = self.world
  if not world or self.fault then return false end
  if not self:guard(world.step, world, 1 / sessions.STEPS_PER_SECOND) then return false end
  if self.on_step then self.on_step(world) end
  return true
end

---The scene's fields and kinds as they are in force. Needs a world.
---@return tiller.Blueprint
function Session:scene()
  return core.private(self.world).resolved
end

---@return string
function Session:title()
  return self.world and self:scene().fields.title or self.file:match "[^/\\]*$"
end

---@param event tiller.InputEvent
---@return boolean used the scene returned true, so the viewer leaves the event alone
function Session:input(event)
  local input = self.world and not self.fault and self:scene().fields.input
  if not input then return false end
  local ok, used = self:guard(input, self.world, event)
  return ok and used == true
end

---@param file string
---@param options tiller.SessionOptions
---@return tiller.Session
function sessions.open(file, options)
  repeatable.install()
  local session = setmetatable({ file = file, options = options, seed = options.seed or 1 }, Session)
  session.aside, session.setup_changed = core.random(session.seed), false
  session:restart()
  return session
end

return sessions
