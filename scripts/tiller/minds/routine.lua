-- tiller.routine: a mind that is written as a story, with a coroutine for each agent.

local c_locale = require "tiller.c_locale"
local entry = require "tiller.minds.entry"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local routine_text = require "tiller.minds.routine_text"
local strands = require "tiller.minds.strands"

require "tiller.minds.waits" -- adds the calls that wait

---@class tiller.RoutineOptions
---@field name? string
---@field stop? fun(self: tiller.Agent, world: tiller.World) called however the routine ends

---@class tiller.Run
---@field strand? tiller.Strand a routine's outermost
---@field body? function what that runs, as the latest text has it
---@field carried? tiller.CarriedFunction[]
---@field taken? table<string, integer> by name, the serial of the last letter that ended a `wait_for`

---@type tiller.NodeClass
local Routine = {}

local OPTIONS = { name = "string", stop = "function" }

function Routine.start(run, self, world)
  run.strand = strands.fresh(run.strand, run, self, world)
  run.body, run.carried, run.taken = run.node.body, nil, run.taken or {}
end

---A coroutine cannot go on after an error, so the routine is stopped. The first error is the one to report.
function Routine.step(run, self, world, dt)
  if not self:alive() then return "failure" end
  local has_ended, result, problem = strands.advance(run.strand, run.body, dt)
  if not has_ended then return "running" end
  if rawequal(result, strands.FAILED) then
    pcall(mind.stop, run, self, world, "failure")
    error(problem, 0)
  end
  return (result == false or result == "failure") and "failure" or "success"
end

function Routine.stop(run, self, world)
  local problem = run.strand.is_busy and strands.drop(run.strand)
  if run.node.exit and self:alive() then run.node.exit(self, world) end
  if problem then error(problem, 0) end
end

---@param strand tiller.Strand
---@param world tiller.World
---@return string such as 'wait_for "bell", 0.5 of 2.0 s, at guard.lua:12'
local function describe_wait(strand, world)
  local text, place = strand.wait and strand.call or "yield", routine_text.place(strand)
  if strand.wait and strand.subject then text = ('%s "%s"'):format(text, strand.subject) end
  if strand.wait and strand.seconds then
    text = c_locale.format("%s, %.1f of %.1f s", text, world:time() - strand.since, strand.seconds)
  end
  return place and ("%s, at %s"):format(text, place:match "[^/\\]*$") or text
end

---The innermost wait comes first. Minds that the routine has finished with are left out.
function Routine.describe(run, report, world)
  local strand = run.strand
  while run.active and strand and strand.is_busy do
    report.detail = (report.detail and "%s; %s" or "%s"):format(describe_wait(strand, world), report.detail)
    strand = strand.inner
  end
  for i = #report.children, 1, -1 do
    if not report.children[i].active then table.remove(report.children, i) end
  end
end

function Routine.reload(run, edit)
  if not routine_text.carry_over(run, edit) then return "its code has changed" end
end

---@type fun(body: tiller.Story, options?: tiller.RoutineOptions): tiller.Think
return entry.constructor(function(body, options)
  if type(body) ~= "function" then mistake.raise("a routine needs a function, not a %s", type(body)) end
  mistake.check_type("options", options, "table")
  options = options or {}
  mistake.check_fields("option", options, OPTIONS)
  return { class = Routine, type = "routine", name = options.name, body = body, exit = options.stop }
end)
