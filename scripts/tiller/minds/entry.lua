-- How the user's code gets into a mind: making one, calling it as a function, and stopping it.
--
-- A new sort of mind is a class (see tiller.NodeClass) and a function that reads a definition into a node:
--
--   return entry.constructor(function(given) return { class = Mine, type = "mine", body = given } end)
--
-- A node keeps the user's functions in fields of its own, where a reload finds and replaces them.

local by_agent = require "tiller.minds.by_agent"
local mind = require "tiller.minds.mind"
local mistake = require "tiller.mistake"
local traceback = require "tiller.traceback"

local entry = {}

---@param self tiller.Agent
---@param world tiller.World
---@return tiller.Run
local function top_of(self, world)
  local tops = mind.tops(world)
  if not tops[self] then
    local top = { active = true, runs = {} }
    top.top = top
    by_agent.add(tops, self, top)
  end
  return tops[self]
end

---A mind is called as a function. The call is protected only so that an error cannot leave `caller` set.
---@param root tiller.Node
---@param self tiller.Agent
---@param world tiller.World
---@param dt number
---@return tiller.Status
local function enter(root, self, world, dt)
  if type(self) ~= "userdata" or type(world) ~= "userdata" or type(dt) ~= "number" then
    error("a mind must be called with (self, world, dt)", 3)
  end
  local top = top_of(self, world)
  local caller = top.caller
  local ok, status = xpcall(mind.step, traceback.add, caller or top, root, self, world, dt)
  top.caller = caller
  if ok then return status end
  -- Lua's own lack of memory can strike between any two assignments, so no run is to be trusted after it.
  if status == "not enough memory" then
    mind.tops(world)[self] = nil
    pcall(mind.stop_inside, top, self, world)
  end
  -- A tail call, as in `return curve(nil)`, has left no frame of the user's to blame.
  local problem = top.latest and type(status) == "string" and status:match "^%[tiller[^:]*:%d+(: .*)"
  error(problem and mind.place_of(top.latest) .. problem or status, 0)
end

---@param run tiller.Run
---@param root tiller.Node
---@param self tiller.Agent
---@param world tiller.World
local function stop_everywhere(run, root, self, world)
  for i = #run, 1, -1 do
    if run[i].node == root then
      mind.stop(run[i], self, world)
    elseif run[i].active then
      stop_everywhere(run[i], root, self, world)
    end
  end
end

---tiller.stop. A think that has run the mind stops its own run of it; any other caller stops them all.
---@param think tiller.Think
---@param self tiller.Agent
---@param world tiller.World
function entry.interrupt(think, self, world)
  if type(think) ~= "function" or type(self) ~= "userdata" or type(world) ~= "userdata" then
    error("tiller.stop takes (mind, self, world)", 2)
  end
  local root, top = mind.roots[think], mind.tops(world)[self]
  if not (root and top) then return end
  local own = top.caller and top.caller.runs[root]
  if own then return mind.stop(own, self, world) end
  stop_everywhere(top, root, self, world)
end

---@param node tiller.Node
---@param place string
local function set_place(node, place)
  node.place = place
  for _, child in ipairs(node.children or {}) do
    set_place(child, place)
  end
end

---Makes a public function such as tiller.tree. `read` checks a definition, and raises a mistake.
---@param read fun(...): tiller.Node
---@return fun(...): tiller.Think
function entry.constructor(read)
  return function(...)
    local root, message = mistake.catch(read, ...)
    if not root then error(message, 2) end
    local info = debug.getinfo(2, "Sl") or { short_src = "?", currentline = 0 }
    set_place(root, info.short_src .. ":" .. info.currentline)
    root.is_root = true
    local function think(self, world, dt)
      return (enter(root, self, world, dt))
    end
    mind.roots[think] = root
    return think
  end
end

return entry
