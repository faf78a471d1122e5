-- tiller bench: times the workloads through the Lua API. Times drift, so a baseline is run in turn with
-- ours, and the ratio is the figure to trust.

local core = require "tiller.core"
local crowd = require "tiller.cli.bench_crowd"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local median = require "tiller.cli.median"
local paths = require "tiller.cli.bench_paths"
local run_baseline = require "tiller.cli.baseline"
local sdl = require "tiller.sdl"
local tiller = require "tiller"
local uneven = require "tiller.cli.bench_uneven"
local workloads = require "tiller.cli.workloads"

---@class tiller.BenchCase
---@field workload string
---@field agents integer
---@field threads integer

---@type tiller.BenchCase[]
local CASES = {
  { workload = "flock", agents = 1000, threads = 1 },
  { workload = "flock", agents = 10000, threads = 1 },
  { workload = "flock", agents = 100000, threads = 1 },
  { workload = "flock", agents = 100000, threads = 2 },
  { workload = "thinking", agents = 10000, threads = 1 },
}

local NAMES = { "flock", "thinking", "paths", "crowd", "circle", "crossing", "uneven", "town" }
local ROW = "%-10s %8s %8s %12s %12s %9s"

---@param case tiller.BenchCase
---@param steps integer
---@return number nanoseconds for each agent and step
local function time_ours(case, steps)
  local world = tiller.world(workloads[case.workload](case.agents), { threads = case.threads })
  collectgarbage()
  local start = sdl.now()
  for _ = 1, steps do
    world:step(1 / 60)
  end
  return (sdl.now() - start) * 1e9 / steps / case.agents
end

---@param program string
---@param case tiller.BenchCase
---@param steps integer
---@return number nanoseconds
local function time_baseline(program, case, steps)
  return run_baseline({ program, tostring(case.agents), tostring(steps) }, 1, "gave no time")[1]
end

---@param case tiller.BenchCase
---@param options table
local function run_case(case, options)
  local ours, theirs, steps = {}, {}, options.frames or 300
  for run = 1, options.runs or 3 do
    ours[run] = time_ours(case, steps)
    theirs[run] = options.baseline and time_baseline(options.baseline, case, steps)
  end
  local baseline = options.baseline and ("%.1f"):format(median(theirs)) or "-"
  local ratio = options.baseline and ("%.2fx"):format(median(theirs) / median(ours)) or "-"
  print(ROW:format(case.workload, case.agents, case.threads, ("%.1f"):format(median(ours)), baseline, ratio))
  io.stdout:flush()
end

---@param name string?
---@param options table
---@return tiller.BenchCase[]
local function chosen_cases(name, options)
  if name and not workloads[name] then exit.usage("%s", core.unknown("workload", name, NAMES)) end
  if options.agents or options.threads then
    local agents, threads = options.agents or 10000, options.threads or 1
    return { { workload = name or "flock", agents = agents, threads = threads } }
  end
  local cases = {}
  for _, case in ipairs(CASES) do
    if case.workload == (name or case.workload) then cases[#cases + 1] = case end
  end
  return cases
end

---@type tiller.Command
return {
  usage = "bench [WORKLOAD]",
  help = "Time the workloads: " .. table.concat(NAMES, ", "),
  most = 1,
  flags = {
    {
      name = "baseline",
      value = "PROGRAM",
      help = "Also run PROGRAM AGENTS STEPS; for paths, PROGRAM MAP SCEN; for crowds, PROGRAM LAYOUT AGENTS",
    },
    { name = "mesh-baseline", value = "PROGRAM", help = "For paths on meshes, run PROGRAM MAP SCEN" },
    {
      name = "copies",
      value = "N",
      read = flags.whole(1, 50),
      help = "For paths, join N copies of each map",
    },
    { name = "data", value = "FOLDER", help = "The MovingAI maps for paths (TILLER_DATA)" },
    { name = "agents", value = "N", read = flags.whole(1, 1e7), help = "Run just this size" },
    { name = "size", value = "N", read = flags.whole(1, 1e7), help = "For uneven and town, just this size" },
    { name = "threads", value = "N", read = flags.whole(1, 64), help = "Run just this many threads" },
    { name = "frames", value = "N", read = flags.whole(1, 1e6), help = "Steps in a run (300)" },
    { name = "runs", value = "N", read = flags.whole(1, 1000), help = "Runs to take the median of (3)" },
  },
  run = function(operands, options)
    if operands[1] == "paths" then return paths.run(options) end
    if crowd.has(operands[1]) then return crowd.run(operands[1], options) end
    if uneven.has(operands[1]) then return uneven.run(operands[1], options) end
    local cases = chosen_cases(operands[1], options)
    exit.say("Nanoseconds for each agent and step, with %s.", core.simd(tiller.world {}))
    print(ROW:format("workload", "agents", "threads", "tiller", "baseline", "speed-up"))
    for _, case in ipairs(cases) do
      run_case(case, options)
    end
  end,
}
