-- Four heroes climb a cliff under fire. Steer any of them: the rest follow, and one comes down to revive
-- whoever is shot. Until you do, the leader goes from flag to flag by itself, with the same stick as yours.

local HEROES = { "scout", "smith", "healer", "bard" }
local FLAGS = { { 5, -6, 13 }, { 22, 3, 0 }, { 16, -7, 13 }, { 1, 2, 0 }, { 23, -6, 13 }, { 28, 2, 0 } }
local MUZZLE = { 16, 7, 1.6 }
local YAW = -1.62 -- the camera looks at the cliff, which faces south
local SOUTH, NORTH, EAST, WEST = { 0, 1 }, { 0, -1 }, { 1, 0 }, { -1, 0 }

---- The cliff: a beach at z = 0, terraces at 5 and 7, and the summit at 13.

local ROCKS = {
  { min = { 0, -9, 0 }, max = { 14, 0, 5 }, color = "#a8795a" },
  { min = { 14, -9, 0 }, max = { 28, 0, 7 }, color = "#9c6f54" },
  { min = { 2, -9, 5 }, max = { 11.8, -3, 13 }, color = "#c49a6c" },
  { min = { 11.8, -9, 5 }, max = { 14, -5.5, 13 }, color = "#8a6248" }, -- the back of the chimney
  { min = { 14, -9, 7 }, max = { 26, -3, 13 }, color = "#b98d63" },
  { min = { 2, -3.4, 13 }, max = { 8, -3, 14.2 }, color = "#d9c7a5" }, -- a parapet
  { min = { -3.6, -7, -1 }, max = { 1, -3.4, 8.5 }, angle = 0.5, color = "#8f6a50" }, -- idle crags
  { min = { 26.6, -8, -1 }, max = { 31, -4, 10.5 }, angle = -0.4, color = "#a57c5a" },
  { min = { 8, -14, -1 }, max = { 15, -10, 15.5 }, angle = 0.2, color = "#96735a" },
  { min = { 15, -14.5, -1 }, max = { 21, -10.2, 14.4 }, angle = -0.3, color = "#83624c" },
}

local FLOORS = { -- min x, min y, max x, max y, z
  { -4, 0, 32, 9, 0 }, { 0, -3, 14, 0, 5 }, { 11.8, -5.5, 14, -3, 5 }, { 14, -3, 28, 0, 7 },
  { 2, -9, 8, -3.4, 13 }, { 8, -9, 11.8, -3, 13 }, { 11.8, -9, 14, -5.5, 13 }, { 14, -9, 26, -3, 13 },
}

-- A hold on a south face, from one x and z to another.
local function hold(type, y, x1, z1, x2, z2)
  return { type, from = { x1, y + 0.1, z1 }, to = { x2, y + 0.1, z2 }, normal = SOUTH }
end

local function in_chimney(x, z, normal)
  return { "ledge", from = { x, -4.6, z }, to = { x, -3.4, z }, normal = normal }
end

local ELEMENTS = {
  -- From the beach: a ladder, ledges that rise to the east, a pipe that crosses them, and a second ladder.
  hold("ladder", 0, 3, 0.3, 3, 4.8),
  hold("ledge", 0, 7.5, 2, 10.5, 2), hold("ledge", 0, 12.2, 2.4, 15.5, 2.4),
  hold("ledge", 0, 15, 4.1, 17, 4.1), hold("ledge", 0, 16.5, 5.8, 20, 5.8),
  hold("pipe", 0, 21, 0.4, 21, 3.2), hold("pipe", 0, 21, 3.2, 9, 4),
  hold("ladder", 0, 26, 0.3, 26, 6.8),
  -- From the west terrace: up a pipe and over the parapet; or to and fro across the chimney.
  hold("pipe", -3, 7.5, 5.4, 7.5, 10.6), hold("ledge", -3, 4, 10.6, 7.5, 10.6),
  hold("ledge", -3, 3, 12.4, 5, 12.4), hold("ledge", -3, 3, 14.3, 6, 14.3),
  { "ledge", from = { 3, -3.5, 14.3 }, to = { 6, -3.5, 14.3 }, normal = NORTH },
  in_chimney(11.9, 6.8, EAST), in_chimney(13.9, 8, WEST), in_chimney(11.9, 9.3, EAST),
  in_chimney(13.9, 10.5, WEST), in_chimney(11.9, 11.8, EAST),
  -- From the east terrace: ledges, and a ladder that hangs from the top.
  hold("ledge", -3, 17, 8.9, 19.5, 8.9), hold("ledge", -3, 21.2, 9.4, 23.5, 9.4),
  hold("ladder", -3, 23.5, 9.4, 23.5, 12.8),
}

local function clue(x1, x2, y, z)
  return { from = { x1, y, z }, to = { x2, y, z } }
end

