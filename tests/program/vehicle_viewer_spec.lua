-- Vehicles in the program: pictures, the overlay and recordings.

local program = require "support.program"

-- With no bounds, only a camera that knows vehicles finds this one.
local SCENE = [[
local tiller = require "tiller"
local PARTS = { { length = 6, width = 2 }, { x = 2, y = 3, length = 2, width = 4, color = "#00ff00" } }
return {
  kinds = { dot = { actions = { go = { { "navigate" } } } } },
  setup = function(world)
    world.data.cart = world:vehicle { x = 500, y = 500, parts = PARTS, color = "#0000ff" }
    world:score("corners", #tiller.hull(PARTS, 0.5).hull)
  end,
}
]]

describe("a vehicle in the program", function()
  local folder = program.folder_for_each_test { ["cart.lua"] = SCENE }

  local function count_pixels(color, ...)
    local run = folder:run("cart.lua", "--headless", "--frames", "1", "--screenshot", "a.png", ...)
    assert.equal(0, run.status, run.err)
    local command = "convert a.png -alpha off -fill black +opaque '%s' -fill white -opaque '%s' "
      .. "-format '%%[fx:mean*w*h]' info:"
    return tonumber((folder:shell(command:format(color, color))))
  end

  it("is found by the camera, and drawn in its colours with the parts' own areas", function()
    local body, arm = count_pixels "#0000ff", count_pixels "#00ff00"
    assert.is_true(arm > 10000, arm .. " pixels")
    assert.near(12 / 8, body / arm, 0.05)
  end)

  it("shows its hull only in the overlay", function()
    assert.equal(0, count_pixels "#cc79a7")
    assert.is_true(count_pixels("#cc79a7", "--show", "hulls") > 500)
  end)

  it("is recorded and replayed, with tiller.hull in the sandbox", function()
    folder:edit("cart.lua", "    world:score", [[
    world.data.cart:set_velocity(1, 0, 0.2)
    world:spawn("dot", { x = 490, y = 500 }):act("go", world.data.cart:point(0, -2))
    world:score]])
    local run = folder:run("cart.lua", "--headless", "--frames", "60", "--record", "run.rec")
    assert.matches("score corners 5", run.out)
    assert.same({ out = run.out, err = "", status = 0 }, folder:run("replay", "run.rec"))
  end)
end)
