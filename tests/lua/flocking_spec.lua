local steering = require "support.steering"

local stage, play, merged = steering.stage, steering.play, steering.merged
local assert_wish, assert_between, length = steering.assert_wish, steering.assert_between, steering.length

-- One neighbour ahead, one to the right and behind, and one out of range.
local TRIO = {
  self = { vx = 1 },
  posts = { { 2, 0, vy = 2 }, { -2.4, 3.2, vx = -1, vy = 1 }, { 0, -5.1, vx = 9 } },
}

local function at_max_force(x, y)
  return { 8 * x / length(x, y), 8 * y / length(x, y) }
end

describe("separation", function()
  local x, y = -2 / 4 + 2.4 / 16, -3.2 / 16

  it("adds each neighbour's offset over its distance squared, times max_force and `length`", function()
    assert_wish({ 4 * x, 4 * y }, { "separation" }, TRIO)
    assert_wish({ 24 * x, 24 * y }, { "separation", length = 3 }, TRIO)
  end)

  it("is max_force in that direction with `unit`", function()
    assert_wish(at_max_force(x, y), { "separation", unit = true }, TRIO)
  end)
end)

describe("alignment", function()
  it("steers toward the mean velocity", function()
    assert_wish({ 4 * (-0.5 - 1), 4 * 1.5 }, { "alignment" }, TRIO)
  end)

  it("is max_force in that direction with `unit`", function()
    assert_wish(at_max_force(-1, 1), { "alignment", unit = true }, TRIO)
  end)
end)

describe("cohesion", function()
  it("pulls toward the mean position, with max_force at the edge of its range", function()
    assert_wish({ 8 * -0.2 / 5, 8 * 1.6 / 5 }, { "cohesion" }, TRIO)
  end)

  it("is max_force in that direction with `unit`", function()
    assert_wish(at_max_force(-0.2, 1.6), { "cohesion", unit = true }, TRIO)
  end)
end)

describe("a neighbourhood", function()
  for name, from_first in pairs { separation = { -2, 0 }, alignment = { -4, 8 }, cohesion = { 3.2, 0 } } do
    it("is narrowed by the behaviour's or the kind's `fov`: " .. name, function()
      assert_wish(from_first, { name, fov = math.pi }, TRIO)
      assert_wish(from_first, { name }, merged(TRIO, { kind = { fov = math.pi } }))
    end)

    it("is narrowed by `kinds`: " .. name, function()
      assert_wish(from_first, { name, kinds = "pole" }, {
        self = TRIO.self,
        posts = { TRIO.posts[2] },
        setup = function(world)
          world:spawn("pole", TRIO.posts[1])
        end,
      })
    end)

    it("gives no force when its `range` holds nobody: " .. name, function()
      assert_wish({ 0, 0 }, { name, range = 1.9 }, TRIO)
      assert_wish({ 0, 0 }, { name, unit = true }, merged(TRIO, { kind = { range = 1.9 } }))
    end)
  end
end)

describe("a flock", function()
  it("lines up, stays together and keeps its distance", function()
    local boids = { { "separation" }, { "alignment" }, { "cohesion" }, { "wander" } }
    local world = stage(merged(boids, { bounds = { -10, -10, 20, 20 }, edges = "wrap" }))
    for i = 1, 29 do
      world:spawn("dot", { i % 6 * 1.5, math.floor(i / 6) * 1.5, angle = world:uniform(-3, 3) })
    end
    play(world, 60)
    local sum_x, sum_y = 0, 0
    for _, agent in ipairs(world:agents()) do
      local x, y = agent:heading()
      sum_x, sum_y = sum_x + x, sum_y + y
      assert_between(1, 5, agent:distance(agent:nearest()))
    end
    assert_between(0.95, 1, length(sum_x, sum_y) / 30, "the order")
  end)
end)
