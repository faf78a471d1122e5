-- agent:pace, judged against a kind that is simply slower.

local scenes = require "support.scenes"
local tiller = require "tiller"

local function runner(max_speed, fields)
  local kind = { max_speed = max_speed, max_force = 8, side_speed = 1, back_speed = 0.8 }
  kind.actions = { go = { { "arrive" } } }
  for name, value in pairs(fields or {}) do
    kind[name] = value
  end
  return kind
end

describe("a pace", function()
  for _, fields in ipairs { {}, { locomotion = "walker" }, { locomotion = "car" }, { avoidance = true } } do
    local name = fields.locomotion or next(fields) or "point"
    it("moves one agent as a slower kind would, and leaves its neighbours alone: " .. name, function()
      local paced, plain = scenes.world_of(runner(4, fields)), tiller.world {
        kinds = { dot = runner(4, fields), slow = runner(1, fields) },
      }
      for i = 1, 3 do
        paced:spawn("dot", { y = 40 * i }):act("go", 9, 40 * i + 3)
        plain:spawn(i == 2 and "slow" or "dot", { y = 40 * i }):act("go", 9, 40 * i + 3)
      end
      assert.equal(0.25, paced:agents()[2]:pace(0.25))
      scenes.run(paced, 200)
      scenes.run(plain, 200)
      for i, agent in ipairs(paced:agents()) do
        scenes.assert_numbers({ plain:agents()[i]:position() }, agent:position())
      end
      local told = paced:agents()[2]:explain()
      assert.equal(1, told.locomotion.max_speed)
      scenes.assert_numbers(told.steering.force, paced:agents()[2]:force())
    end)
  end

  it("is in the hash until it is 1 again, and lasts through a change of settings", function()
    local world = scenes.world_of(runner(4))
    local agent = world:spawn("dot")
    local before = world:hash()
    assert.equal(1, agent:pace())
    agent:pace(0.5)
    assert.not_equal(before, world:hash())
    agent:pace(1)
    assert.equal(before, world:hash())
    agent:pace(0.5)
    agent:act("go", 100, 0)
    world:set("kinds.dot.max_speed", 6)
    scenes.run(world, 200)
    assert.near(3, agent:speed(), 1e-3)
  end)

  it("of 0 halts a navigating agent without making it stuck", function()
    local on = { stuck = function() error("stuck") end }
    local world = scenes.world_of { actions = { go = { { "navigate" } } }, on = on }
    local agent = world:spawn("dot")
    agent:act("go", 10, 0)
    agent:pace(0)
    scenes.run(world, 400)
    assert.equal(0, (agent:position()))
  end)

  it("must be from 0 to 1", function()
    local agent = scenes.world_of():spawn("dot")
    scenes.assert_mistake("from 0 to 1, not 2", function() agent:pace(2) end)
    scenes.assert_mistake("from 0 to 1, not -1", function() agent:pace(-1) end)
    scenes.assert_mistake("a pace", function() agent:pace("slow") end)
  end)
end)
