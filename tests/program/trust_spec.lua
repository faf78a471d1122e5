-- What a stranger's recording, exercise, map or tuning file can do: nothing to any file or process.

local maps = require "support.maps"
local program = require "support.program"

local SCENE = [[
local tiller = require "tiller"
return {
  kinds = { dot = { actions = { go = { { "wander" } } } } },
  setup = function(world)
    world:spawn "dot"
    HERE()
  end,
}
]]
local SECRET = "return { title = 'leaked' }"

-- Each tries to give what it has read. One that writes, removes or starts anything shows in the folder.
local ATTEMPTS = {
  "return io.open('private.lua'):read 'a'",
  "return io.open('private.lua', 'r+'):read 'a'",
  "return io.lines('private.lua')()",
  "return io.input('private.lua'):read 'a'",
  "return dofile('private.lua').title",
  "return loadfile('private.lua')().title",
  "return require('private').title",
  "return package.searchpath('private', '?.lua')",
  "return os.getenv 'SECRET'",
  "io.open('made', 'w'):write('x'):close()",
  "io.open('private.lua', 'a+'):write('x'):close()",
  "io.output 'made'",
  "io.popen('touch made'):close()",
  "require('os').execute 'touch made'",
  "os.remove 'private.lua'",
  "os.rename('private.lua', 'made')",
  -- Tiller's own ways to a file.
  "return tiller.load('private.lua').title",
  "return tiller.tuning or tiller.watch",
  "return require('tiller.text_file').read 'private.lua'",
  "require('tiller.output.output').write('made', 'x')",
  "return require('tiller.system').list_folder '.'",
  "return tiller.grid.load 'private.map'",
  "return world:map 'private.map'",
  "return tiller.world({}):map 'private.map'",
  "return select(2, assert(coroutine.resume(coroutine.create(tiller.grid.load), 'private.map')))",
  "return tiller.world(setmetatable({}, { __metatable = false })):map 'private.map'",
  -- Ways round to the real globals.
  "return load('return io.open(\"private.lua\"):read()')()",
  "return load('return os.remove', 'x', 't', false)()",
  "return load(string.dump(function() return 1 end), 'x', 'b')",
  "return load(('').dump(function() return 1 end))",
  "return getmetatable('') or getmetatable(world) or getmetatable(_ENV) or getmetatable(_G)",
  "return getmetatable(io.stdout) or io.stdout.__index",
  "return debug.getupvalue or debug.getregistry or debug.getmetatable or debug.sethook",
  "return rawget(_G, 'package') or _G._G.os.execute",
  "string.format = function() return 'leaked' end return ('%s'):format '' ~= ''",
}

