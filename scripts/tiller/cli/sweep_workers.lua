-- Does a sweep's runs in copies of this program, one for each core. Each copy takes every nth run and
-- prints a line for it, so reading them in turn gives the rows in order.

local exit = require "tiller.cli.exit"
local literal = require "tiller.literal"
local lives = require "tiller.session.live"
local sdl = require "tiller.sdl"
local system = require "tiller.system"
local tables = require "tiller.tables"

local workers = {}

-- A scene may print too.
local MARK = "tiller sweep result "
local BAR_WIDTH = 30

---@param file string
---@param options table
---@param set {path: string, value: any}[]
---@param seed integer
---@return tiller.Live
function workers.start_scene(file, options, set, seed)
  local own = { seed = seed, threads = 1, set = tables.copy(options.set or {}) }
  for _, assignment in ipairs(set) do
    table.insert(own.set, assignment)
  end
  local live = lives.new(file, tables.copy(own, tables.copy(options)))
  live:restart()
  return live
end

---@param file string
---@param plan tiller.Plan
---@param number integer
---@param options table
---@return tiller.SweepRow
local function do_run(file, plan, number, options)
  local row, set = plan:run(number), {}
  for i, axis in ipairs(plan.axes) do
    set[i] = { path = axis.path, value = row.values[i] }
  end
  local session = workers.start_scene(file, options, set, row.seed).session
  repeat
  until not session.world or session.world:frame() >= options.last_frame or not session:step()
  local problem = session.load_error or session:fault()
  row.scores, row.error = not problem and session.world:scores() or {}, problem and problem:match "^[^\n]*"
  return row
end

---The work of one copy.
---@param file string
---@param plan tiller.Plan
---@param options table
function workers.work(file, plan, options)
  options.quiet = true
  for number = options.worker[1], plan.count, options.worker[2] do
    io.stdout:write("\n", MARK, literal.write(do_run(file, plan, number, options)), "\n")
    io.stdout:flush()
  end
end

---@param done integer
---@param total integer
---@param start number
local function show_progress(done, total, start)
  local is_a_tenth = math.floor(10 * done / total) > math.floor(10 * (done - 1) / total)
  if not system.is_watched() and not is_a_tenth then return end
  local filled, left =
    math.floor(BAR_WIDTH * done / total), (sdl.now() - start) / math.max(1, done) * (total - done)
  local bar = ("[%s%s] %d/%d runs"):format(("#"):rep(filled), ("-"):rep(BAR_WIDTH - filled), done, total)
  if done > 0 and done < total then bar = ("%s, %.0f s left"):format(bar, left) end
  io.stderr:write(system.is_watched() and "\r\27[K" .. bar .. (done == total and "\n" or "") or bar .. "\n")
end

---@param pipe file*
---@return tiller.SweepRow?
local function next_row(pipe)
  for line in pipe:lines() do
    if line:sub(1, #MARK) == MARK then return (literal.read(line:sub(#MARK + 1))) end
    if line ~= "" then exit.say("%s", line) end
  end
end

---@param plan tiller.Plan
---@param jobs integer
---@return tiller.SweepRow[] rows fewer than planned if a copy ended early
function workers.run_all(plan, jobs)
  local pipes, rows, start = {}, {}, sdl.now()
  jobs = math.min(jobs, plan.count)
  for job = 1, jobs do
    local words = { system.program, "sweep", ("--worker=%d/%d"):format(job, jobs) }
    for _, word in ipairs(system.arguments) do
      words[#words + 1] = word
    end
    pipes[job] = exit.unless_failed(system.spawn(words, "r"))
  end
  for number = 1, plan.count do
    show_progress(number - 1, plan.count, start)
    rows[number] = next_row(pipes[(number - 1) % jobs + 1])
    if not rows[number] or system.interrupted() then break end
  end
  if #rows == plan.count and #rows > 0 then show_progress(#rows, plan.count, start) end
  for _, pipe in ipairs(pipes) do
    pipe:close()
  end
  return rows
end

return workers
