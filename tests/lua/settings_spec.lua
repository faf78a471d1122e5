local scenes = require "support.scenes"
local tiller = require "tiller"

local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers

local function scene()
  return {
    title = "Field",
    bounds = { 0, 0, 60, 40 },
    params = { panic = { 8, min = 1, max = 20 }, calm = false, name = "Dolly", home = { { 1, 2 } } },
    kinds = {
      sheep = {
        max_speed = 3, start = "graze",
        actions = {
          graze = { { "separation", weight = 2 }, { "seek", name = "home.ward" }, { "seek", name = "home" } },
          push = { { function() return 1, 0 end, name = "mine" } },
        },
      },
      lamb = { extends = "sheep", mass = 0.5 },
    },
  }
end

describe("world:get and world:set", function()
  local world
  before_each(function()
    world = tiller.world(scene())
  end)

  for _, case in ipairs {
    { "title", "Field", "Meadow" },
    { "bounds", { 0, 0, 60, 40 }, { -5, -5, 5, 5 } },
    { "edges", "wall", "wrap" },
    { "params.panic", 8, 20 },
    { "params.calm", false, true },
    { "params.name", "Dolly", "Molly" },
    { "params.home", { 1, 2 }, { 3, 4 } },
    { "kinds.sheep.max_speed", 3, 0.1 },
    { "kinds.sheep.radius", 0.5, 0.4 },
    { "kinds.sheep.ghost", false, true },
    { "kinds.sheep.locomotion", "point", "ball" },
    { "kinds.sheep.start", "graze", "push" },
    { "kinds.sheep.color", nil, "#102030" },
    { "kinds.sheep.actions.graze.combine", "sum", "priority" },
    { "kinds.sheep.actions.graze.separation.weight", 2, 0 },
    { "kinds.sheep.actions.graze.separation.enabled", true, false },
    { "kinds.sheep.actions.graze.separation.kinds", nil, { "lamb", "sheep" } },
    { "kinds.sheep.actions.graze.home.weight", 1, 3 },
    { "kinds.sheep.actions.graze.home.ward.target", "target", { 5, 6 } },
    { "kinds.lamb.actions.push.mine.weight", 1, 4 },
  } do
    local path, initial, value = case[1], case[2], case[3]
    it("read, change and restore " .. path, function()
      assert.same(initial, world:get(path))
      assert.equal(0, select("#", world:set(path, value)))
      assert.same(value, world:get(path))
      world:set(path, nil)
      assert.same(initial, world:get(path))
      assert.equal(1, select("#", world:get(path)))
    end)
  end

  it("give a kind's only action as its start", function()
    assert.equal("go", scenes.world_of({ actions = { go = {} } }):get("kinds.dot.start"))
  end)

  it("share params with world.params", function()
    world:set("params.panic", 3)
    world.params.calm = true
    assert.same({ 3, true }, { world.params.panic, world:get("params.calm") })
  end)

  it("act on living agents, also from inside think", function()
    local inner = scenes.world_of {
      actions = { go = { { function() return 1, 0 end } } },
      think = function(_, same) same:set("kinds.dot.actions.go.function.weight", same:frame() + 2) end,
    }
    local agent = inner:spawn("dot")
    scenes.run(inner, 3)
    assert_numbers({ 4, 0 }, agent:force())
  end)

  it("pass a change on to derived defaults and to kinds that extend, and not back", function()
    world:set("kinds.sheep.max_speed", 5)
    world:set("kinds.lamb.actions.graze.separation.weight", 7)
    assert.equal(10, world:get("kinds.lamb.max_force"))
    assert.equal(2, world:get("kinds.sheep.actions.graze.separation.weight"))
  end)

  it("apply the `set` option before setup", function()
    local given, seen = scene(), nil
    given.setup = function(new) seen = { new.params.panic, new:spawn("sheep"):radius() } end
    tiller.world(given, { set = { ["params.panic"] = 2, ["kinds.sheep.radius"] = 3 } })
    assert.same({ 2, 3 }, seen)
  end)

  it("name the nearest to a misspelt part", function()
    assert_mistake('did you mean "params"?', function() world:get("param.panic") end)
    assert_mistake('no param "panik"; did you mean "panic"?', function() world:set("params.panik", 1) end)
    assert_mistake('did you mean "sheep"?', function() world:get("kinds.shep.mass") end)
    assert_mistake('did you mean "max_speed"?', function() world:get("kinds.sheep.maxspeed") end)
    assert_mistake('did you mean "graze"?', function() world:get("kinds.sheep.actions.gaze.combine") end)
    assert_mistake('did you mean "mine"?', function() world:get("kinds.sheep.actions.push.min.weight") end)
    assert_mistake('did you mean "weight"?', function() world:get("kinds.sheep.actions.push.mine.wait") end)
    assert_mistake("the path stops short", function() world:get("kinds.sheep") end)
    assert_mistake("has no parts", function() world:get("bounds.1") end)
  end)

  it("refuse a wrong value and keep the one in force", function()
    world:spawn("sheep")
    world:set("kinds.sheep.radius", 2)
    local hash = world:hash()
    assert_mistake('"radius" must be a number from', function() world:set("kinds.sheep.radius", -1) end)
    assert_mistake('"radius" must be a number', function() world:set("kinds.sheep.radius", 0 / 0) end)
    assert_mistake("not a string", function() world:set("kinds.sheep.radius", "3") end)
    assert_mistake("21 is above its max, 20", function() world:set("params.panic", 21) end)
    assert_mistake("must be a boolean", function() world:set("params.calm", 1) end)
    assert_mistake('no action "fly"', function() world:set("kinds.sheep.start", "fly") end)
    assert_mistake("only be changed by a reload", function() world:set("kinds.sheep.think", print) end)
    assert_mistake('"bounds" must be', function() world:set("bounds", { 5, 5, 0, 0 }) end)
    assert.same({ 2, 8, hash }, { world:get("kinds.sheep.radius"), world.params.panic, world:hash() })
  end)
end)
