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
---@field read? fun(path: string): string?, string? in place of reading the disk

---@class tiller.Live
---@field session tiller.Session
---@field tuner? tiller.Tuner nil until the scene has loaded
---@field private options tiller.LiveOptions
---@field private watcher tiller.Watcher
---@field private noted table<string, true> what the user has been told about the tuning
---@field private pinned table<string, any> the values of --set, until the user tunes them
---@field private tuned table<string, any> the pinned and tuned values that are in force
---@field private touched table<string, true> each path that has ever been among them
---@field private is_from_the_past? boolean a rewind has left the world with an earlier tuning
---@field private tuning_problem? string why the tuning's files kept the scene from starting
local Live = {}
Live.__index = Live

---The values to lay over a scene.
---@private
---@param source tiller.Blueprint
---@return table<string, any>
function Live:wanted(source)
  local applying, notes = self.tuner:sort_out(source)
  for _, note in ipairs(notes) do
    if not self.noted[note] then self.session:notify("%s", note) end
  end
  self.noted = tables.set(notes)
  for path in next, tables.copy(self.pinned, applying) do
    self.touched[path] = true
  end
  return applying
end

---@return tiller.Blueprint the running scene as its text has it
function Live:source()
  return core.private(self.session.world).blueprint
end

---@private
---@return string? message
function Live:open_tuning()
  if self.tuner and not self.tuner:is_outdated() then return nil end
  local tuner, notes = tuners.open(self.session.file, self.options.in_window)
  if not tuner then
    self.tuning_problem = notes
    return notes
  end
  self.tuner, self.tuning_problem = tuner, nil
  for _, note in ipairs(notes) do
    self.session:notify("%s", note)
  end
end

---@private
---@param scene tiller.Scene
---@return true? ok
---@return string? message
function Live:begin(scene)
  local message = self:open_tuning()
  if message then return nil, message end
  self.tuned, self.is_from_the_past = self:wanted(blueprint.read(scene)), nil
  return self.session:start(scene, tables.copy(self.tuned))
end

---The events that put today's tuning in the place of any earlier one.
---@private
---@return tiller.Event[]
function Live:tuning_events()
  local events = {}
  for i, path in ipairs(tables.keys(self.touched)) do
    events[i] = { type = "set", path = path, value = self.tuned[path] }
  end
  return events
end

---After a reload, puts back each tuned value whose place has come back. After a rewind, puts back all.
---@private
function Live:retune()
  local before, is_from_the_past = self.tuned, self.is_from_the_past
  self.tuned, self.is_from_the_past = self:wanted(self:source()), nil
  for _, event in ipairs(self:tuning_events()) do
    local has_come_back = event.value ~= nil and before[event.path] == nil
    if is_from_the_past or has_come_back then self.session:apply(event) end
  end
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
  self.tuning_problem = nil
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
  if self.tuning_problem then
    local _, problem = tuners.open(self.session.file, self.options.in_window)
    if problem ~= self.tuning_problem then self:restart() end
  end
  local reloaded, message = machines.loading(self.session.seed, self.watcher.poll, self.watcher)
  if reloaded ~= false then self.session:set_load_error(not reloaded and message or nil) end
end

---@private
---@param path string
---@param value any
function Live:note_tuned(path, value)
  self.tuner.values[path] = tuning.entry(self:source(), path, value)
  self.pinned[path], self.touched[path] = nil, true
  self.tuned[path] = self.tuner.values[path] and value
end

---@param path string
---@param value any nil goes back to the scene's
---@return string? message
function Live:tune(path, value)
  local _, message = self.session:send { type = "set", path = path, value = value }
  if not message then self:note_tuned(path, value) end
  return message and (message:gsub("^%[.-%]:%d+: ", ""))
end

---Goes back to the scene's own values, and forgets those whose place has gone too.
function Live:reset_tuning()
  if self.session.player then return end
  for _, path in ipairs(tables.keys(tables.copy(self.tuner.values, tables.copy(self.pinned)))) do
    self:tune(path, nil)
    self:note_tuned(path, nil)
  end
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
  -- The past's code would seem to be an edit that beats the tuning.
  if not session.world or session.files or self.is_from_the_past then
    return session:notify "Not saved: wait until the present code is running"
  end
  local report, message = self.tuner:save(self:source())
  session:notify("%s", report or "Not saved: " .. message)
end

---Runs again from the start with the present code and tuning, and repeats what the user did.
---@return boolean begun
function Live:replay()
  local events = self.session.journal
  if not self.session.machine or not self:restart() then return false end
  players.begin(self.session, journal.users_doing(events, self:tuning_events()))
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
  self.is_from_the_past = true
  session:set_load_error(nil)
  -- A change counts when two polls agree on it.
  self:poll()
  self:poll()
  -- While the files are broken, the old code must not beat a value that was tuned on the new.
  if self.is_from_the_past and not session.load_error then self:retune() end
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
  local live = { session = session, options = options, pinned = {}, tuned = {}, touched = {}, noted = {} }
  live.tuner = options["no-tuning"] and tuners.new() or nil
  for _, assignment in ipairs(options.set or {}) do
    live.pinned[assignment.path] = assignment.value
  end
  return setmetatable(live, Live)
end

return lives
