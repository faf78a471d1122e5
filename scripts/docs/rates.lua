-- Measures the avoiders on the tests' obstacle courses, and writes the manual's table.

package.path = "scripts/?.lua;tests/?.lua;" .. package.path
local courses = require "support.courses"
local page = require "docs.page"

local SEEDS = 100
local LAYOUTS = { "sparse", "dense", "barrier", "pocket" }
local SEEKS_BY_ITSELF = { dodge = true, potential_field = true, context = true }

---@param label string
---@param behaviours table[]
---@return string[]
local function measure(label, behaviours)
  local row = { label }
  for _, layout in ipairs(LAYOUTS) do
    local counts = courses.tally(layout, behaviours, SEEDS)
    row[#row + 1] = ("**%d** / %d / %d"):format(counts.crossed, counts.touched, counts.stalled)
  end
  return row
end

local rows = {}
for _, name in ipairs(courses.AVOIDERS) do
  rows[#rows + 1] = measure(("`%s`, `seek`"):format(name), { { name }, { "seek" } })
  if SEEKS_BY_ITSELF[name] then rows[#rows + 1] = measure(("`%s` alone"):format(name), { { name } }) end
end
page.fill(
  "docs/behaviours.md",
  "rates",
  page.table({ "Action", "Sparse", "Dense", "Barrier", "Pocket" }, rows)
)
