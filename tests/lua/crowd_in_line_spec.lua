local crowds = require "support.crowds"

local run, send = crowds.run, crowds.send

describe("an avoiding agent that is exactly in line with another", function()
  local HELPLESS = { speed = { max_speed = 0 }, force = { max_force = 0 }, pace = {} }
  for lack, fields in pairs(HELPLESS) do
    it("walks round one that has no " .. lack, function()
      local world = crowds.world({}, fields)
      local post, traveller = world:spawn("other"), send(world, { -8, 0, 8, 0 })
      if lack == "pace" then post:pace(0) end
      run(world, 10, function() assert.is_true(traveller:distance(post) > 0.999) end)
      assert.same({ "arrived", 0 }, { traveller:status(), post:distance(0, 0) })
    end)
  end

  it("overtakes one that is slower", function()
    local world = crowds.world({ max_speed = 3 }, { max_speed = 0.3 })
    local fast, slow = send(world, { -8, 0, 500, 0 }), send(world, { 0, 0, 400, 0 }, "other")
    run(world, 10, function() assert.is_true(fast:distance(slow) > 0.999) end)
    assert.is_true(fast:position() > 18, fast:position())
  end)
end)
