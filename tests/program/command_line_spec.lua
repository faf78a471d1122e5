local program = require "support.program"

local WALKER = [[
return {
  title = "Walk",
  params = { speed = { 1, min = 0, max = 9 } },
  kinds = { ["=walker"] = { max_speed = 9, actions = { ['-go, "now"'] = {} } } },
  setup = function(world) world:spawn("=walker", { x = 1, y = 2, vx = world.params.speed }) end,
  update = function(world) world:score("x", (world:agents()[1]:position())) end,
}
]]

describe("the command line", function()
  local folder = program.folder_for_each_test { ["walk.lua"] = WALKER }

  it("prints its help and version as results", function()
    assert.matches("tiller run.*%-%-headless", folder:run("--help").out)
    assert.matches("^tiller %d+%.%d+%.%d+\n$", folder:run("--version").out)
    assert.matches("%-%-baseline", folder:run("bench", "--help").out)
  end)

  for _, case in ipairs {
    { 'did you mean "%-%-headless"', "run", "walk.lua", "--hedless" },
    { "choose from: %-%-algorithm, %-%-help", "path", "a", "b", "--quick" },
    { "the map comes first", "path", "room.map.scen", "room.map" },
    { 'did you mean "check"', "chek" },
    { "whole number", "walk.lua", "--frames", "1.5" },
    { "needs a value", "walk.lua", "--seed", "--headless" },
    { "PATH=VALUE", "walk.lua", "--set", "speed" },
    { "not both", "walk.lua", "--frames=1", "--seconds=1" },
    { "tiller new NAME", "new" },
    { "tiller run", "run", "walk.lua", "walk.lua" },
  } do
    it("exits 2 for: " .. table.concat(case, " ", 2), function()
      local result = folder:run(table.unpack(case, 2))
      assert.same({ 2, "" }, { result.status, result.out })
      assert.matches(case[1], result.err)
    end)
  end

  describe("run", function()
    it("prints a summary with the scores and the hash", function()
      local result = folder:run("walk.lua", "--headless", "--seconds", "2", "--set", "params.speed=3")
      assert.same({ 0, "" }, { result.status, result.err })
      local x =
        result.out:match "^scene Walk\nseed 1\nframes 120\nseconds 2\nagents 1\nscore x (%S+)\nhash %x+\n$"
      assert.near(1 + 3 * 119 / 60, tonumber(x), 1e-4)
    end)

    it("traces each agent in each frame, and keeps formulas as text", function()
      folder:run("walk.lua", "--headless", "--frames", "2", "--set", "params.speed=7.5", "--trace", "t.csv")
      local names = [['=walker,"'-go, ""now"""]]
      assert.equal(
        "frame,time,id,kind,action,x,y,z,vx,vy,angle,fx,fy\n"
          .. ("1,0.0166666667,1,%s,1.125,2,0,7.5,0,0,0,0\n"):format(names)
          .. ("2,0.0333333333,1,%s,1.25,2,0,7.5,0,0,0,0\n"):format(names),
        folder:read "t.csv"
      )
    end)

    it("draws a screenshot with no display, with every kind of shape", function()
      folder:write(
        "art.lua",
        [[return {
        bounds = { -10, -10, 10, 10 }, kinds = { dot = {} },
        setup = function(world) world:spawn("dot", { x = 8, y = 8 }) end,
        draw = function(world, draw)
          draw:rect(-5, -5, 10, 10, { 0, 0, 1 })
          draw:polygon({ { -9, -9 }, { x = -8, y = -9 }, { -9, -8 } }, "red")
          draw:polyline({ { 6, 0 }, { 7, 1 } }); draw:line(6, 2, 7, 2); draw:arrow(6, 3, 7, 3, "#fff", 3)
          draw:circle(7, -7, 1); draw:disc(-7, 7, 1, { 255, 128, 0 }); draw:text(0, 8, 42); draw:caption "Art"
          draw:label(world:agents()[1], "dot")
          assert(draw:position(world:agents()[1]) == 8)
        end }]]
      )
      assert.equal(0, folder:run("art.lua", "--headless", "--frames", "1", "--screenshot", "a.png").status)
      assert.equal("1280 720", (folder:shell "identify -format '%w %h' a.png"))
      assert.equal("\0\0\255", (folder:shell "convert a.png -crop 1x1+640+343 -depth 8 rgb:-"))
    end)

    it("names the scene's line for a mistake in draw", function()
      folder:write("art.lua", 'return { draw = function(world, draw)\ndraw:disc(0, 0, 1, "oragne") end }')
      local result = folder:run("art.lua", "--headless", "--frames", "1", "--screenshot", "a.png")
      assert.equal(1, result.status)
      assert.matches('^art.lua:2: draw:disc: no colour "oragne"; did you mean "orange"', result.err)
    end)

    it("names the nearest method of draw", function()
      folder:write("art.lua", "return { draw = function(world, draw)\ndraw:circel(0, 0, 1) end }")
      local result = folder:run("art.lua", "--headless", "--frames", "1", "--screenshot", "a.png")
      assert.equal(1, result.status)
      assert.matches('^art.lua:2: draw: no method "circel"; did you mean "circle"', result.err)
    end)

    it("exits 1 with a traceback at an error in think, and spoils no earlier file", function()
      folder:write(
        "bad.lua",
        [[local function decide(self) local x = self.data.missing.field end
        return { kinds = { a = { think = function(self) decide(self) end } },
          setup = function(world) world:spawn "a" end }]]
      )
      local result = folder:run("bad.lua", "--headless")
      assert.same({ 1, "" }, { result.status, result.out })
      assert.matches("^bad.lua:1: attempt to index.*traceback:\n  bad.lua:1.*\n  bad.lua:2", result.err)

      folder:write("t.csv", "precious")
      folder:write("bad.lua", "return {")
      assert.equal(1, folder:run("bad.lua", "--headless", "--trace", "t.csv").status)
      assert.equal("precious", folder:read "t.csv")
      assert.equal("bad.lua\nt.csv\nwalk.lua\n", (folder:shell "ls"))
    end)

    it("exits 1 and names the cause for what it cannot read, write or open", function()
      for _, case in ipairs {
        { "no such file", "nothing.lua", "--headless" },
        { "cannot write no/t.csv", "walk.lua", "--headless", "--trace", "no/t.csv" },
        { "cannot write /dev/full: No space", "walk.lua", "--headless", "--trace", "/dev/full" },
        { 'no param "sped"; did you mean "speed"', "walk.lua", "--headless", "--set", "params.sped=1" },
        { "%-%-headless runs without one", "walk.lua" },
      } do
        local result = folder:run(table.unpack(case, 2))
        assert.equal(1, result.status)
        assert.matches(case[1], result.err)
      end
    end)

    it("repeats exactly, whatever the scene draws on", function()
      folder:write(
        "luck.lua",
        [[
        math.randomseed(os.time())
        local early, names, many = math.random(), {}, {}
        for i = 1, 30 do names["name" .. i] = i end
        return { kinds = { a = {} },
          draw = function() math.random() end,
          setup = function(world)
            for _, i in pairs(names) do world:spawn("a", { x = i, y = math.random(9) + early }) end
            for i = 1, 3000 do many[i] = { rank = i % 2 == 0 and i or 0, i = i } end
            table.sort(many, function(a, b) return a.rank < b.rank end)
            world:spawn("a", { x = many[700].i, y = math.sin(math.random()) })
          end }]]
      )
      local function hash(...)
        return assert(folder:run("luck.lua", "--headless", "--frames", "5", ...).out:match "hash (%x+)")
      end
      assert.equal(hash(), hash("--threads", "2", "--screenshot", "a.png"))
      assert.equal(hash("--seed", "7"), hash("--seed", "7"))
      assert.not_equal(hash(), hash("--seed", "7"))
    end)

    it("gives scenes a math that agrees with libm's", function()
      local calls = "math.sin(2), math.cos(-9), math.tan(1), math.asin(0.3), math.acos(-0.8), math.atan(3), "
        .. "math.atan(-1, -2), math.exp(2.5), math.log(7), math.log(1000, 10)"
      folder:write("sums.lua", ("print(%s) return {}"):format(calls))
      local printed = folder:run("sums.lua", "--headless", "--frames", "0").out:gmatch "%S+"
      for _, expected in ipairs { load("return " .. calls)() } do
        assert.near(expected, tonumber(printed()), 1e-12)
      end
    end)

    it("runs the flock to the same hash on one thread and two", function()
      local function hash(threads)
        return assert(
          folder:run("flock", "--headless", "--frames", "20", "--threads", threads).out:match "hash (%x+)"
        )
      end
      assert.equal(hash(1), hash(2))
    end)
  end)

  it("execs a script as lua would", function()
    folder:write(
      "tool",
      '#!/usr/bin/env tiller\nprint(arg[0], #arg, ..., require("tiller").world({}):frame()) os.exit(7)'
    )
    local result = folder:run("exec", "tool", "--help", "b")
    assert.same({ 7, "tool\t2\t--help\t0\n" }, { result.status, result.out })
    folder:write("tool", '\nerror "boom"')
    result = folder:run("exec", "tool")
    assert.equal(1, result.status)
    assert.matches("^tool:2: boom", result.err)
  end)

  it("writes a starter that passes its check, and never writes over one", function()
    assert.equal("my game/scene.lua\n", folder:run("new", "my game").out)
    assert.equal(0, folder:run("check", "my game").status)
    folder:write("my game/scene.lua", "-- mine")
    assert.equal(1, folder:run("new", "my game").status)
    assert.equal("-- mine", folder:read "my game/scene.lua")
  end)

  it("checks names in the tables, and in calls that no run reaches", function()
    folder:run("new", "s")
    folder:edit("s/scene.lua", 'self:act("bolt", dog)', 'self:act("blot", dog)')
    local result = folder:run("check", "s/scene.lua")
    assert.equal(1, result.status)
    assert.matches('^s/scene.lua:%d+: no action "blot"; did you mean "bolt"%?\n$', result.err)
    folder:edit("s/scene.lua", '"separation"', '"seperation"')
    assert.matches(
      '^s/scene.lua:%d+: kind "sheep", action "graze": no behaviour "seperation"',
      folder:run("check", "s").err
    )
  end)

  it("checks every example", function()
    for example in program.shell("ls " .. program.quote(program.ROOT) .. "/examples/*.lua"):gmatch "[^\n]+" do
      local result = folder:run("check", example)
      assert.same({ 0, "" }, { result.status, result.err })
    end
  end)

  -- Arrays grow by doubling, and this many leave the same share of them spare as a million do.
  it("benches a flock that holds at most 256 bytes for each agent", function()
    local result = folder:run("bench", "--agents", "62500", "--frames", "2", "--runs", "1")
    local bytes = tonumber(result.out:match "flock +62500 .* (%d+)\n")
    assert.is_true(bytes > 100 and bytes <= 256, result.out)
  end)

  it("refuses a flag that the workload would ignore, and points to the command's help", function()
    for workload, ignored in pairs {
      flock = { "size", "copies", "data", "mesh-baseline" },
      paths = { "agents", "size", "frames", "threads" },
      circle = { "size", "copies" },
      traffic = { "agents", "data" },
    } do
      for _, flag in ipairs(ignored) do
        local result = folder:run("bench", workload, "--" .. flag, "2")
        assert.equal(2, result.status)
        assert.matches("not --" .. flag .. "\nTry tiller bench --help.", result.err, 1, true)
      end
    end
    assert.matches("terraces", folder:run("bench", "--help").out)
  end)

  it("gives the place of an error that is not a string", function()
    folder:write("bad.lua", "return {\n  setup = function() error(1) end,\n}")
    local result = folder:run("bad.lua", "--headless")
    assert.matches("^bad.lua:2: error%(1%)\nstack traceback:\n  bad.lua:2", result.err)
  end)

  it("says that it is a vehicle that has too many parts", function()
    folder:write(
      "bad.lua",
      [[local parts = {}
      for i = 1, 257 do parts[i] = { x = i, y = 0, length = 1, width = 1 } end
      return { setup = function(world) world:vehicle { parts = parts } end }]]
    )
    assert.matches("a vehicle can have up to 256 parts", folder:run("bad.lua", "--headless").err)
  end)

  it("benches against a baseline program", function()
    folder:write("base line", '#!/bin/sh\necho "$1$2" 19.1\n')
    folder:shell "chmod +x 'base line'"
    local result =
      folder:run("bench", "thinking", "--agents", "200", "--frames", "3", "--baseline", "./base line")
    local ours, ratio = result.out:match "thinking +200 +1 +(%S+) +2003.0 +(%S+)x"
    assert.near(2003 / tonumber(ours), tonumber(ratio), 0.01 + tonumber(ratio) * 0.01)
  end)
end)
