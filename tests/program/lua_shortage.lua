-- Makes each call again and again, in a new world, with its next request for memory refused: that one alone,
-- and then all from there on. It must say that memory ran out, leave the core as it was, and
-- leave a world that steps on. lua_shortage_test.c runs this, and looks for leaks.

local attempt, count_requests = ...
local tiller = require "tiller"

-- Lua collects all its garbage at each refusal, which is slow. So of a call with more requests than this,
-- only so many are tried, evenly spread.
local MOST_TRIES = tonumber(os.getenv "TILLER_SHORTAGE_TRIES" or 320)

local SQUARE = { { -9, -9 }, { 9, -9 }, { 9, 9 }, { -9, 9 } }
local PARTS = { { length = 3, width = 1, color = "red" }, { x = 2, length = 2, width = 0.5 } }
local WALL = {
  elements = { { "ladder", from = { 0, 0, 0 }, to = { 0, 0, 3 }, tags = { "walker" } } },
  clues = { { from = { -2, 0, 0 }, to = { 2, 0, 0 } } },
}

local function scene_with(speed)
  local function note(self, _, ...)
    self.data.last = { ... }
  end
  local walker = {
    max_speed = speed,
    actions = { go = { { "navigate" } } },
    on = { enter = note, sound = note, message = note },
  }
  return { bounds = { -10, -10, 10, 10 }, params = { size = 1 }, kinds = { walker = walker } }
end

local function add_everything(world, agent)
  world:vehicle { y = 4, parts = PARTS }
  world:trigger { x = 5, radius = 2 }
  agent:act("go", -5, 0)
  world:sound(5, 1, 9)
  world:spawn("walker", { 5, 5 }):send(agent, "hello")
end

local function give_mind(world)
  local scene = scene_with(1)
  local routine = tiller.routine(function(self)
    self:within(5, function()
      self:go("go", 1, 1)
    end)
  end)
  local utility = tiller.utility { { "only", score = 1, run = tiller.formation { lead = routine } } }
  local tree = tiller.tree { "sequence", { "timeout", seconds = 9, utility } }
  scene.kinds.walker.think = tiller.machine { start = "busy", states = { busy = { update = tree } } }
  assert(world:reload(scene))
end

local function add_squad(world)
  give_mind(world)
  world:spawn("walker", { 7, 0 }):act "go"
end

local function step(world)
  world:step()
end

local function start_squad(world)
  add_squad(world)
  world:step()
end

local function made_graph()
  local graph = tiller.graph()
  graph:connect(graph:node(0, 0), graph:node(1, 1))
  return graph
end

-- Each is { name, call, what to do before it }. One that `has_stages` may stop between two of them.
-- One that `remembers` what it saw may then fail to hand the list over.
local CALLS = {
  { "world", function() return tiller.world(scene_with(1)) end },
  { "load", function() return tiller.load "tests/fixtures/chase.lua" end },
  { "reload", function(world) return world:reload(scene_with(2)) end },
  { "reload of minds", give_mind, start_squad },
  { "set", function(world) world:set("kinds.walker.radius", 0.3) end },
  { "spawn", function(world) world:spawn("walker", { 1, 2, data = {} }) end },
  { "aim", function(_, agent) agent:aim("beat", SQUARE) end },
  { "agents", function(world) world:agents() end },
  { "polygon", function(world) world:polygon { { 1, 1 }, { 2, 1 }, { 2, 2 } } end },
  { "floor", function(world) world:floor { outline = SQUARE } end },
  { "grid map", function(world) world:map(tiller.grid.new(3, 3)) end, has_stages = true },
  { "xml map", function(world) world:map "tests/data/everything.tmx" end, has_stages = true },
  { "json map", function(world) world:map "tests/data/everything.tmj" end, has_stages = true },
  { "path", function(world) world:path(0, 0, 5, 5):points() end },
  { "grid", function(world) world:grid():flow(1, 1) end },
  { "grid search", function() tiller.grid.new(4, 4):search(0, 0, 3, 3):step(99) end },
  { "graph", function() made_graph():path(1, 2) end },
  { "flow", function() tiller.flow { bounds = { 0, 0, 2, 2 }, vectors = { SQUARE } } end },
  { "hull", function() tiller.hull(PARTS, 0.5) end },
  { "spline", function() tiller.spline(SQUARE) end },
  { "vehicle", function(world) world:vehicle { parts = PARTS, data = {} } end },
  { "add_part", function(world) world:vehicles()[1]:add_part(PARTS[1]) end, add_everything },
  { "climb", function(world) world:climb(WALL) end },
  { "trigger", function(world) world:trigger { outline = SQUARE, kinds = { "walker" } } end },
  { "sound", function(world) world:sound(5, 1, 9) end },
  { "visible", function(_, agent) agent:visible() end, add_everything, remembers = true },
  { "cone", function(_, agent) agent:cone() end },
  { "explain", function(_, agent) agent:explain() end, step },
  { "debug_shapes", function(world, agent) world:debug_shapes(agent) end, add_everything },
  { "send", function(_, agent) agent:send(agent, "hello", {}, 1) end },
  { "after", function(world) world:after(0, made_graph) end },
  { "step", step, add_everything, has_stages = true },
  { "step of nested minds", step, add_squad, has_stages = true },
}

local function begin(call)
  local world = tiller.world(scene_with(1), { threads = 1 })
  local agent = world:spawn("walker", { 5, 0 })
  if call[3] then call[3](world, agent) end
  return world, agent, world:hash()
end

local function check(call, request, stays_short, whole)
  local world, agent, before = begin(call)
  local refused, ok, result, message = attempt(request, stays_short, call[2], world, agent)
  local problem, hash = not ok and tostring(result) or message, world:hash()
  -- Lua does without some of what it asks for, such as a larger table of strings.
  assert(problem or refused ~= "C" and hash == whole, "there was no error")
  assert(not problem or problem:find "memory", problem)
  local has_looked = call.remembers and refused ~= "C" and hash == whole
  assert(call.has_stages or has_looked or hash == (problem and before or whole), "it was half done")
  world:step()
  world:debug_shapes()
  world:set("params.size", 2)
  assert(world:reload(scene_with(3)))
end

for _, call in ipairs(CALLS) do
  call[2](begin(call)) -- what is loaded or cached only once is not counted
  local world, agent = begin(call)
  local requests, whole = count_requests(call[2], world, agent), world:hash()
  local tries = math.min(requests, MOST_TRIES)
  assert(tries > 0, call[1] .. " needs no memory")
  for try = 1, tries do
    local request = math.ceil(try * requests / tries)
    for _, stays_short in ipairs { false, true } do
      local ok, problem = pcall(check, call, request, stays_short, whole)
      assert(ok, ("%s, with request %d of %d refused: %s"):format(call[1], request, requests, problem))
    end
    if try % 8 == 0 then collectgarbage() end -- a collection in an emergency runs no finalizers
  end
end
