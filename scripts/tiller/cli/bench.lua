-- tiller bench: times the workloads through the Lua API. Times drift, so a baseline is run in turn with
-- ours, and the ratio is the figure to trust.

local core = require "tiller.core"
local crowd = require "tiller.cli.bench_crowd"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local flock = require "tiller.cli.bench_flock"
local paths = require "tiller.cli.bench_paths"
local uneven = require "tiller.cli.bench_uneven"

local NAMES = { "flock", "thinking", "paths", "crowd", "circle", "crossing", "uneven", "town" }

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
    if flock.has(operands[1] or "flock") then return flock.run(operands[1], options) end
    exit.usage("%s", core.unknown("workload", operands[1], NAMES))
  end,
}
