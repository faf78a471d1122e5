-- Each row of docs/limits.md, one step past it, in the real program and under caps on memory and time.

local maps = require "support.maps"
local program = require "support.program"

local MEGABYTES, SECONDS = 600, 10

-- The case is the body of its setup.
local SCENE = [[
local tiller = require "tiller"
local function list(count, make)
  local items = {}
  for i = 1, count do items[i] = type(make) == "function" and make(i) or make end
  return items
end
local function named(count, make)
  local items = {}
  for i, item in ipairs(list(count, make)) do items["n" .. i] = item end
  return items
end
local function with(kind) return tiller.world { kinds = { a = kind } } end
local function run(kind) local world = with(kind) world:spawn "a" world:step() end
local SQUARE, LEDGE = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } }, { "ledge", from = { 0, 0 }, to = { 1, 0 } }
return { kinds = { a = {} }, setup = function(world) %s end }
]]

local CALLS = {
  { "world:spawn('a', { x = 1.1e9 })", "1e+09" },
  { "world:spawn('a', { vy = -1.1e9 })", "1e+09" },
  { "with { radius = 1.1e6 }", "1e+06" },
  { "with { mass = 1e-7 }", "1e-06" },
  { "with { max_speed = 1.1e6 }", "1e+06" },
  { "world:step(1001)", "1000" },
  { "tiller.world { kinds = named(4097, {}) }", "4096" },
  { "with { actions = named(251, {}) }", "250" },
  { "with { actions = { go = list(33, function(i) return { 'seek', name = 'n' .. i } end) } }", "32" },
  {
    "with { actions = { go = list(9, function(i) return { 'cohesion', name = 'n' .. i, range = i } end) } }",
    "8",
  },
  { "tiller.world { kinds = { [('n'):rep(128)] = {} } }", "127" },
  { "local agent = world:spawn 'a' for i = 1, 1025 do agent:aim('n' .. i, 0, 0) end", "1024" },
  { "world:polygon(list(2 ^ 20 + 1, SQUARE[1]))", "1048576" },
  { "world:spawn('a'):aim('way', list(2 ^ 20 + 1, SQUARE[1]))", "1048576" },
  { "tiller.flow { bounds = { 0, 0, 4096, 4097 } }", "2^24" },
  { "tiller.flow { bounds = { 0, 0, 1e9, 1e9 } }", "2^24" },
  { "tiller.grid.new(1e9, 1e9)", "65536" },
  { "tiller.grid.new(4096, 4097)", "16777216" },
  { "world:vehicle { parts = list(257, { length = 1, width = 1 }) }", "256" },
  { "world:climb { elements = list(2 ^ 16 + 1, LEDGE) }", "65536" },
  { "world:climb { blockers = list(2 ^ 16 + 1, { min = { 0, 0, 0 }, max = { 1, 1, 1 } }) }", "65536" },
  { "local agent = world:spawn 'a' for i = 1, 65 do agent:tag('n' .. i) end", "64" },
  { "world:climb({ elements = list(2 ^ 13, LEDGE) }):links()", "8388608" },
  { "world:climb { elements = list(2 ^ 13, LEDGE) } world:path(0, 0, 5, 5)", "8388608" },
  {
    "world = with { actions = { go = { { 'navigate', target = { 5, 5 } } } } } world:spawn 'a' "
      .. "world:climb { elements = list(2 ^ 13, LEDGE) } world:step()",
    "8388608",
  },
  { "for z = 1, 257 do world:floor { z = z, outline = SQUARE } end", "256" },
  { "world:area { cost = 1.1e6, outline = SQUARE }", "1e+06" },
  { "world:area { cost = 1e-7, outline = SQUARE }", "1e-06" },
  { "for _ = 0, 2 ^ 18 do world:after(1, print) end", "262144" },
  { "local function again() world:after(0, again) end again()", "10000" },
  { "world:every(0.0009, print)", "0.001" },
  { "local r r = tiller.routine(function(s, w) r(s, w, 1) end) run { think = r }", "64" },
  { "local function deeper() run { think = deeper } end deeper()", "32" },
  { "world:map(tiller.grid.new(1, 1), { cell = 9e-6 })", "1e-05" },
}

local function tiled(body, side)
  return maps.tmx(body, ('width="%d" height="%d" tilewidth="10" tileheight="10"'):format(side, side))
end

