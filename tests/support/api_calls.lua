-- Calls every method of the Lua API with random values. Each call must work or be refused with a message that
-- blames the caller, and every body must stay finite.

local tiller = require "tiller" -- first, since it brings the next two
local core = require "tiller.core"
local tables = require "tiller.tables"

local Fuzzer = require "support.api_values"

local unpack = table.unpack or unpack

local api_calls = {}

local COMMON = { "World", "Agent", "World", "Agent", "Vehicle", "Climb" }
local RARE = { "Obstacle", "Flow", "VehiclePoint", "Spline", "Trigger", "Grid", "Graph", "Search", "Path" }

api_calls.METHODS = {}
for _, classes in ipairs { COMMON, RARE } do
  for _, class in ipairs(classes) do
    api_calls.METHODS[class] = tables.keys(core[class])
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
local GRID_QUERY = { "cell", "cell", "cell", "cell", "search_options" }
local GRAPH_QUERY = { "cell", "cell", "search_options" }
local LIKELY_BY_CLASS = {
  World = { nearest = { "number", "number" }, sound = { "number", "number", "number", "noise" } },
  Flow = { set = { "index", "index", "axis", "number" } },
  Grid = {
    get = { "cell", "cell" }, set = { "cell", "cell", "cost" }, flow = { "cell", "cell" },
    path = GRID_QUERY, search = GRID_QUERY, sees = { "cell", "cell", "cell", "cell" },
  },
  Graph = {
    edge = { "cell", "cell", "cost" }, connect = { "cell", "cell", "cost" }, cost = { "cell", "cell" },
    position = { "cell" }, path = GRAPH_QUERY, search = GRAPH_QUERY,
  },
  Search = { step = { "cell" } },
  Climb = {
    add = { "element" }, set = { "cell", "element" }, enable = { "flag" },
    path = { "spot", "spot", "climber" },
  },
}
local WAITS = tables.set { "go", "wait", "wait_for", "wait_until", "run", "within", "unless" }
local SELF_MAKERS = {
  Flow = "flow", Vehicle = "vehicle", Climb = "section", Spline = "spline", Trigger = "trigger",
  Grid = "grid", Graph = "graph", Search = "search", Path = "found_path",
}
local ALL_NUMBERS = { "number", "number", "number", "number" }

function Fuzzer:call()
  local class = self:pick(self.random:integer(1, 4) == 1 and RARE or COMMON)
  local name = self:pick(api_calls.METHODS[class])
  local arguments = { class == "World" and not self:rarely() and self.world or self:handle() }
  if SELF_MAKERS[class] and not self:rarely() then arguments[1] = self[SELF_MAKERS[class]](self) end
  local makers = (LIKELY_BY_CLASS[class] or {})[name] or LIKELY[name] or ALL_NUMBERS
  local count = self:rarely() and self.random:integer(0, 6) or name == "circle" and 3 or #makers
  for i = 1, count do
    arguments[i + 1] = self[not self:rarely() and makers[i] or "anything"](self)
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

-- A fuzzer with a world of its own. It notes "Class:method" in `worked` for each call that was not refused.
function api_calls.begin(seed, worked)
  local fuzzer = setmetatable({ random = core.random(seed), worked = worked, faults = {} }, Fuzzer)
  fuzzer.world = tiller.world(fuzzer:good_scene())
  local other = tiller.world(fuzzer:good_scene())
  fuzzer.handles = { other, other:spawn("dot") }
  for _, kind in ipairs { "dot", "ball", "car", "walker", "person" } do
    table.insert(fuzzer.handles, fuzzer.world:spawn(kind))
  end
  return fuzzer
end

-- Makes some calls and then a step, and raises an error if anything went wrong.
function Fuzzer:take_turn()
  for _ = 1, 20 do
    self:call()
  end
  self.world:step()
  for _, agent in ipairs(self.world:agents()) do
    local x, y, z = agent:position()
    local sum = x + y + z + agent:speed() + agent:force() + agent:angle() + agent:smoothed_heading()
    assert(sum - sum == 0, tostring(agent) .. " is not finite")
  end
  assert(#self.faults == 0, table.concat(self.faults, "\n"))
end

return api_calls
