-- tiller exec soak.lua SECONDS SCENE: runs a scene as `tiller run` does, and checks it each second.
--
-- Stuck: an agent stays within a few radii of one spot, and wants to be elsewhere for three minutes more than
-- it is content there. Those who are content for that long are listed as resting, for a reader to judge.
-- Growing: all through the run's last quarter, a heap is larger than it ever was in the first third. A
-- run must therefore be long enough for the scene to have filled its caches by then.

local core = require "tiller.core"
local lives = require "tiller.session.live"
local scene_file = require "tiller.cli.scene_file"
local sessions = require "tiller.session.session"
local system = require "tiller.system"
local tables = require "tiller.tables"

local SECONDS = assert(tonumber(arg[1]), "usage: soak.lua SECONDS SCENE")
local PATIENCE = math.min(180, SECONDS / 2) -- seconds
local HEADWAY = 4 -- radii
local LEAST_WISH = 0.05 -- of max_force
local WEIGHINGS = 24
local ALLOWED_GROWTH = 16 -- KiB

---@class Stay
---@field x number
---@field y number
---@field z number
---@field seconds integer
---@field thwarted integer the seconds of wanting to leave, less those of being content since

---Its status alone will not do: one that brakes, or turns to face another, is "moving" too.
---@param agent tiller.Agent
---@return boolean
local function wants_to_leave(agent)
  local status = agent:status()
  if agent:controlled() or status == "idle" or status == "arrived" then return false end
  if status ~= "moving" then return true end
  local steering, locomotion = core.explain(agent)
  for _, behaviour in ipairs(steering.behaviours) do
    local x, y = behaviour.force[1], behaviour.force[2]
    if math.sqrt(x * x + y * y) > LEAST_WISH * locomotion.max_force then return true end
  end
  return false
end

---@param agent tiller.Agent
---@param stay Stay?
---@return Stay
local function follow(agent, stay)
  local x, y, z = agent:position()
  local reach = HEADWAY * agent:radius()
  if not stay or agent:distance(stay.x, stay.y) > reach or math.abs(z - stay.z) > reach then
    stay = stay or {}
    stay.x, stay.y, stay.z, stay.seconds, stay.thwarted = x, y, z, 0, 0
    return stay
  end
  stay.seconds = stay.seconds + 1
  stay.thwarted = math.max(0, stay.thwarted + (wants_to_leave(agent) and 1 or -1))
  return stay
end

---@param ... number
---@return boolean
local function are_finite(...)
  for i = 1, select("#", ...) do
    local number = select(i, ...)
    if number - number ~= 0 then return false end
  end
  return true
end

---@param world tiller.World
---@return any? what
local function find_infinite(world)
  for _, agent in ipairs(world:agents()) do
    local x, y, z = agent:position()
    if not are_finite(x, y, z, agent:speed(), agent:angle(), agent:force()) then return agent end
  end
  for _, vehicle in ipairs(world:vehicles()) do
    if not (are_finite(vehicle:pose()) and are_finite(vehicle:velocity())) then return vehicle end
  end
  local scores = world:scores()
  for _, name in ipairs(tables.keys(scores)) do
    if not are_finite(scores[name]) then return "the score " .. name end
  end
end

---@param world tiller.World
---@param stays table<tiller.Agent, Stay>
---@return string? problem
local function look_at(world, stays)
  local infinite = find_infinite(world)
  if infinite then return tostring(infinite) .. " is not finite" end
  for agent in next, stays do -- a session's `pairs` sorts, which is slow for a flock
    if not agent:alive() then stays[agent] = nil end
  end
  for _, agent in ipairs(world:agents()) do
    local stay = follow(agent, stays[agent])
    stays[agent] = stay
    if stay.thwarted >= PATIENCE then
      return ("%s is stuck at %.1f, %.1f, %s"):format(agent, stay.x, stay.y, agent:status())
    end
  end
end

---The core's share is all of the C heap that is not Lua's. Under a sanitizer, that heap is not in use.
---@param sizes table<string, number[]> in KiB, by heap
local function weigh(sizes)
  collectgarbage()
  collectgarbage() -- what has a finalizer goes in the second
  local lua, all = collectgarbage "count", (system.heap_size() or 0) / 1024
  table.insert(sizes.Lua, lua)
  if all > lua then table.insert(sizes.core, all - lua) end
end

---@param sizes number[]
---@return number
local function growth_of(sizes)
  local early, late = 0, math.huge
  for i, size in ipairs(sizes) do
    if i <= #sizes / 3 then early = math.max(early, size) end
    if i > #sizes * 3 / 4 then late = math.min(late, size) end
  end
  return late - early
end

---@param stays table<tiller.Agent, Stay>
---@return string
local function list_resting(stays)
  local counts, words = {}, {}
  for agent, stay in next, stays do
    if stay.seconds >= PATIENCE then counts[agent:kind()] = (counts[agent:kind()] or 0) + 1 end
  end
  for i, kind in ipairs(tables.keys(counts)) do
    words[i] = counts[kind] .. " " .. kind
  end
  return #words > 0 and "resting: " .. table.concat(words, ", ") or "nobody resting"
end

---@param sizes table<string, number[]>
---@param stays table<tiller.Agent, Stay>
---@return boolean ok
---@return string report
local function sum_up(sizes, stays)
  local words, is_flat = {}, true
  for i, heap in ipairs { "Lua", "core" } do
    local list, growth = sizes[heap], growth_of(sizes[heap])
    if #list == 0 then
      words[i] = heap .. " not measured"
    elseif growth > ALLOWED_GROWTH then
      words[i], is_flat = ("the %s heap grows by %.0f KiB"):format(heap, growth), false
    else
      words[i] = ("%s %.0f KiB"):format(heap, list[#list])
    end
  end
  return is_flat, table.concat(words, ", ") .. "; " .. list_resting(stays)
end

---@param file string
---@return boolean ok
---@return string report
local function soak(file)
  local live = lives.new(file, { threads = 1 })
  if not live:restart() then return false, "it does not start" end
  local session, stays, sizes = live.session, {}, { Lua = {}, core = {} }
  for second = 1, SECONDS do
    for _ = 1, sessions.STEPS_PER_SECOND do
      if not session:step() then return false, ("an error after %d s"):format(second - 1) end
    end
    local problem = look_at(session.world, stays)
    if problem then return false, ("after %d s, %s"):format(second, problem) end
    if second >= SECONDS * (#sizes.Lua + 1) / WEIGHINGS then weigh(sizes) end
  end
  return sum_up(sizes, stays)
end

assert(SECONDS >= WEIGHINGS, ("a soak takes at least %d seconds"):format(WEIGHINGS))
local file = scene_file.find(arg[2])
local ok, report = soak(file)
print(("%-6s %-20s %s"):format(ok and "ok" or "FAILED", file:match "[^/]*$", report))
os.exit(ok)
