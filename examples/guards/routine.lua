-- The guard as a routine: a story, told from top to bottom, that a sight or a sound can cut short.

local tiller = require "tiller"

local function sees_thief(self) return self:nearest_visible "thief" ~= nil end
local function is_alerted(self) return sees_thief(self) or self:heard "sound" end

local function chase(self)
  while sees_thief(self) do
    self:act("chase", self:nearest_visible "thief")
    self:wait(0.1)
  end
end

---Goes to a place and looks round, unless the thief shows up.
local function check(self, action, x, y, z)
  self:unless(sees_thief, function()
    self:go(action, x, y, z)
    self:act "look"
    self:wait(3)
  end)
end

return tiller.routine(function(self)
  while true do
    self:unless(is_alerted, function()
      self:go("go_back", self:target "post")
      self:run "patrol"
    end)
    if self:heard "sound" then check(self, "investigate", self:last_heard()) end
    while sees_thief(self) do
      chase(self)
      check(self, "search", self:last_seen "thief")
    end
  end
end, { name = "guard" })
