-- Behaviour trees, against traces worked out by hand. A step is a quarter of a second.

local minds = require "support.minds"
local scenes = require "support.scenes"
local tiller = require "tiller"

local t, a, b
before_each(function()
  t = minds.trial()
  a, b = t:action "a", t:action "b"
end)

local function begin(definition)
  t:begin(tiller.tree(definition))
end

describe("a tree's", function()
  it("sequence resumes at its running child, and starts afresh once it has finished", function()
    begin { "sequence", a, b }
    assert.equal("+a a -a +b b|b", t:step({ a = true }, 2))
    assert.equal("b -b|+a a -a +b b -b", t:step({ b = false }, 2))
    assert.equal("failure", t.status)
  end)

  it("guard interrupts a later sibling when it turns true, and its child when it turns false", function()
    begin { "selector", { "guard", when = t:say "x", a }, b }
    assert.equal("x +b b|x b", t:step({}, 2))
    assert.equal("x -b +a a|x a", t:step({ x = true }, 2))
    assert.equal("x -a +b b", t:step { x = false })
  end)

  it("guard whose child failed does not interrupt again while it stays true", function()
    begin { "selector", { "guard", when = t:fact "x", a }, b }
    assert.equal("+a a -a +b b|b|b", t:step({ x = true, a = false }, 3))
  end)

  it("guard interrupts again when its cooldown ends, whichever is inside the other", function()
    local x, shoot = t:fact "x", t:say "s"
    for _, branch in ipairs {
      { "guard", when = x, { "cooldown", 0.75, shoot } },
      { "guard", when = x, { "sequence", { "if", x }, tiller.tree { "cooldown", 0.75, shoot } } },
      { "cooldown", 0.75, { "guard", when = x, shoot } },
    } do
      begin { "selector", branch, b }
      assert.equal("+b b", t:step { x = false, s = true })
      assert.equal("-b s|+b b|b|-b s|+b b", t:step({ x = true }, 5))
      assert.equal("b|b|b", t:step({ x = false }, 3))
      assert.equal("-b s +b b|b", t:step({ x = true, s = false }, 2))
    end
  end)

  it("reactive selector tries the earlier children in every step, and lets the running one be", function()
    begin { "selector", reactive = true, t:say "x", b }
    assert.equal("x +b b|x b", t:step({ x = false }, 2))
    assert.equal("x -b|x", t:step({ x = "running" }, 2))
  end)

  it("parallel follows its policy", function()
    for policy, expected in pairs { all = "+a a -a +b b|b", any = "+a a -a|+a a -a" } do
      begin { "parallel", policy = policy, a, b }
      assert.equal(expected, t:step({ a = true }, 2))
    end
    begin { "parallel", policy = "first", b, a }
    assert.equal("+b b +a a -a -b", t:step { a = false })
  end)

  it("random keeps to its weights", function()
    begin { "random", weights = { 1, 0, 3 }, t:say "a", t:say "b", t:say "c" }
    local trace = t:step({ a = true, b = true, c = true }, 2000)
    assert.near(500, select(2, trace:gsub("a", "")), 60) -- three standard deviations
    assert.is_nil(trace:find "b")
  end)

  it("repeat and retry take a step for each turn", function()
    begin { "sequence", { "repeat", times = 2, a }, { "retry", 2, b } }
    assert.equal("+a a -a|+a a -a +b b -b|+b b -b", t:step({ a = true, b = false }, 3))
    assert.equal("failure", t.status)
  end)

  it("timeout stops its child, and wait asks for its seconds once", function()
    begin { "selector", { "timeout", seconds = 0.5, a }, { "sequence", { "wait", t:say "s" }, b } }
    assert.equal("+a a|a|-a s||+b b", t:step({ s = 0.5 }, 5))
  end)

  it("cooldown rests after a success, but not after a failure", function()
    begin { "cooldown", seconds = 0.75, t:say "a" }
    assert.equal("a|a", t:step({ a = false }, 2))
    assert.equal("a|||a", t:step({ a = true }, 4))
  end)

  it("go arrives at each target in turn", function()
    local function near(x, y)
      return { "if", function(self) return self:distance(x, y) < 0.5 end }
    end
    local there, back = { "go", "walk", { 3, 0 } }, { "go", "walk", function() return 0, 2 end }
    begin { "sequence", there, near(3, 0), back, near(0, 2), a }
    scenes.run(t.world, 600)
    assert.equal("+a", t.log[1])
  end)

  it("go fails for a target that is unreachable, missing or removed", function()
    begin { "selector", { "go", "travel", t:fact "target" }, a }
    assert.equal("+a a -a", t:step { a = true })
    assert.equal("", t:step { target = t.world:spawn("post", { x = 15 }) })
    t.facts.target:remove()
    assert.equal("+a a -a", t:step())
    t.world:wall(5, -21, 5, 21)
    t.facts.target, t.log = { 10, 0 }, {}
    scenes.run(t.world, 400)
    assert.equal("+a", t.log[1])
  end)

  it("definition is checked at the caller's line", function()
    local endless = { "invert" }
    endless[2] = endless
    for part, given in pairs {
      ['"sequence"'] = { "selector", { "sequnce", a } },
      ['"seconds"'] = { "timeout", secnds = 1, a },
      ['needs "when"'] = { "guard", a },
      ["one child, not 2"] = { "invert", a, b },
      ["item 2 after its type is nil"] = { "sequence", a, nil, b },
      ["not a mind"] = { "if", tiller.tree(a) },
      ["at least one"] = { "sequence" },
      ["1 numbers for 2"] = { "random", weights = { 1 }, a, b },
      ["whole number"] = { "repeat", times = 1.5, a },
      ["finite"] = { "wait", 0 / 0 },
      ['"all"'] = { "parallel", policy = "al", a },
      ["more than it takes"] = { "go", "walk", 3, 4 },
      ["a node must be"] = { "sequence", 3 },
      ["contain itself"] = endless,
    } do
      scenes.assert_mistake(part, function() tiller.tree(given) end)
    end
  end)
end)
