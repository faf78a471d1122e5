-- tiller sweep: a scene's scores over ranges of values and over seeds.

local core = require "tiller.core"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local lives = require "tiller.session.live"
local output = require "tiller.output.output"
local plans = require "tiller.cli.sweep_plan"
local plot = require "tiller.cli.sweep_plot"
local run_results = require "tiller.cli.results"
local scene_file = require "tiller.cli.scene_file"
local shards = require "tiller.cli.sweep_shards"
local sweep_table = require "tiller.cli.sweep_table"
local system = require "tiller.system"
local tables = require "tiller.tables"
local workers = require "tiller.cli.sweep_workers"

---@param options table
local function check_usage(options)
  if options.maximize and options.minimize then exit.usage "give --maximize or --minimize, not both" end
  if options.save and not (options.maximize or options.minimize) then
    exit.usage "--save needs --maximize SCORE or --minimize SCORE, to tell what is best"
  end
  if options.save and options["no-tuning"] then
    exit.usage "--save writes the tuning that --no-tuning leaves out"
  end
  if options.save and options.shard then exit.usage "one shard cannot tell what is best; save with --from" end
  if options.from and (options.vary or options.shard) then
    exit.usage "--from takes the place of --vary and --shard"
  end
end

---Tries both ends of each range, so that a wrong path is found before any run.
---@param live tiller.Live
---@param plan tiller.Plan
local function check_axes(live, plan)
  local world = live.session.world
  for _, axis in ipairs(plan.axes) do
    for _, step in ipairs { 0, axis.steps - 1 } do
      local ok, message = pcall(world.set, world, axis.path, plans.value_on(axis, step))
      if not ok then exit.fail("tiller: --vary %s: %s", axis.path, message) end
    end
  end
end

---@param sweep tiller.Sweep
---@param options table
---@return tiller.SweepCell
local function find_best(sweep, options)
  local name, sign, best = options.maximize or options.minimize, options.maximize and 1 or -1, nil
  local names = sweep_table.score_names(sweep)
  if not tables.set(names)[name] then exit.fail("tiller: %s", core.unknown("score", name, names)) end
  for _, cell in ipairs(sweep_table.cells(sweep, name)) do
    if not best or sign * cell.mean > sign * best.mean then best = cell end
  end
  if not best then exit.fail "tiller: every combination of values had a run that failed" end
  local assignments = {}
  for i, path in ipairs(sweep.paths) do
    assignments[i] = (" --set %s=%.12g"):format(path, best.values[i])
  end
  exit.say(
    "The best mean of %s is %.6g, over %d seeds:%s",
    name,
    best.mean,
    best.count,
    table.concat(assignments)
  )
  return best
end

---@param live tiller.Live
---@param sweep tiller.Sweep
---@param best tiller.SweepCell
local function save(live, sweep, best)
  for i, path in ipairs(sweep.paths) do
    local message = live:tune(path, best.values[i])
    if message then exit.fail("tiller: cannot save %s: %s", path, message) end
  end
  exit.say("%s", exit.unless_failed(live.tuner:save(live:source())))
end

---@param file string
---@param sweep tiller.Sweep
---@param options table
local function write_plot(file, sweep, options)
  if #sweep_table.score_names(sweep) == 0 then
    return exit.say "There are no scores; record some with world:score"
  end
  local path = options.plot or not options.shard and file:match("[^/\\]*$"):gsub("%.lua$", "") .. ".sweep.png"
  if not path then return end
  exit.unless_failed(output.write(path, exit.unless_failed(plot(sweep))))
  exit.say("Plotted in %s", path)
end

