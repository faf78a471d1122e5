-- A squad marches to and fro in formation. Nothing here tells it about the gate: slots that meet the wall
-- fall back along the leader's trail, so it files through and forms up again.

local tiller = require "tiller"

local CAMPS = { { 52, 12 }, { 8, 24 } }
local WALL_X, GATE_Y, GATE_WIDTH = 30, 18, 1.8
local SHAPE_KEYS = { w = "wedge", l = "line", i = "column", o = "circle" }
local REST = 4 -- seconds at each camp

-- The orders are in world.data, so that a new leader carries on with them.
local function lead(self, world, dt)
  local orders = world.data
  self:act("march", orders.goal)
  orders.rested = self:status() == "arrived" and orders.rested + dt or 0
  if orders.rested > REST then
    orders.camp = orders.camp % #CAMPS + 1
    orders.goal = CAMPS[orders.camp]
  end
end

local function recruit(world, x, y)
  return world:spawn("soldier", { x = x + world:uniform(-4, 4), y = y + world:uniform(-6, 6) })
end

---@return tiller.Squad?
local function squad_in(world)
  local soldier = world:agents("soldier")[1]
  return soldier and soldier:formation()
end

return {
  title = "Squad",
  bounds = { 0, 0, 60, 36 },
  params = {
    soldiers = { 9, min = 1, max = 13, help = "How many there are after a restart" },
  },

  kinds = {
    soldier = {
      color = "sky",
      radius = 0.4,
      max_speed = 3.5,
      avoidance = true,
      horizon = 0.5,
      actions = { march = { { "navigate", margin = 0.2, tolerance = 0.3 } } },
      think = tiller.formation { shape = "wedge", spacing = 1.8, action = "march", lead = lead },
    },
  },

  setup = function(world)
    local left, right = WALL_X - 1, WALL_X + 1
    for _, span in ipairs { { 0, GATE_Y - GATE_WIDTH / 2 }, { GATE_Y + GATE_WIDTH / 2, 36 } } do
      world:polygon { { left, span[1] }, { right, span[1] }, { right, span[2] }, { left, span[2] } }
    end
    world.data.camp, world.data.goal, world.data.rested = 1, CAMPS[1], 0
    world:spawn("soldier", { x = 10, y = 24 })
    for _ = 2, world.params.soldiers do
      recruit(world, 5, 24)
    end
  end,

  input = function(world, event)
    local squad, key = squad_in(world), event.type == "keydown" and event.key
    if event.type == "mousedown" and event.button == "right" then
      world.data.goal = { event.x, event.y }
    elseif key == "j" then
      recruit(world, 5, 18)
    elseif squad and SHAPE_KEYS[key] then
      squad:reshape(SHAPE_KEYS[key])
    elseif squad and key == "x" then
      local members = squad:members()
      members[world:integer(math.min(2, #members), #members)]:remove()
    elseif squad and key == "k" then
      squad:members()[1]:remove()
    else
      return false
    end
    return true
  end,

  draw = function(world, draw)
    local squad = squad_in(world)
    for _, soldier in ipairs(squad and squad:members() or {}) do
      local x, y, is_in_file = squad:slot(soldier)
      if x then draw:circle(x, y, 0.6, is_in_file and "yellow" or "grey") end
      if soldier == squad:leader() then
        x, y = draw:position(soldier)
        draw:disc(x, y, 0.7, "orange")
      end
    end
    draw:circle(world.data.goal[1], world.data.goal[2], 1, "orange")
    draw:caption("W, L, I, O: shape.  X: lose one.  K: lose the leader.  J: recruit.  Right-click: go")
  end,
}
