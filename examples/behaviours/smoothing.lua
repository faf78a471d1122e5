-- Two rows shake alike. Smoothing steadies the heading that is shown, and leaves the motion alone.

---@type fun(self: tiller.Agent, world: tiller.World): number, number
local function shake(self, world)
  return 0, 25 * self.data.sign * math.cos((world:frame() + 0.5) * math.pi / 12)
end

return {
  title = "Smoothing",
  bounds = { 0, 0, 32, 16 },
  edges = "wrap",
  kinds = {
    raw = { shape = "dart", radius = 0.8, max_speed = 8, actions = { go = { { shake, name = "shake" } } } },
    smooth = { extends = "raw", smoothing = 24 },
  },
  setup = function(world)
    for i = 0, 9 do
      world:spawn("raw", { x = 3.2 * i, y = 5, vx = 2, data = { sign = (-1) ^ i } })
      world:spawn("smooth", { x = 3.2 * i, y = 12, vx = 2, data = { sign = (-1) ^ i } })
    end
  end,
  draw = function(world, draw)
    draw:text(16, 2.5, "no smoothing", "white", 30)
    draw:text(16, 9.5, "smoothing = 24", "white", 30)
  end,
}
