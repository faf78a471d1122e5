-- A Lua function is a behaviour too. This one is a spring to the middle, so moons go round in ellipses.

---@param self tiller.Agent
---@return number fx
---@return number fy
local function spring(self)
  local dx, dy = self:offset(16, 8)
  return 0.5 * dx, 0.5 * dy
end

return {
  title = "A function of your own",
  bounds = { 0, 0, 32, 16 },
  show = { "forces", "trails" },
  kinds = {
    moon = { max_speed = 12, max_force = 7, actions = { orbit = { { spring, name = "spring" } } } },
  },
  setup = function(world)
    world:spawn("moon", { x = 29, y = 8, vy = 3 })
    world:spawn("moon", { x = 10, y = 3, vx = 3, vy = -2 })
  end,
  draw = function(world, draw)
    draw:disc(16, 8, 0.3, "yellow")
  end,
}
