local program = require "support.program"
local windows = require "support.window"

local MINE = "tiller-course/01-layers.lua"
local TITLE = "The three layers%s - Tiller"

describe("the course in a window", function()
  local folder = program.folder_for_each_test()
  local window

  before_each(function()
    window = windows.open(folder, { "learn" })
    window.job:expect("err", "Edit tiller%-course/01%-layers.lua.*fail, 0 of 3")
  end)

  it("checks each save, and starts the scene again with it", function()
    window:pause_at_start()
    window:step(3)
    assert.equal("3", window:ask "world:frame()")
    folder:edit(MINE, "max_force = 4", "max_force = 20")
    window.job:expect("err", "fail, 1 of 3")
    assert.equal("0 20", window:ask '("%d %g"):format(world:frame(), world:get "kinds.body.max_force")')
    folder:edit(MINE, '{ { "seek" } }', '{ { "pursue" } }')
    window.job:expect("err", "fail, 2 of 3")
    folder:edit(MINE, '"chase", ball) --', 'self:distance(ball) < 6 and "chase" or "wait", ball) --')
    window.job:expect("err", "pass, 3 of 3")
    window:step(5)
    window:key "comma comma Return"
    window.job:expect("err", "Carrying on from frame")
    window:expect_title(TITLE:format "")
    assert.equal("20.0", window:ask 'world:get "kinds.body.max_force" + 0.0')
    window:quit()
  end)

  it("outlives any error, and names its line", function()
    local starter = folder:read(MINE)
    local slow_match = "string.find(('a'):rep(99), ('a-'):rep(20) .. 'b')"
    for _, code in ipairs { "if ;", "ball.x.y = 1", "while true do end", slow_match } do
      folder:write(MINE, (starter:gsub("%-%- Change this: ", code .. " --")))
      window.job:expect("err", "error, 0 of 3 goals. 01%-layers.lua:6: ")
      window:expect_title(TITLE:format " (error)")
    end
    folder:write(MINE, starter)
    window:expect_title(TITLE:format "")
    window:quit()
  end)

  it("turns to the next lesson and back, by key and by button, and keeps the student's work", function()
    folder:edit(MINE, "max_force = 4", "max_force = 20")
    local work = folder:read(MINE)
    window:key "n"
    window.job:expect("err", "tiller%-course/0[2-9]%S*: fail")
    window:key "p"
    window.job:expect("err", "01%-layers.lua: fail, 1 of 3")
    window:click(98, 60)
    window.job:expect("err", "tiller%-course/0[2-9]%S*: fail")
    assert.equal(work, folder:read(MINE))
    window:quit()
  end)
end)