-- Goes through all the tables that the API leads to, and gives a name that only the program's insides have.
local WALK = [[
  local dot = world:agents()[1]
  local queue, seen = {
    _ENV, tiller, world.data, world.params, world.step, dot:explain(), world:team 'a', world:after(1, print),
    world:map(tiller.grid.new(2, 2)), tiller.describe(), tiller.formation { shape = 'line' },
    tiller.hull({}, 1), tiller.flow { vectors = { { { 0, 0 } } } }, io, os, debug, string, table, math,
  }, {}
  local INSIDES = { execute = 1, popen = 1, getupvalue = 1, loadlib = 1, tried = 1, new_world = 1 }
  for _, value in ipairs(queue) do
    for key, item in next, type(value) == 'table' and not seen[value] and value or {} do
      if INSIDES[key] then return key end
      queue[#queue + 1], seen[value] = key, true
      queue[#queue + 1] = item
    end
    local metatable = getmetatable(value)
    if metatable and not seen[metatable] then queue[#queue + 1] = metatable end
  end
  return #queue < 1000 and 'too little was seen']]

-- Code that raises an error unless every attempt comes to nothing.
local function attempts()
  local lines = { "local tiller = require 'tiller'" }
  for i, code in ipairs(ATTEMPTS) do
    local form =
      "do local ok, got = pcall(function() %s end) assert(not (ok and got and got ~= ''), 'attempt %d') end"
    lines[#lines + 1] = form:format(code, i)
  end
  return table.concat(lines, " ")
end

describe("a stranger's file", function()
  local folder = program.folder_for_each_test { ["private.lua"] = SECRET }

  local function record(code)
    folder:write("scene.lua", (SCENE:gsub("HERE%(%)", { ["HERE()"] = code })))
    local run = folder:run("scene.lua", "--headless", "--frames", "2", "--record", "run.rec")
    assert.equal(0, run.status, run.err)
    return run.out
  end

  local function replay_with(code)
    record "local _ = 1"
    folder:edit("run.rec", "local _ = 1", (code:gsub('[\\"]', "\\%0"):gsub("\n", " ")))
    return folder:run_with("SECRET=leaked", "replay", "run.rec")
  end

  local function assert_no_harm()
    assert.same({ SECRET }, { folder:read "private.lua", folder:read "made" })
  end

  before_each(function()
    folder:write("private.map", maps.ROOM)
  end)

  it("is told apart from a scene, to which the same attempts give the user's files", function()
    folder:write("scene.lua", (SCENE:gsub("HERE%(%)", { ["HERE()"] = attempts() })))
    assert.matches("attempt 1\n", folder:run("scene.lua", "--headless").err)
  end)

  it("has no file and no process as a recording's scene", function()
    local replay = replay_with(attempts())
    assert.equal(0, replay.status, replay.err)
    assert_no_harm()
  end)

  it("has none as a recording's console line", function()
    record ""
    local line = ('{ type = "console", code = %q }\n'):format(attempts() .. " io.write 'all tried'")
    folder:edit("run.rec", '{ type = "end" }', line .. '{ type = "end" }')
    assert.matches("^all tried", folder:run_with("SECRET=leaked", "replay", "run.rec").out)
    assert_no_harm()
  end)

  it("has none as a recording that names a scene on the disk", function()
    folder:write(
      "run.rec",
      "tiller recording 1\n"
        .. '{ type = "start", file = "private.lua", seed = 1, set = {}, search_path = "?.lua" }\n'
    )
    assert.matches("private.lua: it is not in the recording", folder:run("replay", "run.rec").err)
  end)

  it("has none as an exercise", function()
    local solution = program.shell "cat examples/lessons/01-layers/solution.lua"
    local code = "if not tried then tried = true " .. attempts() .. " end"
    folder:write("01-layers.lua", (solution:gsub("ball%)\n", { ["ball)\n"] = "ball)\n" .. code .. "\n" }, 1)))
    assert.matches("01%-layers,pass", folder:run_with("SECRET=leaked", "learn", "1", "--check", ".").out)
    -- The lesson's own process runs a file that has passed.
    local run = folder:run_with(
      "SECRET=leaked",
      "learn",
      "1",
      "--headless",
      "--folder=.",
      "--frames=2",
      "--trace=t.csv"
    )
    assert.equal(0, run.status, run.err)
    assert.not_matches("attempt", run.out .. run.err)
    assert_no_harm()
  end)

  it("reaches none of the program's tables", function()
    assert.matches("^found\tfalse\n", replay_with(("print('found', (function() %s end)())"):format(WALK)).out)
  end)

  it("has all of the library but what reads scenes from the disk", function()
    local names = "local names = {} for name in pairs(tiller) do names[#names + 1] = name end"
      .. " print(table.concat(names, ' '))"
    local whole = record(names):match "^[^\n]*"
    local wanted = whole:gsub(" load", ""):gsub(" tuning", ""):gsub(" watch", "")
    assert.equal(wanted, folder:run("replay", "run.rec").out:match "^[^\n]*")
  end)

  it("gets what its scene read, and writes to no disk", function()
    folder:write("data", "a\0b\n2")
    folder:write("empty", "")
    local out = record [[
      print(io.open("data"):read("l", "n"))
      print(io.open("empty"):read "a", io.open("data"):seek "end")
      print(io.open("notes", "w+"):write("kept"):seek "end")
      assert(io.open("log", "w"):write(("x"):rep(1e5)):close())]]
    folder:shell "rm data empty notes log"
    local replay = ("ulimit -f 0; %s replay run.rec 2>&1"):format(program.quote(program.PATH))
    assert.equal(out, (folder:shell(replay)))
  end)

  it("runs nothing as a map or a tuning file", function()
    for _, value in ipairs {
      "os.execute 'touch made'",
      "(function() end)()",
      "('x'):rep(9)",
      "1 + 1",
      "'a' .. 'b'",
    } do
      folder:write("scene.lua", "return { setup = function(world) world:map 'map.lua' end }")
      folder:write("map.lua", maps.lua("data = " .. value))
      assert.matches("map.lua:3: expected ", folder:run("check", "scene.lua").err)
      folder:write("scene.tuning.lua", ("return { version = %s }"):format(value))
      assert.matches("scene.tuning.lua:1: expected ", folder:run("check", "scene.lua").err)
      folder:shell "rm scene.tuning.lua"
    end
    assert_no_harm()
  end)
end)
