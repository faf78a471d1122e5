local program = require "support.program"

local SCENE = [[
return { setup = function(world)
  world:floor { z = 0, outline = { { 0, 0 }, { 10, 0 }, { 10, 6 }, { 0, 6 } } }
  world:floor { z = 6, outline = { { 0, -4 }, { 10, -4 }, { 10, 0 }, { 0, 0 } } }
  world:climb {
    blockers = { { min = { 0, -4, 0 }, max = { 10, 0, 6 } } },
    clues = { { from = { 1, 0, 0 }, to = { 9, 0, 0 } }, { from = { 1, 0, %g }, to = { 9, 0, %g } } },
    elements = { { "ladder", from = { 2, 0, 0 }, to = { 2, 0, 6 } }, %s },
  }
end }]]

describe("tiller check, on climb markup,", function()
  local function check(top, element)
    local folder = program.folder()
    finally(function()
      folder:remove()
    end)
    folder:write("wall.lua", SCENE:format(top, top, element))
    return folder:run("check", "wall.lua")
  end

  it("passes a wall that can be climbed", function()
    assert.equal(0, check(6, "").status)
  end)

  for message, case in pairs {
    ["pipe 2 lies inside blocker 1"] = { 6, '{ "pipe", from = { 7, -0.001, 1 }, to = { 7, -0.001, 5 } }' },
    ["pipe 2 links to nothing"] = { 6, '{ "pipe", from = { 30, 0, 1 }, to = { 30, 0, 5 } }' },
    ["clue 3, at z = 3.5, is at no floor's height"] = { 3.5, "" },
  } do
    it("says that " .. message, function()
      local result = check(case[1], case[2])
      assert.equal(1, result.status)
      assert.matches(message, result.err, 1, true)
    end)
  end
end)
