local program = require "support.program"

local MAP = "type octile\nheight 3\nwidth 5\nmap\n@..T@\n@@..@\n@@@@@\n"
local QUERIES = "version 1\n0 m 5 3 1 0 3 1 3\n0 m 5 3 3 1 2 0 2\n0 m 5 3 2 0 2 1 1\n0 m 5 3 2 1 1 0 2\n"
local SEARCHES = { "grid astar", "grid default", "mesh astar", "mesh shortest" }

describe("tiller bench paths", function()
  local folder = program.folder_for_each_test { ["den520d.map"] = MAP, ["den520d.map.scen"] = QUERIES }

  local function peer(name, script)
    folder:write(name, "#!/bin/sh\n" .. script .. "\n")
    folder:shell("chmod +x " .. name)
    return "./" .. name
  end

  local function bench(...)
    return folder:run("bench", "paths", "--data", ".", ...)
  end

  local function baselines_in(result)
    local found = {}
    for baseline in result.out:gmatch "\n[gm]%l+ %l+ +den520d +%S+ +(%S+)" do
      found[#found + 1] = baseline
    end
    return table.concat(found, " ")
  end

  it("has a row for each search, the bake and the memory, and says when it has no map", function()
    local result = bench("--runs", "1")
    assert.equal(0, result.status, result.err)
    for _, search in ipairs(SEARCHES) do
      assert.matches(search .. " +den520d +[%d.]+ +%- +%- +%d+\n", result.out)
    end
    assert.matches("mesh bake +den520d +%d", result.out)
    assert.is_true(tonumber(result.out:match "peak MB +den520d +(%S+)") > 1)
    assert.matches("brc202d skipped", result.err)
  end)

  it("runs both baselines in each run, and gives each its own rows", function()
    local grid = peer("grid", 'echo grid "$@" >>calls; echo 7000')
    local mesh = peer("mesh", 'echo mesh "$@" >>calls; echo 3000 900000')
    local result = bench("--baseline", grid, "--mesh-baseline", mesh)
    local files = " ./den520d.map ./den520d.map.scen\n"
    assert.equal(("grid" .. files .. "mesh" .. files):rep(3), folder:read "calls")
    assert.equal("7000.0 7000.0 3000.0 3000.0 900000.0", baselines_in(result))
    local ours, ratio = result.out:match "mesh bake +den520d +(%S+) +%S+ +(%S+)x"
    assert.near(tonumber(ours), 900000 / tonumber(ratio), 0.1 + 0.01 * tonumber(ours))
  end)

  it("takes either baseline alone", function()
    local both = peer("both", "echo 30 90")
    assert.equal("30.0 30.0 30.0 30.0 -", baselines_in(bench("--baseline", both)))
    assert.equal("- - 30.0 30.0 90.0", baselines_in(bench("--mesh-baseline", both)))
  end)

  for _, script in ipairs { "echo 1", "echo 1 1; exit 1" } do
    it("fails with the mesh baseline: " .. script, function()
      local result = bench("--mesh-baseline", peer("mesh", script))
      assert.equal(1, result.status)
      assert.matches("did not give two times", result.err)
    end)
  end

  it("leaves a search's first query out of its mean", function()
    folder:write(
      "clock.lua",
      [[
      local methods = debug.getmetatable(require("tiller").grid.load "den520d.map").__index
      local path, seen, now = methods.path, {}, 0
      function os.clock() return now end
      function methods.path(grid, ...)
        now, seen[grid] = now + (seen[grid] and 5e-6 or 1), true
        return path(grid, ...)
      end
      require("tiller.cli.bench").run({ "paths" }, { data = ".", runs = 1 })]]
    )
    local result = folder:run("exec", "clock.lua")
    assert.matches("grid astar +den520d +5.0 +%- +%- +5\n", result.out .. result.err)
  end)

  it("refuses a bake that took no time", function()
    local result = bench("--mesh-baseline", peer("mesh", "echo 1 0"))
    assert.equal(1, result.status)
    assert.matches("gave a bake time of 0", result.err)
  end)

  it("fails with no maps", function()
    folder:shell "mkdir empty"
    for data, message in pairs { missing = "no such folder", empty = "no den520d.map or brc202d.map" } do
      local result = folder:run("bench", "paths", "--data", data)
      assert.same({ 1, "" }, { result.status, result.out })
      assert.matches(message, result.err)
    end
    assert.equal(2, folder:run_with("-u TILLER_DATA", "bench", "paths").status)
  end)

  it("joins copies of the map, and asks the way from the first to the last", function()
    local keeper = peer("keeper", 'cat "$@" >seen; echo 1')
    assert.equal(0, bench("--copies", "2", "--baseline", keeper).status)
    assert.equal(
      "type octile\nheight 3\nwidth 10\nmap\n...@@@@...\n@@......@@\n@@@@@@@@@@\n"
        .. "version 1\n0 copies 10 3 1 0 6 1 0\n0 copies 10 3 2 0 7 1 0\n",
      folder:read "seen"
    )
    assert.equal(0, bench("--copies", "3", "--baseline", keeper).status)
    assert.matches("\n0 copies 15 3 1 0 13 1 0\n0 copies 15 3 2 1 11 0 0\n$", folder:read "seen")
  end)

  it("removes the copies' files, even after a failure", function()
    local result = bench("--copies", "2", "--baseline", peer("broken", 'printf "%s\\n" "$@" >files'))
    assert.equal(1, result.status)
    local map, scenario = folder:read("files"):match "^(.-)\n(.-)\n$"
    assert.is_nil((io.open(map)))
    assert.is_nil((io.open(scenario)))
  end)
end)
