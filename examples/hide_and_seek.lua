-- A seeker makes its rounds, and hiders keep a rock between it and themselves. A yellow line is a clear view.

local ROCKS =
  { { 12, 10, 2.5 }, { 28, 8, 2 }, { 44, 10, 2.5 }, { 12, 24, 2 }, { 28, 26, 2.5 }, { 44, 24, 2 } }
local ROUND = { { 4, 17 }, { 36, 17 }, { 36, 3 }, { 52, 3 }, { 52, 17 }, { 20, 17 }, { 20, 31 }, { 4, 31 } }

---@param seeker tiller.Agent
---@param hider tiller.Agent
---@return boolean # whether no rock lies on the line between them
local function sees(seeker, hider)
  local dx, dy = seeker:offset(hider)
  for _, rock in ipairs(ROCKS) do
    local x, y = seeker:offset(rock[1], rock[2])
    local along = math.max(0, math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy + 1e-9)))
    if (x - along * dx) ^ 2 + (y - along * dy) ^ 2 < rock[3] ^ 2 then return false end
  end
  return true
end

return {
  title = "Hide and seek",
  bounds = { 0, 0, 56, 34 },

  kinds = {
    seeker = {
      color = "orange",
      shape = "dart",
      radius = 0.8,
      max_speed = 3,
      actions = { search = { { "follow_path", mode = "loop", target = ROUND } } },
    },

    hider = {
      color = "sky",
      max_speed = 4,
      combine = "priority",
      actions = {
        hide = {
          { "avoid_obstacles" },
          { "separation", range = 1.4, length = 1 },
          { "hide", avoid_hunter = true },
        },
      },
    },
  },

  setup = function(world)
    for _, rock in ipairs(ROCKS) do
      world:circle(rock[1], rock[2], rock[3])
    end
    local seeker = world:spawn("seeker", { x = 4, y = 17 })
    for _ = 1, 9 do
      world:spawn("hider", { x = world:uniform(8, 48), y = world:uniform(13, 21) }):act("hide", seeker)
    end
    world.data = { looks = 0, misses = 0 }
  end,

  update = function(world)
    local seeker, tally = world:agents("seeker")[1], world.data
    for _, hider in ipairs(world:agents("hider")) do
      hider.data.seen = sees(seeker, hider)
      tally.looks, tally.misses = tally.looks + 1, tally.misses + (hider.data.seen and 0 or 1)
    end
    world:score("hidden", tally.misses / tally.looks)
  end,

  draw = function(world, draw)
    local x, y = draw:position(world:agents("seeker")[1])
    for _, hider in ipairs(world:agents("hider")) do
      local hider_x, hider_y = draw:position(hider)
      draw:line(x, y, hider_x, hider_y, hider.data.seen and "yellow" or "#ffffff18")
    end
    draw:caption(("Hidden %.0f%% of the time"):format(100 * (world:scores().hidden or 0)))
  end,
}