local CLUES = {
  clue(2, 4, 0.4, 0), clue(7.5, 10.5, 0.4, 0), clue(20, 22, 0.4, 0), clue(25, 27, 0.4, 0),
  clue(2, 4, 0, 5), clue(8.5, 10.5, 0, 5), clue(6.5, 8.5, -2.6, 5), clue(11.9, 13.4, -2.8, 5),
  clue(17.5, 20, 0, 7), clue(25, 27, 0, 7), clue(17, 19.5, -2.6, 7),
  clue(3, 6, -4, 13), clue(22.5, 24.5, -3, 13), { from = { 11.8, -4.6, 13 }, to = { 11.8, -3.4, 13 } },
}

---- The player's stick.

local KEYS = { left = true, right = true, up = true, down = true, x = true, z = true }
local BUTTONS = { a = "x", b = "z", x = "tab", y = "backspace" } -- the keys that they stand for

-- On a floor the arrows walk, and X and Z point up and down. On a wall the arrows go across and up the
-- screen, and X and Z go into it and out of it.
local function steer(hero, pad)
  local across = (pad.right or 0) - (pad.left or 0) + (pad.leftx or 0)
  local ahead, up = (pad.up or 0) - (pad.down or 0) - (pad.lefty or 0), (pad.x or 0) - (pad.z or 0)
  if hero:climb_state() ~= "ground" then
    ahead, up = up, ahead
  end
  local cos, sin = math.cos(pad.yaw - hero:angle()), math.sin(pad.yaw - hero:angle())
  local right, forward = across * cos + ahead * sin, ahead * cos - across * sin
  local length = math.max(1, math.sqrt(right * right + forward * forward + up * up))
  hero:control(right / length, forward / length, up / length)
end

