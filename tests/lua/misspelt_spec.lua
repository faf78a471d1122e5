local tiller = require "tiller"

describe("a misspelt method", function()
  local world = tiller.world { bounds = { 0, 0, 10, 10 } }

  for _, case in ipairs {
    { "world", world, "spwan", "spawn" },
    { "path", world:path(1, 1, 2, 2), "lenght", "length" },
    { "map", world:map(tiller.grid.new(10, 10)), "objcts", "objects" },
  } do
    it("of a " .. case[1] .. " names the nearest, at the caller's line", function()
      local _, message = pcall(function()
        case[2][case[3]](case[2])
      end)
      local expected = 'misspelt_spec.lua:%%d+: %s: no method "%s"; did you mean "%s"'
      assert.matches(expected:format(case[1], case[3], case[4]), message)
    end)
  end

  it("is not confused with a mind's look at a path that it follows", function()
    local path = world:path(1, 1, 3, 1)
    local routine = tiller.routine(function(self)
      self:go("walk", path)
    end)
    for _, think in ipairs { tiller.tree { "go", "walk", path }, routine } do
      local actions = { walk = { { "follow_path" } } }
      local other = tiller.world { kinds = { dot = { think = think, actions = actions } } }
      local dot = other:spawn("dot", { x = 1, y = 1 })
      for _ = 1, 30 do
        other:step()
      end
      assert.is_true(dot:position() > 1.1)
    end
  end)
end)
