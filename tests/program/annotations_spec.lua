-- The annotations that tiller new writes, set against the names that the running program has.

local program = require "support.program"

-- Prints "CLASS NAME" for each public name.
local CENSUS = [[
local tiller, core = require "tiller", require "tiller.core"
local blueprint = require "tiller.blueprint"
local function list(class, names)
  for name in next, names do
    if type(name) == "string" and not name:find "^__" then print(class, name) end
  end
end
for class, methods in next, core do
  if type(methods) == "table" and class:find "^%u" then list("tiller." .. class, methods) end
end
list("tiller", tiller)
list("tiller.Grids", tiller.grid)
list("tiller.Curves", tiller.curves)
list("tiller.Fuzzy", tiller.fuzzy)
list("tiller.Scene", blueprint.SCENE_FIELDS)
list("tiller.Kind", blueprint.KIND_FIELDS)
list("tiller.Draw", getmetatable(require("tiller.viewer.painter").new()))
local world = tiller.world {}
list("tiller.Map", world:map(tiller.grid.new(2, 2)))
list("tiller.Timer", getmetatable(world:after(1, print)))
list("tiller.Hull", tiller.hull({ { length = 1, width = 1 } }, 1))
-- A mind's complaint about a field that is like none of its own lists them all.
for class, case in pairs {
  MachineDef = { tiller.machine, { zzzzzzzz = 1 } },
  StateDef = { tiller.machine, { states = { a = { zzzzzzzz = 1 } } } },
  TransitionDef = { tiller.machine, { states = { a = { { zzzzzzzz = 1 } } } } },
  UtilityDef = { tiller.utility, { zzzzzzzz = 1 } },
  OptionDef = { tiller.utility, { { "a", zzzzzzzz = 1 } } },
  FormationOptions = { tiller.formation, { zzzzzzzz = 1 } },
} do
  local _, message = pcall(case[1], case[2])
  for name in assert(message:match 'zzzzzzzz".*: (.*)', message):gmatch "[%l_]+" do
    print("tiller." .. class, name)
  end
end
for _, event in ipairs(core.events()) do print("tiller.Handlers", event) end
for _, behaviour in ipairs(tiller.describe()) do
  for _, option in ipairs(behaviour.options) do print("tiller.behaviour." .. behaviour.name, option.name) end
end
]]

-- By class, the set of its fields and methods; and how often each alias is defined.
local function read_annotations(text)
  local classes, aliases, variables, class = {}, {}, {}, nil
  for line in text:gmatch "[^\n]+" do
    local name, parent = line:match "^%-%-%-@class ([%w_.]+):? ?([%w_.]*)"
    if name then
      classes[name] = classes[name] or setmetatable({}, { __index = classes[parent] })
      class = classes[name]
    end
    local field, variable = line:match "^%-%-%-@field ([%w_]+)", line:match "^local (%w+) = {}"
    local owner, method = line:gsub("^function ", ""):match "^(%w+)[.:]([%w_]+)"
    local alias = line:match "^%-%-%-@alias ([%w_.]+)"
    if field then class[field] = true end
    if variable then variables[variable] = class end
    local methods = owner and assert(variables[owner], line)
    if methods then methods[method] = true end
    if alias then aliases[alias] = (aliases[alias] or 0) + 1 end
  end
  return classes, aliases
end

describe("the annotations", function()
  local folder, text, classes, aliases
  setup(function()
    folder = program.folder()
    folder:run("new", "game")
    text = folder:read "game/.tiller/tiller.lua"
    classes, aliases = read_annotations(text)
  end)
  teardown(function()
    folder:remove()
  end)

  it("are Lua that the settings lead to, and the starter uses them", function()
    assert.is_function(assert(load(text))().world)
    assert.matches('"workspace.library": %[".tiller"%]', folder:read "game/.luarc.json")
    assert.matches("\n%-%-%-@type tiller.Scene\nreturn {", folder:read "game/scene.lua")
  end)

  it("have every public function, method, field and option", function()
    folder:write("census.lua", CENSUS)
    local result, missing, count = folder:run("exec", "census.lua"), {}, 0
    assert.equal(0, result.status, result.err)
    for class, name in result.out:gmatch "(%S+)\t(%S+)" do
      count = count + 1
      if not (classes[class] or {})[name] then missing[#missing + 1] = class .. " " .. name end
    end
    assert.same({}, missing)
    assert.is_true(count > 400)
  end)

  it("have every method that the manual calls on a squad or a watcher", function()
    local manual, count = program.shell "cat docs/*.md", 0
    for variable, class in pairs { squad = "tiller.Squad", watcher = "tiller.Watcher" } do
      for name in manual:gmatch(variable .. ":([%l_]+)%(") do
        count = count + 1
        assert.is_true(classes[class][name], name)
      end
    end
    assert.is_true(count > 5)
  end)

  it("define each type that they use, once", function()
    local wrong = {}
    for line in text:gmatch "\n%-%-%-[@|][^\n]*" do
      for name in line:gmatch "tiller%.%u%w*" do
        if (aliases[name] or 0) + (classes[name] and 1 or 0) ~= 1 then wrong[name] = true end
      end
    end
    assert.same({}, wrong)
  end)

  it("leave the user's own files alone", function()
    folder:shell "mkdir mine"
    folder:write("mine/.luarc.json", "{}")
    local result = folder:run("new", "mine")
    assert.same({ 0, "{}" }, { result.status, folder:read "mine/.luarc.json" })
    assert.matches("%.luarc%.json exists already", result.err)
    assert.equal(text, folder:read "mine/.tiller/tiller.lua")
  end)
end)