-- Returns whether the key is one of the scene's.
local function press(data, key, is_down)
  if KEYS[key] then
    data.pad[key], data.is_playing = is_down and 1 or 0, data.is_playing or is_down
  elseif key == "tab" and is_down then
    data.leader, data.is_playing = data.heroes[data.leader:id() % #data.heroes + 1], true
  elseif key == "backspace" and is_down then
    data.is_playing = false
  end
  return KEYS[key] or key == "tab" or key == "backspace"
end

---- The heroes.

local function gap(hero, x, y, z)
  return math.sqrt(hero:distance(x, y) ^ 2 + (select(3, hero:position()) - z) ^ 2)
end

local function count(world, name)
  world:score(name, world:scores()[name] + 1)
end

-- The nearest follower who is free goes to a fallen hero. Anybody beside it on the ground revives it.
local function wait_for_help(fallen, world)
  local x, y, z = fallen:position()
  local nearest, is_tended
  for _, hero in ipairs(world.data.heroes) do
    if not hero.data.is_down and hero:climb_state() == "ground" and gap(hero, x, y, z) < 1.2 then
      fallen.data.is_down = false
      return count(world, "revived")
    end
    is_tended = is_tended or hero.data.patient == fallen
    local is_free = not hero.data.is_down and not hero.data.patient and hero ~= world.data.leader
    if is_free and (not nearest or gap(hero, x, y, z) < gap(nearest, x, y, z)) then nearest = hero end
  end
  if nearest and not is_tended then nearest.data.patient = fallen end
end

local function think(self, world)
  local data, patient = world.data, self.data.patient
  local leads, is_down = self == data.leader, self.data.is_down
  if patient and (leads or is_down or not patient.data.is_down) then self.data.patient = nil end
  if leads and data.is_playing and not is_down then
    steer(self, data.pad)
  else
    self:release()
  end
  if is_down then
    self:act "lie"
    if self:climb_state() == "ground" then wait_for_help(self, world) end
  elseif leads then
    self:act("lead", FLAGS[data.flag])
  elseif self.data.patient then
    self:act("revive", patient)
  else
    self:act("follow", data.leader)
  end
end

---- The turret. It lobs one shot at a time at where a climber is going, but not while two are down.

local function is_exposed(hero)
  return hero:climb_state() ~= "ground" and not hero.data.is_down
end

local function fire(world)
  local climbers, fallen = {}, 0
  for _, hero in ipairs(world.data.heroes) do
    if hero.data.is_down then fallen = fallen + 1 end
    if is_exposed(hero) then table.insert(climbers, hero) end
  end
  if #climbers == 0 or fallen >= 2 then return end
  local victim = climbers[world:integer(1, #climbers)]
  local at = victim:climb_target() and { victim:climb_target() } or { victim:position() }
  world.data.shot = { at = at, share = 0 }
end

local function burst(world, x, y, z)
  world.data.shot, world.data.loaded_at = nil, world:time() + world.params.reload
  for _, hero in ipairs(world.data.heroes) do
    if is_exposed(hero) and gap(hero, x, y, z) < world.params.blast then
      hero:knock_off()
      hero.data.is_down = true
      return count(world, "knocked_off")
    end
  end
end

local function on_arc(at, share)
  local function between(axis) return MUZZLE[axis] + (at[axis] - MUZZLE[axis]) * share end
  return between(1), between(2), between(3) + 8 * share * (1 - share)
end

local function draw_turret(world, draw)
  local x, y, z = MUZZLE[1], MUZZLE[2], MUZZLE[3]
  draw:box({ x - 0.75, y - 0.75, 0 }, { x + 0.75, y + 0.75, z - 0.4 }, "grey")
  draw:sphere(x, y, z, 0.55, "red")
  local shot = world.data.shot
  local tip_x, tip_y, tip_z = on_arc(shot and shot.at or FLAGS[1], 0.06)
  draw:line3(x, y, z, tip_x, tip_y, tip_z, "red", 9)
  if not shot then return end
  draw:sphere(shot.at[1], shot.at[2], shot.at[3], world.params.blast, { 1, 0.3, 0.1, 0.2 + 0.4 * shot.share })
  for behind = 0, 4 do
    x, y, z = on_arc(shot.at, math.max(0, shot.share - 0.025 * behind))
    draw:sphere(x, y, z, 0.25 - 0.04 * behind, "#ffb347")
  end
end

return {
  title = "The cliff",
  camera = { view = "orbit", yaw = YAW, pitch = 0.35, distance = 32, focus = { 14, 0, 6.3 } },
  background = "#44583f",
  params = {
    reload = { 3, min = 0.5, max = 30, help = "Seconds between the turret's shots" },
    flight = { 1.6, min = 0.3, max = 4, help = "Seconds that there are to dodge one" },
    blast = { 0.8, min = 0, max = 3, help = "The radius of its burst" },
  },

  kinds = {
    scout = {
      color = "#ff5c7a",
      radius = 0.3,
      max_speed = 3,
      shimmy_speed = 1.4,
      climb_speed = 1.7,
      leap_speed = 3.8,
      avoidance = true,
      think = think,
      start = "lie",
      actions = {
        lead = { { "navigate" } },
        follow = { { "navigate", tolerance = 2 } },
        revive = { { "navigate", tolerance = 0.8, replan = 0.2 } },
        lie = { { "brake" } },
      },
    },
    smith = { extends = "scout", color = "sky" },
    healer = { extends = "scout", color = "white" },
    bard = { extends = "scout", color = "#8cf06e" },
  },

  setup = function(world)
    for _, floor in ipairs(FLOORS) do
      local x1, y1, x2, y2 = floor[1], floor[2], floor[3], floor[4]
      world:floor { z = floor[5], outline = { { x1, y1 }, { x2, y1 }, { x2, y2 }, { x1, y2 } } }
    end
    world:circle(MUZZLE[1], MUZZLE[2], 0.7)
    world:climb { elements = ELEMENTS, clues = CLUES, blockers = ROCKS, jump = 2.4, drop = 2.4 }
    for i, kind in ipairs(HEROES) do
      world:spawn(kind, { x = 4 * i + world:uniform(0, 3), y = world:uniform(3, 6) })
    end
    local heroes = world:agents()
    world.data = { heroes = heroes, leader = heroes[1], flag = 1, loaded_at = 5, pad = { yaw = YAW } }
    for _, name in ipairs { "flags", "knocked_off", "revived" } do
      world:score(name, 0)
    end
  end,

  update = function(world, dt)
    local data, flag, shot = world.data, FLAGS[world.data.flag], world.data.shot
    if gap(data.leader, flag[1], flag[2], flag[3]) < 1 then
      data.flag = data.flag % #FLAGS + 1
      count(world, "flags")
    end
    if shot then
      shot.share = shot.share + dt / world.params.flight
      if shot.share >= 1 then burst(world, on_arc(shot.at, 1)) end
    elseif world:time() >= data.loaded_at then
      fire(world)
    end
  end,

  input = function(world, event)
    local data = world.data
    if event.type == "view" then
      data.pad.yaw = event.yaw
    elseif event.type == "axis" and event.axis:find "^left" then
      data.pad[event.axis], data.is_playing = event.value, data.is_playing or event.value ~= 0
      return true
    elseif event.type == "button" then
      return press(data, BUTTONS[event.button], event.down)
    end
    return press(data, event.key, event.type == "keydown")
  end,

  draw = function(world, draw)
    local flag = FLAGS[world.data.flag]
    local x, y, z = flag[1], flag[2], flag[3]
    draw:box({ -200, -60, -1 }, { 200, 60, -0.4 }, "#1d3d55") -- the sea
    draw:line3(x, y, z, x, y, z + 2.2, "white")
    draw:box({ x, y - 0.02, z + 1.5 }, { x + 1.1, y + 0.02, z + 2.2 }, "yellow")
    draw_turret(world, draw)
    for _, hero in ipairs(world.data.heroes) do
      local leader = hero == world.data.leader and (world.data.is_playing and "you" or "leader")
      x, y, z = hero:position()
      if hero.data.is_down or leader then
        draw:text3(x, y, z + 2, hero.data.is_down and "help!" or leader, "white")
      end
    end
    draw:caption "Arrows: move   X: up, or over   Z: down, or back   Tab: next hero   Backspace: autopilot"
  end,
}
