local scenes = require "support.scenes"
local tiller = require "tiller"

local world_of, run = scenes.world_of, scenes.run
local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers

describe("a world", function()
  it("comes from an empty scene", function()
    local world = tiller.world {}
    assert.equal(0, select("#", world:step()))
    assert.same({ {}, {}, {} }, { world:agents(), world.params, world.data })
    assert.matches("^%x+$", world:hash())
  end)

  it("counts frames and time, a sixtieth of a second by default", function()
    local world = run(tiller.world {}, 60)
    assert_numbers({ 1 }, world:time())
    world:step(0.25)
    world:step(0)
    assert_numbers({ 1.25 }, world:time())
    assert_numbers({ 62 }, world:frame())
  end)

  it("runs setup once, then update, think, behaviours and events in each step", function()
    local log = {}
    local function logger(name)
      return function() log[#log + 1] = name end
    end
    local world = world_of({
      think = logger "think",
      actions = { go = { { logger "steer" } } },
      on = { hit = logger "hit" },
    }, {
      bounds = { 0, 0, 10, 10 },
      update = logger "update",
      setup = function(new)
        log[1] = "setup"
        new:spawn("dot", { x = 9, y = 5, vx = 2 })
      end,
    })
    world:step(1)
    assert.same({ "setup", "update", "think", "steer", "hit" }, log)
  end)

  it("hands update the world and dt", function()
    local given
    local world = tiller.world { update = function(...) given = { ... } end }
    world:step(0.5)
    assert.same({ world, 0.5 }, given)
  end)

  it("lists agents in spawn order, whatever their places and slots", function()
    local world, spawned = tiller.world { kinds = { a = {}, b = {} } }, {}
    for i = 1, 6 do
      spawned[i] = world:spawn(i % 2 == 0 and "a" or "b", { x = -100 * i })
    end
    table.remove(spawned, 1):remove()
    spawned[6] = world:spawn("b")
    world:step()
    assert.same(spawned, world:agents())
    assert.same({ spawned[1], spawned[3], spawned[5] }, world:agents("a"))
    assert.same({ 6, 3 }, { world:count(), world:count("b") })
  end)

  it("draws random numbers from its seed", function()
    local function draw(options)
      return tiller.world({}, options):uniform()
    end
    assert.equal(draw { seed = 1 }, draw())
    assert.not_equal(draw { seed = 1 }, draw { seed = 2 })

    local world, faces, sum = tiller.world {}, { 0, 0, 0 }, 0
    for _ = 1, 3000 do
      local number, face = world:uniform(2, 4), world:integer(1, 3)
      assert(number >= 2 and number < 4)
      faces[face], sum = faces[face] + 1, sum + number
    end
    assert.near(3, sum / 3000, 0.05)
    assert.near(1000, math.min(faces[1], faces[2], faces[3]), 100)
    assert.equal("7", tostring(world:integer(7, 7)))
  end)

  it("keeps the last figure of each score", function()
    local world = tiller.world {}
    world:score("goals", 1)
    world:score("goals", 2)
    world:scores().goals = 9
    assert.same({ goals = 2 }, world:scores())
  end)

  it("is out of reach of later changes to the scene's tables", function()
    local scene = { params = { spot = { { 1, 2 } } }, kinds = { dot = { max_speed = 3 } } }
    local world = tiller.world(scene)
    scene.kinds.dot.max_speed, world.params.spot[1] = 9, 5
    world:set("kinds.dot.mass", 2)
    assert.equal(3, world:get("kinds.dot.max_speed"))
    assert.same({ { 1, 2 } }, scene.params.spot)
  end)

  it("stops at a wall, wraps or runs on, as its edges say", function()
    local function x_after(edges)
      local world = world_of({}, { bounds = { 0, 0, 10, 10 }, edges = edges })
      local agent = world:spawn("dot", { x = 9, y = 5, vx = 2 })
      run(world, 60)
      return (agent:position())
    end
    assert.near(9.5, x_after(nil), 0.01)
    assert.near(9.5, x_after("wall"), 0.01)
    assert.near(1, x_after("wrap"), 0.01)
    assert.near(11, x_after("open"), 0.01)
  end)
end)

describe("an obstacle", function()
  local MAKERS = {
    circle = function(world) return world:circle(4, 0, 1, { z = 0 }) end,
    wall = function(world) return world:wall(3, -5, 3, 5, { z = 0 }) end,
    polygon = function(world) return world:polygon({ { 3, -5 }, { x = 6, y = 0 }, { 3, 5, 0 } }, {}) end,
  }
  for name, make in pairs(MAKERS) do
    it("stops a body but not a ghost, until it is removed: " .. name, function()
      local world = world_of({}, { kinds = { ghost = { ghost = true } } })
      local obstacle = make(world)
      local body, ghost = world:spawn("dot", { vx = 2 }), world:spawn("ghost", { vx = 2 })
      run(world, 240)
      assert.near(2.5, body:position(), 0.01)
      assert.near(8, ghost:position(), 0.01)

      assert.equal(0, select("#", obstacle:remove()))
      body:impulse(2, 0)
      run(world, 120)
      assert.near(6.5, body:position(), 0.02)
      assert_mistake("the obstacle has been removed", function() obstacle:remove() end)
    end)
  end
end)

describe("a kind", function()
  local function fields_of(world, kind, expected)
    local fields = {}
    for name in pairs(expected) do
      fields[name] = world:get("kinds." .. kind .. "." .. name)
    end
    return fields
  end

  it("has the documented defaults", function()
    local world = world_of()
    local defaults = {
      radius = 0.5, mass = 1, max_speed = 2, max_force = 8, response = 0.25, locomotion = "point",
      combine = "sum", smoothing = 1, range = 5, ghost = false, think_every = 0,
    }
    assert.same(defaults, fields_of(world, "dot", defaults))
    assert_numbers({ 2 * math.pi }, world:get("kinds.dot.fov"))
    assert.is_nil(world:get("kinds.dot.max_turn_rate"))
  end)

  it("derives max_force and range from its other fields", function()
    local derived = { max_force = 60, range = 4 }
    assert.same(derived, fields_of(world_of { mass = 3, max_speed = 5, radius = 0.4 }, "dot", derived))
  end)

  it("starts with its only action, its `start`, or none", function()
    assert.equal("a", world_of({ actions = { a = {} } }):spawn("dot"):action())
    assert.equal("b", world_of({ actions = { a = {}, b = {} }, start = "b" }):spawn("dot"):action())
    assert.is_nil(world_of({ actions = { a = {}, b = {} } }):spawn("dot"):action())
  end)

  it("takes fields, actions, think and handlers from the kind that it extends", function()
    local log = {}
    local world = tiller.world {
      bounds = { 0, 0, 10, 10 },
      kinds = {
        sheep = {
          radius = 0.4, max_speed = 3, actions = { graze = {} },
          think = function(self) log[#log + 1] = self:kind() end,
          on = { hit = function() log[#log + 1] = "hit" end },
        },
        lamb = { extends = "sheep", radius = 0.2, actions = { play = {} } },
        cade = { extends = "lamb", mass = 2 },
      },
    }
    local expected = { radius = 0.2, max_speed = 3, max_force = 24, range = 2 }
    assert.same(expected, fields_of(world, "cade", expected))
    local cade = world:spawn("cade", { x = 9, y = 5, vx = 3 })
    assert.equal("graze", cade:action())
    cade:act("play")
    world:step(1)
    assert.same({ "cade", "hit" }, log)
    assert_mistake('no action "play"', function() world:spawn("sheep"):act("play") end)
  end)

  it("thinks once in each think_every, with that as dt, and not all in one step", function()
    local calls, frames = {}, {}
    local world = world_of {
      think_every = 0.5,
      think = function(self, inner, dt)
        assert.equal(0.5, dt)
        calls[self:id()], frames[inner:frame() % 30] = (calls[self:id()] or 0) + 1, true
      end,
    }
    for _ = 1, 5 do
      world:spawn("dot")
    end
    run(world, 120)
    assert.same({ 4, 4, 4, 4, 4 }, calls)
    assert.is_not_nil(next(frames, (next(frames))))
  end)

  it("hears `arrived` once for each goal, and `hit` with the normal", function()
    local log = {}
    local function note(...) log[#log + 1] = { ... } end
    local world = world_of { actions = { go = { { "arrive" } } }, on = { arrived = note, hit = note } }
    local agent = world:spawn("dot")
    for _, x in ipairs { 2, 0 } do
      for _ = 1, 300 do
        agent:act("go", x, 0)
        world:step()
      end
    end
    assert.same({ { agent, world }, { agent, world } }, log)
    world:wall(3, -5, 3, 5)
    agent:act("go", 9, 0)
    run(world, 300)
    assert.same({ { agent, world, -1, 0 } }, { log[3], log[4] })
  end)
end)

describe("a function behaviour", function()
  local function force_of(action, kind)
    kind = kind or {}
    kind.actions = { go = action }
    local world = world_of(kind)
    local agent = world:spawn("dot")
    world:step()
    return agent:force()
  end
  local function push(x, y)
    return function() return x, y end
  end

  it("is given the agent, the world and dt", function()
    local given
    local world = world_of { actions = { go = { { function(...) given = { ... } end } } } }
    local agent = world:spawn("dot")
    world:step(0.5)
    assert.same({ agent, world, 0.5 }, given)
    assert_numbers({ 0, 0 }, agent:force())
  end)

  it("is weighted, summed and switched off like any other", function()
    local off = { push(5, 5), name = "off", enabled = false }
    assert_numbers({ 2, 3 }, force_of { { push(1, 0), weight = 2 }, { push(0, 3), name = "up" }, off })
  end)

  it("follows the action's combiner before the kind's", function()
    local first, second = { push(8, 0) }, { push(-2, 0), name = "second" }
    assert_numbers({ 8, 0 }, force_of({ first, second }, { combine = "priority" }))
    assert_numbers({ 6, 0 }, force_of({ first, second, combine = "sum" }, { combine = "priority" }))
  end)

  it("counts when it comes after a hole in the list", function()
    assert_numbers({ 1, 2 }, force_of { { push(1, 0) }, nil, { push(0, 2), name = "last" } })
  end)
end)

describe("tiller.describe", function()
  it("lists the behaviours, also by name", function()
    local all = tiller.describe()
    local names = "seek flee arrive pursue evade wander separation alignment cohesion avoid_obstacles"
    for name in (names .. " avoid_walls interpose"):gmatch("%S+") do
      assert.equal(name, all[name].name)
      assert.same(all[name], tiller.describe(name))
    end
    assert_mistake('no behaviour "sek"; did you mean "seek"?', function() tiller.describe("sek") end)
    assert_mistake('did you mean "avoid_', function() tiller.describe("avoid") end)
    assert_mistake('did you mean "follow_path"?', function() tiller.describe("path") end)
    assert_mistake('did you mean "wander"?', function() tiller.describe("wander_about_idly") end)
    assert_mistake('no behaviour "goto"; choose from: ', function() tiller.describe("goto") end)
  end)

  it("gives options that a scene accepts, with the defaults that a world uses", function()
    local scales = { radius = 0.5, max_speed = 2, range = 5, fov = 2 * math.pi, response = 0.25 }
    for _, behaviour in ipairs(tiller.describe()) do
      assert.is_string(behaviour.help)
      local world = world_of { actions = { go = { { behaviour.name } } } }
      for _, option in ipairs(behaviour.options) do
        local path = ("kinds.dot.actions.go.%s.%s"):format(behaviour.name, option.name)
        local scale = option.scale and assert(scales[option.scale], path) or 1
        if type(option.default) == "number" then
          assert_numbers({ option.default * scale }, world:get(path))
        elseif option.type == "point" then
          assert.same({ option.default[1] * scale, option.default[2] * scale }, world:get(path), path)
        else
          assert.same(option.default, world:get(path), path)
        end
        world:set(path, world:get(path))
      end
    end
  end)
end)
