-- The experiments of examples/pedestrians.lua and the published figures, for the tests and the manual.

local tiller = require "tiller"

local pedestrians = {}

-- Seyfried and others, 2009: metres, and people a second.
pedestrians.BOTTLENECKS =
  { { width = 0.8, flow = 1.29 }, { width = 1.0, flow = 1.90 }, { width = 1.2, flow = 2.36 } }

---Weidmann, 1993.
---@param density number people to a square metre
---@return number m/s
function pedestrians.weidmann(density)
  return 1.34 * (1 - math.exp(-1.913 * (1 / density - 1 / 5.4)))
end

---@param layout string
---@param param string
---@param value number
---@param seed integer
---@return tiller.World
local function open(layout, param, value, seed)
  local set = { ["params.layout"] = layout, ["params." .. param] = value }
  return tiller.world(tiller.load "examples/pedestrians.lua", { seed = seed, threads = 1, set = set })
end

---A jam is an error, so that it cannot drop out of a mean.
---@param world tiller.World
---@param score string
---@param seconds number
---@return number
local function wait_for(world, score, seconds)
  while not world:scores()[score] do
    if world:time() > seconds then error(("%d people are left after %d s"):format(world:count(), seconds)) end
    world:step()
  end
  return world:scores()[score]
end

---@param width number
---@param seed integer
---@return number people a second
function pedestrians.flow(width, seed)
  return wait_for(open("bottleneck", "width", width, seed), "flow", 200)
end

---@param density number
---@param seed integer
---@return number m/s
function pedestrians.speed(density, seed)
  local world = open("ring", "density", density, seed)
  while world:time() < 40 do
    world:step()
  end
  return world:scores().speed
end

---@param doors integer
---@param seed integer
---@return number seconds
function pedestrians.evacuation(doors, seed)
  return wait_for(open("room", "doors", doors, seed), "evacuation", 1000)
end

---@param experiment fun(setting: number, seed: integer): number
---@param setting number
---@param seeds integer
---@return {mean: number, low: number, high: number}
function pedestrians.sample(experiment, setting, seeds)
  local sum, low, high = 0, math.huge, -math.huge
  for seed = 1, seeds do
    local value = experiment(setting, seed)
    sum, low, high = sum + value, math.min(low, value), math.max(high, value)
  end
  return { mean = sum / seeds, low = low, high = high }
end

return pedestrians
