-- Climbing walls for the specs. Each stands in the plane y = 0 and faces +y, with the ground in front of it
-- and a floor on top.

local assert = require "luassert"
local steering = require "support.steering"
local tiller = require "tiller"

local walls = { WIDTH = 12, RADIUS = 0.3 }

function walls.ledge(left, right, z, more)
  return steering.merged({ "ledge", from = { left, 0, z }, to = { right, 0, z }, normal = { 0, 1 } }, more)
end

function walls.upright(kind, x, low, high, more)
  return steering.merged({ kind, from = { x, 0, low }, to = { x, 0, high }, normal = { 0, 1 } }, more)
end

---A world whose heroes note their climb states in `data.states`. `def` is the section's, with a `height`.
function walls.build(def, kind)
  local function note(self, _, state)
    self.data.states = self.data.states or {}
    table.insert(self.data.states, state)
  end
  local hero = { radius = walls.RADIUS, actions = { go = { { "navigate" } } }, on = { climb = note } }
  local world = tiller.world { kinds = { hero = steering.merged(hero, kind) } }
  local left, right, height = -2, walls.WIDTH + 2, def.height
  world:floor { z = 0, outline = { { left, 0 }, { right, 0 }, { right, 8 }, { left, 8 } } }
  world:floor { z = height, outline = { { left, -8 }, { right, -8 }, { right, 0 }, { left, 0 } } }
  def = steering.merged({
    clues = {
      { from = { 0, 0, 0 }, to = { walls.WIDTH, 0, 0 } },
      { from = { 0, 0, height }, to = { walls.WIDTH, 0, height } },
    },
  }, def)
  def.height = nil
  return world, world:climb(def)
end

local function random_element(chance, height, snap)
  local x, z = snap(chance:uniform(0, walls.WIDTH)), snap(chance:uniform(0.5, height))
  local sort, length = chance:uniform(), snap(chance:uniform(0.3, 4))
  if sort < 0.7 then
    local element = walls.ledge(x, math.min(walls.WIDTH, x + length), z)
    if sort < 0.15 then element.to[3] = math.max(0.5, math.min(height, z + snap(chance:uniform(-1, 1)))) end
    if sort > 0.6 then element.to[2] = snap(chance:uniform(0, 1)) end
    element.stand = sort > 0.4 and sort < 0.5
    return element
  end
  return walls.upright(
    sort < 0.85 and "pipe" or "ladder",
    x,
    math.max(0, z - length),
    math.min(height, z + 1)
  )
end

---Half the walls lie on a grid, where elements touch, overlap and are exactly a jump apart.
function walls.random(seed)
  local chance = tiller.world({}, { seed = seed })
  local function snap(value)
    return seed % 2 == 0 and math.floor(2 * value + 0.5) / 2 or value
  end
  local height = snap(chance:uniform(5, 10))
  local def = { height = height, elements = {}, jump = 2, drop = chance:integer(2, 4) }
  def.blockers = { { min = { -2, -8, 0 }, max = { walls.WIDTH + 2, 0, height } } }
  def.spacing = seed % 5 == 0 and 1 or nil
  for i = 1, chance:integer(4, 16) do
    def.elements[i] = random_element(chance, height, snap)
  end
  for _ = 1, chance:integer(0, 2) do
    local x, z = snap(chance:uniform(0, walls.WIDTH)), snap(chance:uniform(1, height - 2))
    table.insert(
      def.blockers,
      { min = { x, -1, z }, max = { x + snap(chance:uniform(0.5, 3)), 0.5, z + 0.5 } }
    )
  end
  return def
end

---Whether the mesh's links lead from one element to another.
function walls.joins(section, from, to)
  local function key(element, point)
    return ("%d %.5f %.5f %.5f"):format(element, point[1], point[2], point[3])
  end
  local leaving, open, seen = {}, {}, {}
  for _, link in ipairs(section:links()) do
    local node = key(link.from_element, link.from)
    leaving[node] = leaving[node] or {}
    table.insert(leaving[node], link)
    if link.from_element == from then table.insert(open, link) end
  end
  for _, link in ipairs(open) do
    local node = key(link.to_element, link.to)
    if link.to_element == to then return true end
    for _, onward in ipairs(not seen[node] and leaving[node] or {}) do
      table.insert(open, onward)
    end
    seen[node] = true
  end
  return false
end

function walls.distance(x, y, z, other_x, other_y, other_z)
  return math.sqrt((x - other_x) ^ 2 + (y - other_y) ^ 2 + (z - other_z) ^ 2)
end

---Steps until each agent has arrived or found no way, and sees that none of them jumps on the way.
function walls.run(world, agents, seconds, each)
  local last, stop = {}, world:time() + seconds
  repeat
    if each then each() end
    for i, agent in ipairs(agents) do
      last[i] = last[i] or {}
      last[i][1], last[i][2], last[i][3] = agent:position()
    end
    world:step()
    local is_done = true
    for i, agent in ipairs(agents) do
      local stride = walls.distance(last[i][1], last[i][2], last[i][3], agent:position())
      if stride > 0.25 then
        assert.is_true(false, ("a stride of %g, in %s"):format(stride, agent:climb_state()))
      end
      is_done = is_done and (agent:status() == "arrived" or agent:status() == "unreachable")
    end
  until is_done or world:time() >= stop
end

return walls
