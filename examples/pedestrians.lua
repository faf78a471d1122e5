-- People-sized agents in three experiments that can be set beside measurements of real crowds. Choose one
-- with --set params.layout=bottleneck, ring or room. docs/crowds.md has the results.

local tiller = require "tiller"

local RADIUS = 0.2
local QUEUE, ABREAST, SPACING = 60, 7, 0.55
local PASSAGE, COUNTING_LINE = 2.8, 0.4
local INNER, OUTER, SETTLING = 4, 7, 20
local ROOM_WIDTH, ROOM_DEPTH, DOOR, WALL = 30, 20, 1, 0.2
local DOORS =
  { { x = -7.5, side = -1 }, { x = 7.5, side = -1 }, { x = -7.5, side = 1 }, { x = 7.5, side = 1 } }

---@class Layout
---@field bounds number[]
---@field setup fun(world: tiller.World)
---@field update fun(world: tiller.World)
---@field caption fun(world: tiller.World): string

---@param world tiller.World
---@param left number
---@param top number
---@param right number
---@param bottom number
local function block(world, left, top, right, bottom)
  world:polygon { { left, top }, { right, top }, { right, bottom }, { left, bottom } }
end

---@type Layout
local bottleneck = { bounds = { -9, -2, 9, 2 } }

function bottleneck.setup(world)
  block(world, 0, -2, PASSAGE, -world.params.width / 2)
  block(world, 0, world.params.width / 2, PASSAGE, 2)
  for i = 0, QUEUE - 1 do
    local x = -3 - SPACING * math.floor(i / ABREAST) + world:uniform(-0.05, 0.05)
    local y = SPACING * (i % ABREAST - (ABREAST - 1) / 2) + world:uniform(-0.05, 0.05)
    world:spawn("person", { x = x, y = y }):act("walk", 8.5, 0)
  end
  world.data.passings = {}
end

