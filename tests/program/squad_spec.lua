-- The squad example, judged from where its soldiers go.

local squads = require "support.squads"
local tiller = require "tiller"

local SPACING, CAMP, BEYOND_THE_WALL = 1.8, { 52, 12 }, 31

local function open(seed)
  local scene = tiller.load("examples/squad.lua")
  local world = tiller.world(scene, { seed = seed, threads = 1 })
  return world, function(key) return scene.input(world, { type = "keydown", key = key }) end
end

-- The layout faces the way that the leader came into camp.
local function assert_forms_up_in_camp(world, shape, followers)
  local squad, angle = world:agents()[1]:formation(), nil
  while squad:leader():distance(CAMP) > 0.3 do
    assert.is_true(world:time() < 40, "it has not come to the camp")
    squads.run(world, 0.1)
    if squad:leader():distance(CAMP) > 1 then angle = squad:leader():angle() end
  end
  squads.run(world, 3)
  assert.equal(followers + 1, world:count())
  for _, soldier in ipairs(world:agents()) do
    assert.is_true(soldier:position() > BEYOND_THE_WALL)
  end
  assert.near(0, squads.misfit(world, squad:leader(), squads.layout(shape, followers), SPACING, angle), 0.3)
end

describe("the squad", function()
  for key, shape in pairs { w = "wedge", l = "line", i = "column", o = "circle" } do
    it("all get through the gate and form up again: " .. shape, function()
      for seed = 1, 5 do
        local world, press = open(seed)
        world:step()
        assert.is_true(press(key))
        assert_forms_up_in_camp(world, shape, 8)
      end
    end)
  end

  it("carries on when it loses a follower and its leader near the gate", function()
    for seed = 1, 5 do
      local world, press = open(seed)
      squads.run(world, 7 + seed)
      press("x")
      press("k")
      world:step()
      assert_forms_up_in_camp(world, "wedge", 6)
    end
  end)

  it("takes its keys down to the last soldier, and starts again from a recruit", function()
    local world, press = open(1)
    for _ = 1, 10 do
      world:step()
      press("x")
    end
    assert.equal(0, world:count())
    press("j")
    assert.equal(1, #squads.run(world, 1):members())
  end)
end)
