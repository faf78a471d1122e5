-- What a reload does to params, kinds and agents.

local scenes = require "support.scenes"
local tiller = require "tiller"

local run = scenes.run

after_each(scenes.clean_up)

local FIELD = [[
local steps = 0
return {
  bounds = { 0, 0, 60, 40 },
  params = { panic = { 8, min = 1, max = 20 }, calm = 1 },
  kinds = {
    dog = { max_speed = 5 },
    sheep = {
      max_speed = 3, smoothing = 4, start = "graze",
      actions = {
        graze = { { "separation", weight = 2 }, { "wander" } },
        bolt = { { "flee" } },
      },
    },
  },
  setup = function(world)
    for i = 1, 6 do
      local name = "sheep " .. i
      local data = { name = function() return name end }
      world:spawn("sheep", { x = world:uniform(20, 30), y = world:uniform(10, 20), data = data })
    end
  end,
  update = function(world)
    steps = steps + 1
    world.data.seen = steps
  end,
}
]]
local WEIGHT = "kinds.sheep.actions.graze.separation.weight"

describe("a reload", function()
  local live, world
  before_each(function()
    live = scenes.live(FIELD)
    world = live.world
  end)

  it("returns only true, and with no edit leaves the future as it was", function()
    local twin = run(tiller.world(live.folder:load()), 90)
    run(world, 30)
    assert.same({ true }, { world:reload(live.folder:load()) })
    assert.same({ setup_changed = false, notes = {} }, world:reload_report())
    assert.equal(twin:hash(), run(world, 60):hash())
  end)

  it("keeps a wanderer's progress when what stands around it changes", function()
    local twin = run(tiller.world(live.folder:load()), 90)
    run(world, 30)
    live:edit("dog =", "ant = {}, dog =")
    live:edit("graze = { ", 'amble = {}, graze = { { "wander", name = "first", weight = 0 }, ')
    run(world, 60)
    for i, agent in ipairs(world:agents()) do
      assert.same({ twin:agents()[i]:position() }, { agent:position() })
    end
  end)

  it("keeps each agent's handle, body, action, targets and data", function()
    local sheep, dog = world:agents()[1], world:spawn("dog")
    sheep:act("bolt", dog)
    sheep:aim("home", { { 1, 2 }, { 3, 4 } })
    run(world, 10)
    local function state()
      local body = { { sheep:position() }, { sheep:velocity() }, { sheep:smoothed_heading() } }
      return { body, sheep:action(), sheep:target(), sheep:target("home"), tostring(sheep.data) }
    end
    local before = state()
    live:edit("max_speed = 3", "max_speed = 1")
    assert.same(before, state())
    assert.equal(sheep, world:agents()[1])
    world:step()
    assert.is_true(sheep:speed() <= 1.0001)
  end)

  it("changes the params that were edited, and keeps the running values of the others", function()
    local params = world.params
    world:set("params.panic", 12)
    params.calm = 2
    live:edit("calm = 1", "calm = 3, new = true")
    assert.same({ panic = 12, calm = 3, new = true }, params)
    live:edit("max = 20 }, calm = 3,", "max = 10 },")
    assert.same({ panic = 10, new = true }, params)
    live:edit("{ 8,", "{ 9,")
    assert.equal(9, params.panic)
  end)

  it("keeps a set value until the scene's own is edited", function()
    local function values()
      return { world:get("kinds.sheep.max_speed"), world:get("kinds.sheep.mass"), world:get(WEIGHT) }
    end
    world:set("kinds.sheep.max_speed", 7)
    world:set("kinds.sheep.mass", 8)
    world:set(WEIGHT, 9)
    live:edit("max_speed = 5", "max_speed = 6")
    assert.same({ 7, 8, 9 }, values())
    live:edit("max_speed = 3", "max_speed = 4, mass = 2")
    assert.same({ 4, 2, 9 }, values())
    live:edit(", weight = 2", "")
    live:edit("max_speed = 4", "max_speed = 3")
    assert.same({ 3, 2, 1 }, values())
  end)

  it("forgets a set value whose place went", function()
    world:set(WEIGHT, 9)
    live:edit('"separation"', '"cohesion"')
    live:edit('"cohesion"', '"separation"')
    assert.equal(2, world:get(WEIGHT))
  end)

  it("drops a set value that names what went, and says so", function()
    world:set("kinds.sheep.actions.graze.separation.kinds", "dog")
    world:set("kinds.sheep.start", "bolt")
    world:set(WEIGHT, 9)
    live.folder:edit("bolt =", "dash =")
    local notes = live:edit("dog =", "wolf =").notes
    assert.equal(2, #notes)
    scenes.assert_contains("separation.kinds is dropped", notes[1])
    assert.same({ "graze", 9 }, { world:get("kinds.sheep.start"), world:get(WEIGHT) })
  end)

  it("says what became of the agents whose kind or action went", function()
    local sheep, dog = world:agents(), world:spawn("dog")
    sheep[1]:act("bolt", dog)
    sheep[2]:act("bolt")
    live.folder:edit("bolt =", "dash =")
    assert.same({
      'kind "dog" is gone; 1 agent removed',
      'kind "sheep": action "bolt" is gone; 2 agents switched to "graze"',
    }, live:edit("dog =", "wolf =").notes)
    assert.same({ false, "graze" }, { dog:alive(), sheep[1]:action() })
    sheep[1]:act("dash", world:spawn("wolf"))
    assert.equal(7, run(world, 1):count())

    live.folder:edit(', start = "graze"', "")
    local notes = live:edit("graze =", "amble =").notes
    assert.same({ 'kind "sheep": action "graze" is gone; 5 agents left with no action' }, notes)
    assert.same({ "dash" }, { sheep[1]:action(), sheep[2]:action() })
  end)

  it("is all or nothing", function()
    local twin = run(tiller.world(live.folder:load()), 20)
    run(world, 10)
    live.folder:edit("steps = 0", "steps = 100")
    live.folder:edit("calm = 1", "calm = 2")
    live.folder:edit("max_speed = 5", "max_speed = 6")
    local scene = live.folder:load()
    scene.kinds.sheep.actions.graze[2][1] = "wnader"
    local message = 'kind "sheep", action "graze": no behaviour "wnader"; did you mean "wander"?'
    assert.same({ nil, message }, { world:reload(scene) })
    assert.same({ nil, "a scene must be a table, not a number" }, { world:reload(3) })
    assert.same({ 20, 1, 5 }, { live:step(10), world.params.calm, world:get("kinds.dog.max_speed") })
    assert.equal(twin:hash(), world:hash())
    assert.is_nil(world:reload_report())
  end)

  it("does not grow memory in 1,000 rounds", function()
    local jit = package.loaded.jit
    local function memory_after(first, last)
      for round = first, last do
        live.folder:write("scene.lua", ("\n"):rep(round % 3) .. FIELD:gsub("return name", "%0, " .. round))
        live:reload()
        world:step()
      end
      if jit then jit.flush() end
      return scenes.memory()
    end
    local settled = memory_after(1, 100)
    assert.is_true(memory_after(101, 1100) - settled < 16)
    assert.same({ "sheep 1", 1100 }, { world:agents()[1].data.name() })
    assert.equal(1100, world.data.seen)
  end)
end)

describe("a scene that is only a table", function()
  local function setup(world)
    world:spawn("dot")
  end
  local function scene(speed, word)
    local function think(self) self.data.word = word end
    local dot = { max_speed = speed, think = think }
    return { params = { a = speed, b = 1 }, kinds = { dot = dot }, setup = setup }
  end

  it("follows the same rule, from A to B and back", function()
    local a, b = scene(3, "a"), scene(5, "b")
    local world = tiller.world(a)
    local function state_after(other)
      assert(world:reload(other))
      return { run(world, 1):agents()[1].data.word, world:get("kinds.dot.max_speed"), world.params }
    end
    world.params.b = 2
    assert.same({ "b", 5, { a = 5, b = 2 } }, state_after(b))
    assert.same({ "a", 3, { a = 3, b = 2 } }, state_after(a))
    a.kinds.dot.max_speed, a.params.a = 7, 8
    assert.same({ "a", 7, { a = 8, b = 2 } }, state_after(a))
  end)

  it("has a changed setup while that is another function than made the world", function()
    local world = tiller.world(scene(3))
    local function changed_by(other)
      assert(world:reload(other))
      return world:reload_report().setup_changed
    end
    assert.same({ true, true, false }, { changed_by {}, changed_by {}, changed_by(scene(5)) })
  end)

  it("may take turns with a scene from a file", function()
    local world = tiller.world(scene(3))
    assert(world:reload(scenes.folder(FIELD):load()))
    assert.equal(2, run(world, 2).data.seen)
    assert(world:reload(scene(3)))
    assert.equal(2, run(world, 2).data.seen)
  end)
end)