function bottleneck.update(world)
  local passings = world.data.passings
  for _, person in ipairs(world:agents()) do
    local x = person:position()
    if x > COUNTING_LINE and not person.data.has_passed then
      person.data.has_passed, passings[#passings + 1] = true, world:time()
    end
    -- Well short of the goal, where a crowd would gather and hold up the rest.
    if x > PASSAGE + 2 then person:remove() end
  end
  if #passings == QUEUE then world:score("flow", (QUEUE - 1) / (passings[QUEUE] - passings[1])) end
end

function bottleneck.caption(world)
  local flow = world:scores().flow
  if flow then return ("%.2f people a second"):format(flow) end
  return ("%d of %d have entered the bottleneck"):format(#world.data.passings, QUEUE)
end

---@type Layout
local ring = { bounds = { -OUTER - 1, -OUTER - 1, OUTER + 1, OUTER + 1 } }

---@param radius number
---@param turns number
---@return number x
---@return number y
local function polar(radius, turns)
  return radius * math.cos(2 * math.pi * turns), radius * math.sin(2 * math.pi * turns)
end

---@param x number
---@param y number
---@return number x
---@return number y
local function clockwise(x, y)
  local length = math.max(RADIUS, math.sqrt(x * x + y * y))
  return -y / length, x / length
end

function ring.setup(world)
  local sides = 64
  world:circle(0, 0, INNER)
  for side = 1, sides do
    local x, y = polar(OUTER, (side - 1) / sides)
    world:wall(x, y, polar(OUTER, side % sides / sides))
  end
  local flow = tiller.flow { bounds = ring.bounds, cell = 0.25, sample = clockwise }
  for _ = 1, math.floor(world.params.density * math.pi * (OUTER ^ 2 - INNER ^ 2) + 0.5) do
    -- Uniform in the square of the radius is uniform over the floor.
    local radius = math.sqrt(world:uniform((INNER + RADIUS) ^ 2, (OUTER - RADIUS) ^ 2))
    local x, y = polar(radius, world:uniform())
    world:spawn("person", { x = x, y = y }):act("circle", flow)
  end
  world.data.sum, world.data.samples = 0, 0
end

function ring.update(world)
  if world:time() < SETTLING then return end
  local data = world.data
  for _, person in ipairs(world:agents()) do
    local along_x, along_y = clockwise(person:position())
    local velocity_x, velocity_y = person:velocity()
    data.sum, data.samples = data.sum + velocity_x * along_x + velocity_y * along_y, data.samples + 1
  end
  world:score("speed", data.sum / data.samples)
end

function ring.caption(world)
  local speed = world:scores().speed
  return speed and ("%.2f m/s along the ring"):format(speed) or "Settling"
end

---@type Layout
local room = { bounds = { -ROOM_WIDTH / 2, -ROOM_DEPTH / 2 - 3, ROOM_WIDTH / 2, ROOM_DEPTH / 2 + 3 } }

---@param world tiller.World
---@param side integer -1 for the top, 1 for the bottom
local function long_wall(world, side)
  local left, inside, outside = -ROOM_WIDTH / 2, side * ROOM_DEPTH / 2, side * (ROOM_DEPTH / 2 + WALL)
  for i = 1, world.params.doors do
    if DOORS[i].side == side then
      block(world, left, inside, DOORS[i].x - DOOR / 2, outside)
      left = DOORS[i].x + DOOR / 2
    end
  end
  block(world, left, inside, ROOM_WIDTH / 2, outside)
end

---@param world tiller.World
---@param person tiller.Agent
---@return tiller.Point beyond the nearest open door
local function way_out(world, person)
  local best
  for i = 1, world.params.doors do
    local point = { DOORS[i].x, DOORS[i].side * (ROOM_DEPTH / 2 + 2.5) }
    if not best or person:distance(point) < person:distance(best) then best = point end
  end
  return best
end

function room.setup(world)
  long_wall(world, -1)
  long_wall(world, 1)
  local across, down = ROOM_WIDTH / 2 - RADIUS, ROOM_DEPTH / 2 - RADIUS
  for _ = 1, world.params.people do
    local x, y = world:uniform(-across, across), world:uniform(-down, down)
    local person = world:spawn("person", { x = x, y = y })
    person:act("walk", way_out(world, person))
  end
end

function room.update(world)
  for _, person in ipairs(world:agents()) do
    local _, y = person:position()
    if math.abs(y) > ROOM_DEPTH / 2 + 1 then
      person:remove()
      if world:count() == 0 then world:score("evacuation", world:time()) end
    end
  end
end

function room.caption(world)
  local time = world:scores().evacuation
  return time and ("Empty after %.0f s"):format(time) or ("%d are still to leave"):format(world:count())
end

local LAYOUTS = { bottleneck = bottleneck, ring = ring, room = room }

return {
  title = "Pedestrians",
  params = {
    layout = { "bottleneck", help = "bottleneck, ring or room, after a restart" },
    width = { 1, min = 0.5, max = 3, help = "Of the bottleneck, in metres, after a restart" },
    density = { 2, min = 0.1, max = 5, help = "People to a square metre of the ring, after a restart" },
    doors = { 4, min = 1, max = #DOORS, help = "The room's open doors, after a restart" },
    people = { 1000, min = 1, max = 2000, help = "In the room, after a restart" },
  },

  kinds = {
    person = {
      shape = "disc",
      radius = RADIUS,
      max_speed = 1.34,
      avoidance = true,
      headway = 0.6,
      actions = { walk = { { "navigate" } }, circle = { { "follow_flow" } } },
    },
  },

  setup = function(world)
    local name = world.params.layout
    if not LAYOUTS[name] then error(('no layout "%s"; choose bottleneck, ring or room'):format(name)) end
    -- The param may change under a running world, whose walls stay as they are.
    world.data.layout = name
    world:set("bounds", LAYOUTS[name].bounds)
    LAYOUTS[name].setup(world)
  end,

  update = function(world)
    LAYOUTS[world.data.layout].update(world)
  end,

  draw = function(world, draw)
    draw:caption(LAYOUTS[world.data.layout].caption(world))
  end,
}
