-- The inspector's picture of a mind: which rows it lists, and what reaches the screen.

local tiller = require "tiller" -- first, for the library modules that the viewer shares

local mind_rows = dofile "scripts/tiller/viewer/mind_rows.lua"
local program = require "support.program"

local function node(name, active, ...)
  return { type = "sequence", name = name, active = active, children = { ... } }
end

local function sample()
  local idle = node("a", false, node("a1", false, node("a11", false)), node("a2", false))
  return node("root", true, idle, node("b", true, node("b1", false), node("b2", true, node("b21", true))))
end

local function names(rows)
  local list = {}
  for i, row in ipairs(rows) do
    list[i] = row.node.name
  end
  return table.concat(list, " ")
end

describe("a mind's rows", function()
  it("fold idle branches, deepest first, and never the running one", function()
    assert.equal("root a a1 a11 a2 b b1 b2 b21", names(mind_rows.list(sample(), {}, 9)))
    assert.equal("root a a1 a2 b b1 b2 b21", names(mind_rows.list(sample(), {}, 8)))
    assert.equal("root a b b1 b2 b21", names(mind_rows.list(sample(), {}, 1)))
  end)

  it("keep the user's own folds", function()
    local rows = mind_rows.list(sample(), {}, 9)
    local opened = { [rows[2].path] = true, [rows[6].path] = false }
    assert.equal("root a a1 a2 b", names(mind_rows.list(sample(), opened, 1)))
  end)

  it("show a real machine's transitions, and a routine's waits with their lines", function()
    local function nap(self) self:within(9, function() self:wait(2) end) end
    local line = debug.getinfo(1, "l").currentline - 1
    local think = tiller.machine {
      name = "top",
      start = "a",
      any = { { push = "b", on = "hit" } },
      states = {
        a = { update = tiller.routine(nap, { name = "nap" }), { to = "b", after = 3 } },
        b = { { pop = true, after = 0 } },
      },
    }
    local world = tiller.world { kinds = { dot = { think = think } } }
    local dot = world:spawn "dot"
    world:step(0.5)
    local rows = mind_rows.list(dot:explain().selection.mind, {}, 99)
    assert.equal("top any push b a to b nap within, 0.5 of 9.0 s wait, 0.5 of 2.0 s b", names(rows))
    assert.same({ "on hit", "after 3 s" }, { rows[2].node.detail, rows[4].node.detail })
    assert.equal("mind_inspector_spec.lua:" .. line, rows[7].node.detail)
  end)

  it("leave out only an action that repeats its parent's name", function()
    local function holding(name, inner)
      return { type = "state", name = name, children = { { type = "action", name = inner, children = {} } } }
    end
    assert.equal(1, #mind_rows.list(holding("rest", "rest"), {}, 9))
    assert.equal(2, #mind_rows.list(holding("rest", "sit"), {}, 9))
    assert.equal(2, #mind_rows.list(holding(nil, nil), {}, 9))
  end)

  it("lead to the end of the running branch", function()
    assert.equal("b21", mind_rows.focus(mind_rows.list(sample(), {}, 9)).node.name)
  end)

  it("share with the last step only what has not changed", function()
    local old, new, expected = sample(), sample(), sample()
    assert.equal(old, mind_rows.share(sample(), old))
    old.children[2].children[1].status = "failure"
    local shared = mind_rows.share(new, old)
    assert.same(expected, shared)
    assert.equal(old.children[1], shared.children[1])
  end)
end)

describe("the inspector", function()
  local folder = program.folder_for_each_test()

  local function shoot(think)
    folder:write("scene.lua", ([[
local tiller = require "tiller"
local function worth(score) return function() return score end end
return {
  kinds = { dot = { color = "red", actions = { rest = { { "brake" } } }, think = %s } },
  setup = function(world) world:spawn "dot" end,
}]]):format(think))
    local run =
      folder:run("scene.lua", "--headless", "--frames", "3", "--inspect", "1", "--screenshot", "a.png")
    assert.equal(0, run.status, run.err)
  end

  -- By default in the outline, which is at the top left.
  local function pixels(color, box)
    local command = "convert a.png -alpha off -crop %s +repage -fill black +opaque '%s' "
      .. "-fill white -opaque '%s' -format '%%[fx:mean*w*h]' info:"
    return tonumber((folder:shell(command:format(box or "350x490+0+36", color, color))))
  end

  local SUCCESS, FAILURE, RUNNING, IDLE_BAR = "#2fbf94", "#ff8a5b", "#56b4e9", "#66738a"

  it("colours a tree's last results", function()
    shoot 'tiller.tree { "sequence", { "if", worth(true) }, "rest" }'
    assert.same({ true, false }, { pixels(SUCCESS) > 0, pixels(FAILURE) > 0 })
    shoot 'tiller.tree { "selector", { "if", worth(false) }, "rest" }'
    assert.same({ false, true }, { pixels(SUCCESS) > 0, pixels(FAILURE) > 0 })
  end)

  it("draws scores as bars in proportion", function()
    shoot [[tiller.utility {
      { "a", score = worth(0.8), run = "rest" }, { "b", score = worth(0.4), run = "rest" } }]]
    local bars = "116x490+190+36"
    assert.near(2, pixels(RUNNING, bars) / pixels(IDLE_BAR, bars), 0.15)
  end)

  it("scrolls a long, deep mind to its running row", function()
    shoot [[(function()
      local tree = { "sequence", { "if", worth(true) }, "rest" }
      for _ = 1, 30 do tree = { "selector", { "if", worth(false) }, tree } end
      return tiller.tree(tree)
    end)()]]
    assert.is_true(pixels(SUCCESS) > 0)
  end)
end)
