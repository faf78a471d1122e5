-- Right, wrong and extreme values for the Lua API, each kind made by one method. api_calls.lua uses them.

local tiller = require "tiller" -- first, since it brings the other
local tables = require "tiller.tables"

local NUMBERS = {
  0, -0.0, 1, -1, 0.5, 2, 7, 1e-45, 1e-9, 1e-4, 1000, 1e6, 1e9, -1e9, 3e38, 1e300, 2 ^ 31, 2 ^ 53, -2 ^ 63,
  math.huge, -math.huge, 0 / 0,
}
local WORDS = {
  "dot", "ball", "all", "rest", "target", "other", "", "dot\0", "%s%n", ("x"):rep(500), "wrap", "open",
  "priority", "data",
}
local KEYS = { 1, 2, 3, 4, "x", "y", "z", "vx", "vy", "angle", "data" }

local function scene_for(fuzzer)
  local function meddle()
    if fuzzer.random:integer(1, 8) == 1 then fuzzer:call() end
  end
  local all = { { meddle } }
  for _, behaviour in ipairs(tiller.describe()) do
    all[#all + 1] = { behaviour.name }
  end
  local on = { hit = meddle, arrived = meddle, stuck = meddle, climb = meddle }
  on.sound, on.enter, on.leave = meddle, meddle, meddle
  local dot = { actions = { all = all, rest = {} }, start = "all", think = meddle, on = on }
  return {
    bounds = { -20, -20, 20, 20 },
    params = { panic = 1 },
    kinds = {
      dot = dot,
      ball = { extends = "dot", locomotion = "ball", solid = true },
      car = { extends = "dot", locomotion = "car", combine = "priority", avoidance = true },
      walker = { extends = "dot", locomotion = "walker", combine = "dither" },
      person = { extends = "walker", avoidance = true, headway = 0.6, right_of_way = 1 },
    },
  }
end

local BEHAVIOURS = tiller.describe()
local PATHS = { "title", "bounds", "edges", "params.panic", "kinds.dot.start", "kinds.dot.color" }
for _, field in ipairs(tiller.describe("kind").options) do
  PATHS[#PATHS + 1] = "kinds.dot." .. field.name
end
for _, field in ipairs { "radius", "max_speed", "horizon", "headway", "right_of_way" } do
  PATHS[#PATHS + 1] = "kinds.person." .. field
end
for _, behaviour in ipairs(BEHAVIOURS) do
  for _, option in ipairs(behaviour.options) do
    PATHS[#PATHS + 1] = ("kinds.dot.actions.all.%s.%s"):format(behaviour.name, option.name)
  end
end

local MAKERS = { "number", "word", "point", "points", "handle", "path", "junk", "record", "flow" }

---@class Fuzzer
local Fuzzer = {}
Fuzzer.__index = Fuzzer
Fuzzer.good_scene = scene_for

function Fuzzer:pick(list)
  return list[self.random:integer(1, #list)]
end

function Fuzzer:rarely()
  return self.random:integer(1, 6) == 1
end

function Fuzzer:number()
  return self.random:integer(1, 2) == 1 and self:pick(NUMBERS) or self.random:uniform(0, 10)
end

function Fuzzer:word()
  return self:rarely() and self:pick(WORDS) or WORDS[self.random:integer(1, 3)]
end

function Fuzzer:path()
  return self:pick(PATHS)
end

function Fuzzer:behaviour()
  return self:pick(BEHAVIOURS).name
end

function Fuzzer:flag()
  return self.random:integer(1, 2) == 1
end

function Fuzzer:callback()
  return function() end
end

function Fuzzer:index()
  return self.random:integer(0, 2)
end

function Fuzzer:cell()
  return self.random:integer(-1, 4)
end

---A small flow field, or the refusal of one with an option spoilt.
function Fuzzer:flow()
  local options = self:flag() and { vectors = { self:points(), self:points() } }
    or { bounds = { -9, -9, 9, 9 }, cell = 6, sample = function() return self:number(), 1 end }
  local key = self:pick { "bounds", "cell", "vectors", "sample" }
  local spoiler = self:pick { "word", "point", "points", "junk", "record" }
  if self:rarely() then options[key] = self[spoiler](self) end
  local ok, result = pcall(tiller.flow, options)
  self:check("tiller.flow", ok, result)
  return result
end

function Fuzzer:floor()
  return { z = self:number(), outline = self:points(), holes = self:flag() and { self:points() } or nil }
end

function Fuzzer:area()
  return { cost = self:number(), radius = self:number(), outline = self:flag() and self:points() or nil }
end

function Fuzzer:part()
  local part = { x = self:number(), length = self:number(), width = 1, angle = self:number() }
  local key = self:pick { "y", "width", "height", "pitch", "color" }
  part[key] = self:rarely() and self:junk() or self:number()
  return part
end

---Its parts go through tiller.hull on the way.
function Fuzzer:vehicle_def()
  local parts = { self:part(), self:flag() and self:part() or nil }
  local ok, shape = pcall(tiller.hull, parts, self:number())
  self:check("tiller.hull", ok, shape)
  if ok then self:check("hull:region", pcall(shape.region, shape, self:number(), self:number())) end
  return { x = self:number(), angle = self:number(), parts = parts }
end

---One of the world's, which is given one if it has none.
function Fuzzer:vehicle()
  local vehicles = self.world:vehicles()
  if #vehicles > 0 then return self:pick(vehicles) end
  return select(2, pcall(self.world.vehicle, self.world, { parts = { { length = 3, width = 1 } } }))
end

function Fuzzer:view()
  return { range = self:number(), fov = self:flag() and self:number() or nil }
end

function Fuzzer:ray()
  return { radius = self:number(), agents = self:flag(), ignore = self:flag() and self:handle() or nil }
end

function Fuzzer:noise()
  return { muffle = self:axis(), source = self:flag() and self:handle() or nil }
end

function Fuzzer:trigger_def()
  local def = self:flag() and { radius = self:number() } or { outline = self:points() }
  def.x, def.kinds = self:number(), self:flag() and { self:word() } or nil
  if self:rarely() then def[self:pick { "kinds", "data", "outline", "z" }] = self:junk() end
  return def
end

---One of the world's, which is given one if it has none.
function Fuzzer:trigger()
  local triggers = self.world:triggers()
  if #triggers > 0 then return self:pick(triggers) end
  return select(2, pcall(self.world.trigger, self.world, self:trigger_def()))
end

function Fuzzer:axis()
  return self:rarely() and self:number() or self.random:uniform(-1, 1)
end

---Mostly near the origin, where agents are, and within a leap of other spots.
function Fuzzer:spot()
  return { self:axis(), self:axis(), self:flag() and 0 or 2 * self:axis() }
end

function Fuzzer:climber()
  return { kind = self:word(), tags = self:flag() and { self:word() } or self:junk() }
end

function Fuzzer:element()
  local element = { self:pick { "ledge", "pipe", "ladder", "clue" }, from = self:spot(), to = self:spot() }
  local key = self:pick { 1, "from", "normal", "thickness", "hang", "stand", "enabled", "tags" }
  if self:rarely() then element[key] = self[self:pick { "junk", "number", "spot", "flag", "word" }](self) end
  if self:rarely() then element.tags = { self:word() } end
  return element
end

function Fuzzer:climb_def()
  local def = {
    elements = { self:element(), self:element() },
    clues = { { from = { -1, 0 }, to = self:spot() } },
    blockers = { self:flag() and { min = { -1, -2, 0 }, max = self:spot(), angle = self:number() } or nil },
  }
  if self:flag() then def[self:pick { "jump", "drop", "angle", "spacing" }] = self:number() end
  return def
end

---One of the world's, which is given one if it has none.
function Fuzzer:section()
  local sections = self.world:climbs()
  if #sections > 0 then return self:pick(sections) end
  return select(2, pcall(self.world.climb, self.world, self:climb_def()))
end

function Fuzzer:spline()
  local ok, result = pcall(tiller.spline, self:rarely() and self:junk() or { self:spot(), self:point() })
  self:check("tiller.spline", ok, result)
  return result
end

function Fuzzer:map()
  return self:flag() and "tests/data/everything.tmx" or tiller.grid.new(9, 9)
end

---The round's own, so that edits and searches meet.
function Fuzzer:grid()
  self.own_grid = self.own_grid or tiller.grid.new(5, 4)
  return self.own_grid
end

function Fuzzer:graph()
  self.own_graph = self.own_graph or tiller.graph()
  while self.own_graph:size() < 3 do
    self.own_graph:node(self.random:uniform(0, 9), 0)
  end
  return self.own_graph
end

function Fuzzer:cost()
  return not self:rarely() and self:number()
end

function Fuzzer:search_options()
  local options = { algorithm = self:pick { "astar", "jps", "dijkstra", "greedy" }, partial = self:flag() }
  if self:rarely() then options.waypoints = self:pick { "centres", "portals", "smooth" } end
  if self:rarely() then options.neighbours = 4 end
  if self:rarely() then options.cell, options.origin = self:number(), self:point() end
  return options
end

---Mostly the last one, whose grid or graph may have changed since.
function Fuzzer:search()
  if self.own_search and not self:rarely() then return self.own_search end
  self.own_search = self:flag() and self:grid():search(0, 0, 4, 3) or self:graph():search(1, 3)
  return self.own_search
end

function Fuzzer:found_path()
  return (self:grid():path(0, 0, 4, 3, { partial = true }))
end

function Fuzzer:point()
  return { self:number(), self:number() }
end

function Fuzzer:points()
  return { self:point(), self:point(), self:point() }
end

function Fuzzer:handle()
  return self:pick(self.handles)
end

function Fuzzer:junk()
  local circular = {}
  circular[1], circular.x = circular, circular
  local function nothing() end
  local junk = { true, false, nothing, io.stdout, coroutine.create(nothing), {}, circular }
  return junk[self.random:integer(1, #junk + 2)]
end

function Fuzzer:record()
  local record = {}
  for _ = 1, 3 do
    record[self:pick(KEYS)] = self:rarely() and self:junk() or self:number()
  end
  return record
end

function Fuzzer:anything()
  return self[self:pick(MAKERS)](self)
end

---A good scene with one value somewhere in it spoilt.
function Fuzzer:scene()
  local scene = scene_for(self)
  local holder, key = scene, self:pick(tables.keys(scene))
  while type(holder[key]) == "table" and next(holder[key]) and not self:rarely() do
    holder = holder[key]
    key = self:pick(tables.keys(holder))
  end
  holder[key] = self:anything()
  return self.random:integer(1, 2) == 1 and scene or scene_for(self)
end

function Fuzzer:check(name, ok, result)
  if ok and type(result) == "userdata" then table.insert(self.handles, result) end
  if ok then self.worked[name] = true end
  if not ok and (type(result) ~= "string" or result:find("^%[tiller")) then
    table.insert(self.faults, ("%s: %s"):format(name, tostring(result)))
  end
end

return Fuzzer
