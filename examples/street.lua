-- Carriages drive round a street and stop for passengers, and a cart with no horse now and then blocks the
-- alley to the yard. People only navigate: that takes them round vehicles too. Key 9 shows the hulls.

local LEFT, RIGHT, MIDDLE, TURN = 12, 36, 16.5, 3.6 -- the loop: two straights and two half circles
local HALF_LOOP = RIGHT - LEFT + math.pi * TURN
local DRIVE, WAIT = 22, 12 -- seconds
local WHEELBASE, POLE = 2.2, 1.9 -- behind and ahead of the front axle, which is a carriage's origin
local ALLEY, STAND = 24, 33
local HOUSES =
  { { 0, 0, 17, 8 }, { 17, 4, 22.9, 8 }, { 25.1, 4, 31, 8 }, { 31, 0, 48, 8 }, { 0, 25, 48, 26 } }
local DOORSTEPS = {
  north = { { 4, 8.8 }, { 10, 8.8 }, { 16, 8.8 }, { 19, 2 }, { 29, 2 }, { 39, 8.8 }, { 44, 8.8 } },
  south = { { 4, 24.2 }, { 12, 24.2 }, { 20, 24.2 }, { 28, 24.2 }, { 36, 24.2 }, { 44, 24.2 } },
}

---The point so far round the loop from the middle of its north side.
local function on_loop(distance)
  local way = distance + (RIGHT - LEFT) / 2
  local side, along = way % (2 * HALF_LOOP) < HALF_LOOP and 1 or -1, way % HALF_LOOP
  local turned = math.max(0, along - (RIGHT - LEFT)) / TURN
  local x = math.min(along, RIGHT - LEFT) - (RIGHT - LEFT) / 2 + TURN * math.sin(turned)
  return (LEFT + RIGHT) / 2 + side * x, MIDDLE - side * TURN * math.cos(turned)
end

local function bearing(from, to)
  local x, y = on_loop(from)
  local to_x, to_y = on_loop(to)
  return (math.atan2 or math.atan)(to_y - y, to_x - x) -- luacheck: ignore 143
end

---How many legs a vehicle has driven, with a gentle start and stop to each; and whether it is standing.
local function legs_driven(world, vehicle)
  local time = world:time() + vehicle.data.lead
  local share = math.min(1, time % (DRIVE + WAIT) / DRIVE)
  return math.floor(time / (DRIVE + WAIT)) + share * share * (3 - 2 * share), share == 1
end

---`horses` are their places across the pole, and `lead` is how many seconds it is ahead in the timetable.
---The parts in `team` swing about the front axle.
local function add_carriage(world, color, horses, lead)
  local data = { lead = lead, team = {}, riders = 0, leaving = 0 }
  local carriage = world:vehicle { parts = {}, color = color, data = data }
  local function hitch(part)
    table.insert(data.team, { number = carriage:add_part(part), x = part.x, y = part.y })
  end
  hitch { x = 0, y = 0, length = 0.8, width = 1.8, color = "grey" }
  hitch { x = 1, y = 0, length = 2, width = 0.1, color = "grey" }
  for _, y in ipairs(horses) do
    hitch { x = POLE, y = y, length = 1.6, width = 0.55, color = "brown" }
    hitch { x = POLE + 1, y = y, length = 0.7, width = 0.26, color = "#7d5b3a" }
  end
  carriage:add_part { x = -WHEELBASE, length = 1.1, width = 1.9, color = "grey" }
  carriage:add_part { x = -1.2, length = 3.2, width = 1.5 }
  data.door = carriage:point(-1, -1.35)
  return carriage
end

local function drive(carriage, distance)
  local x, y = on_loop(distance)
  local angle = bearing(distance - WHEELBASE, distance)
  local swing = bearing(distance, distance + POLE) - angle
  local cos, sin = math.cos(swing), math.sin(swing)
  carriage:place(x, y, angle)
  for _, part in ipairs(carriage.data.team) do
    local fields = { x = part.x * cos - part.y * sin, y = part.x * sin + part.y * cos, angle = swing }
    carriage:set_part(part.number, fields)
  end
