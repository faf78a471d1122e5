-- A sweep's results, as CSV and as means over the seeds.

local csv = require "tiller.cli.csv"
local exit = require "tiller.cli.exit"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

local sweep_table = {}

---@class tiller.SweepRow
---@field seed integer
---@field values number[] by path
---@field scores table<string, number>
---@field error? string

---@class tiller.Sweep
---@field paths string[]
---@field rows tiller.SweepRow[]

---@class tiller.Cell
---@field values number[]
---@field mean number
---@field low number
---@field high number
---@field count integer

---@param sweep tiller.Sweep
---@return string[]
function sweep_table.score_names(sweep)
  local names = {}
  for _, row in ipairs(sweep.rows) do
    tables.copy(row.scores, names)
  end
  return tables.keys(names)
end

---The varied paths, "seed", the scores, and "error".
---@param sweep tiller.Sweep
---@return string
function sweep_table.write(sweep)
  local names, header = sweep_table.score_names(sweep), {}
  for _, part in ipairs { sweep.paths, { "seed" }, names, { "error" } } do
    for _, name in ipairs(part) do
      header[#header + 1] = csv.text(name)
    end
  end
  local lines = { table.concat(header, ",") }
  for _, row in ipairs(sweep.rows) do
    local cells = {}
    for i, value in ipairs(row.values) do
      cells[i] = ("%.12g"):format(value)
    end
    cells[#cells + 1] = ("%d"):format(row.seed)
    for _, name in ipairs(names) do
      cells[#cells + 1] = row.scores[name] and ("%.12g"):format(row.scores[name]) or ""
    end
    lines[#lines + 1] = table.concat(cells, ",") .. "," .. csv.text(row.error or "")
  end
  return table.concat(lines, "\n") .. "\n"
end

---@param header string[]
---@param cells string[]
---@param seed_column integer
---@param place string
---@return tiller.SweepRow
local function read_row(header, cells, seed_column, place)
  if #cells > #header then exit.fail("%s: %d cells, under a header of %d", place, #cells, #header) end
  local row = { values = {}, scores = {}, error = (cells[#header] or "") ~= "" and cells[#header] or nil }
  for column = 1, #header - 1 do
    local cell = cells[column] or ""
    local number = tonumber(cell)
    if not number and (cell ~= "" or column <= seed_column) or column == seed_column and number % 1 ~= 0 then
      exit.fail('%s: %s must be a number such as 1.5, not "%s"', place, header[column], cell)
    end
    if column < seed_column then row.values[column] = number end
    if column == seed_column then row.seed = math.floor(number) end
    if column > seed_column then row.scores[header[column]] = number end
  end
  return row
end

---@param header string[]
---@return string[]? paths
local function paths_in(header)
  local paths = {}
  for _, name in ipairs(header) do
    if name == "seed" then return header[#header] == "error" and paths or nil end
    paths[#paths + 1] = name
  end
end

---Joins the CSV of several shards. Each may have its own header, so they may also come in one file.
---@param files string[]
---@return tiller.Sweep
function sweep_table.read(files)
  local sweep, seen = { rows = {} }, {}
  for _, file in ipairs(files) do
    local header
    for _, cells in ipairs(csv.read(exit.unless_failed(text_file.read(file)))) do
      local place, paths = file .. ":" .. cells.line, paths_in(cells)
      if paths and sweep.paths and not tables.equal(paths, sweep.paths, 1) then
        exit.fail("%s: these results vary other paths than those before", place)
      elseif paths then
        header, sweep.paths = cells, paths
      elseif not header then
        exit.fail("%s: this is not a sweep's header: PATHS,seed,SCORES,error", place)
      else
        local row = read_row(header, cells, #sweep.paths + 1, place)
        local key = table.concat(row.values, " ") .. " " .. row.seed
        if not seen[key] then table.insert(sweep.rows, row) end
        seen[key] = true
      end
    end
  end
  if not sweep.paths then exit.fail("tiller: %s has no results", files[1]) end
  table.sort(sweep.rows, sweep_table.comes_before)
  return sweep
end

---@param a tiller.SweepRow
---@param b tiller.SweepRow
---@return boolean
function sweep_table.comes_before(a, b)
  for i, value in ipairs(a.values) do
    if value ~= b.values[i] then return value < b.values[i] end
  end
  return a.seed < b.seed
end

---One score over the seeds, for each combination of values at which no run failed.
---@param sweep tiller.Sweep
---@param name string
---@return tiller.Cell[]
function sweep_table.cells(sweep, name)
  local by_values, failed, order, cells = {}, {}, {}, {}
  for _, row in ipairs(sweep.rows) do
    local key, score = table.concat(row.values, " "), row.scores[name]
    failed[key] = failed[key] or row.error
    if score then
      order[#order + 1] = not by_values[key] and key or nil
      local cell = by_values[key] or { values = row.values, mean = 0, low = score, high = score, count = 0 }
      cell.count, cell.low, cell.high = cell.count + 1, math.min(cell.low, score), math.max(cell.high, score)
      cell.mean, by_values[key] = cell.mean + (score - cell.mean) / cell.count, cell
    end
  end
  for _, key in ipairs(order) do
    cells[#cells + 1] = not failed[key] and by_values[key] or nil
  end
  return cells
end

return sweep_table
