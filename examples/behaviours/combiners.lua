-- One list, combined three ways. Seek is strong here: in a sum it drowns avoidance, and hits the rock.

local COMBINERS = { "sum", "priority", "dither" }

local kinds = {}
for _, name in ipairs(COMBINERS) do
  local list = { { "avoid_obstacles", chance = 0.8 }, { "seek", weight = 14 } }
  kinds[name] = { combine = name, max_speed = 4, ghost = true, actions = { go = list } }
end

return {
  title = "Combiners",
  bounds = { 0, 0, 32, 16 },
  show = { "trails" },
  kinds = kinds,
  setup = function(world)
    for lane, name in ipairs(COMBINERS) do
      world:circle(10 + 4 * lane, 5 * lane - 1.9, 1.7)
      world:spawn(name, { x = 2, y = 5 * lane - 2 }):act("go", 32, 5 * lane - 2)
    end
  end,
  update = function(world)
    for lane, agent in ipairs(world:agents()) do
      if world:frame() % 450 == 0 then agent:place(2, 5 * lane - 2) end
    end
  end,
  draw = function(world, draw)
    for lane, name in ipairs(COMBINERS) do
      draw:text(5, 5 * lane - 3.2, name, "white", 30)
    end
  end,
}
