local program = require "support.program"

local SCENE = [[
return {
  params = { aim = 1 },
  kinds = { dot = { actions = { go = { { "wander" } } } } },
  setup = function(world) world:spawn "dot" print "chatter" end,
  update = function(world)
    if world.params.aim == 13 then error 'unlucky, "very"' end
    world:score("x", (world:agents()[1]:position()))
    world:score("miss", math.abs(world.params.aim - 2))
  end,
}
]]

local PLAN = { "--vary", "params.aim=1:3:3", "--vary", "kinds.dot.max_speed=1:2:2", "--seeds", "2" }

describe("tiller sweep", function()
  local folder = program.folder_for_each_test { ["scene.lua"] = SCENE }

  local function sweep(...)
    return folder:run("sweep", "scene.lua", "--frames", "20", ...)
  end

  local function planned(...)
    return sweep(table.unpack(table.move({ ... }, 1, select("#", ...), #PLAN + 1, { table.unpack(PLAN) })))
  end

  it("gives the scores of separate runs, on any number of jobs, and a plot", function()
    local result, rows = planned("--jobs", "1"), 0
    assert.matches("^params.aim,kinds.dot.max_speed,seed,miss,x,error\n", result.out)
    for aim, speed, seed, x in result.out:gmatch "(%d),(%d),(%d),%d,(%S+),\n" do
      local set = { "--set=params.aim=" .. aim, "--set=kinds.dot.max_speed=" .. speed }
      local run = folder:run("scene.lua", "--headless", "--frames=20", "--seed", seed, table.unpack(set))
      assert.near(tonumber(run.out:match "score x (%S+)"), tonumber(x), 1e-9)
      rows = rows + 1
    end
    assert.equal(12, rows)
    assert.equal(result.out, planned("--jobs", "2").out)
    assert.matches("^\137PNG", folder:read "scene.sweep.png")
  end)

  it("joins its shards into the whole, and says when one is missing or from another sweep", function()
    local whole, parts = planned().out, {}
    for shard = 1, 5 do
      parts[shard] = planned("--shard", 6 - shard .. "/5").out
    end
    folder:write("all.csv", table.concat(parts))
    assert.equal(whole, sweep("--from", "all.csv", "--from", "all.csv").out)
    folder:write("some.csv", table.concat(parts, "", 2))
    assert.matches("only 10 of 12 runs", sweep("--from", "some.csv").err)
    folder:write("other.csv", planned("--frames", "5").out)
    assert.matches("other.csv:2: [^\n]*other results", sweep("--from", "all.csv", "--from", "other.csv").err)
    folder:write("cut.csv", whole:match "^.-\n1,1,2,1")
    assert.matches("cut.csv:3: 4 cells", sweep("--from", "cut.csv").err)
  end)

  it("saves the best values beside the tuning that is there", function()
    folder:write(
      "scene.tuning.lua",
      'return { version = 1, values = { ["kinds.dot.mass"] = { value = 2 } } }'
    )
    local result =
      sweep("--vary", "params.aim=0:4:5", "--minimize", "miss", "--save", "--set=kinds.dot.radius=1")
    assert.equal(0, result.status, result.err)
    assert.same(
      { ["kinds.dot.mass"] = { value = 2 }, ["params.aim"] = { scene = 1, value = 2 } },
      load(folder:read "scene.tuning.lua")().values
    )
    assert.equal(SCENE, folder:read "scene.lua")
  end)

  it("keeps the row of a run that fails, and never calls it the best", function()
    local result = sweep("--vary", "params.aim=11:13:3", "--maximize", "miss", "--csv", "runs.csv")
    assert.equal(1, result.status)
    assert.matches('\n13,1,,,"scene.lua:6: unlucky, ""very"""\n', folder:read "runs.csv")
    assert.matches("1 of 3 runs failed.*%-%-set params.aim=12\n", result.err)
    assert.equal(folder:read "runs.csv", sweep("--from", "runs.csv").out)
  end)

  it("finds a mistyped score at the first run, and waits for one that is like no other", function()
    local result = sweep("--seeds", "100000", "--jobs", "1", "--maximize", "mis")
    assert.same({ 1, "" }, { result.status, result.out })
    assert.matches('did you mean "miss"', result.err)
    folder:edit(
      "scene.lua",
      "== 13 then error",
      "== 2 then world:score('trophies', 1) end if false then error"
    )
    result = sweep("--vary", "params.aim=1:2:2", "--maximize", "trophies")
    assert.equal(0, result.status, result.err)
    assert.matches("first run has no score called trophies.*params.aim=2", result.err)
  end)

  it("finds a wrong path before any run", function()
    local result = sweep("--vary", "params.aym=1:2:2")
    assert.same({ 1, "" }, { result.status, result.out })
    assert.matches('did you mean "aim"', result.err)
  end)

  it("keeps to the scene as it was, though it is edited on the way", function()
    local edit = 'if world.params.aim == 2 then io.open("scene.lua", "w"):write("broken"):close() end'
    folder:edit("scene.lua", 'print "chatter"', edit)
    assert.equal(0, sweep("--vary", "params.aim=1:4:4", "--jobs", "1").status)
  end)

  it("writes the rows that it has at Ctrl-C", function()
    local job = folder:start { "sweep", "scene.lua", "--seeds", "1000000", "--jobs", "1" }
    job:expect("err", "0/1000000.*chatter.*chatter")
    assert.equal(1, job:stop "INT")
    assert.matches("^seed,miss,x,error\n1,1,", job:out())
    assert.matches("the sweep stopped after %d+ of 1000000 runs", job:err())
  end)
end)
