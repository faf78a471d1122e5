-- A dog herds sheep from fold to fold. They only shy from it and keep together; it makes use of that.

local FOLDS = { { x = 46, y = 14 }, { x = 30, y = 26 }, { x = 14, y = 14 } }
local FOLD_RADIUS = 7
local SHEEP = 24

local KEEP_APART = { "separation", range = 2 }
local KEEP_TOGETHER = { "cohesion", kinds = "sheep", range = 12, weight = 0.5 }
local KEEP_OFF_FENCE = { "contain", margin = 5 }

---@param world tiller.World
---@return {x: number, y: number}
local function present_fold(world)
  return FOLDS[world.data.folded % #FOLDS + 1]
end

---@param world tiller.World
---@return {x: number, y: number}
local function middle_of_flock(world)
  local middle = { x = 0, y = 0 }
  for _, sheep in ipairs(world:agents("sheep")) do
    local x, y = sheep:position()
    middle.x, middle.y = middle.x + x / SHEEP, middle.y + y / SHEEP
  end
  return middle
end

---@param world tiller.World
---@param point {x: number, y: number}
---@return tiller.Agent
local function furthest_sheep(world, point)
  local furthest
  for _, sheep in ipairs(world:agents("sheep")) do
    if not furthest or sheep:distance(point) > furthest:distance(point) then furthest = sheep end
  end
  return furthest
end

---@param x number
---@param y number
---@return number x
---@return number y
local function unit(x, y)
  local length = math.max(math.sqrt(x * x + y * y), 1e-9)
  return x / length, y / length
end

---Fetches a stray if there is one, and else drives the flock from behind. It gets there round the outside.
---@param dog tiller.Agent
---@param world tiller.World
local function herd(dog, world)
  local middle, fold, panic = middle_of_flock(world), present_fold(world), world.params.panic
  local stray = furthest_sheep(world, middle)
  local spread = stray:distance(middle)
  local action, side_x, side_y = "drive", unit(middle.x - fold.x, middle.y - fold.y)
  if spread > FOLD_RADIUS then
    local x, y = stray:position()
    action, side_x, side_y = "fetch", unit(x - middle.x, y - middle.y)
  end

  local dog_x, dog_y = dog:position()
  local x, y = unit(dog_x - middle.x, dog_y - middle.y)
  local distance = spread + panic / 2
  if x * side_x + y * side_y < 0.7 then
    local turn = x * side_y - y * side_x > 0 and 0.6 or -0.6
    action, distance, side_x, side_y = "flank", spread + panic, unit(x - turn * y, y + turn * x)
  end
  dog:act(action, middle.x + side_x * distance, middle.y + side_y * distance)
end

return {
  title = "Sheep and a dog",
  bounds = { 0, 0, 60, 38 },
  background = "#1f3326",
  params = {
    panic = { 7, min = 1, max = 15, help = "A sheep runs from a dog that is nearer than this" },
  },

  kinds = {
    sheep = {
      color = "white",
      max_speed = 2.5,
      start = "graze",
      actions = {
        graze = { { "wander", speed = 0.3 }, KEEP_APART, KEEP_OFF_FENCE },
        huddle = { { "alignment", kinds = "sheep" }, KEEP_TOGETHER, KEEP_APART, KEEP_OFF_FENCE },
        bolt = { { "flee" }, KEEP_TOGETHER, KEEP_APART, KEEP_OFF_FENCE },
      },
      think = function(self, world)
        local dog = self:nearest("dog", 2 * world.params.panic)
        if not dog then
          self:act("graze")
        else
          self:act(self:distance(dog) < world.params.panic and "bolt" or "huddle", dog)
        end
      end,
    },

    dog = {
      color = "orange",
      shape = "dart",
      radius = 0.7,
      max_speed = 8,
      actions = { fetch = { { "arrive" } }, drive = { { "arrive" } }, flank = { { "seek" } } },
      think = herd,
    },
  },

  setup = function(world)
    world.data.folded = 0
    world:score("folded", 0)
    world:spawn("dog", { x = 55, y = 33 })
    for _ = 1, SHEEP do
      local x, y = world:uniform(8, 34), world:uniform(6, 32)
      world:spawn("sheep", { x = x, y = y, angle = world:uniform(0, 2 * math.pi) })
    end
  end,

  update = function(world)
    local fold = present_fold(world)
    if furthest_sheep(world, fold):distance(fold) < FOLD_RADIUS then
      world.data.folded = world.data.folded + 1
      world:score("folded", world.data.folded)
    end
  end,

  draw = function(world, draw)
    local fold = present_fold(world)
    draw:disc(fold.x, fold.y, FOLD_RADIUS, "#f0e44220")
    draw:circle(fold.x, fold.y, FOLD_RADIUS, "yellow")
    local dog = world:agents("dog")[1]
    local x, y = draw:position(dog)
    draw:circle(x, y, world.params.panic, "#e69f0050")
    draw:label(dog)
    draw:caption("Flocks folded: " .. world.data.folded)
  end,
}
