-- Writes the manual's option tables from tiller.describe(). With --check, only fails if they are out of date.

package.path = "scripts/?.lua;" .. package.path
local page = require "docs.page"
local tiller = require "tiller"

local SHARED = { "weight", "enabled", "chance", "target", "range", "fov", "kinds" }
local TURNS = { [math.pi] = "π", [2 * math.pi] = "2π" }
local NO_PRACTICAL_LIMIT = 1e6

---@param value number
---@return string
local function number(value)
  return TURNS[value] or (("%g"):format(value):gsub("^%-", "−"))
end

---@param option table
---@return string
local function default_of(option)
  local value, scale = option.default, option.scale
  if value == nil then return option.type == "kinds" and "all" or "none" end
  if type(value) == "string" then return ('`"%s"`'):format(value) end
  if type(value) == "boolean" then return ("`%s`"):format(tostring(value)) end
  local text = type(value) == "table" and ("{%s, %s}"):format(number(value[1]), number(value[2]))
    or number(value)
  if not scale then return text end
  return value == 1 and "the kind's " .. scale or text .. " × " .. scale
end

---@param option table
---@return string
local function range_of(option)
  if option.choices then return '`"' .. table.concat(option.choices, '"`, `"') .. '"`' end
  if not option.min then return "" end
  if option.max < NO_PRACTICAL_LIMIT then return number(option.min) .. " to " .. number(option.max) end
  if option.min <= -NO_PRACTICAL_LIMIT then return "any" end
  return option.min > 0 and option.min < 1e-3 and "> 0" or "≥ " .. number(option.min)
end

---@param heading string
---@param options table[]
---@return string
local function option_table(heading, options)
  local rows = {}
  for i, option in ipairs(options) do
    rows[i] =
      { "`" .. option.name .. "`", default_of(option), range_of(option), option.unit or "", option.help }
  end
  return page.table({ heading, "Default", "Range", "Unit", "Meaning" }, rows)
end

---The shared options, in a list that can also be indexed by name.
---@return table
local function shared_options()
  local by_name, shared = {}, {}
  for _, behaviour in ipairs(tiller.describe()) do
    for _, option in ipairs(behaviour.options) do
      by_name[option.name] = by_name[option.name] or option
    end
  end
  for i, name in ipairs(SHARED) do
    shared[i], shared[name] = by_name[name], by_name[name]
  end
  return shared
end

---@param behaviour table
---@param shared table
---@return string
local function section(behaviour, shared)
  local name, own, takes = behaviour.name, {}, {}
  for _, option in ipairs(behaviour.options) do
    local common = shared[option.name]
    if not (common and common.help == option.help) then
      own[#own + 1] = option
    elseif option.name == "target" or option.name == "kinds" then
      takes[#takes + 1] = option.name == "target" and "a target" or "neighbours"
    end
  end
  local parts = {
    "### " .. name,
    behaviour.help .. "." .. (takes[1] and " Takes " .. table.concat(takes, " and ") .. "." or ""),
    "> " .. behaviour.formula,
    ("![The %s example](images/behaviours/%s.png)"):format(name, name),
    own[1] and option_table("Option", own),
  }
  return table.concat(parts, "\n\n")
end

local shared, links, sections = shared_options(), {}, {}
for i, behaviour in ipairs(tiller.describe()) do
  links[i] = ("[%s](#%s)"):format(behaviour.name, behaviour.name)
  sections[i] = section(behaviour, shared)
end

local only_compare = arg[1] == "--check"
for _, block in ipairs {
  { "docs/scenes.md", "kind fields", option_table("Field", tiller.describe("kind").options) },
  { "docs/behaviours.md", "index", table.concat(links, " ·\n") },
  { "docs/behaviours.md", "shared options", option_table("Option", shared) },
  { "docs/behaviours.md", "catalogue", table.concat(sections, "\n\n") },
} do
  if not page.fill(block[1], block[2], block[3], only_compare) and only_compare then
    io.stderr:write(
      ("%s: the block %q is out of date; run scripts/docs.sh tables\n"):format(block[1], block[2])
    )
    os.exit(1)
  end
end
