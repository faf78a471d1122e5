local program = require "support.program"

local DATA = os.getenv "TILLER_DATA"
local MAP = "type octile\nheight 3\nwidth 5\nmap\n...@.\n.@.@.\n...@.\n"
local CLEAN = "version 1\n0\tmy room.map\t5\t3\t0\t0\t2\t2\t4\n0\tmy room.map\t5\t3\t4\t0\t4\t2\t2.00\n"

---@param rows string[] each from its start x on
---@return string
local function scenario_of(rows)
  return "version 1\n0 m 5 3 " .. table.concat(rows, "\n0 m 5 3 ")
end

describe("tiller path", function()
  local folder = program.folder_for_each_test { ["room.map"] = MAP }

  local function solve(text, ...)
    folder:write("room.scen", text)
    return folder:run("path", "room.map", "room.scen", ...)
  end

  it("reads a scenario however it was saved", function()
    local spaced, crlf = CLEAN:gsub("\t", "  "), CLEAN:gsub("\n", "\r\n")
    local marked = "\239\187\191" .. CLEAN
    for _, text in ipairs { CLEAN, spaced, crlf, marked, CLEAN:sub(1, -2), CLEAN .. "\n \n" } do
      local result = solve(text)
      assert.same({ "queries 2\nmatched 2\ndifferent 0\ninvalid 0\n", 0 }, { result.out, result.status })
    end
  end)

  it("reports each row that it cannot match, by its line", function()
    local result = solve(scenario_of { "1 1 0 0 1", "0 0 3 0 3", "0 0 4 0 4", "0 0 9 0 9", "0 0 2 0 3" })
    assert.equal(1, result.status)
    assert.equal(
      [[
room.scen:2: 1, 1 to 0, 0: start is blocked
room.scen:3: 0, 0 to 3, 0: goal is blocked
room.scen:4: 0, 0 to 4, 0: unreachable, but the file says 4
room.scen:5: 0, 0 to 9, 0: an end is outside the map
room.scen:6: 0, 0 to 2, 0: length 2.000000, but the file says 3
queries 5
matched 0
different 2
invalid 3
]],
      result.out
    )
  end)

  it("compares within each length's own rounding", function()
    folder:write("room.map", (MAP:gsub("@", ".")))
    assert.equal(0, solve(scenario_of { "0 0 1 1 1.4", "0 0 1 1 1.41", "0 0 1 1 1.41421356" }).status)
    assert.matches("matched 0", solve(scenario_of { "0 0 1 1 1", "0 0 1 1 1.42", "0 0 1 1 1.4141" }).out)
  end)

  it("refuses what it cannot use, with the cause", function()
    assert.matches("^tiller: room.scen:3: a query must have", solve(scenario_of { "0 0 1 0 1", "0 0" }).err)
    assert.matches("no queries", solve("version 1\n").err)
    assert.matches("room.scen:1: .* 9 by 9, but the map is 5 by 3", solve("0 m 9 9 0 0 1 0 1").err)
    assert.matches("^tiller: [^\n]*none.map[^\n]*\n$", folder:run("path", "none.map", "room.scen").err)
    assert.equal(2, solve(CLEAN, "--algorithm", "best").status)
  end)

  if not DATA then return pending "matches the MovingAI lengths: skipped, as TILLER_DATA is not set" end

  -- A* takes only every so many rows of the larger maps, to keep the test short.
  local STRIDES = {
    arena = 1,
    den520d = 1,
    Berlin_0_256 = 1,
    brc202d = 5,
    ["16room_000"] = 10,
    BigGameHunters = 10,
    ["maze512-32-9"] = 100,
  }
  for name, stride in pairs(STRIDES) do
    it("matches the lengths of " .. name, function()
      local map = ("%s/movingai/%s.map"):format(DATA, name)
      assert.equal(0, folder:run("path", map, map .. ".scen", "--algorithm", "jps").status)
      folder:shell(("awk 'NR %% %d == 0' %s >some.scen"):format(stride, program.quote(map .. ".scen")))
      assert.equal(0, folder:run("path", map, "some.scen", "--algorithm", "astar").status)
    end)
  end

  it("reports the known faults of battleground", function()
    local map = DATA .. "/movingai/battleground.map"
    local out, lines = folder:run("path", map, map .. ".scen").out, {}
    for line in out:gmatch "scen:(%d+): [^\n]* is blocked" do
      lines[#lines + 1] = line
    end
    assert.equal("60 95 104 109 264 341 392 464 530 643 657 676 748 775 948", table.concat(lines, " "))
    assert.matches("different 55\ninvalid 15\n$", out)
  end)
end)
