-- Get to the gold without being caught. Creeping is silent, and running is heard. The four guards are the
-- four minds in the folder `guards`: click one to watch it think.

local body = require "guards.body"

local START, GOLD = { 2.5, 21.5 }, { 39.5, 2.5 }
local CREEP, STRIDE, GRASP = 0.45, 0.35, 1 -- a share of full speed; seconds between footfalls; metres
local PAUSE = 1.5 -- seconds between two rounds

local BLOCKS = { -- left, top, right, bottom
  { 5, 15, 6, 24 }, { 0, 8, 2, 9 }, { 6, 8, 14, 9 }, { 13, 9, 14, 17 }, { 9, 3, 11, 5 },
  { 9, 13, 10.5, 14.5 }, { 19, 0, 20, 7 }, { 25, 4, 27, 6 }, { 28, 10, 29, 24 }, { 32, 0, 33, 6 },
  { 33, 13, 38, 15 }, { 36, 6, 38, 8 },
  { 18, 12, 20.2, 18 }, { 20.2, 16.5, 21.8, 18 }, { 21.8, 12, 24, 18 }, -- a niche to hide in
}
local ROUTES = {
  { kind = "machine", { 3, 1.5 }, { 16, 1.5 }, { 16, 6.5 }, { 3, 6.5 } },
  { kind = "tree", { 16, 10 }, { 26, 10 }, { 26, 20.5 }, { 16, 20.5 } },
  { kind = "utility", { 30, 8 }, { 22.5, 8 }, { 22.5, 2 }, { 30, 2 } },
  { kind = "routine", { 40, 10.5 }, { 40, 18 }, { 31, 18 }, { 31, 10.5 } },
}

-- Keys and gamepad buttons, by what they mean.
local MEANINGS = {
  w = "up", a = "left", s = "down", d = "right", up = "up", left = "left", down = "down", right = "right",
  ["left shift"] = "run", ["right shift"] = "run",
}
local BUTTONS = { dpup = "up", dpleft = "left", dpdown = "down", dpright = "right", a = "run" }

---Everyone is made anew, so no guard remembers the last round.
---@param world tiller.World
local function begin_round(world)
  for _, agent in ipairs(world:agents()) do agent:remove() end
  local game = world.data
  game.thief, game.guards = world:spawn("thief", { x = START[1], y = START[2] }), {}
  game.outcome, game.destination = nil, nil
  for i, route in ipairs(ROUTES) do
    game.guards[i] = body.spawn(world, route.kind, route)
  end
end

---@param world tiller.World
---@param outcome "caught"|"won"
local function end_round(world, outcome)
  world.data.outcome = outcome
  world:score(outcome, world:scores()[outcome] + 1)
  world:after(PAUSE, begin_round)
end

---The thief's mind is the player.
---@param self tiller.Agent
---@param world tiller.World
local function obey(self, world)
  local game, held = world.data, world.data.held
  local x = (held.right or 0) - (held.left or 0) + (held.leftx or 0)
  local y = (held.down or 0) - (held.up or 0) + (held.lefty or 0)
  if x ~= 0 or y ~= 0 then game.destination = nil end
  self:pace(game.outcome and 0 or held.run and 1 or CREEP)
  if game.destination then
    self:release()
    return self:act("go", game.destination)
  end
  -- The stick is in the thief's own frame.
  local scale = 1 / math.max(1, math.sqrt(x * x + y * y))
  local ahead_x, ahead_y = self:heading()
  self:control(scale * (y * ahead_x - x * ahead_y), scale * (x * ahead_x + y * ahead_y), 0)
end

---@param world tiller.World
local function footfall(world)
  local thief = world.data.thief
  if thief:speed() < 1.2 * CREEP * world:get "kinds.thief.max_speed" then return end
  thief:sound(world.params.noise)
  world.data.noise = { time = world:time(), thief:position() }
end

---@param world tiller.World
---@param event table
---@return boolean
local function input(world, event)
  local held = world.data.held
  if event.type == "mousedown" and event.button == "right" then
    world.data.destination = { event.x, event.y }
    return true
  elseif event.type == "axis" then
    held[event.axis] = event.value
    return true
  end
  local meaning = event.type == "button" and BUTTONS[event.button] or MEANINGS[event.key]
  if meaning then held[meaning] = (event.down or event.type == "keydown") and 1 or nil end
  return meaning ~= nil
end

local CAPTIONS = {
  caught = "Caught!",
  won = "You have the gold!",
  playing = "Arrows or right click: creep    Shift: run, and be heard",
}

---@param world tiller.World
---@param draw tiller.Draw
local function draw_game(world, draw)
  local game = world.data
  for _, guard in ipairs(game.guards) do
    body.draw(draw, guard)
  end
  draw:disc(GOLD[1], GOLD[2], 0.5, "yellow")
  draw:circle(GOLD[1], GOLD[2], GRASP, "yellow")
  local fade = game.noise and 1 - (world:time() - game.noise.time) / STRIDE or 0
  if fade > 0 then draw:circle(game.noise[1], game.noise[2], world.params.noise, { 1, 1, 1, 0.5 * fade }) end
  if game.destination then draw:circle(game.destination[1], game.destination[2], 0.25, "sky") end
  draw:label(game.thief, "you", "sky")
  draw:caption(CAPTIONS[game.outcome or "playing"])
end

return {
  title = "Stealth",
  bounds = { 0, 0, 42, 24 },
  params = { noise = { 9, min = 0, max = 30, help = "How far a running footfall is heard, in metres" } },

  kinds = {
    machine = body.kind(require "guards.machine", "orange"),
    tree = body.kind(require "guards.tree", "green"),
    utility = body.kind(require "guards.utility", "purple"),
    routine = body.kind(require "guards.routine", "pink"),
    thief = {
      color = "sky", shape = "disc", radius = 0.4, max_speed = 4.6, think = obey,
      actions = { go = { { "navigate", partial = true } } },
    },
  },

  setup = function(world)
    for _, block in ipairs(BLOCKS) do
      local left, top, right, bottom = block[1], block[2], block[3], block[4]
      world:polygon { { left, top }, { right, top }, { right, bottom }, { left, bottom } }
    end
    world.data.held = {}
    world:score("caught", 0)
    world:score("won", 0)
    world:every(STRIDE, footfall)
    begin_round(world)
  end,

  update = function(world)
    local game = world.data
    if game.outcome then return end
    for _, guard in ipairs(game.guards) do
      if guard:distance(game.thief) < GRASP then return end_round(world, "caught") end
    end
    if game.thief:distance(GOLD) < GRASP then end_round(world, "won") end
  end,

  input = input,
  draw = draw_game,
}
