-- The maps of a world: adding one, removing it, and taking in its edits when the scene is reloaded.

local core = require "tiller.core"
local definition = require "tiller.definition"
local files = require "tiller.maps.files"
local formats = require "tiller.maps.formats"
local layouts = require "tiller.maps.layout"
local limits = require "tiller.maps.limits"
local make_map = require "tiller.maps.map"
local mistake = require "tiller.mistake"
local placement = require "tiller.maps.placement"
local tables = require "tiller.tables"

local maps = {}

local OPTIONS = { cell = "number", z = "number", solid = true }
local NO_NOTES = {}

---@class tiller.MapEntry
---@field file? string as the script gave it; a map of a grid has none
---@field solid? string[]
---@field texts table<string, string|false> what it was read from, by path
---@field plan tiller.MapPlan
---@field obstacles tiller.Obstacle[]
---@field told? boolean its notes have been passed on

---New versions of some of a world's maps.
---@alias tiller.MapEdits table<tiller.MapEntry, {plan: tiller.MapPlan, texts: table}>

---@param entries tiller.MapEntry[]
---@param edits tiller.MapEdits
---@return number[]? bounds around them all
function maps.extent(entries, edits)
  local extent
  for _, entry in ipairs(entries) do
    local bounds = (edits[entry] or entry).plan.bounds
    extent = extent or tables.copy(bounds)
    extent[1], extent[2] = math.min(extent[1], bounds[1]), math.min(extent[2], bounds[2])
    extent[3], extent[4] = math.max(extent[3], bounds[3]), math.max(extent[4], bounds[4])
  end
  return extent
end

---Makes these the world's maps, and bounds it by them. Raises a mistake, and then the world is untouched.
---@param world tiller.World
---@param entries tiller.MapEntry[]
local function bound_by(world, entries)
  local private, extent = core.private(world), maps.extent(entries, {})
  local resolved = definition.resolve(private.blueprint, private.overrides, extent)
  definition.apply(world, resolved)
  private.maps, private.extent, private.resolved = entries, extent, resolved
end

---@param source tiller.Files
---@param entry tiller.MapEntry
---@param cell number
---@param z number
---@return tiller.MapPlan plan
---@return table<string, string|false> texts
local function read(source, entry, cell, z)
  local texts, path = {}, files.beside(source.base, entry.file)
  local function read_and_keep(wanted)
    local text, message = source.read(wanted)
    texts[wanted] = text or false
    return text, message
  end
  local layout = formats.read({ base = source.base, read = read_and_keep }, path, entry.solid)
  return placement.plan(path, layout, cell, z), texts
end

---@param options any
---@return number cell
---@return number z
local function check_options(options)
  mistake.check_type("options", options, "table")
  mistake.check_fields("option", options, OPTIONS)
  local cell, z = options.cell or 1, options.z or 0
  if not mistake.is_finite(cell) or cell <= 0 then mistake.raise '"cell" must be a finite number above 0' end
  if not mistake.is_finite(z) or math.abs(z) > limits.COORDINATE then
    mistake.raise('"z" must be a finite number within %g', limits.COORDINATE)
  end
  return cell + 0.0, z
end

---@param grid any
---@return tiller.Layout
local function layout_of_grid(grid)
  if not core.is_grid(grid) then
    mistake.raise("a map must be a file name or a grid, not a %s", type(grid))
  end
  local columns, rows = grid:size()
  return layouts.of_cells(columns, rows, core.grid_bytes(grid))
end

---@param world tiller.World
---@param entry tiller.MapEntry
---@return true
local function remove(world, entry)
  local entries, others = core.private(world).maps, {}
  for _, other in ipairs(entries) do
    if other ~= entry then others[#others + 1] = other end
  end
  if #others == #entries then mistake.raise "the map has been removed" end
  bound_by(world, others)
  placement.remove(entry.obstacles)
  return true
end

---Raises a mistake.
---@param world tiller.World
---@param given string|tiller.Grid
---@param options? {cell: number?, solid: string[]?, z: number?}
---@return tiller.Map
function maps.add(world, given, options)
  options = options == nil and {} or options
  local private, cell, z = core.private(world), check_options(options)
  local entry = { solid = formats.check_solid(options.solid), texts = {}, obstacles = {} }
  if type(given) == "string" then
    entry.file = given
    entry.plan, entry.texts = read(files.of(private.program), entry, cell, z)
  else
    if entry.solid then mistake.raise '"solid" names layers, and a grid has none' end
    entry.plan = placement.plan("the grid", layout_of_grid(given), cell, z)
  end
  bound_by(world, tables.copy(private.maps, { [#private.maps + 1] = entry }))
  local built, problem = pcall(placement.build, world, entry.plan, entry.obstacles)
  if not built then
    remove(world, entry)
    mistake.raise("%s", tostring(problem))
  end
  return make_map(entry, function()
    return mistake.catch(remove, world, entry)
  end)
end

---Reads every file, changed or not, so that the new program knows of it and it goes on being watched.
---@param entry tiller.MapEntry
---@param source tiller.Files
---@return boolean
local function has_changed(entry, source)
  local changed = entry.texts[files.beside(source.base, entry.file)] == nil
  for _, path in ipairs(tables.keys(entry.texts)) do
    changed = (source.read(path) or false) ~= entry.texts[path] or changed
  end
  return changed
end

---The first half of a reload, which leaves the world alone. Raises a mistake.
---@param world tiller.World
---@param program tiller.Program?
---@return tiller.MapEdits
function maps.read_edits(world, program)
  local source, edits = files.of(program), {}
  for _, entry in ipairs(core.private(world).maps) do
    if entry.file and has_changed(entry, source) then
      local plan, texts = read(source, entry, entry.plan.cell, entry.plan.z)
      edits[entry] = { plan = plan, texts = texts }
    end
  end
  return edits
end

---The second half, which only a lack of memory can stop.
---@param world tiller.World
---@param edits tiller.MapEdits
---@param notes string[]
function maps.apply_edits(world, edits, notes)
  for _, entry in ipairs(core.private(world).maps) do
    if edits[entry] then
      entry.plan, entry.texts, entry.told = edits[entry].plan, edits[entry].texts, true
      placement.remove(entry.obstacles)
      placement.build(world, entry.plan, entry.obstacles)
      for _, note in ipairs(entry.plan.layout.notes) do
        notes[#notes + 1] = note
      end
    end
  end
end

---For a host that shows notes as they come. It makes no garbage, so it can be called in every frame.
---@param world tiller.World
---@return string[] notes of one map that has not yet had its turn
function maps.take_notes(world)
  for _, entry in ipairs(core.private(world).maps) do
    if not entry.told and entry.plan.layout.notes[1] then
      entry.told = true
      return entry.plan.layout.notes
    end
  end
  return NO_NOTES
end

return maps
