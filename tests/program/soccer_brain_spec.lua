local tiller = require "tiller"

describe("a soccer team with a think of its own", function()
  it("plays by the same rules: one that all chase and shoot scores, and loses", function()
    local goals = { sky = 0, orange = 0 }
    for seed = 1, 3 do
      local scene = dofile "examples/soccer.lua"
      function scene.kinds.orange.think(self, world)
        self:act("strike", world.data.ball)
      end
      local world = tiller.world(scene, { seed = seed })
      for _ = 1, 300 * 60 do world:step() end
      for team in pairs(goals) do goals[team] = goals[team] + world:scores()[team .. "_goals"] end
      assert.equal(0, world:scores().orange_passes)
    end
    assert.is_true(goals.orange > 0 and goals.sky > goals.orange, goals.sky .. " : " .. goals.orange)
  end)
end)
