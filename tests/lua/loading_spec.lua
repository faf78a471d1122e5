local scenes = require "support.scenes"
local tiller = require "tiller"

local assert_contains = scenes.assert_contains

after_each(scenes.clean_up)

local SHEEP = [[
local panic = 8 -- "seperation", radius and graze in a comment
return {
  params = { panic = { panic, min = 1, max = 20 } },
  kinds = {
    dog = { radius = 1, actions = { graze = { { "wander", weight = 1 } } } },
    sheep = {
      start = "graze",
      actions = {
        bolt = { { "separation", weight = 3 }, { "wander", radius = 2 } },
        graze = {
          { "cohesion", weight = 4 },
          { "separation", weight = 2 },
        },
      },
      radius = 0.4,
      on = { arrived = function(self, world) return world.params.panic, self.data.radius end },
    },
    lamb = { extends = "sheep", radius = 0.2 },
  },
  edges = "open",
}
]]

describe("a mistake in a scene file", function()
  local function mistake_after(old, new)
    local folder = scenes.folder { ["sheep.lua"] = SHEEP }
    folder:edit(old, new, "sheep.lua")
    return folder:mistake("sheep.lua")
  end

  it("names the file, the line, the place and the nearest name", function()
    assert.equal(
      'sheep.lua:12: kind "sheep", action "graze": no behaviour "seperation"; did you mean "separation"?',
      mistake_after('"separation", weight = 2', '"seperation", weight = 2')
    )
  end)

  for _, case in ipairs {
    { "weight = 2", "wieght = 2", 12, 'behaviour "separation": no option "wieght"; did you mean "weight"?' },
    { "weight = 2", 'weight = "2"', 12, '"weight" must be a number, not a string' },
    { "weight = 3", "weight = true", 9, 'action "bolt", behaviour "separation": "weight" must be' },
    { "weight = 4", 'kinds = "dgo"', 11, 'no kind "dgo"; did you mean "dog"?' },
    { "radius = 0.4", "raduis = 0.4", 15, 'kind "sheep": no field "raduis"; did you mean "radius"?' },
    { "radius = 0.4", "radius = -1", 15, 'kind "sheep": "radius" must be a number from' },
    { "radius = 0.2", "radius = -1", 18, 'kind "lamb": "radius" must be a number from' },
    { "radius = 2", "radius = -1", 9, 'behaviour "wander": "radius" must be a number from' },
    { "radius = 0.4", 'color = "oragne"', 15, 'did you mean "orange"?' },
    { "radius = 0.4", 'locomotion = "bal"', 15, 'no locomotion "bal"; did you mean "ball"?' },
    { 'start = "graze"', 'start = "gaze"', 7, 'kind "sheep": no action "gaze"; did you mean "graze"?' },
    { "arrived", "arived", 16, 'no event "arived"; did you mean "arrived"?' },
    { 'extends = "sheep"', 'extends = "shep"', 18, 'kind "lamb": no kind "shep"; did you mean "sheep"?' },
    { 'extends = "sheep"', 'extends = "lamb"', 18, '"extends" leads back to this kind' },
    { '{ "cohesion", weight = 4 }', '"cohesion"', 11, 'write { "cohesion" }' },
    { "weight = 2 },", 'weight = 2 }, { "separation" },', 12, 'two behaviours are called "separation"' },
    { "max = 20", "max = 5", 3, 'param "panic": 8 is above its max, 5' },
    { "edges =", "egdes =", 20, 'no scene field "egdes"; did you mean "edges"?' },
    { '"open"', '"warp"', 20, 'no edges "warp"; did you mean "wrap"?' },
    { "radius = 0.4", "radius = = 0.4", 15, "unexpected symbol" },
    { "= 8", "= nil + 8", 1, "attempt to perform arithmetic" },
  } do
    it(("is found on line %d: %s"):format(case[3], case[2]), function()
      local message = mistake_after(case[1], case[2])
      assert.matches("^sheep%.lua:" .. case[3] .. ": ", message)
      assert_contains(case[4], message)
    end)
  end

  it("is found in the module of its kind, among others that use the same names", function()
    local kind = 'return {\n  actions = { go = {\n    { "wander", radius = 1 },\n  } },\n  radius = 2,\n}'
    local folder = scenes.folder {
      ["scene.lua"] = 'return { kinds = { dog = require "dog", sheep = require "sheep" } }',
      ["dog.lua"] = kind,
      ["sheep.lua"] = kind,
    }
    folder:edit("radius = 2", "radius = -2", "sheep.lua")
    assert.matches('^sheep%.lua:5: kind "sheep": "radius"', folder:mistake())
    folder:edit('"wander"', '"wnader"', "dog.lua")
    assert.matches('^dog%.lua:3: kind "dog", action "go": no behaviour "wnader"', folder:mistake())
  end)

  it("is found in a kind that is built in steps", function()
    local folder = scenes.folder [[
      local dog, sheep = {}, {}
      dog.radius = 1
      sheep.radius = -1
      return { kinds = { dog = dog, sheep = sheep } }]]
    assert.matches('^scene%.lua:3: kind "sheep": "radius"', folder:mistake())
  end)

  it("names the file when there is no line to name", function()
    assert.matches("^scene%.lua: a scene file must return a table", scenes.folder("local x"):mistake())
    assert.matches("^scene%.lua: no grass", scenes.folder('error { message = "no grass" }'):mistake())
    assert.matches("^scene%.lua: ", scenes.folder(string.dump(function() end)):mistake())
    assert.matches("^cannot read scene%.lua", scenes.folder({}):mistake())
  end)

  it("names the line of a require that cannot work", function()
    local missing = scenes.folder('\nrequire "nowhere"')
    assert.matches("^scene%.lua:2: module 'nowhere' not found", missing:mistake())
    local circle = scenes.folder {
      ["scene.lua"] = 'require "a"',
      ["a.lua"] = 'require "b"',
      ["b.lua"] = '\n\nrequire "a"',
    }
    assert.matches('^b%.lua:3: module "a" requires itself', circle:mistake())
  end)
end)

