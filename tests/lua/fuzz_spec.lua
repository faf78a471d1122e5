-- Calls every method with right, wrong and extreme values. TILLER_FUZZ_ROUNDS makes the run longer.

local tiller = require "tiller" -- first, since it brings the other two
local core = require "tiller.core"
local tables = require "tiller.tables"

local unpack = table.unpack or unpack
local ROUNDS, CALLS = tonumber(os.getenv("TILLER_FUZZ_ROUNDS")) or 20, 1000

local NUMBERS = {
  0, -0.0, 1, -1, 0.5, 2, 7, 1e-45, 1e-9, 1e-4, 1000, 1e6, 1e9, -1e9, 3e38, 1e300, 2 ^ 31, 2 ^ 53, -2 ^ 63,
  math.huge, -math.huge, 0 / 0,
}
local WORDS = {
  "dot", "ball", "all", "rest", "target", "other", "", "dot\0", "%s%n", ("x"):rep(500), "wrap", "open",
  "priority", "data",
}
local KEYS = { 1, 2, 3, 4, "x", "y", "z", "vx", "vy", "angle", "data" }

---@param fuzzer Fuzzer
---@return tiller.Scene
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

-- The arguments that get past a method's first checks, by the Fuzzer methods that make them.
local LIKELY = {
  step = { "number" }, spawn = { "word", "point" }, get = { "path" }, set = { "path", "number" },
  pace = { "axis" }, formation = {}, debug_shapes = { "handle" },
  reload = { "scene" }, score = { "word", "number" }, polygon = { "points" }, act = { "word", "handle" },
  aim = { "word", "points" }, target = { "word" }, nearby = { "word", "number" }, agents = { "word" },
  count = { "word" }, enable = { "behaviour", "flag" }, enabled = { "behaviour" },
  map = { "map" }, grid = {}, floor = { "floor" }, area = { "area" }, vehicle = { "vehicle_def" },
  add_part = { "part" }, set_part = { "cell", "part" }, remove_part = { "cell" },
  climb = { "climb_def" }, control = { "axis", "axis", "axis" }, tag = { "word", "flag" },
  nearest = { "word", "number" },
  send = { "word", "word", "junk", "number" }, heard = { "word" }, team = { "word" },
  after = { "number", "callback" }, every = { "number", "callback" },
  go = { "word", "point" }, wait = { "number" }, wait_for = { "word", "number" }, run = { "callback" },
  wait_until = { "callback", "number" }, within = { "number", "callback" },
  unless = { "callback", "callback" },
  sees = { "handle", "view" }, visible = { "word", "view" }, nearest_visible = { "word", "view" },
  cone = { "view", "axis" }, sound = { "number" }, last_seen = { "word" }, last_heard = {},
  forget = { "handle" }, trigger = { "trigger_def" }, triggers = {},
  raycast = { "number", "number", "number", "number", "ray" },
}
local LIKELY_BY_CLASS = {
  World = { nearest = { "number", "number" }, sound = { "number", "number", "number", "noise" } },
  Flow = { set = { "cell", "cell", "number", "number" } },
  Climb = {
    add = { "element" }, set = { "cell", "element" }, enable = { "flag" },
    path = { "spot", "spot", "climber" },
  },
}
local WAITS = tables.set { "go", "wait", "wait_for", "wait_until", "run", "within", "unless" }
local SELF_MAKERS = {
  Flow = "flow", Vehicle = "vehicle", Climb = "section", Spline = "spline", Trigger = "trigger",
}
local ALL_NUMBERS = { "number", "number", "number", "number" }
local MAKERS = { "number", "word", "point", "points", "handle", "path", "junk", "record", "flow" }

---@class Fuzzer
local Fuzzer = {}
Fuzzer.__index = Fuzzer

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

---A good scene with one value somewhere in it spoilt.
function Fuzzer:scene()
  local scene = scene_for(self)
  local holder, key = scene, self:pick(tables.keys(scene))
  while type(holder[key]) == "table" and next(holder[key]) and not self:rarely() do
    holder = holder[key]
    key = self:pick(tables.keys(holder))
  end
  holder[key] = self[self:pick(MAKERS)](self)
  return self.random:integer(1, 2) == 1 and scene or scene_for(self)
end

function Fuzzer:check(name, ok, result)
  if ok and type(result) == "userdata" then table.insert(self.handles, result) end
  if ok then self.worked[name] = true end
  if not ok and (type(result) ~= "string" or result:find("^%[tiller")) then
    table.insert(self.faults, ("%s: %s"):format(name, tostring(result)))
  end
end

function Fuzzer:call()
  local class = self:rarely() and self:pick { "Obstacle", "Flow", "VehiclePoint", "Spline", "Trigger" }
    or self:pick { "World", "Agent", "World", "Agent", "Vehicle", "Climb" }
  local name = self:pick(self.methods[class])
  local arguments = { class == "World" and not self:rarely() and self.world or self:handle() }
  if SELF_MAKERS[class] and not self:rarely() then arguments[1] = self[SELF_MAKERS[class]](self) end
  local makers = (LIKELY_BY_CLASS[class] or {})[name] or LIKELY[name] or ALL_NUMBERS
  local count = self:rarely() and self.random:integer(0, 6) or name == "circle" and 3 or #makers
  for i = 1, count do
    arguments[i + 1] = self[not self:rarely() and makers[i] or self:pick(MAKERS)](self)
  end
  if class == "Agent" and WAITS[name] and not self:rarely() then
    local routine = tiller.routine(function()
      core.Agent[name](unpack(arguments, 1, count + 1))
    end)
    local agent = self.world:agents()[1]
    arguments[1] = self:rarely() and arguments[1] or agent
    return agent and self:check("Agent:" .. name, pcall(routine, agent, self.world, 0.1))
  end
  self:check(class .. ":" .. name, pcall(core[class][name], unpack(arguments, 1, count + 1)))
end

describe("any call with any values", function()
  local methods = {}
  for class in ("World Agent Obstacle Flow Vehicle VehiclePoint Climb Spline Trigger"):gmatch "%a+" do
    methods[class] = tables.keys(core[class])
  end

  it("works or is refused, and every body stays finite", function()
    local worked = {}
    for seed = 1, ROUNDS do
      local fuzzer = { random = core.random(seed), methods = methods, worked = worked, faults = {} }
      local world = tiller.world(scene_for(setmetatable(fuzzer, Fuzzer)))
      local other = tiller.world(scene_for(fuzzer))
      fuzzer.world = world
      fuzzer.handles = { other, other:spawn("dot") }
      for _, kind in ipairs { "dot", "ball", "car", "walker", "person" } do
        table.insert(fuzzer.handles, world:spawn(kind))
      end
      for call = 1, CALLS do
        fuzzer:call()
        if call % 20 == 0 then world:step() end
        for _, agent in ipairs(call % 20 == 0 and world:agents() or {}) do
          local x, y, z = agent:position()
          local sum = x + y + z + agent:speed() + agent:force() + agent:angle() + agent:smoothed_heading()
          assert(sum - sum == 0, ("seed %d, call %d: %s is not finite"):format(seed, call, tostring(agent)))
        end
      end
      assert.same({}, fuzzer.faults, "seed " .. seed)
    end
    for class, names in pairs(methods) do
      for _, name in ipairs(names) do
        assert.is_true(worked[class .. ":" .. name], name .. " never got past its checks")
      end
    end
  end)
end)
