-- The example "hulls", which sends a walker round each of four wraps of one vehicle.

local examples = require "support.examples"
local tiller = require "tiller"

local open, watch = examples.open, examples.watch

describe("the four wraps", function()
  it("all bring the walker round, the hull soonest, as the scores say", function()
    local world, walked, last = open "hulls", {}, {}
    local function measure()
      for _, walker in ipairs(world:agents()) do
        local name = walker:kind()
        walked[name] = last[name] and walked[name] + walker:distance(last[name]) or 0
        last[name] = { walker:position() }
        local vehicle = world:vehicles()[walker:id()]
        local shape = tiller.hull(vehicle:parts(), walker:radius() - 0.05)
        assert.not_equal("solid", shape:region(last[name][1] - vehicle:pose(), last[name][2]), name)
      end
    end
    measure()
    watch(world, 30, measure)
    for _, walker in ipairs(world:agents()) do
      local name = walker:kind()
      assert.is_true(walker:distance(walker:target()) < 0.1, name)
      assert.near(walked[name], world:scores()[name], 0.2)
      assert.is_true(name == "hull" or walked[name] > 1.05 * walked.hull, name)
    end
  end)
end)
