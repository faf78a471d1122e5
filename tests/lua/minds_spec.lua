-- What all minds share: nesting, stopping, errors, reports and memory.

local minds = require "support.minds"
local scenes = require "support.scenes"
local tiller = require "tiller"

local t
before_each(function()
  t = minds.trial()
end)

---All three sorts, one inside another.
local function nest()
  local tree = tiller.tree { "sequence", t:action "a" }
  local utility =
    tiller.utility { { "o", score = t:say "s", enter = t:say "+o", run = tree, exit = t:say "-o" } }
  local states = { m = t:state("m", { update = utility, { to = "n", when = t:say "x" } }), n = t:state "n" }
  t.facts.s = 1
  return tiller.machine { name = "brain", start = "m", states = states }
end
local NEST_TRACE = { "+m", "x", "s", "+o", "+a", "a", "-a", "-o", "-m", "+n", "n" }

describe("minds", function()
  it("stop from the inside out", function()
    t:begin(nest())
    assert.equal("+m x s +o +a a", t:step())
    assert.equal("x -a -o -m +n n", t:step { x = true })
  end)

  it("stop with the plain think that called them", function()
    local inner = tiller.tree(t:action "a")
    t:begin(tiller.tree { "guard", when = t:fact "x", function(...) return inner(...) end })
    assert.equal("+a a|a", t:step({ x = true }, 2))
    assert.equal("-a", t:step { x = false })
  end)

  it("have a state for each use, each agent and each world", function()
    local twice = tiller.tree { "sequence", { "wait", 0.5 }, t:say "a" }
    local both = tiller.tree { "parallel", twice, { "sequence", { "wait", 0.25 }, twice } }
    for _ = 1, 2 do
      t:begin(both)
      assert.equal("||a|a a", t:step({}, 4))
      t.world:spawn("dot", {})
      assert.equal("a a", t:step())
    end
  end)

  it("can be stopped, from outside or from within, and then start afresh", function()
    local brain = nest()
    t:begin(brain)
    t:step()
    t.log = {}
    tiller.stop(brain, t.agent, t.world)
    tiller.stop(brain, t.agent, t.world)
    assert.same({ "-a", "-o", "-m" }, t.log)
    assert.equal("+m x s +o +a a", t:step())
    local function quit(self, world)
      tiller.stop(brain, self, world)
      return true
    end
    brain = tiller.tree { "parallel", t:action "a", quit, t:action "b" }
    t:begin(brain)
    assert.equal("+a a -a|+a a -a", t:step({}, 2))
  end)

  it("call nothing more for an agent that removes itself, wherever it does", function()
    for _, fatal in ipairs(NEST_TRACE) do
      t = minds.trial()
      local say, last = t.say, nil
      function t.say(_, word)
        local plain = say(t, word)
        return function(self)
          last = word
          if word == fatal then self:remove() end
          return plain()
        end
      end
      t:begin(nest())
      t:step()
      t:step({ x = true }, 2)
      assert.same({ fatal, 0 }, { last, t.world:count() })
    end
  end)

  it("let go of removed agents", function()
    t:begin(nest())
    local function churn()
      for _ = 1, 300 do
        local agent = t.world:spawn("dot", {})
        t:step()
        agent:remove()
      end
      return scenes.memory()
    end
    local before = churn()
    assert.is_true(churn() - before < 20)
  end)

  it("report where the agent is", function()
    local function show(report)
      local parts = { report.name or report.type, report.status }
      for _, child in ipairs(report.children) do
        parts[#parts + 1] = "(" .. show(child) .. ")"
      end
      return table.concat(parts, " ") .. (report.active and "*" or "")
    end
    local brain, other = nest(), tiller.tree { "selector", { "if", t:fact "y" }, "walk", { "wait", 1 } }
    t:begin(function(...) return brain(...), t.facts.both and other(...) end)
    assert.is_nil(t.agent:explain().selection.mind)
    t:step()
    local first =
      "brain running (m running (utility running (o running (sequence running (a running*)*)*)*)*) (n)*"
    assert.equal(first, show(t.agent:explain().selection.mind))
    t:step { both = true }
    local second = "selector running (condition failure) (walk running*) (wait)*"
    assert.equal(("minds (%s) (%s)*"):format(first, second), show(t.agent:explain().selection.mind))
  end)

  it("make no garbage, even as they change course", function()
    local function often(period)
      return function(_, world) return world:frame() % period < period / 2 end
    end
    local near = tiller.curves.logistic(0, 9)
    local function score(_, world)
      return tiller.fuzzy.any(near(world:frame() % 9), 0.1)
    end
    local utility =
      tiller.utility { { "a", score = score, run = "rest" }, { "b", score = 0.5, run = "walk" } }
    local tree = tiller.tree {
      "selector",
      { "guard", when = often(8), { "timeout", 0.04, { "go", "walk", { 5, 5 } } } },
      { "parallel", { "random", { "wait", 0.02 }, { "cooldown", 0.1, "rest" } }, utility },
    }
    local function by_hand(...)
      return tree(...)
    end
    t:begin(tiller.machine {
      start = "a",
      states = {
        a = { update = by_hand, { to = "a", on = "hit" }, { push = "b", after = 0.5 } },
        b = { update = utility, { pop = true, when = often(6) } },
      },
    })
    assert.equal(0, scenes.garbage_of(function() scenes.run(t.world, 500) end))
  end)
end)

describe("an error in a mind", function()
  local function failure_of(think)
    t:begin(think)
    return select(2, pcall(t.step, t))
  end
  local function here()
    local info = debug.getinfo(2, "Sl")
    return ("%s:%d: "):format(info.short_src, info.currentline)
  end

  it("begins with the user's line, and has one traceback", function()
    for part, case in pairs {
      spilt = { here(), tiller.tree { "invert", function() error "spilt" end } },
      ['"walk"'] = { here(), tiller.tree { "sequence", "wlak" } },
      ['"travel"'] = { here(), tiller.tree { "go", "travle", { 1, 1 } } },
      ["not done"] = { here(), tiller.tree { "action", function() return "done" end } },
      ['{ "if", test }'] = { here(), tiller.tree { "invert", function(self) return self end } },
      ["a curve"] = { here(), tiller.tree { "if", function() return tiller.curves.step()(nil) end } },
      ["a degree"] = { here(), tiller.tree { "action", function() return tiller.fuzzy.not_ "x" end } },
      ["finite number"] = { here(), tiller.tree { "wait", function() end } },
    } do
      local message = failure_of(case[2])
      assert.equal(case[1], message:sub(1, #case[1]))
      scenes.assert_contains(part, message)
      assert.equal(1, select(2, message:gsub("stack traceback", "")))
    end
    local tree = tiller.tree { "wait", 1 }
    scenes.assert_mistake("(self, world, dt)", function() tree(t.agent) end)
    scenes.assert_mistake("(mind, self, world)", function() tiller.stop(t.agent, tree) end)
  end)

  it("leaves the agent where it was", function()
    failure_of(tiller.tree { "parallel", t:action "a", function() assert(t.facts.mended) end })
    assert.equal("a", t:step { mended = true })
  end)
end)

it("a kind's think that is no function gets a hint", function()
  scenes.assert_mistake("tiller.tree", function() scenes.world_of { think = { "sequence", "rest" } } end)
  scenes.assert_mistake('"start"', function() scenes.world_of { think = "rest" } end)
end)
