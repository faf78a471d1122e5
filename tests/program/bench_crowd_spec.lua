local program = require "support.program"

describe("tiller bench crowd", function()
  local folder = program.folder_for_each_test()

  local function against(script, ...)
    folder:write("peer", "#!/bin/sh\n" .. script .. "\n")
    folder:shell "chmod +x peer"
    return folder:run("bench", "--baseline", "./peer", ...)
  end

  it("walks both layouts, and rounds the crossing to four squares", function()
    local result = folder:run("bench", "crowd", "--agents", "40", "--threads", "2", "--runs", "1")
    assert.equal(0, result.status, result.err)
    for _, row in ipairs { "circle +40", "crossing +36" } do
      local overlap, stride =
        result.out:match(row .. " +tiller +%S+ +%S+ +%S+ +100.00%% +%S+ +(%S+) +(%S+) +%-\n")
      assert.is_true(tonumber(overlap) <= 0.05 and tonumber(stride) <= 1.1, result.out)
    end
  end)

  it("runs a baseline in each run, and prints its row and the ratio", function()
    local result = against('echo "$@" >>calls; echo 50 0.25 0.5 1.5 0.75 7', "circle", "--agents", "60")
    assert.equal(("circle 60\n"):rep(3), folder:read "calls")
    assert.matches("circle +60 +baseline +50.000 +%- +25.00%% +50.00%% +1.50 +0.750 +7.00", result.out)
    local ours, ratio = result.out:match "tiller +(%S+)[^\n]* (%S+)x\n"
    assert.near(tonumber(ours), 50 / tonumber(ratio), 0.001 + 0.01 * tonumber(ours))
  end)

  it("stops both programs after --frames steps, and leaves out who arrived", function()
    local result =
      against('echo "$@" >>calls; echo 50 0 0 6 0 1', "circle", "--agents", "60", "--frames", "1")
    assert.equal(("circle 60 1\n"):rep(3), folder:read "calls")
    local mean, worst, stride = result.out:match "tiller +(%S+) +(%S+) +%- +%- +%- +0.000 +(%S+)"
    assert.equal(mean, worst)
    assert.is_true(tonumber(stride) < 0.5, "after one step nobody is up to speed")
  end)

  for _, script in ipairs { "echo 1 2 3", "echo 1 1 1 1 0 1; exit 1" } do
    it("fails with the baseline: " .. script, function()
      local result = against(script, "crossing", "--agents", "4")
      assert.equal(1, result.status)
      assert.matches("did not give six figures", result.err)
    end)
  end
end)
