local pedestrians = require "support.pedestrians"
local tiller = require "tiller"

describe("the pedestrians", function()
  local function open(set)
    return tiller.world(tiller.load "examples/pedestrians.lua", { threads = 1, set = set })
  end

  for _, real in ipairs(pedestrians.BOTTLENECKS) do
    it(("pass a bottleneck %.1f m wide within 25%% of the real flow"):format(real.width), function()
      assert.near(real.flow, pedestrians.sample(pedestrians.flow, real.width, 3).mean, 0.25 * real.flow)
    end)
  end

  it("walk more slowly in a fuller ring", function()
    assert.is_true(pedestrians.speed(1.5, 1) < 0.8 * pedestrians.speed(0.5, 1))
  end)

  it("do not back round a packed ring", function()
    assert.is_true(pedestrians.speed(5, 1) >= 0)
  end)

  it("all leave the room", function()
    local world = open { ["params.layout"] = "room", ["params.people"] = 60, ["params.doors"] = 2 }
    for _ = 1, 60 * 60 do
      world:step()
    end
    assert.equal(0, world:count())
    assert.is_number(world:scores().evacuation)
  end)

  it("name the layouts when given another", function()
    assert.error_matches(function()
      open { ["params.layout"] = "maze" }
    end, "bottleneck, ring or room")
  end)
end)
