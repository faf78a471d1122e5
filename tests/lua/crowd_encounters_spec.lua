local encounters = require "support.encounters"

-- With no seed, the scene is exactly symmetric.
local RUNS = { { dt = 1 / 60 }, { seed = 1, dt = 1 / 30 }, { seed = 2, dt = 0.1 }, { seed = 3, dt = 0.05 } }

describe("avoiding agents are done in time, and never overlap:", function()
  for _, encounter in ipairs(encounters.ALL) do
    it(encounter[1], function()
      for _, options in ipairs(RUNS) do
        local time, overlap = encounters.run(encounter, options)
        local label = ("seed %s, dt %g"):format(tostring(options.seed), options.dt)
        assert.is_number(time, label)
        assert.near(0, overlap, 0.005, label)
      end
    end)
  end

  it("a door both ways, from starts that set two queues rocking against each other", function()
    for _, seed in ipairs { 5, 56, 77, 98 } do
      assert.is_number(encounters.run(encounters.named "a door both ways", { seed = seed, dt = 0.05 }), seed)
    end
  end)
end)
