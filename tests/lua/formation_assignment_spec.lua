-- The assignment of slots, against trying every order.

local scenes = require "support.scenes" -- loads the library, and with it the private modules

local assignment = require "tiller.minds.formation_assignment"

local function squared(a, b)
  return (a.x - b.x) ^ 2 + (a.y - b.y) ^ 2
end

local function least_cost(points, places, first, taken)
  if first > #points then return 0 end
  local least = math.huge
  for i, place in ipairs(places) do
    if not taken[i] then
      taken[i] = true
      least = math.min(least, squared(points[first], place) + least_cost(points, places, first + 1, taken))
      taken[i] = false
    end
  end
  return least
end

describe("the assignment of slots", function()
  -- On a small lattice there are ties, and points on one spot.
  for _, draw in ipairs { "uniform", "integer" } do
    it("costs no more than any other order, and gives each a place of its own: " .. draw, function()
      local world = scenes.world_of()
      for trial = 0, 159 do
        local points, places, chosen, taken, total = {}, {}, {}, {}, 0
        for i = 1, trial % 8 do
          points[i] = { x = world[draw](world, -2, 2), y = world[draw](world, -2, 2) }
          places[i] = { x = world[draw](world, 0, 3), y = world[draw](world, 0, 3) }
        end
        local cost = assignment.solve(points, places, chosen)
        for i, point in ipairs(points) do
          assert.is_nil(taken[chosen[i]])
          taken[chosen[i]], total = true, total + squared(point, places[chosen[i]])
        end
        assert.near(total, cost, 1e-9)
        assert.near(least_cost(points, places, 1, {}), cost, 1e-9)
      end
    end)
  end
end)
