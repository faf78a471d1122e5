-- State machines, against traces worked out by hand. A step is a quarter of a second.

local minds = require "support.minds"
local scenes = require "support.scenes"
local tiller = require "tiller"

local t
before_each(function()
  t = minds.trial()
end)

local function begin(start, states, any, kind)
  for name, state in pairs(states) do
    t:state(name, state)
  end
  t:begin(tiller.machine { start = start, states = states, any = any }, kind)
end

describe("a machine", function()
  it("takes the first open transition, before the update", function()
    begin("a", { a = { { to = "b", when = t:fact "x" }, { to = "c", when = t:fact "x" } }, b = {}, c = {} })
    assert.equal("+a a|a", t:step({}, 2))
    assert.equal("-a +b b|b", t:step({ x = true }, 2))
  end)

  it("takes one transition in a step if it has heard nothing, so a loop of them ends", function()
    begin("a", { a = { { to = "b", after = 0 } }, b = { { to = "a", after = 0 } } })
    assert.equal("+a -a +b b|-b +a a", t:step({}, 2))
  end)

  it("needs all of a transition's conditions, and can enter the same state again", function()
    begin("a", { a = { { to = "a", after = 0.5, when = t:fact "x" } } })
    assert.equal("+a a|a|a", t:step({}, 3))
    assert.equal("-a +a a|a|-a +a a", t:step({ x = true }, 3))
  end)

  it("counts thirty steps as half a second", function()
    begin("a", { a = { { to = "b", after = 0.5 } }, b = {} })
    scenes.run(t.world, 30)
    assert.equal("a", t.log[#t.log])
    scenes.run(t.world, 1)
    assert.equal("b", t.log[#t.log])
  end)

  it("moves on its update's result, and ends in a final state", function()
    local a = { { to = "won", on = "success" }, { to = "lost", on = "failure" } }
    begin("a", { a = a, won = { final = "success" }, lost = { final = "failure" } })
    assert.equal("+a a|-a +lost -lost", t:step({ a = false }, 2))
    assert.equal("failure", t.status)
    assert.equal("+a a|-a +won -won", t:step({ a = "success" }, 2))
    assert.equal("success", t.status)
  end)

  it("does not take turns between two of `any` that both hold", function()
    local any = { { to = "flee", when = t:fact "hurt" }, { to = "chase", when = t:fact "sees" } }
    begin("idle", { idle = {}, flee = {}, chase = {} }, any)
    assert.equal("+idle -idle +flee flee|flee|flee", t:step({ hurt = true, sees = true }, 3))
    assert.equal("-flee +chase chase|chase", t:step({ hurt = false }, 2))
  end)

  it("leaves nested states from the inside out, and pops back to the innermost", function()
    local inner = { p = t:state("p", { { to = "q", after = 0.25 } }), q = t:state "q" }
    local a = { start = "p", states = inner, { push = "b", when = t:fact "x" } }
    begin("a", { a = a, b = { { pop = true, after = 0.25 } } })
    assert.equal("+a +p p|-p +q q", t:step({}, 2))
    assert.equal("-q -a +b b", t:step { x = true })
    assert.equal("stack: q", t.agent:explain().selection.mind.detail)
    assert.equal("-b +a +q q", t:step { x = false })
  end)

  it("finds the nearest state of a name, and hears that an inner machine has ended", function()
    local inner = { p = t:state("p", { { to = "b", after = 0 } }) }
    inner.b = t:state("inner", { final = "success" })
    begin("a", { a = { start = "p", states = inner, { to = "b", on = "success" } }, b = {} })
    assert.equal("+a +p -p +inner -inner|-a +b b", t:step({}, 2))
  end)

  it("passes over a pop with nothing to pop, and unwinds when it goes to a state on its stack", function()
    local a = { { pop = true, after = 0 }, { push = "b", when = t:fact "x" } }
    begin("a", { a = a, b = { { to = "a", after = 0 } } })
    assert.equal("+a -a +b b", t:step { x = true })
    assert.equal("-b +a a|a", t:step({ x = false }, 2))
  end)

  it("hears a message that came between two thinks, once", function()
    local states = { a = { { to = "b", on = "go" } }, b = { { to = "a", on = "go" } } }
    begin("a", states, nil, { think_every = 1 })
    t:step({}, 5)
    t.world:send(t.agent, "go")
    assert.equal("-a +b bbb", (t:step({}, 12):gsub("|", "")))
  end)

  it("takes all that it heard in one think, in order, and drops what nothing takes", function()
    for heard, expected in pairs {
      ["arm go"] = "-a +b -b +c c|c",
      ["go arm"] = "-a +b b|b",
      ["arm arm go die"] = "-a +b -b +c -c +d d|d",
      ["die die arm"] = "-a +d d|d",
    } do
      local states = { a = { { to = "b", on = "arm" } }, b = { { to = "c", on = "go" } }, c = {}, d = {} }
      begin("a", states, { { to = "d", on = "die" } })
      t:step()
      for name in heard:gmatch "%a+" do
        t.world:send(t.agent, name)
      end
      assert.equal(expected, t:step({}, 2))
    end
  end)

  it("does not take the end of one journey for the end of the next", function()
    local a = { { to = "b", when = function(self) return self:status() == "arrived" end } }
    begin("a", { a = a, b = { { to = "c", on = "arrived" } }, c = {} })
    t.agent:act("walk", 1, 0)
    scenes.run(t.world, 300)
    assert.equal("b", t:step())
  end)

  it("asks a function for `after` once in each stay", function()
    begin("a", { a = { { to = "a", after = t:say "s" } } })
    assert.equal("+a s a|a|-a +a a|s a", t:step({ s = 0.5 }, 4))
    assert.matches("^after minds.lua:", t.agent:explain().selection.mind.children[1].transitions[1].detail)
  end)

  it("selects an action by its name, and keeps the target", function()
    local a = { update = "walk", { to = "b", on = "arrived" } }
    a.enter = function(self) self:act("rest", 3, 4) end
    t:begin(tiller.machine { start = "a", states = { a = a, b = { update = "rest" } } })
    scenes.run(t.world, 10)
    assert.same({ "walk", 3, 4 }, { t.agent:action(), t.agent:target() })
    scenes.run(t.world, 400)
    assert.equal("rest", t.agent:action())
  end)

  it("is explained with its start state first", function()
    begin("c", { a = {}, b = {}, c = {} })
    t:step()
    local states = t.agent:explain().selection.mind.children
    assert.equal("cab", states[1].name .. states[2].name .. states[3].name)
  end)

  it("checks its definition at the caller's line", function()
    for part, given in pairs {
      ['"start"'] = { states = { a = {}, b = {} } },
      ['"patrol"'] = { start = "patrl", states = { patrol = {} } },
      ['"chase"'] = { states = { chase = { { to = "chas", after = 0 } } } },
      ['"enter"'] = { states = { a = { entr = print } } },
      ['"after"'] = { states = { a = { { to = "a", after = -1 } } } },
      ["after = 0"] = { states = { a = { { to = "a", when = nil } } } },
      ["inner braces"] = { any = { to = "a", after = 1 }, states = { a = {} } },
      ['"enter" must be a plain function'] = { states = { a = { enter = tiller.routine(print) } } },
      ['"when" must be a plain function'] = { states = { a = { { to = "a", when = tiller.tree "rest" } } } },
      ["just one of"] = { states = { a = { { to = "a", pop = true } } } },
      ["tiller.tree"] = { states = { a = { update = { "wait", 1 } } } },
      ["at least one state"] = {},
      ["ends at once"] = { states = { a = { final = "success", update = print } } },
    } do
      scenes.assert_mistake(part, function() tiller.machine(given) end)
    end
  end)
end)
