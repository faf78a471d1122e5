-- A locale changes nothing. Turkish has a decimal comma, an order of its own, and no small letter i for I.

local program = require "support.program"

local NAME = "tr_TR.UTF-8"

local FILES = {
  -- In the order of bytes Zebra comes first, and in a dictionary's it comes last.
  ["scene.lua"] = [[
    local function kind(speed) return { max_speed = speed, actions = { go = { { "wander" } } } } end
    return {
      params = { pace = 0.25 },
      kinds = { ant = kind(1.5), Zebra = kind(2.5) },
      setup = function(world)
        world:map("room.tmx", { cell = 2.5 })
        for _, name in ipairs { "ant", "Zebra" } do world:spawn(name, { x = 3.75, y = 3.75 }) end
      end,
      update = function(world) world:score("pace", world.params.pace * 1.5) end,
    }]],
  ["scene.tuning.lua"] = "return { version = 1,"
    .. ' values = { ["params.pace"] = { scene = 0.25, value = 0.75 } } }',
  ["room.tmx"] = [[<map width="4" height="3" tilewidth="10" tileheight="10">
    <objectgroup name="COLLISION"><object x="1.5" y="2.25" width="3.5" height="4.5"/></objectgroup></map>]],
  ["room.tmj"] = [[{ "width": 4, "height": 3, "tilewidth": 10, "tileheight": 10,
    "layers": [{ "type": "objectgroup", "name": "walls", "objects": [{ "x": 1.5, "y": 2.25e-1 }] }] }]],
  ["room.lua"] = [[return { width = 4, height = 3, tilewidth = 10, tileheight = 10,
    layers = { { type = "objectgroup", name = "walls", objects = { { x = 1.5, y = 2.25e-1 } } } } }]],
  ["room.csv"] = "1.0;0.0\n0.0;1.0\n",
  ["room.map"] = "TYPE octile\nHEIGHT 1\nWIDTH 2\nMAP\n.@\n",
  ["wrong.tmx"] = '<map width="1.5" height="3" tilewidth="10" tileheight="10"/>',
  ["comma.tmx"] = '<map width="1,0" height="3" tilewidth="10" tileheight="10"/>',
  -- It prints only whole numbers and Tiller's own texts, since its own formats do follow its locale.
  ["host.lua"] = [[
    assert(os.setlocale(arg[1]))
    local tiller = require "tiller"
    local scene = tiller.load "scene.lua"
    local world = tiller.world(scene, { set = tiller.tuning(scene) })
    for _ = 1, 20 do world:step() end
    print(world:hash(), world:get "kinds.ant.max_speed" == 1.5, world.params.pace == 0.75)
    for _, name in ipairs { "room.tmx", "room.tmj", "room.lua", "room.csv", "room.map" } do
      local map = world:map(name)
      print(world:hash(), #map:notes(), math.floor(1e6 * (map:objects()[1] or { y = 0 }).y))
    end
    print(pcall(world.map, world, "wrong.tmx"))
    print(pcall(world.map, world, "comma.tmx"))
    print(pcall(world.spawn, world, "ant", { x = 1.5e9, y = 0.5 }))
    print(pcall(world.spawn, world, "a1,5"))
    print(pcall(world.integer, world, 0.5, 2))
    print(pcall(world.every, world, 0.0005, print))
    print(pcall(world.after, world, -0.5, print))
    print(pcall(world.set, world, "kinds.ant.radius", -0.5))
    print(require("tiller.literal").write { 0.1, 1.5e-20, 2 ^ 0.5, 3.0 })
    world = tiller.world { kinds = { a = { think = tiller.routine(function(self) self:wait(1.5) end) } } }
    local agent = world:spawn "a"
    world:step()
    print(agent:explain().selection.mind.detail)]],
}

describe("a locale with a decimal comma", function()
  local folder, locales

  setup(function()
    folder = program.folder()
    locales = "LOCPATH=" .. program.quote(folder.path)
    folder:shell(("localedef -i tr_TR -f UTF-8 ./%s 2>&1"):format(NAME))
    local probe = ("%s lua5.4 -e 'os.setlocale \"%s\" print(0.5)'"):format(locales, NAME)
    if folder:shell(probe) ~= "0,5\n" then locales = nil end
  end)

  before_each(function()
    for name, text in pairs(FILES) do
      folder:write(name, text)
    end
  end)

  teardown(function()
    folder:remove()
  end)

  local function with_locale(title, test)
    it(title, function()
      if not locales then return pending(("skipped: localedef cannot make %s here"):format(NAME)) end
      test()
    end)
  end

  -- All that a run, its replay and a sweep print and write.
  local function results(environment)
    folder:write("scene.tuning.lua", FILES["scene.tuning.lua"])
    local all = {}
    for _, words in ipairs {
      {
        "scene.lua",
        "--headless",
        "--seconds=0.25",
        "--set=params.pace=0.5",
        "--trace=t.csv",
        "--record=r.rec",
      },
      { "replay", "r.rec" },
      { "sweep", "scene.lua", "--frames=2", "--vary=params.pace=0.5:1.5:2", "--maximize=pace", "--save" },
    } do
      local run = folder:run_with(environment, table.unpack(words))
      assert.equal(0, run.status, run.err)
      all[#all + 1] = run.out
    end
    return {
      all,
      folder:read "t.csv",
      folder:read "scene.tuning.lua",
      (folder:read("r.rec"):gsub("{ files.-\n", "")),
    }
  end

  with_locale("changes nothing in the program's environment", function()
    assert.same(results "LC_ALL=C", results(locales .. " LC_ALL=" .. NAME))
  end)

  with_locale("changes nothing when a scene asks for it", function()
    local plain = results "LC_ALL=C"
    folder:write("scene.lua", ("os.setlocale %q "):format(NAME) .. FILES["scene.lua"])
    assert.same(plain, results(locales))
  end)

  for _, host in ipairs { "lua5.4", "luajit", program.quote(program.PATH) .. " exec" } do
    with_locale("changes nothing when a host sets it: " .. host:match "%S+$", function()
      local function run(name)
        return folder:shell(("%s %s host.lua %s 2>&1"):format(locales, host, name))
      end
      local plain, status = run "C"
      assert.equal(0, status, plain)
      assert.matches("not (1.5e+09, 0.5)", plain, 1, true)
      assert.equal(plain, (run(NAME)))
    end)
  end
end)
