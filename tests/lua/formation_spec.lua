-- A formation as a mind: members, leaders, teams, reloads and mistakes.

local scenes = require "support.scenes"
local squads = require "support.squads"
local tiller = require "tiller"

local run, layout = squads.run, squads.layout

local function assert_formed(world, leader, points, spacing)
  assert.near(0, squads.misfit(world, leader, points, spacing or 2, 0), 0.05)
end

after_each(scenes.clean_up)

describe("a formation", function()
  it("takes the user's slots, and queues those for whom a list has none", function()
    local world = squads.world({ slots = { { 1, 0 }, { x = -1, y = 2 } } }, 4)
    local squad = run(world, 8)
    assert_formed(world, squad:leader(), { { 1, 0 }, { -1, 2 }, { -2, 0 }, { -3, 0 } })
    squad:reshape(function(i, n) return -n, i end, 1)
    run(world, 8)
    assert_formed(world, squad:leader(), { { -4, 1 }, { -4, 2 }, { -4, 3 }, { -4, 4 } }, 1)
  end)

  it("makes room for those who join", function()
    local world = squads.world({ shape = "circle" }, 6)
    run(world, 1)
    world:spawn("dot", { x = 9 })
    world:spawn("dot", { y = 9 })
    local squad = run(world, 8)
    assert.same(world:agents(), squad:members())
    assert_formed(world, squad:leader(), layout("circle", 8))
  end)

  it("is led by the nearest when its leader goes, down to the last", function()
    local world = squads.world({ shape = "column" }, 3)
    world.data.goal = { 200, 0 }
    local squad = run(world, 8)
    for _ = 1, 3 do
      local heir = squad:leader():nearest()
      squad:leader():remove()
      run(world, 3)
      assert.equal(heir, squad:leader())
      assert.near(2.1, heir:speed(), 0.05)
    end
    squad:leader():remove()
    world:spawn("dot", { y = 50 })
    assert.equal(world:agents()[1], run(world, 1):leader())
  end)

  it("lets another be promoted, and the old leader follow at full speed", function()
    local world = squads.world({}, 2)
    local old, new = world:agents()[1], world:agents()[3]
    local squad = run(world, 8)
    squad:promote(new)
    run(world, 8)
    assert.equal(new, squad:leader())
    assert.equal(1, old:pace())
    assert_formed(world, new, layout("wedge", 2))
  end)

  it("is left by one who stops running it, and its lead is stopped too", function()
    local stops = 0
    local function count() stops = stops + 1 end
    local formation = tiller.formation { lead = tiller.tree { "action", "go", stop = count } }
    local think = tiller.tree { "guard", when = function(self) return not self.data.flees end, formation }
    local world = scenes.world_of { actions = { go = { { "arrive" } } }, think = think }
    local first, second = world:spawn("dot"), world:spawn("dot", { x = -2 })
    local squad = run(world, 1)
    assert.is_true(first:pace() < 1)
    first.data.flees = true
    run(world, 0.1)
    assert.same({ 1, 1 }, { stops, first:pace() })
    assert.is_nil(first:formation())
    assert.same({ second }, squad:members())
    first.data.flees = false
    assert.same({ second, first }, run(world, 0.1):members())
  end)

  it("has a squad for each team, and an agent moves with its team", function()
    local world = squads.world({}, 3)
    local agents = world:agents()
    for i, agent in ipairs(agents) do
      agent:team(i <= 2 and "red" or "blue")
    end
    assert.equal(2, #run(world, 0.1):members())
    assert.equal(agents[3], agents[4]:formation():leader())
    agents[4]:team("red")
    assert.equal(3, #run(world, 0.1):members())
    assert.equal(1, #agents[3]:formation():members())
  end)

  it("says in explain what each is doing", function()
    local world = squads.world({ name = "patrol", shape = "line" }, 1)
    run(world, 1)
    assert.equal("line, leads", world:agents()[1]:explain().selection.mind.detail)
    assert.equal("line, slot 1", world:agents()[2]:explain().selection.mind.detail)
  end)

  it("makes no garbage on the march", function()
    local world = squads.world({}, 6)
    world.data.goal = { 500, 0 }
    run(world, 25)
    assert.equal(0, scenes.garbage_of(function() run(world, 1) end, function() scenes.run(world, 300) end))
  end)
end)

describe("a reloaded formation", function()
  local SCENE = [[
local tiller = require "tiller"
return {
  kinds = { dot = { actions = { go = { { "arrive" } } }, think = tiller.formation {
    shape = "line", spacing = 2,
  } } },
  setup = function(world)
    for i = 0, 4 do world:spawn("dot", { x = -i, y = i % 2 }) end
  end,
}]]

  it("keeps its squad and leader, and takes an edited shape or spacing", function()
    local live = scenes.live(SCENE)
    local squad, leader = run(live.world, 1), live.world:agents()[3]
    squad:promote(leader)
    run(live.world, 0.1)
    leader:place(0, 0)
    leader:act("go", 5, 0)
    live:edit('"line", spacing = 2', '"wedge", spacing = 3')
    live.world:spawn("dot")
    live.world:spawn("dot")
    assert.equal(squad, run(live.world, 10))
    assert.equal(leader, squad:leader())
    assert.near(0, squads.misfit(live.world, leader, layout("wedge", 6), 3, 0), 0.5)
  end)

  it("keeps a shape that the run chose until the written one is edited", function()
    local live = scenes.live(SCENE)
    local squad = run(live.world, 1)
    squad:reshape("circle")
    live:edit("spacing = 2", "spacing = 3")
    assert_formed(live.world, run(live.world, 8):leader(), layout("circle", 4), 3)
    live:edit('"line"', '"wedge"')
    assert_formed(live.world, run(live.world, 8):leader(), layout("wedge", 4), 3)
  end)

  for source, setup in pairs {
    ["of the scene"] = "world.data.march = written",
    ["that setup made"] = "world.data.march = tiller.formation { slots = abreast, spacing = 2 }",
    ["that reshape was given"] = "world.data.march, world.data.shape = plain, abreast",
  } do
    it("takes an edit to a slots function " .. source, function()
      local live = scenes.live(([[
        local tiller = require "tiller"
        local function abreast(i) return 0, i end
        local written = tiller.formation { slots = abreast, spacing = 2 }
        local plain = tiller.formation { spacing = 2 }
        local function think(self, world, dt) world.data.march(self, world, dt) end
        return {
          kinds = { dot = { actions = { go = { { "arrive" } } }, think = think } },
          setup = function(world)
            %s
            for i = 0, 2 do world:spawn("dot", { x = -i, y = i }) end
          end,
        }]]):format(setup))
      run(live.world, 0.1):reshape(live.world.data.shape)
      assert_formed(live.world, run(live.world, 8):leader(), { { 0, 1 }, { 0, 2 } })
      live:edit("return 0, i", "return -1, i")
      assert_formed(live.world, run(live.world, 8):leader(), { { -1, 1 }, { -1, 2 } })
    end)
  end
end)

describe("a mistake with a formation", function()
  local mistake = scenes.assert_mistake

  it("is raised where it is made", function()
    mistake('"wedge"', function() tiller.formation { shape = "wedg" } end)
    mistake('"spacing"', function() tiller.formation { spaceing = 1 } end)
    mistake("takes a table", function() tiller.formation "line" end)
    mistake("not both", function() tiller.formation { shape = "line", slots = { { 1, 1 } } } end)
    mistake("slot 2", function() tiller.formation { slots = { { 1, 1 }, { 0 / 0, 1 } } } end)
    mistake("at least one", function() tiller.formation { slots = {} } end)
    mistake("above 0", function() tiller.formation { spacing = 0 } end)
    mistake('"pace"', function() tiller.formation { pace = 1.5 } end)
    mistake('"patience"', function() tiller.formation { patience = -1 } end)
    mistake('"lead"', function() tiller.formation { lead = 3 } end)
  end)

  it("is raised at a call on its squad", function()
    local squad = run(squads.world({}, 1), 0.1)
    mistake('"circle"', function() squad:reshape("circel") end)
    mistake("only a member", function() squad:promote(scenes.world_of():spawn("dot")) end)
    mistake("colon", function() squad.leader() end)
  end)

  it("names the user's line when it shows only in a step", function()
    local cases = { ["slot 1 of 1"] = { slots = function() end }, ['"go"'] = { action = "og" } }
    for part, options in pairs(cases) do
      local ok, message = pcall(run, squads.world(options, 1), 0.1)
      assert.is_false(ok)
      scenes.assert_contains(part, message)
      assert.matches("^[^:]*%.lua:%d+: ", message)
    end
  end)
end)

it("a formation whose lead is a mind is explained, with that mind inside it", function()
  local think = tiller.formation { action = "rest", lead = tiller.tree { "wait", 9 } }
  local world = scenes.world_of { think = think, actions = { rest = {} } }
  local leader, follower = world:spawn "dot", world:spawn("dot", { x = -2 })
  scenes.run(world, 2)
  for agent, detail in pairs { [leader] = "wedge, leads", [follower] = "wedge, slot 1" } do
    local report = agent:explain().selection.mind
    assert.same({ "formation", detail }, { report.type, report.detail })
    assert.same({ "wait", agent == leader }, { report.children[1].type, report.children[1].active })
  end
end)

it("under think_every, the eldest of those who join within the first period leads", function()
  local formation = tiller.formation { action = "rest" }
  for _, period in ipairs { 0.1, 0.25, 1 } do
    local function think(self, world, dt)
      if self:id() > 1 or world:time() > 2 then formation(self, world, dt) end
    end
    local world = scenes.world_of { think = think, think_every = period, actions = { rest = {} } }
    for i = 1, 6 do
      world:spawn("dot", { x = -2 * i })
    end
    local squad = scenes.run(world, 200):agents()[1]:formation()
    assert.same({ 2, 6 }, { squad:leader():id(), #squad:members() })
  end
end)
