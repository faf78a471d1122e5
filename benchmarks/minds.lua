-- What a mind costs for each agent in each step: tiller exec benchmarks/minds.lua
--
-- Each makes the same choice among three actions, whose tests cost next to nothing. The figure is the best of
-- several rounds, less that of agents with no think.

local tiller = require "tiller"

local AGENTS, STEPS, ROUNDS = 2000, 50, 7

local function never()
  return false
end

local function low()
  return 0.2
end

local THINKS = {
  { "function", function(self) self:act(never() and "flee" or never() and "chase" or "patrol") end },
  {
    "machine",
    tiller.machine {
      start = "patrol",
      any = { { to = "flee", when = never } },
      states = { patrol = { update = "patrol", { to = "chase", when = never } }, chase = {}, flee = {} },
    },
  },
  {
    "tree",
    tiller.tree {
      "selector",
      { "guard", when = never, "flee" },
      { "guard", when = never, "chase" },
      "patrol",
    },
  },
  {
    "utility",
    tiller.utility {
      { "flee", score = low, run = "flee" },
      { "chase", score = low, run = "chase" },
      { "patrol", score = 1, run = "patrol" },
    },
  },
}

---@param think tiller.Think?
---@return number microseconds for each agent and step
---@return number kilobytes that the first step took for each agent
local function measure(think)
  local kind = { start = "patrol", actions = { patrol = {}, chase = {}, flee = {} }, think = think }
  local world, best = tiller.world({ kinds = { dot = kind } }, { threads = 1 }), math.huge
  for i = 1, AGENTS do
    world:spawn("dot", { x = i })
  end
  collectgarbage()
  collectgarbage()
  local before = collectgarbage "count"
  world:step()
  collectgarbage()
  local kilobytes = collectgarbage "count" - before
  for _ = 1, ROUNDS do
    local start = os.clock()
    for _ = 1, STEPS do
      world:step()
    end
    best = math.min(best, os.clock() - start)
  end
  return best * 1e6 / AGENTS / STEPS, kilobytes / AGENTS
end

local idle = measure(nil)
for i = 1, #THINKS do
  local time, kilobytes = measure(THINKS[i][2])
  print(("%-8s %5.2f us %5.1f KB"):format(THINKS[i][1], time - idle, kilobytes))
end