---@param sweep tiller.Sweep
---@return integer
local function report_failures(sweep)
  local failed = {}
  for _, row in ipairs(sweep.rows) do
    failed[#failed + 1] = row.error
  end
  if #failed > 0 then
    exit.say("%d of %d runs failed, the first with: %s", #failed, #sweep.rows, failed[1])
  end
  return #failed
end

---Finds a wrong place for a file before any run.
---@param options table
local function check_outputs(options)
  for _, name in ipairs { "csv", "plot" } do
    if options[name] then exit.unless_failed(output.try(options[name])) end
  end
end

---Does the runs or joins the shards, and writes the CSV.
---@param plan tiller.Plan
---@param options table
---@param results file*|false standard output, unless there is a --csv
---@return tiller.Sweep
local function gather(plan, options, results)
  system.catch_interrupts()
  local sweep = options.from and shards.join(options.from) or { paths = tables.pluck(plan.axes, "path") }
  sweep.rows = sweep.rows or workers.run_all(plan, options.jobs or system.processors)
  local text, is_cut_short = sweep_table.write(sweep), not options.from and #sweep.rows < plan.count
  -- Some of the rows must not take the place of an earlier sweep's whole.
  local path = options.csv
  if path and is_cut_short and system.identity(path) then path = path:gsub("%.csv$", "") .. ".partial.csv" end
  if path then
    exit.unless_failed(output.write(path, text))
  elseif not (results:write(text) and results:flush()) then
    exit.fail "tiller: cannot write the results to standard output"
  end
  if is_cut_short then
    local stop = ("the sweep stopped after %d of %d runs"):format(#sweep.rows, plan.count)
    exit.fail("\ntiller: %s, whose rows are in %s", stop, path or "standard output")
  end
  return sweep
end

---@param operands string[]
---@param options table
---@return integer? status
local function run(operands, options)
  check_usage(options)
  local file, plan = scene_file.find(operands[1]), plans.new(options)
  run_results.check_names(file, options)
  options.last_frame = flags.last_frame(options)
  -- A scene may print too.
  local results = (options.worker or not options.csv) and exit.unless_failed(system.reserve_output())
  io.stdout:setvbuf "line"
  if options.worker then return workers.work(file, plan, options, results) end

  local live = lives.new(file, options)
  if not live:restart() then return 1 end
  check_axes(live, plan)
  check_outputs(options)
  local sweep = gather(plan, options, results)
  local failures = report_failures(sweep)
  if #sweep.rows > 0 then write_plot(file, sweep, options) end
  local best = (options.maximize or options.minimize) and find_best(sweep, options)
  if options.save then save(live, sweep, best) end
  return failures > 0 and 1 or 0
end

---@type tiller.Command
return {
  usage = "sweep SCENE",
  help = "Try ranges of values on all cores, and compare the scores",
  least = 1,
  most = 1,
  flags = {
    {
      name = "vary",
      value = "PATH=LOW:HIGH:STEPS",
      read = plans.read_axis,
      many = true,
      help = "STEPS values, both ends included; may be repeated",
    },
    {
      name = "seeds",
      value = "N",
      read = flags.whole(1, 1e6),
      help = "Run each combination on N seeds, from --seed (1)",
    },
    flags.SEED,
    flags.FRAMES,
    flags.SECONDS,
    flags.SET,
    flags.NO_TUNING,
    flags.TIME_LIMIT,
    {
      name = "jobs",
      value = "N",
      read = flags.whole(1, 1024),
      help = "Runs at once (one for each processor)",
    },
    {
      name = "csv",
      value = "F",
      read = flags.output,
      help = "Write the scores here, and not to standard output",
    },
    { name = "plot", value = "F.png", read = flags.output, help = "Write the plot here (NAME.sweep.png)" },
    { name = "maximize", value = "SCORE", help = "Name the values with the highest mean of this score" },
    { name = "minimize", value = "SCORE", help = "Name those with the lowest" },
    { name = "save", help = "Save those values in the scene's tuning file" },
    {
      name = "shard",
      value = "K/N",
      read = plans.read_share,
      help = "Do only the Kth of N shares of the runs",
    },
    {
      name = "from",
      value = "F.csv",
      many = true,
      help = "Run nothing, and join these shards' results; may be repeated",
    },
    { name = "worker", value = "K/N", read = plans.read_share },
  },
  run = run,
}
