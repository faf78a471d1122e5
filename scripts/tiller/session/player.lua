-- Plays a list of events into a session, one step at a time.

local tables = require "tiller.tables"

local players = {}

---@class tiller.Player
---@field events tiller.Event[]
---@field problem? string why it could not go on
---@field on_end? fun(player: tiller.Player)
---@field private session tiller.Session
---@field private next integer
local Player = {}
Player.__index = Player

---@param session tiller.Session
---@param events tiller.Event[]
---@param on_end? fun(player: tiller.Player)
---@return tiller.Player
function players.begin(session, events, on_end)
  session.player = setmetatable({ session = session, events = events, next = 1, on_end = on_end }, Player)
  return session.player
end

---The frame at which the events end.
---@return integer
function Player:last_frame()
  for i = #self.events, 1, -1 do
    if self.events[i].type == "step" then return self.events[i].frame end
  end
  return 0
end

---@private
---@param event tiller.Event
---@return string? problem
function Player:load(event)
  local session = self.session
  if event.type == "start" then
    session.file, session.seed, session.search_path = event.file, event.seed, event.search_path
  end
  local scene, message = session:load()
  if not scene then return message end
  if event.type == "start" then return select(2, session:start(scene, event.set)) end
  return select(2, session:reload(scene))
end

---@private
---@param event tiller.Event any but a step
---@return string? problem
function Player:play(event)
  local session = self.session
  if event.type == "files" then
    tables.copy(event.files, session.files)
  elseif event.type ~= "start" and not session.machine then
    return ('a "%s" event comes before the start'):format(event.type)
  elseif event.type == "start" or event.type == "reload" then
    return self:load(event)
  elseif event.type ~= "end" then
    session:apply(event)
  end
end

---@private
---@param event tiller.Event
---@return boolean stepped
function Player:play_step(event)
  local session, world = self.session, self.session.world
  local steps = event.failed or world:frame() < event.frame
  local fails = steps and (session.machine.fault ~= nil or not session:step_machine())
  local differs = event.hash and (event.failed or world:frame() >= event.frame) and event.hash ~= world:hash()
  if differs or fails ~= (event.failed or false) then
    local cause = differs and ("the hash is %s, and the recording has %s"):format(world:hash(), event.hash)
      or fails and "the scene raised an error"
      or "the recorded error did not happen"
    self.problem = ("frame %d is the first that differs: %s"):format(
      event.hash and event.frame or world:frame(),
      cause
    )
  end
  if event.failed or world:frame() >= event.frame then self.next = self.next + 1 end
  return steps
end

---Plays up to the end of the next step.
---@return boolean stepped
function Player:advance()
  local session, stepped = self.session, false
  while not stepped and not self.problem and self.events[self.next] do
    local event = self.events[self.next]
    if event.type == "step" and session.machine then
      -- New code that fails waits for its fix, as it would live.
      if session.machine.fault and not session.files then return false end
      stepped = self:play_step(event)
      if session.machine.fault and not session.files then self.problem = nil end
    else
      self.next, self.problem = self.next + 1, self:play(event)
    end
  end
  if self.problem or not self.events[self.next] then
    session.player = nil
    if self.on_end then self.on_end(self) end
  end
  return stepped
end

return players
