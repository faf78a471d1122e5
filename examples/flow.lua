-- One search serves a whole crowd: a flow field leads everybody to the nearest goal. Click to move the goal.

local WIDTH, HEIGHT = 64, 36
local WALLS = { { 14, 0, 16, 24 }, { 28, 12, 30, 36 }, { 30, 12, 42, 14 }, { 48, 6, 50, 30 } }
local PONDS = { { 22, 8, 3 }, { 39, 24, 4 }, { 7, 28, 2 } }
local GOAL_RADIUS = 1

---@param world tiller.World
---@return number x
---@return number y
local function spot_in_nest(world)
  return world:uniform(1, 13), world:uniform(1, 22)
end

---A goal has room for only a few, so each ant that gets there starts again.
---@type tiller.Think
local function start_again_at_goal(self, world)
  for _, goal in ipairs(world.data.goals) do
    if self:distance(goal) < GOAL_RADIUS then self:place(spot_in_nest(world)) end
  end
end

---@param world tiller.World
---@param goals tiller.Point[]
local function send_to(world, goals)
  local data = world.data
  data.goals, data.flow = goals, data.grid:flow(goals)
  for _, agent in ipairs(world:agents()) do
    agent:act("go", data.flow)
  end
end

return {
  title = "Flow field",
  bounds = { 0, 0, WIDTH, HEIGHT },
  params = { ants = { 400, min = 0, max = 5000, help = "How many there are after a restart" } },

  kinds = {
    ant = {
      color = "orange",
      shape = "dart",
      radius = 0.3,
      max_speed = 4,
      range = 1,
      actions = { go = { { "follow_flow" }, { "separation", weight = 0.6 } } },
      think = start_again_at_goal,
      think_every = 0.2,
    },
  },

  setup = function(world)
    for _, wall in ipairs(WALLS) do
      local left, top, right, bottom = wall[1], wall[2], wall[3], wall[4]
      world:polygon { { left, top }, { right, top }, { right, bottom }, { left, bottom } }
    end
    for _, pond in ipairs(PONDS) do
      world:circle(pond[1], pond[2], pond[3])
    end
    world.data.grid = world:grid { by = "majority" }
    for _ = 1, world.params.ants do
      world:spawn("ant", { spot_in_nest(world) })
    end
    send_to(world, { { 58.5, 18.5 } })
  end,

  input = function(world, event)
    local is_inside = event.x >= 0 and event.x < WIDTH and event.y >= 0 and event.y < HEIGHT
    if event.type ~= "mousedown" or not (is_inside and world.data.grid:get(event.x, event.y)) then
      return false
    end
    local goals = event.button == "right" and world.data.goals or {}
    goals[#goals + 1] = { math.floor(event.x) + 0.5, math.floor(event.y) + 0.5 }
    send_to(world, goals)
    return true
  end,

  draw = function(world, draw)
    for y = 0.5, HEIGHT do
      for x = 0.5, WIDTH do
        local along, down = world.data.flow:sample(x, y)
        draw:arrow(x - 0.3 * along, y - 0.3 * down, x + 0.3 * along, y + 0.3 * down, "#56b4e960", 1)
      end
    end
    for _, goal in ipairs(world.data.goals) do
      draw:circle(goal[1], goal[2], GOAL_RADIUS, "green", 3)
    end
    draw:caption "Click: move the goal   Right click: add another"
  end,
}