end

local function move_vehicles(world)
  for _, carriage in ipairs(world.data.carriages) do
    local legs, is_standing = legs_driven(world, carriage)
    drive(carriage, legs * HALF_LOOP)
    carriage.data.is_standing = is_standing
  end
  local there_and_back = 1 - math.abs(legs_driven(world, world.data.cart) % 2 - 1)
  world.data.cart:place(STAND + (ALLEY - STAND) * there_and_back, 8.95)
end

local function cross(person, world)
  local _, y = person:position()
  local doorsteps = y > MIDDLE and DOORSTEPS.north or DOORSTEPS.south
  person.data.carriage = nil
  person:act("walk", doorsteps[world:integer(1, #doorsteps)])
end

---At a stop, riders get off one by one, and then the nearest person is called to the door.
local function serve(carriage, world)
  local data = carriage.data
  local x, y = data.door:position()
  local person = world:nearest(x, y)
  if not data.is_standing then
    data.leaving, data.riders, data.called = data.leaving + data.riders, 0, false
  elseif data.leaving > 0 and not world:nearest(x, y, 1) then
    data.leaving = data.leaving - 1
    cross(world:spawn("person", { x = x, y = y }), world)
  elseif person and data.leaving == 0 and not data.called and person:distance(x, y) > 2 then
    data.called, person.data.carriage = true, carriage
    person:act("walk", data.door)
  end
end

return {
  title = "A street",
  bounds = { 0, 0, 48, 26 },
  params = { people = { 24, min = 0, max = 100, help = "How many there are after a restart" } },

  kinds = {
    person = {
      color = "sky",
      radius = 0.25,
      max_speed = 1.5,
      avoidance = true,
      -- Part by part, since the horses swing about the front axle.
      actions = { walk = { { "navigate", tolerance = 0.3, predict = "parts" } } },
      think = function(self, world)
        if self.data.carriage and not self.data.carriage.data.is_standing then cross(self, world) end
      end,
      on = {
        arrived = function(self, world)
          local carriage = self.data.carriage
          if not carriage then return cross(self, world) end
          carriage.data.riders, carriage.data.called = carriage.data.riders + 1, false
          world:score("boarded", world:scores().boarded + 1)
          self:remove()
        end,
      },
    },
  },

  setup = function(world)
    for _, house in ipairs(HOUSES) do
      local left, top, right, bottom = house[1], house[2], house[3], house[4]
      world:polygon { { left, top }, { right, top }, { right, bottom }, { left, bottom } }
    end
    world.data.carriages =
      { add_carriage(world, "red", { -0.42, 0.42 }, 0), add_carriage(world, "blue", { 0 }, DRIVE + WAIT + 5) }
    local axle = { length = 1, width = 1.7, color = "grey" }
    local parts = { axle, { length = 3.2, width = 1.3 } }
    world.data.cart = world:vehicle { parts = parts, color = "green", data = { lead = 9 } }
    move_vehicles(world)
    for _ = 1, world.params.people do
      local y = world:integer(0, 1) == 0 and 10.6 or 23.5
      cross(world:spawn("person", { x = world:uniform(2, 46), y = y }), world)
    end
    world:score("boarded", 0)
  end,

  update = function(world)
    move_vehicles(world)
    for _, carriage in ipairs(world.data.carriages) do
      serve(carriage, world)
    end
  end,

  draw = function(world, draw)
    draw:rect(0, 11.2, 48, 10.6, "#00000038")
    for _, carriage in ipairs(world.data.carriages) do
      local x, y = carriage.data.door:position()
      if carriage.data.is_standing then draw:circle(x, y, 0.35, "yellow") end
    end
    draw:caption(("%d have boarded"):format(world:scores().boarded))
  end,
}
