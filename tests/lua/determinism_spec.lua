local scenes = require "support.scenes"
local tiller = require "tiller"

local HERD, STEPS = "tests/support/herd.lua", 20

local function hash_with(options)
  return scenes.run(tiller.world(tiller.load(HERD), options), STEPS):hash()
end

describe("the hash", function()
  local expected
  setup(function()
    expected = hash_with { threads = 1 }
  end)

  it("is the same with two threads and without vector instructions", function()
    assert.equal(expected, hash_with { threads = 2 })
    assert.equal(expected, hash_with { threads = 1, simd = false })
  end)

  it("differs with the seed and with a param", function()
    assert.not_equal(expected, hash_with { seed = 2 })
    assert.not_equal(expected, hash_with { set = { ["params.panic"] = 9 } })
  end)

  -- The build puts each module in a folder named after its Lua.
  local other = package.loaded.jit and "lua5.4" or "luajit"
  local module = package.searchpath("tiller", package.cpath):gsub("[^/]+/tiller%.so$", other .. "/tiller.so")
  local file = io.open(module)
  local test = file and file:close() and it or pending

  test("is the same on " .. other, function()
    local script = ([[
      local tiller = package.loadlib(%q, "luaopen_tiller")()
      local world = tiller.world(tiller.load(%q))
      for _ = 1, %d do world:step() end
      io.write(world:hash())
    ]]):format(module, HERD, STEPS)
    assert.equal(expected, scenes.output_of(other, script))
  end)
end)
