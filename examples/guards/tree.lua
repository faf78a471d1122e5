-- The guard as a behaviour tree. The branches are in order of urgency, and a higher one interrupts a lower.

local tiller = require "tiller"

local function sees_thief(self) return self:nearest_visible "thief" ~= nil end
local function saw_thief(self) return self:last_seen "thief" ~= nil end
local function heard_noise(self) return self:last_heard() ~= nil end

local function post(self) return self:target "post" end
local function sighting(self) return self:last_seen "thief" end
local function noise(self) return self:last_heard() end

local function chase(self)
  self:act("chase", self:nearest_visible "thief")
end

local function forget(self)
  self:forget()
  return "success"
end

---Goes to a place, looks round, and gives up.
local function check(action, place)
  return {
    "sequence",
    { "succeed", { "go", action, place } },
    { "succeed", { "timeout", seconds = 3, "look" } },
    forget,
  }
end

return tiller.tree {
  "selector",
  name = "guard",
  { "guard", when = sees_thief, chase },
  { "guard", when = saw_thief, check("search", sighting) },
  { "guard", when = heard_noise, check("investigate", noise) },
  { "sequence", name = "all is quiet", { "go", "go_back", post }, "patrol" },
}
