-- A session on the user's own files: it reloads them, lays the tuning over them, and can go back in time.

local blueprint = require "tiller.blueprint"
local core = require "tiller.core"
local journal = require "tiller.session.journal"
local machines = require "tiller.session.machine"
local players = require "tiller.session.player"
local sandbox = require "tiller.session.sandbox"
local sessions = require "tiller.session.session"
local tables = require "tiller.tables"
local tuners = require "tiller.session.tuner"
local tuning = require "tiller.tuning"
local watch = require "tiller.watch"

local lives = {}

---@class tiller.LiveOptions
---@field seed? integer
---@field threads? integer
---@field set? {path: string, value: any}[]
---@field ["no-tuning"]? boolean
---@field in_window? boolean unsaved tuning counts
---@field quiet? boolean

---@class tiller.Live
---@field session tiller.Session
---@field tuner? tiller.Tuner
---@field private options tiller.LiveOptions
---@field private watcher tiller.Watcher
---@field private noted table<string, true> what the user has been told about the tuning
---@field private tuned table<string, any> the part of the tuning that is in force
local Live = {}
Live.__index = Live

---@private
---@param source tiller.Blueprint
---@return table<string, any>
function Live:sort_out_tuning(source)
  if not self.tuner then return {} end
  local applying, notes = self.tuner:sort_out(source)
  for _, note in ipairs(notes) do
    if not self.noted[note] then self.session:notify("%s", note) end
  end
  self.noted = tables.set(notes)
  return applying
end

---@private
---@param scene tiller.Scene
---@return true? ok
---@return string? message
function Live:begin(scene)
  local session, options = self.session, self.options
  if not self.tuner and not options["no-tuning"] then
    local message
    self.tuner, message = tuners.open(session.file, options.in_window or false, function(...)
      session:notify(...)
    end)
    if message then return nil, message end
  end
  self.tuned = self:sort_out_tuning(blueprint.read(scene))
  local set = tables.copy(self.tuned)
  for _, assignment in ipairs(options.set or {}) do
    set[assignment.path] = assignment.value
  end
  return session:start(scene, set)
end

---Puts back each tuned value whose place has come back.
---@private
function Live:retune()
  local applying = self:sort_out_tuning(core.private(self.session.world).blueprint)
  for _, path in ipairs(tables.keys(applying)) do
    if self.tuned[path] == nil then
      self.session:apply { type = "set", path = path, value = applying[path] }
    end
  end
  self.tuned = applying
end

---@private
---@param program tiller.Program
function Live:watch(program)
  self.watcher = watch.new(program, function(scene)
    if not self.session.machine then return self:begin(scene) end
    local ok, message = self.session:reload(scene)
    if ok then self:retune() end
    return ok, message
  end)
end

---Loads the files afresh and makes a new world. If that fails, the old one stays.
---@return boolean ok
function Live:restart()
  local session = self.session
  session.player, session.files, session.quiet = nil, nil, self.options.quiet
  if self.tuner and not self.tuner:is_unsaved() and self.tuner:has_changed_on_disk() then self.tuner = nil end
  local scene, message, program = session:load()
  local ok = scene ~= nil
  if scene then
    ok, message = self:begin(scene)
  end
  session:set_load_error(not ok and message or nil)
  if ok or not self.watcher then self:watch(program) end
  return ok == true
end

---Takes in any saved edit. Call it every few hundredths of a second.
function Live:poll()
  if self.session.files then return end
  local reloaded, message = machines.loading(self.session.seed, self.watcher.poll, self.watcher)
  if reloaded ~= false then self.session:set_load_error(not reloaded and message or nil) end
end

---@private
---@param path string
---@param value any
function Live:note_tuned(path, value)
  if not self.tuner then return end
  local entry = tuning.entry(core.private(self.session.world).blueprint, path, value)
  self.tuner.values[path], self.tuned[path] = entry, entry and value
end

---@param path string
---@param value any nil goes back to the scene's
---@return string? message
function Live:tune(path, value)
  local _, message = self.session:send { type = "set", path = path, value = value }
  if not message then self:note_tuned(path, value) end
  return message and (message:gsub("^%[.-%]:%d+: ", ""))
end

---@param world tiller.World
---@return table<string, any> the params and the set values, by path
local function settings_of(world)
  local values = {}
  for name in next, core.private(world).blueprint.params do
    values["params." .. name] = tables.clone(world.params[name], blueprint.VALUE_DEPTH)
  end
  for path, override in next, core.private(world).overrides do
    values[path] = override.value
  end
  return values
end

---A value that the line changes counts as tuned.
---@param code string
---@param agent integer?
---@return string[]? lines
---@return string? message
function Live:command(code, agent)
  local world = self.session.world
  local before = world and settings_of(world)
  local lines, message = self.session:send { type = "console", code = code, agent = agent }
  local after = lines and settings_of(world)
  for path in next, after and tables.copy(after, tables.copy(before)) or {} do
    if not tables.equal(before[path], after[path], blueprint.VALUE_DEPTH) then
      self:note_tuned(path, after[path])
    end
  end
  return lines, message
end

function Live:save_tuning()
  local session = self.session
  if not self.tuner or not session.world then return session:notify "There is no tuning to save" end
  local report, message = self.tuner:save(core.private(session.world).blueprint)
  session:notify("%s", report or "Not saved: " .. message)
end

---Runs again from the start with the present code and tuning, and repeats what the user did.
---@return boolean begun
function Live:replay()
  local script = journal.users_doing(self.session.journal)
  if not self.session.machine or not self:restart() then return false end
  players.begin(self.session, script)
  return true
end

---Back at the past moment, the run takes up the present files and tuning.
---@private
---@param player tiller.Player
function Live:arrive(player)
  local session = self.session
  session.files, session.quiet = nil, nil
  if player.problem then session:notify("The past did not repeat: %s", player.problem) end
  self:watch(session.machine:program())
  local tuner = self.tuner
  self.tuner = nil -- the old code must not beat a value that was tuned on the new
  self:poll()
  self:poll()
  self.tuner, self.tuned = tuner, {}
  self:retune()
end

---Lua's state cannot be saved, so going back means running the journal again from the start.
---@param frame integer
function Live:rewind(frame)
  local session = self.session
  session.files, session.quiet = {}, true
  players.begin(session, journal.up_to(session.journal, frame), function(player)
    self:arrive(player)
  end)
end

---@param file string
---@param options tiller.LiveOptions
---@param recorder? tiller.Recorder
---@return tiller.Live live not yet started
function lives.new(file, options, recorder)
  local session = sessions.new(file, options)
  session.recorder = recorder
  session.globals = recorder
    and sandbox.recording(function(path, bytes)
      session:note_data(path, bytes)
    end)
  return setmetatable({ session = session, options = options, tuned = {}, noted = {} }, Live)
end

return lives
