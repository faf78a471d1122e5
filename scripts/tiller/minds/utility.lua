-- tiller.utility: scores every option in every step, and runs the best that does not fail.
--
-- The running option has `inertia` added to its score, so that two close ones do not take turns.

local curves = require "tiller.minds.curves"
local entry = require "tiller.minds.entry"
local leaves = require "tiller.minds.leaves"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local reading = require "tiller.minds.reading"

local OPTION_FIELDS = { score = true, run = true, enter = "function", exit = "function" }
local INERTIA = 0.1 -- of the range from 0 to 1, which the curves give
local CURVES = debug.getinfo(curves.linear, "S").source -- the chunk that every curve comes from

---@type tiller.NodeClass
local Option = { start = leaves.action.start, stop = leaves.action.stop }

function Option.step(run, self, world, dt)
  return mind.step(run, run.node.children[1], self, world, dt)
end

function Option.describe(run, report)
  report.score = run.score
end

---@param run tiller.Run the utility's
---@param option tiller.Node
---@param self tiller.Agent
---@param world tiller.World
---@return number? score nil if the option is ruled out
local function score_of(run, option, self, world)
  local score = option.score
  if type(score) == "function" then score = mind.ask(run, score, self, world) end
  if not score then return nil end
  if score == true then return 1 end
  if type(score) == "number" and score == score then return score end
  local problem = ('the score of "%s" must be a number, not %s'):format(option.name, tostring(score))
  error(mind.place_of(option.score) .. ": " .. problem, 0)
end

---Takes the best of the options that have not been tried in this step.
---@param run tiller.Run the utility's
---@return tiller.Run?
local function take_best(run)
  local options, best = run.node.children, nil
  for i = 1, #options do
    local option = run.runs[options[i]]
    local rank = option.rank
    if rank and (not best or rank > best.rank or rank == best.rank and option.active and rank > 0) then
      best = option
    end
  end
  if best then best.rank = nil end
  return best
end

---@type tiller.NodeClass
local Utility = {}

---An option that scores 0 has no inertia, or it could shut out a humble one for ever. One that failed last
---time is tried before the running one is stopped, or it would restart that one in every step.
function Utility.step(run, self, world, dt)
  local options = run.node.children
  for i = 1, #options do
    local option, score = mind.run_of(run, options[i]), score_of(run, options[i], self, world)
    option.score = score
    option.rank = score and score > 0 and option.active and score + run.node.inertia or score
  end
  for best in take_best, run do
    if not best.active and best.status ~= "failure" then mind.stop_inside(run, self, world) end
    local status = mind.step(run, best.node, self, world, dt)
    if status ~= "failure" then
      mind.stop_inside(run, self, world, best)
      return status
    end
  end
  return "failure"
end

---@param given table
---@return tiller.Node
local function read_option(given)
  if #reading.items("an option", given, OPTION_FIELDS) > 1 then
    mistake.raise('all but its name needs a key, as in { "eat", score = hunger, run = eat }')
  end
  local sort = type(given.score)
  if sort ~= "function" and sort ~= "boolean" and not mistake.is_finite(given.score) then
    mistake.raise('"score" must be a function, a finite number or a boolean')
  end
  if sort == "function" and debug.getinfo(given.score, "S").source == CURVES then
    mistake.raise('"score" cannot be a bare curve; write function(self) return curve(self:speed()) end')
  end
  if given.run == nil then mistake.raise('it needs "run": a think, or the name of an action') end
  local option = { class = Option, type = "option", name = given[1], score = given.score, children = {} }
  option.enter, option.exit = given.enter, given.exit
  option.children[1] = leaves.node_for(reading.think("run", given.run))
  option.children[1].is_incidental = true
  return option
end

return entry.constructor(function(given)
  local options, is_taken = reading.items("a utility", given, { name = "string", inertia = "number" }), {}
  if #options == 0 then mistake.raise("a utility needs at least one option") end
  for i, option in ipairs(options) do
    local name = type(option) == "table" and option[1]
    if type(name) ~= "string" then mistake.raise("an option must be a table that begins with its name") end
    if is_taken[name] then mistake.raise('two options are called "%s"', name) end
    options[i], is_taken[name] = mistake.inside("option", name, read_option, option), true
  end
  local inertia = reading.amount("inertia", given.inertia) or INERTIA
  return { class = Utility, type = "utility", name = given.name, inertia = inertia, children = options }
end)
