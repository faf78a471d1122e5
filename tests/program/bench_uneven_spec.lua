local program = require "support.program"

describe("tiller bench uneven", function()
  local folder
  before_each(function()
    folder = program.folder()
  end)
  after_each(function()
    folder:remove()
  end)

  local function rows_of(...)
    local result, rows = folder:run("bench", ...), {}
    assert.equal(0, result.status, result.err)
    for name, size, memory, done in result.out:gmatch "\n(%S+) +(%d+) %a+ [%d. ]+[x-] +([%d.]+)  ([^\n]+)" do
      local row = { name = name, size = tonumber(size), memory = tonumber(memory) }
      for count, what in done:gmatch "(%d+) (%a+)" do
        row[what] = tonumber(count)
      end
      table.insert(rows, row)
    end
    return rows
  end

  it("runs every workload but the town, at any size, and each repeats", function()
    for _, size in ipairs { "1", "30" } do
      local names = {}
      for i, row in ipairs(rows_of("uneven", "--size", size, "--frames", "2", "--runs", "2")) do
        names[i] = row.name
      end
      local all = "clump huge unbounded apart giant solid-giant pillars forest door traffic terraces"
      assert.equal(all, table.concat(names, " "))
    end
  end)

  it("runs a tenth of the size too, and weighs each world", function()
    local agents = rows_of("apart", "--frames", "1", "--runs", "1")
    assert.same({ 1000, 10000 }, { agents[1].size, agents[2].size })
    assert.is_true(agents[2].memory > 10000 * 2 * 52 / 1e6) -- the two records of each agent
    assert.is_true(agents[2].memory < 20 * agents[1].memory)
    local metres = rows_of("huge", "--frames", "1", "--runs", "1")
    assert.near(metres[1].memory, metres[2].memory, 0.02)
  end)

  for _, case in ipairs {
    { "pillars", "100", "120", least = { hits = 10, rays = 1000 } },
    { "forest", "100", "300", least = { arrivals = 50 } },
    { "door", "1000", "300", least = { arrivals = 100 } },
    { "traffic", "9", "300", least = { arrivals = 50, parkings = 5, rays = 100 } },
    { "terraces", "60", "1200", least = { arrivals = 20, climbs = 30 } },
    { "town", "200", "730", least = { arrivals = 5, parkings = 4 } },
  } do
    it("gets its job done: " .. case[1], function()
      local row = rows_of(case[1], "--size", case[2], "--frames", case[3], "--runs", "1")[1]
      for what, least in pairs(case.least) do
        assert.is_true((row[what] or 0) >= least, ("%s %s"):format(row[what], what))
      end
    end)
  end

  it("refuses the flags of other workloads", function()
    for flag, message in pairs { ["--agents"] = "takes %-%-size", ["--baseline"] = "not %-%-baseline" } do
      local result = folder:run("bench", "town", flag, "5")
      assert.equal(2, result.status)
      assert.matches(message, result.err)
    end
  end)
end)