local function vast(text)
  return (
    text
      :gsub('(%f[%a]width"? ?[:=] ?"?)%d+', "%11000000000")
      :gsub('(%f[%a]height"? ?[:=] ?"?)%d+', "%11000000000")
  )
end

local function base64(bytes)
  local digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
  return (
    bytes:gsub("..?.?", function(three)
      local number, text = (">I3"):unpack(three .. "\0\0"), ""
      for shift = 18, 18 - 6 * #three, -6 do
        text = text .. digits:sub((number >> shift & 63) + 1, (number >> shift & 63) + 1)
      end
      return text .. ("="):rep(3 - #three)
    end)
  )
end

-- A layer whose zstd frame repeats one byte, for so many blocks of 128 KiB (RFC 8878).
local function packed_layer(side, blocks)
  local frame = "\40\181\47\253\0\56" .. ("\2\0\16\0"):rep(blocks - 1) .. "\3\0\16\0"
  local form = '<layer width="%d" height="%d"><data encoding="base64" compression="zstd">%s</data></layer>'
  return form:format(side, side, base64(frame))
end

-- Every cell of a square has a tile with this collision shape.
local function shaped(side, shape)
  local tileset =
    '<tileset tilewidth="10" tileheight="10"><tile id="0"><objectgroup>%s</objectgroup></tile></tileset>'
  local layer = ('<layer><data encoding="csv">%s</data></layer>'):format(("1"):rep(side * side, ","))
  return tiled(tileset:format(shape) .. layer, side)
end

local VAST = "1000000000 by 1000000000 cells is too large"
local MAPS = {
  { "a vast MovingAI header", "type octile\nheight 1000000000\nwidth 1000000000\nmap\n", VAST },
  { "a vast XML header", vast(maps.tmx(maps.layer())), VAST },
  { "a vast JSON header", vast(maps.json '"data": [1]'), VAST },
  { "a vast Lua header", vast(maps.lua "data = {1}"), VAST },
  { "a vast PNG header", maps.png "vast", VAST },
  { "a vast layer", maps.tmx(vast(maps.layer())), VAST },
  { "a vast chunk", maps.tmx(maps.layer(vast '<chunk width="1" height="1"/>')), VAST },
  { "a long row", ("."):rep(2 ^ 16 + 1), "65536 on a side" },
  { "a long row with commas", ("0,"):rep(2 ^ 16 + 1), "65536 on a side" },
  { "short rows under a long one", ("#"):rep(2 ^ 16) .. ("\n#"):rep(256), "16777216 in all" },
  { "too many layers", tiled(packed_layer(4096, 512):rep(17), 4096), "268435456 in all" },
  {
    "a far chunk",
    maps.tmx(maps.layer '<chunk x="4194304" width="1" height="1">1</chunk>'),
    "4194304 cells",
  },
  { "too many shapes", shaped(513, '<object><polyline points="0,0 1,1"/></object>'), "262144" },
  {
    "too many points",
    shaped(50, ('<object><polyline points="%s"/></object>'):format(("1,1 "):rep(1000))),
    "2097152",
  },
  { "deep XML", maps.tmx(("<group>"):rep(1e6)), "more than 100 elements" },
  { "deep JSON", '{"a":' .. ("["):rep(1e7), "more than 100 values" },
  { "deep Lua", "return " .. ("{"):rep(1e7), "at most 100 tables" },
  { "data that unpacks to 8 GiB", tiled(packed_layer(4, 2 ^ 16), 4), "it unpacks to more tiles" },
  { "a tileset that includes itself", maps.tmx '<tileset source="self.tsx"/>', "self.tsx includes itself" },
  {
    "a template that includes itself",
    maps.tmx '<objectgroup><object template="self.tx"/></objectgroup>',
    "self.tx includes itself",
  },
  { "a circle through a link", maps.tmx '<tileset source="here/far.tsx"/>', "more than 8 files" },
  { "a tileset with no end", maps.tmx '<tileset source="zero.tsx"/>', "256 MiB" },
}

-- The file, its size, and a command that reads it.
local LARGE_FILES = {
  { "scene.lua", 2 ^ 28, "check", "scene.lua" },
  { "large", 2 ^ 28, "exec", "large" },
  { "large", 2 ^ 28, "path", "large", "room" },
  { "large", 2 ^ 28, "path", "room", "large" },
  { "large", 2 ^ 28, "sweep", "scene.lua", "--from", "large" },
  { "01-layers.lua", 2 ^ 28, "learn", "1", "--check", "." },
  { "scene.tuning.lua", 2 ^ 24, "check", "scene.lua" },
  { "large", 2 ^ 30, "replay", "large" },
}

describe("past a limit", function()
  local folder = program.folder_for_each_test()

  local function assert_refused(part, ...)
    local run = folder:run_capped(MEGABYTES, SECONDS, ...)
    assert.is_true(run.status == 1 or run.status == 2, run.status .. " " .. run.err)
    assert.matches(part, (run.err .. run.out):gsub("\nstack traceback:.*", ""), 1, true)
  end

  local function assert_setup_refused(part, body)
    folder:write("scene.lua", SCENE:format(body))
    assert_refused(part, "scene.lua", "--headless", "--frames=1", "--threads=1", "--time-limit=0")
  end

  before_each(function()
    folder:write("scene.lua", "return {}")
  end)

  for _, case in ipairs(CALLS) do
    it("a call names it: " .. case[1], function()
      assert_setup_refused(case[2], case[1])
    end)
  end

  for _, case in ipairs(MAPS) do
    it("a map is refused: " .. case[1], function()
      folder:write("map", case[2])
      folder:write("self.tsx", '<tileset source="self.tsx"/>')
      folder:write("self.tx", '<template><object template="self.tx"/></template>')
      folder:write("far.tsx", '<tileset source="here/far.tsx"/>')
      folder:shell "ln -s . here; ln -s /dev/zero zero.tsx"
      assert_setup_refused(case[3], "world:map 'map'")
    end)
  end

  for _, case in ipairs(LARGE_FILES) do
    it("a file is refused by its size: " .. table.concat(case, " ", 3), function()
      folder:write("room", maps.ROOM)
      local file = assert(io.open(folder.path .. "/" .. case[1], "wb"))
      file:seek("set", case[2]) -- which takes no room on the disk
      file:write("\n"):close()
      local limit = ({ [1 << 24] = "16 MiB", [1 << 28] = "256 MiB", [1 << 30] = "1 GiB" })[case[2]]
      assert_refused("it is too large; the limit is " .. limit, table.unpack(case, 3))
    end)
  end

  it("a tuning file or a recording is refused by its depth", function()
    folder:write("scene.tuning.lua", ("{"):rep(1e7))
    assert_refused("scene.tuning.lua:1: expected at most 16 tables", "check", "scene.lua")
    folder:write("run.rec", "tiller recording 1\n" .. ("{"):rep(1e7) .. "\n")
    assert_refused("run.rec:2: expected at most 16 tables", "replay", "run.rec")
  end)

  it("a scenario's line is refused by its length", function()
    folder:write("room", maps.ROOM)
    folder:write("long.scen", "version 1\n0 " .. ("m "):rep(1e6) .. "4 3 1 1 2 1 1\n")
    assert_refused("long.scen:2: the line has more than 1000 bytes", "path", "room", "long.scen")
  end)

  it("a drawn polygon is refused by its points", function()
    folder:write(
      "scene.lua",
      [[
      local points = {}
      for i = 0, 2 ^ 14 do table.insert(points, { i, i % 2 }) end
      return { draw = function(_, draw) draw:polygon(points) end }]]
    )
    assert_refused("more than 16384 points", "check", "scene.lua")
  end)

  it("a sweep is refused before any run", function()
    assert_refused("the most is 10000000", "sweep", "scene.lua", "--seeds=1000000", "--vary=params.a=1:2:11")
  end)

  it("a picture or a GIF is refused before the run", function()
    assert_refused("a GIF holds at most 120 s", "scene.lua", "--headless", "--seconds=121", "--video=a.gif")
    local run = folder:run_with("TILLER_SCALE=9", "scene.lua", "--headless", "--screenshot=a.png")
    assert.equal('tiller: TILLER_SCALE is "9"; it must be a number from 0.25 to 8\n', run.err)
    assert.same({ 1, "scene.lua\n" }, { run.status, (folder:shell "ls") })
  end)

  it("memory runs out with a message, long before the most agents", function()
    if program.IS_SANITIZED then return pending "a sanitizer cannot run under a cap on memory" end
    folder:write("scene.lua", SCENE:format "while true do world:spawn 'a' end")
    local run = folder:run_capped(300, SECONDS, "scene.lua", "--headless", "--threads=1", "--time-limit=0")
    assert.equal(1, run.status)
    assert.matches("not enough memory", run.err)
  end)
end)
