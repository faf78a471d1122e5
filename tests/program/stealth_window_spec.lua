local program = require "support.program"
local windows = require "support.window"

describe("the stealth example in the window", function()
  local folder = program.folder_for_each_test()
  local window

  before_each(function()
    window = windows.open(folder, { "run", "stealth", "--no-tuning", "--set", "params.noise=15" })
    window:pause_at_start()
  end)

  it("runs while Shift and an arrow are held, and is heard", function()
    window:xdotool "keydown Up keydown Shift_L"
    window:step(150)
    window:xdotool "keyup Shift_L keyup Up"
    assert.is_true(tonumber(window:ask "select(2, world:agents('thief')[1]:position())") < 13)
    assert.equal("true", window:ask "world:agents('machine')[1]:last_heard() ~= nil")
  end)

  it("opens a guard's mind at a click, and folds it at another", function()
    local EMPTY, BRANCH = "0d1016", { 19, 100 }
    window:step(2)
    window:click(516, 310) -- the one with a tree
    window:expect_pixel(359, 300, "2b3443")
    assert.are_not.equal(EMPTY, window:pixel(BRANCH[1], BRANCH[2]))
    window:click(200, 88)
    window:expect_pixel(BRANCH[1], BRANCH[2], EMPTY)
  end)
end)
