-- What triggers and looks cost in a large world. Run it with `tiller exec`.

local tiller = require "tiller"

local SIDE, ROUNDS, REPEATS = 400, 5, 10

local world = tiller.world {
  bounds = { 0, 0, SIDE, SIDE },
  kinds = { dot = { range = 10, fov = 2, actions = { roam = { { "wander" } } } } },
}

---@return number x, number y
local function anywhere()
  return world:uniform(0, SIDE), world:uniform(0, SIDE)
end

---Prints the time of the best round.
---@param name string
---@param work fun()
local function measure(name, work)
  local best = math.huge
  for _ = 1, ROUNDS do
    local start = os.clock()
    for _ = 1, REPEATS do
      work()
    end
    best = math.min(best, os.clock() - start)
  end
  print(("%-24s %.1f ms"):format(name, 1000 * best / REPEATS))
end

local function step()
  world:step()
end

for _ = 1, 10000 do
  world:spawn("dot", { anywhere() })
end
measure("no triggers", step)

for _ = 1, 1000 do
  local x, y = anywhere()
  world:trigger { x = x, y = y, radius = 2 }
end
measure("1,000 triggers", step)

local mover = world:triggers()[1]
measure("one of them moving", function()
  mover:place(anywhere())
  step()
end)

for _ = 1, 1000 do
  local x, y = anywhere()
  world:circle(x, y, 1)
end
local agents = world:agents()
measure("1,000 looks", function()
  for i = 1, 1000 do
    agents[i]:nearest_visible()
  end
end)
