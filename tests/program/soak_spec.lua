-- The driver of scripts/soak.sh: it passes sound scenes, and catches each sort of fault.

local program = require "support.program"

local SCENE = [[
return {
  kinds = {
    walker = { actions = { go = { { "arrive" } }, plan = { { "navigate" } }, watch = { { "face" } } } },
  },
  setup = function(world)
    world:polygon { { 5, -2 }, { 9, -2 }, { 9, 2 }, { 5, 2 } }
    world.data.walker = world:spawn "walker"
  end,
  update = function(world)
    local walker = world.data.walker
    %s
  end,
}
]]

describe("the soak", function()
  local folder = program.folder_for_each_test()

  local function soak(scene)
    local driver = program.ROOT .. "/scripts/soak/soak.lua"
    return folder:run_with("GLIBC_TUNABLES=glibc.malloc.tcache_count=0", "exec", driver, 48, scene)
  end

  local function check(update, status, pattern)
    folder:write("scene.lua", SCENE:format(update))
    local result = soak "scene.lua"
    assert.matches(pattern, result.out)
    assert.equal(status, result.status, result.err)
  end

  for _, name in ipairs { "soccer", "cliff", "guards", "pursuit" } do
    it("passes the example " .. name, function()
      local result = soak(name)
      assert.equal(0, result.status, result.out .. result.err)
    end)
  end

  for why, update in pairs {
    ["has arrived"] = 'walker:act("go", 1, 0)',
    ["only watches"] = 'walker:act("watch", 20, 0)',
    ["waits for a player"] = 'walker:act("go", 20, 0) walker:control(0, 0, 0)',
  } do
    it("lets one rest that " .. why, function()
      check(update, 0, "^ok .* resting: 1 walker\n")
    end)
  end

  it("catches one that presses against a wall", function()
    check('walker:act("go", 20, 0)', 1, "^FAILED .* is stuck at .*, moving\n")
  end)

  it("catches one that has no way to its goal", function()
    check('walker:act("plan", 7, 0)', 1, "^FAILED .* is stuck at .*, unreachable\n")
  end)

  it("catches a leak in Lua", function()
    check("world.data[#world.data + 1] = world:time()", 1, "the Lua heap grows")
  end)

  it("catches a leak in the core, where its heap can be measured", function()
    if soak("seek").out:find "core not measured" then return pending "the C heap cannot be measured" end
    check('world:spawn("walker", { x = -9 * world:frame() })', 1, "the core heap grows")
  end)

  it("catches an error", function()
    check("assert(world:time() < 5.5)", 1, "an error after 5 s")
  end)
end)
