-- Each kind of file that the program reads, as people's editors and systems save it.

local maps = require "support.maps"
local program = require "support.program"

local OBJECT = '<objectgroup><object name="café’s" x="15" y="15"/></objectgroup>'

local FILES = {
  ["scene.lua"] = [[
local kinds = require "kinds"
return {
  params = { pace = 0.25 },
  kinds = kinds,
  setup = function(world)
    for _, name in ipairs { "room.tmx", "room.tmj", "export.lua", "room.map", "room.txt", "room.csv" } do
      local map = world:map(name)
      for _, object in ipairs(map:objects()) do print(object.name) end
    end
    world:climb { elements = { { "ledge", from = { 1, 1, 1.5 }, to = { 2, 1, 1.5 } } } }
    world:spawn("chèvre", { x = 1.5, y = 1.5 })
  end,
  update = function(world) world:score("pace", world.params.pace) end,
}
]],
  ["kinds.lua"] = 'return {\n["chèvre"] = { radius = 0.2, actions = { go = { { "wander" } } } } }\n',
  ["scene.tuning.lua"] = 'return {\nversion = 1, values = { ["kinds.chèvre.mass"] = { value = 2.5 } } }\n',
  ["room.tmx"] = maps.tmx('<tileset firstgid="1" source="tiles.tsx"/>' .. maps.layer() .. OBJECT),
  ["tiles.tsx"] = '<tileset tilewidth="10" tileheight="10">\n</tileset>\n',
  ["room.tmj"] = maps.json('"é": 1, "data": [' .. maps.CSV .. "]") .. "\n",
  ["export.lua"] = maps.lua('class = "é", data = {' .. maps.CSV .. "}") .. "\n",
  ["room.map"] = "type octile\nheight 3\nwidth 4\nmap\n@@@@\n@..@\n@@.@\n",
  ["room.txt"] = maps.ROOM .. "\n",
  ["room.csv"] = "1,1,1,1\n1,0,0,1\n1,1,0,1\n",
  ["room.scen"] = "version 1\n0\troom.map\t4\t3\t1\t1\t2\t2\t2.00000000\n",
  ["shard.csv"] = "params.pace,seed,pace,error\n0.5,1,0.5,\n",
  ["script.lua"] = 'local name = "é"\nprint(name)\n',
  ["01-layers.lua"] = program.shell "cat examples/lessons/01-layers/solution.lua",
}

local function utf16(order)
  return function(text)
    return (
      ("\u{FEFF}" .. text):gsub(utf8.charpattern, function(letter)
        return (order .. "I2"):pack(utf8.codepoint(letter))
      end)
    )
  end
end

local function as_it_is(text)
  return text
end

local function in_windows_1252(text)
  return (text:gsub("é", "\233"):gsub("è", "\232"):gsub("’", "\146"))
end

-- stylua: ignore
local FORMS = {
  { "a byte-order mark", function(text) return "\u{FEFF}" .. text end },
  { "CRLF", function(text) return (text:gsub("\n", "\r\n")) end },
  { "no final newline", function(text) return (text:gsub("\n$", "")) end },
  { "UTF-16 LE", utf16 "<" },
  { "UTF-16 BE", utf16 ">" },
  { "spaces and other letters in its path", as_it_is, "mön plan 地図" },
}

describe("a file", function()
  local folder, clean

  local function save(form, place)
    folder:shell("mkdir -p " .. program.quote(place))
    for name, text in pairs(FILES) do
      folder:write(place .. "/" .. name, form(text))
    end
  end

  local function results(form, place)
    local all = {}
    local function run(...)
      local result = folder:run(...)
      assert.equal(0, result.status, result.err)
      all[#all + 1] = result.out:gsub(place, "work")
    end
    save(form, place)
    run(place, "--headless", "--frames=5", "--record", place .. "/run.rec")
    folder:write(place .. "/run.rec", form(folder:read(place .. "/run.rec")))
    run("replay", place .. "/run.rec")
    run("path", place .. "/room.map", place .. "/room.scen")
    run("sweep", place, "--from", place .. "/shard.csv", "--plot=/dev/null")
    run("exec", place .. "/script.lua")
    run("learn", "1", "--check", place)
    return all
  end

  setup(function()
    folder = program.folder()
    clean = results(as_it_is, "work")
  end)

  teardown(function()
    folder:remove()
  end)

  for _, case in ipairs(FORMS) do
    it("gives the same with " .. case[1], function()
      assert.same(clean, results(case[2], case[3] or "work"))
    end)
  end

  for _, place in ipairs {
    "scene.lua:11",
    "kinds.lua:2",
    "scene.tuning.lua:2",
    "room.tmx:9",
    "room.tmj:3",
    "export.lua:3",
  } do
    it("in a code page is refused at its first such letter: " .. place, function()
      local name = place:match "^[^:]*"
      save(as_it_is, "work")
      folder:write("work/" .. name, in_windows_1252(FILES[name]))
      assert.matches(place .. ": [^\n]*not UTF%-8; save it as UTF%-8", folder:run("check", "work").err)
    end)
  end

  it("in a code page is read where it names that, or where only a comment shows it", function()
    save(as_it_is, "work")
    folder:write("work/room.tmx", (in_windows_1252(FILES["room.tmx"]):gsub("UTF%-8", "windows-1252")))
    folder:write("work/kinds.lua", FILES["kinds.lua"] .. in_windows_1252 "-- café")
    assert.equal(clean[1], folder:run("work", "--headless", "--frames=5", "--record=run.rec").out)
    assert.is_truthy(utf8.len(folder:read "run.rec"))
    assert.equal(clean[1], folder:run("replay", "run.rec").out)
  end)

  it("with a curly quote pasted into its code says so", function()
    folder:write("pasted.lua", "return {\ntitle = “Sheep” }")
    assert.matches("^pasted.lua:2: .*curly quote", folder:run("check", "pasted.lua").err)
  end)
end)
