-- The guard by utility. It keeps no state: a clue is worth less as it ages, and the best score wins.

local tiller = require "tiller"

local freshness = tiller.curves.linear(12, 0) -- 1 for a new clue, and 0 for one that is 12 s old

local function worth(x, _, _, age) return x and freshness(age) or 0 end

local function worth_if_here(self, x, y, _, age)
  return x and self:distance(x, y) < 1 and freshness(age) or 0
end

local function sees_thief(self) return self:nearest_visible "thief" ~= nil end
local function saw_thief(self) return 0.6 * worth(self:last_seen "thief") end
local function heard_noise(self) return 0.5 * worth(self:last_heard()) end

local function is_at_clue(self)
  return 0.8 * math.max(worth_if_here(self, self:last_seen "thief"), worth_if_here(self, self:last_heard()))
end

local function is_off_route(self)
  return self:action() ~= "patrol" and self:distance(self:target "post") > 0.6 and 0.2 or 0
end

local function chase(self)
  self:act("chase", self:nearest_visible "thief")
end

local function search(self)
  self:act("search", self:last_seen "thief")
end

local function investigate(self)
  self:act("investigate", self:last_heard())
end

local function go_back(self)
  self:act("go_back", self:target "post")
end

return tiller.utility {
  name = "guard",
  inertia = 0.02,
  { "chase", score = sees_thief, run = chase },
  { "look", score = is_at_clue, run = "look" },
  { "search", score = saw_thief, run = search },
  { "investigate", score = heard_noise, run = investigate },
  { "go_back", score = is_off_route, run = go_back },
  { "patrol", score = 0.1, run = "patrol" },
}
