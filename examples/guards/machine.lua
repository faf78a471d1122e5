-- The guard as a state machine. Each state says what to do, and what leads out of it.

local tiller = require "tiller"

local function sees_thief(self) return self:nearest_visible "thief" ~= nil end
local function has_lost_thief(self) return not sees_thief(self) end
local function is_there(self) return self:status() == "arrived" or self:status() == "unreachable" end

local function chase(self)
  self:act("chase", self:nearest_visible "thief")
end

local function go_to_noise(self)
  self:act("investigate", self:last_heard())
end

local function go_to_sighting(self)
  self:act("search", self:last_seen "thief")
end

local function go_to_post(self)
  self:act("go_back", self:target "post")
end

return tiller.machine {
  name = "guard",
  start = "patrol",
  any = { { to = "chase", when = sees_thief } },
  states = {
    patrol = { update = "patrol", { to = "investigate", on = "sound" } },
    investigate = {
      enter = go_to_noise, { to = "investigate", on = "sound" }, { to = "look", when = is_there },
    },
    chase = { update = chase, { to = "search", when = has_lost_thief } },
    search = { enter = go_to_sighting, { to = "look", when = is_there } },
    look = { update = "look", { to = "investigate", on = "sound" }, { to = "go_back", after = 3 } },
    go_back = { enter = go_to_post, { to = "investigate", on = "sound" }, { to = "patrol", on = "arrived" } },
  },
}