describe("a scene file", function()
  local TEXT = '-- first\nlocal title = [[é\n🐑]]\nreturn { title = title,\nkinds = { dot = { mass = 1 } } }'

  local function utf16(big_endian, mark)
    local function unit(code)
      local high, low = string.char(math.floor(code / 256)), string.char(code % 256)
      return big_endian and high .. low or low .. high
    end
    local wide = { ["é"] = unit(0xE9), ["🐑"] = unit(0xD83D) .. unit(0xDC11) }
    return function(text)
      local units = text:gsub("\n", "\r\n"):gsub(".[\128-\191]*", function(character)
        return wide[character] or unit(character:byte())
      end)
      return (mark and unit(0xFEFF) or "") .. units
    end
  end

  for name, encode in pairs {
    ["no final newline"] = function(text) return text end,
    ["a final comment"] = function(text) return text .. " -- last" end,
    ["a byte-order mark"] = function(text) return "\239\187\191" .. text end,
    ["CRLF"] = function(text) return (text:gsub("\n", "\r\n")) end,
    ["CR alone"] = function(text) return (text:gsub("\n", "\r")) end,
    ["a #! line"] = function(text) return "#!/usr/bin/env tiller " .. text end,
    ["a mark and a #! line"] = function(text) return "\239\187\191#!/usr/bin/env tiller " .. text end,
    ["UTF-16 LE"] = utf16(false, true),
    ["UTF-16 BE"] = utf16(true, true),
    ["UTF-16 and no mark"] = utf16(false, false),
  } do
    it("loads, and keeps its line numbers, with " .. name, function()
      assert.equal("é\n🐑", scenes.folder(encode(TEXT)):load().title)
      assert.matches("^scene%.lua:5: ", scenes.folder(encode((TEXT:gsub("mass", "mas")))):mistake())
    end)
  end

  it("may hold any Lua", function()
    local scene = scenes.folder([===[
      local text, long = "end \" return {", [==[ ]] function ]==] --[[ return
      ]] local sum = 0x10 + 1e-1 * .0
      for i = 1, 3 do
        if i == 2 then goto continue elseif i == 9 then return nil end
        repeat local j = i; sum = sum + j until j == i
        ::continue::
      end
      local sum = sum .. text .. long;
      return { title = sum };
    ]===]):load()
    assert.matches('^20%.?0?end " return { %]%] function $', scene.title)
  end)

  it("runs each module once, and shares the host's tiller", function()
    local live = scenes.live {
      ["scene.lua"] = scenes.showing('require "a"', 'require "a", RUNS, require "tiller"'),
      ["a.lua"] = "RUNS = (RUNS or 0) + 1",
    }
    assert.same({ true, 1, tiller }, live:step())
  end)

  it("never changes the host's globals, modules or maths", function()
    local function host_state()
      local state = {}
      for name, owner in pairs { _G = _G, loaded = package.loaded, package = package, math = math } do
        for key, value in pairs(owner) do
          state[name .. "." .. key] = tostring(value)
        end
      end
      return state
    end
    local before = host_state()
    local live = scenes.live {
      ["scene.lua"] = scenes.showing('A = 1; _G.B = 2; require "helper"', "_G.A, B, C, D", "D = 4"),
      ["helper.lua"] = "C = 3; print = nil",
    }
    live:reload()
    assert.same({ 1, 2, 3, 4 }, live:step())
    assert.same(before, host_state())
  end)

  it("shares no state with another load of it", function()
    local folder = scenes.folder(scenes.showing("local n = 0; N = 0", "n, N", "n, N = n + 1, N + 1"))
    scenes.run(tiller.world(folder:load()), 5)
    assert.same({ 1, 1 }, scenes.run(tiller.world(folder:load()), 1).data.seen)
  end)
end)

describe("requiring tiller", function()
  it("makes no global", function()
    local script = [[
      local before = {}
      for name, value in pairs(_G) do before[name] = value end
      require("tiller").world({}):step()
      for name, value in pairs(_G) do assert(before[name] == value, name) end
      io.write("clean")
    ]]
    assert.equal("clean", scenes.output_of(package.loaded.jit and "luajit" or "lua5.4", script))
  end)
end)
