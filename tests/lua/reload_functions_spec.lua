-- After a reload, functions are the new ones, wherever the run has put them.

local scenes = require "support.scenes"

local showing = scenes.showing

after_each(scenes.clean_up)

describe("after a reload", function()
  it("think, behaviours and update are new, and only the newest handler runs, once", function()
    local live = scenes.live [[
      local function note(world, what) table.insert(world.data.seen, what .. 0) end
      return {
        bounds = { 0, 0, 10, 10 },
        kinds = { dot = {
          think = function(self, world) note(world, "think") end,
          actions = { go = { { function(self, world) note(world, "steer") end } } },
          on = { hit = function(self, world) note(world, "hit a") end },
        } },
        update = function(world) world.data.seen = {}; note(world, "update") end,
      }]]
    live.world:spawn("dot", { x = 9.49, y = 5, vx = 2 })
    live:edit("hit a", "hit b")
    live:edit("hit b", "hit c")
    live:edit("hit c", "hit d")
    live:edit(".. 0", ".. 1")
    assert.same({ "update1", "think1", "steer1", "hit d1" }, live:step())
  end)

  it("a file's function is new in data, params, keys, upvalues and metatables", function()
    local live = scenes.live [[
      local function answer() return "old" end
      return {
        kinds = { dot = {} },
        setup = function(world)
          local held = answer
          world:spawn("dot", { data = { deep = { { answer } } } })
          world.params.f = answer
          world.data.keyed = { [answer] = true }
          world.data.object = setmetatable({}, { __call = answer })
          world.data.wrapper = function() return held() end
        end,
      }]]
    _G.host_data = live.world.data
    finally(function() _G.host_data = nil end)
    live:edit('"old"', '"new"')
    local data, answer = live.world.data, live.world.params.f
    assert.same({ "new", "new", "new" }, { answer(), data.object(), data.wrapper() })
    assert.equal(answer, live.world:agents()[1].data.deep[1][1])
    assert.equal(answer, (next(data.keyed)))
  end)

  it("closures that setup and think made are new through edits that shift their lines", function()
    local live = scenes.live [[
      local BONUS = 0
      return {
        kinds = { dot = { think = function(self, world)
          local id = self:id()
          self.data.name = self.data.name or function(greeting)
            return greeting .. id
          end
          world.data.seen[id] = { self.data.name("a"), self.data.count() }
        end } },
        setup = function(world)
          world.data.seen = {}
          for i = 1, 2 do
            local n = 100 * i
            world:spawn("dot").data.count = function()
              n = n + 1
              return n
            end
          end
        end,
      }]]
    assert.same({ { "a1", 101 }, { "a2", 201 } }, live:step())
    live:edit("local BONUS", "\n\n\nlocal BONUS")
    live:edit("n + 1", "n\n\n + 2")
    assert.same({ { "a1", 103 }, { "a2", 203 } }, live:step())
    live:edit("greeting .. id", "id\n .. greeting")
    live:edit("return n", "return n + BONUS")
    live:edit("\n\n\nlocal BONUS = 0", "local BONUS = 1000")
    assert.same({ { "1a", 1105 }, { "2a", 1205 } }, live:step())
    assert.same({}, live.world:reload_report().notes)
  end)

  it("closures that shared a variable still do, methods too", function()
    local live = scenes.live(showing("", "world.data.box:get()", "world.data.box:add(1)", [[
      local box, n = { unit = "m" }, 0
      function box:add(more) n = n + more end
      function box:get() return n .. self.unit end
      world.data.box = box]]))
    live:step(2)
    live:edit("n + more", "n + 10 * more")
    assert.same({ "12m" }, live:step())
  end)

  it("a new closure reports errors at its new line, and sees the scene's globals", function()
    local live = scenes.live(showing("WORD = 'oops'", "", "", "world.data.f = function() end"))
    live:edit("function() end", "function()\n\n error(WORD) end")
    assert.matches("scene%.lua:6: oops$", select(2, pcall(live.world.data.f)))
  end)

  it("nameless closures keep their identities as others come and go around them", function()
    local live = scenes.live(showing("local list = {}", "list[1](), list[2].f()", "", [[
      table.insert(list, function() return "a" end)
      table.insert(list, { f = function() return "b" end })]]))
    local added = 'table.insert(list, function() return "z" end)\ntable.insert(list, { 1 })\n'
    live:edit("setup = function(world)\n", "setup = function(world)\n" .. added)
    assert.same({ "a", "b" }, live:step())
    live:edit('"a"', '"A"')
    live:edit('"b"', '"B"')
    live:edit(added, "")
    assert.same({ "A", "B" }, live:step())
  end)

  it("a closure and its maker on one line are told apart", function()
    local setup = "world.data.make = function(a) return function() return a + 1 end end\n"
      .. "world.data.made = world.data.make(10)"
    local live = scenes.live(showing("", "world.data.made(), world.data.make(20)()", "", setup))
    live:edit("a + 1", "a + 2")
    assert.same({ 12, 22 }, live:step())
  end)

  it("a closure that needs a variable it never had is reported, and recovers", function()
    local setup = "local a, b = 1, 2\nworld.data.f = function() return a end"
    local live = scenes.live(showing("", "world.data.f()", "", setup))
    local notes = live:edit("return a end", "return a + b end").notes
    assert.equal(1, #notes)
    assert.matches("scene%.lua:5 keeps its old code", notes[1])
    assert.same({ 1 }, live:step())
    assert.same(notes, live:edit("local a, b", "\n\nlocal a, b").notes)
    assert.same({}, live:edit("a + b", "a + 5").notes)
    assert.same({ 6 }, live:step())
  end)

  it("a function that was deleted runs on where it is held, and is reported", function()
    local gone = "function gone() return 1 end"
    local live = scenes.live(showing(gone, "world.data.f()", "", "world.data.f = gone"))
    assert.equal(1, #live:edit(gone, "function other() return 2 end").notes)
    assert.same({ 1 }, live:step())
  end)

  it("a suspended coroutine finishes its old body, with the new functions and values", function()
    local live = scenes.live(showing([[
      local SPEED = 3
      local function word() return "old" end
      local function mind() while true do coroutine.yield("first", word(), SPEED) end end]],
      "world.data.mind()", "", "world.data.mind = coroutine.wrap(mind)"))
    live:step()
    live.folder:edit("first", "second")
    live.folder:edit("old", "new")
    live:edit("= 3", "= 5")
    assert.same({ "first", "new", 5 }, live:step())
  end)
end)

describe("setup_changed", function()
  local FILES = {
    ["scene.lua"] = [[
      local level = require "level"
      local COUNT, SPEED, TEAMS = 2, 3, { red = 4 }
      SIZE, OTHER = 5, 6
      local function place() return COUNT end
      return {
        setup = function(world)
          world.data.made = { place(), SIZE, level.build(), require("late").depth } -- all of it
          for _, size in pairs(TEAMS) do world.data.size = size end
        end,
        update = function(world) world.data.seen = { SPEED, OTHER, level.tick() } end,
      }]],
    ["level.lua"] = [[
      local M = { width = 7, pace = 8 }
      function M.build() return M.width end
      function M.tick() return M.pace end
      return M]],
    ["late.lua"] = "return { depth = 9 }",
  }

  for _, case in ipairs {
    { true, "its body", "world.data.made", "world.data.built" },
    { true, "a function that it calls", "return COUNT", "return -COUNT" },
    { true, "a local that it uses", "= 2,", "= 20," },
    { true, "a global that it uses", "= 5,", "= 50," },
    { true, "a table that it goes through", "red = 4", "red = 40" },
    { true, "a field that it reaches through a module", "width = 7", "width = 70", "level.lua" },
    { true, "a module that it requires", "depth = 9", "depth = 90", "late.lua" },
    { false, "its comments and layout", " -- all of it", "\n\n" },
    { false, "another local", " 3,", " 30," },
    { false, "another global", "5, 6", "5, 60" },
    { false, "another field", "pace = 8", "pace = 80", "level.lua" },
    { false, "another function", "return M.pace", "return 0", "level.lua" },
  } do
    it(("is %s after an edit of %s"):format(tostring(case[1]), case[2]), function()
      assert.equal(case[1], scenes.live(FILES):edit(case[3], case[4], case[5]).setup_changed)
    end)
  end

  it("compares with the setup that made the world, which does not run again", function()
    local live = scenes.live(FILES)
    assert.is_nil(live.world:reload_report())
    live:edit("= 2,", "= 20,")
    assert.is_true(live:reload().setup_changed)
    assert.same({ 2, 5, 7, 9 }, live.world.data.made)
    assert.is_false(live:edit("= 20,", "= 2,").setup_changed)
  end)

  if not package.loaded.jit then
    it("is true after an edit of a <const> that it uses", function()
      local live = scenes.live(showing("local COUNT <const> = 2", "", "", "world.data.count = COUNT"))
      assert.is_true(live:edit("= 2", "= 3").setup_changed)
    end)
  end
end)
