-- Guards patrol a dungeon while thieves fetch its treasure. Edit dungeon.tmx in Tiled, and save, as it runs.

local map

---Walks to the next point of the route, which is looked up each time so that an edit of it counts.
---@param guard tiller.Agent
local function patrol(guard)
  local route = assert(map:object "patrol").points
  guard.data.stop = guard.data.stop % #route + 1
  guard:act("go", route[guard.data.stop])
end

---@param thief tiller.Agent
---@param world tiller.World
local function pick_treasure(thief, world)
  local treasures = map:objects "treasure"
  -- Never the last one again, since the same goal would not be planned anew.
  thief.data.pick = ((thief.data.pick or 0) + world:integer(0, math.max(0, #treasures - 2))) % #treasures + 1
  local treasure = treasures[thief.data.pick]
  thief.data.has_loot = false
  thief:act("go", treasure.x, treasure.y)
end

---@param thief tiller.Agent
---@param world tiller.World
local function take_or_drop_loot(thief, world)
  if thief.data.has_loot then
    world.data.stolen = world.data.stolen + 1
    world:score("stolen", world.data.stolen)
    return pick_treasure(thief, world)
  end
  local camp = assert(map:object "camp")
  thief.data.has_loot = true
  thief:act("go", camp.x, camp.y)
end

---One gate is shut at a time, so there is always a way round.
---@param world tiller.World
local function swap_gates(world)
  local doors, data = map:objects "door", world.data
  if data.gate then data.gate:remove() end
  data.turn = data.turn % #doors + 1
  data.gate = world:polygon(doors[data.turn].points)
  data.next_swap = world:time() + world.params.gate_seconds
end

---@param world tiller.World
---@param kind string
---@param place tiller.MapObject
---@return tiller.Agent
local function spawn_near(world, kind, place)
  return world:spawn(kind, { x = place.x + world:uniform(-1, 1), y = place.y + world:uniform(-1, 1) })
end

return {
  title = "Dungeon",
  params = { gate_seconds = { 12, min = 2, max = 60, help = "How long a gate stays shut" } },

  kinds = {
    guard = {
      color = "orange",
      radius = 0.45,
      avoidance = true,
      right_of_way = 1,
      max_speed = 2.5,
      actions = { go = { { "navigate" } } },
      on = { arrived = patrol, unreachable = patrol },
    },
    thief = {
      color = "sky",
      radius = 0.35,
      avoidance = true,
      max_speed = 4,
      actions = { go = { { "navigate" } } },
      -- The sealed chest has no way in, so whoever picks it thinks again.
      on = { arrived = take_or_drop_loot, unreachable = pick_treasure },
    },
  },

  setup = function(world)
    map = world:map "dungeon.tmx"
    world.data.stolen, world.data.turn = 0, 0
    swap_gates(world)
    local barracks, camp = assert(map:object "barracks"), assert(map:object "camp")
    for number = 1, barracks.properties.guards do
      local guard = spawn_near(world, "guard", barracks)
      guard.data.stop = 3 * number
      patrol(guard)
    end
    for _ = 1, camp.properties.thieves do
      pick_treasure(spawn_near(world, "thief", camp), world)
    end
  end,

  update = function(world)
    if world:time() >= world.data.next_swap then swap_gates(world) end
  end,

  draw = function(world, draw)
    for _, stop in ipairs(assert(map:object "patrol").points) do
      draw:circle(stop[1], stop[2], 0.2, "orange")
    end
    for _, treasure in ipairs(map:objects "treasure") do
      draw:disc(treasure.x, treasure.y, 0.3, "yellow")
    end
    for _, thief in ipairs(world:agents "thief") do
      if thief.data.has_loot then draw:label(thief, "loot", "yellow") end
    end
    draw:caption(("Stolen: %d"):format(world.data.stolen))
  end,
}
