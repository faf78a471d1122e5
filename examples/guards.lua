-- One guard, written four ways: see the folder `guards`. In each room a thief makes a noise, lets itself be
-- seen, and bolts for cover. Click a guard to watch its mind.

local body = require "guards.body"
local tiller = require "tiller"

local WIDTH, HEIGHT = 26, 16 -- of a room
local ROOMS = {
  { mind = "machine", x = 0, y = 0 },
  { mind = "tree", x = WIDTH, y = 0 },
  { mind = "utility", x = 0, y = HEIGHT },
  { mind = "routine", x = WIDTH, y = HEIGHT },
}

---@param room table
---@param x number from the room's corner
---@param y number
---@return tiller.Point
local function within(room, x, y)
  return { room.x + x, room.y + y }
end

local tease = tiller.routine(function(self)
  local room, guard = self.data.room, self.data.guard
  self:wait(7)
  self:sound(14, { muffle = 1 }) -- not for the other rooms
  self:wait_until(function() return self:distance(guard) < 4.5 end)
  self:go("run", within(room, 24, 2))
  self:wait_until(function() return guard:action() == "patrol" end)
  self:go("run", within(room, 14, 11))
end, { name = "tease" })

return {
  title = "Four guards",
  bounds = { 0, 0, 2 * WIDTH, 2 * HEIGHT },

  kinds = {
    machine = body.kind(require "guards.machine", "orange"),
    tree = body.kind(require "guards.tree", "green"),
    utility = body.kind(require "guards.utility", "purple"),
    routine = body.kind(require "guards.routine", "yellow"),
    thief = {
      color = "sky", radius = 0.4, max_speed = 7, think = tease,
      actions = { run = { { "navigate", tolerance = 0.5 } } },
    },
  },

  setup = function(world)
    world:wall(WIDTH, 0, WIDTH, 2 * HEIGHT)
    world:wall(0, HEIGHT, 2 * WIDTH, HEIGHT)
    for _, room in ipairs(ROOMS) do
      world:polygon { within(room, 19, 0), within(room, 21, 0), within(room, 21, 12), within(room, 19, 12) }
      local guard = body.spawn(world, room.mind, { within(room, 3, 3), within(room, 11, 3) })
      world:spawn("thief", { x = room.x + 14, y = room.y + 11, data = { room = room, guard = guard } })
    end
  end,

  draw = function(world, draw)
    for _, room in ipairs(ROOMS) do
      draw:text(room.x + 3, room.y + HEIGHT - 1.5, room.mind, "grey", 16)
      for _, guard in ipairs(world:agents(room.mind)) do
        body.draw(draw, guard)
      end
    end
  end,
}
