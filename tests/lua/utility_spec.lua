-- Utility, its curves and fuzzy logic, against values worked out by hand.

local minds = require "support.minds"
local scenes = require "support.scenes"
local tiller = require "tiller"

local curves, fuzzy = tiller.curves, tiller.fuzzy

describe("a utility", function()
  local t
  before_each(function()
    t = minds.trial()
    local function option(name)
      local given = { name, score = t:fact(name:upper()), run = t:say(name) }
      given.enter, given.exit = t:say("+" .. name), t:say("-" .. name)
      return given
    end
    t:begin(tiller.utility { inertia = 0.25, option "a", option "b" })
  end)

  it("takes the first of equals, and changes only when its inertia is overcome", function()
    assert.equal("+a a", t:step { A = 0.5, B = 0.5 })
    assert.equal("a", t:step { B = 0.75 })
    assert.equal("-a +b b", t:step { B = 0.76 })
    assert.equal("b", t:step { B = 0.25 })
    local a, b = (table.unpack or unpack)(t.agent:explain().selection.mind.children)
    assert.same({ 0.5, false, 0.25, true }, { a.score, a.active, b.score, b.active })
  end)

  it("gives no inertia to a score of 0", function()
    t:step { A = 1, B = 0.1 }
    assert.equal("-a +b b", t:step { A = 0 })
  end)

  it("ends with its option, and fails when all are ruled out", function()
    assert.equal("+a a -a", t:step { A = true, a = true })
    assert.equal("success", t.status)
    assert.equal("+b b", t:step { A = false, B = -3 })
    assert.equal("-b", t:step { B = false })
    assert.equal("failure", t.status)
  end)

  it("gives way to the next best when an option fails, and lets that run undisturbed", function()
    assert.equal("+a a -a +b b|+a a -a b", t:step({ A = 1, B = 0.5, a = false }, 2))
    assert.equal("+a a -b|a", t:step({ a = "running" }, 2))
    assert.equal("a -a +b b -b", t:step { a = false, b = false })
    assert.equal("failure", t.status)
  end)

  it("takes a boolean as a score", function()
    t:begin(tiller.utility { { "a", score = false, run = t:say "a" }, { "b", score = -1, run = t:say "b" } })
    assert.equal("b", t:step())
  end)

  it("refuses bad scores and definitions", function()
    t.facts.A = 0 / 0
    scenes.assert_contains('the score of "a" must be a number', select(2, pcall(t.step, t)))
    local a = { "a", score = 1, run = "rest" }
    scenes.assert_mistake('needs "run"', function() tiller.utility { { "a", score = 1 } } end)
    scenes.assert_mistake("bare curve", function() tiller.utility { { "a", score = curves.step() } } end)
    scenes.assert_mistake('two options are called "a"', function() tiller.utility { a, a } end)
    scenes.assert_mistake('"score"', function() tiller.utility { { "a", scor = 1 } } end)
    scenes.assert_mistake('"inertia"', function() tiller.utility { inertia = -1, a } end)
  end)
end)

it("each curve passes through its landmarks, and stays from 0 to 1", function()
  for _, case in ipairs {
    { curves.linear(10, 2), { 10, 0 }, { 4, 0.75 }, { 0, 1 }, { math.huge, 0 } },
    { curves.power(0, 4, 1.5), { -1, 0 }, { 1, 0.125 }, { 1e-300, 0 }, { 9, 1 } },
    { curves.logistic(2, 4), { 2, 0.01 }, { 3, 0.5 }, { 4, 0.99 }, { -math.huge, 0 }, { math.huge, 1 } },
    { curves.step(3), { 2.9, 0 }, { 3, 1 } },
    { curves.bell(5, 2), { 5, 1 }, { 3, 0.5 }, { 9, 1 / 16 }, { math.huge, 0 } },
  } do
    for i = 2, #case do
      assert.near(case[i][2], case[1](case[i][1]), 1e-9)
    end
  end
  scenes.assert_mistake("must differ", function() curves.linear(1, 1) end)
  scenes.assert_mistake('"width" must be a finite', function() curves.bell(1, "wide") end)
  scenes.assert_mistake("a curve takes a number", function() curves.step()(nil) end)
end)

it("fuzzy logic takes degrees and booleans", function()
  assert.same({ 0.25, 0, 1 }, { fuzzy.all(0.5, true, 0.25), fuzzy.all(1, nil), fuzzy.all() })
  assert.same({ 0.5, 1, 0.75 }, { fuzzy.any(false, 0.5), fuzzy.any(7), fuzzy.not_(0.25) })
  assert.same({ 0.0625, 0.5 }, { fuzzy.very(0.25), fuzzy.fairly(0.25) })
  assert.same({ 4 }, { fuzzy.blend(0.25, 10, 0.75, 2), fuzzy.blend(0, 1) })
  scenes.assert_mistake("a degree of truth", function() fuzzy.all(1, "x") end)
end)
