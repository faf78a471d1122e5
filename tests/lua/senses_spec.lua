-- Rays, sight, hearing and memory, against cases worked by hand and against plain geometry.

local tiller = require "tiller"
local core = require "tiller.core"
local scenes = require "support.scenes"

local numbers, mistake = scenes.assert_numbers, scenes.assert_mistake
local SQUARE = { { 2, 0 }, { 4, 0 }, { 4, 2 }, { 2, 2 } }

after_each(scenes.clean_up)

local function world_of(scene, on)
  scene = scene or {}
  scene.kinds = { guard = { range = 10, fov = math.pi / 2, on = on }, dot = { radius = 0.5 } }
  local world = tiller.world(scene)
  return world, world:spawn("guard")
end

local function four(a, b, c, d)
  return a, b, c, d
end

describe("a ray", function()
  it("hits corners, the ends of walls and the way out, but not its own start", function()
    local world = world_of()
    local square, wall = world:polygon(SQUARE), world:wall(2, 9, 5, 9)
    numbers({ 2, 1, -1, 0 }, four(world:raycast(0, 1, 9, 1)))
    assert.equal(square, select(5, world:raycast(0, 1, 9, 1)))
    for _, ray in ipairs { { 0, -2, 6, 4 }, { 0, 2, 4, -2 }, { 0, 0, 9, 0 } } do
      local x, y = world:raycast(ray[1], ray[2], ray[3], ray[4])
      numbers({ 2, 0 }, x, y)
    end
    numbers({ 5, 9, 1, 0 }, four(world:raycast(8, 9, 0, 9)))
    assert.equal(wall, select(5, world:raycast(8, 9, 0, 9)))
    numbers({ 4, 1, -1, 0 }, four(world:raycast(2, 1, 9, 1)))
    assert.is_nil(world:raycast(2, 1, 2, 1))
    numbers({ 1.5, 1, -1, 0 }, four(world:raycast(0, 1, 9, 1, { radius = 0.5 })))
  end)

  it("hits bodies on request, walls of the world, and shapes across the seam", function()
    local world, guard = world_of { bounds = { -9, -9, 9, 9 } }
    local dot = world:spawn("dot", { x = 5 })
    assert.same({ 9, 0, -1, 0, "bounds" }, { world:raycast(0, 0, 18, 0) })
    assert.same({ 4.5, 0, -1, 0, dot }, { world:raycast(0, 0, 8, 0, { agents = true }) })
    assert.equal(guard, select(5, world:raycast(8, 0, -8, 0, { agents = true, ignore = dot })))
    world:set("edges", "wrap")
    world:circle(-7, 3, 1)
    numbers({ 10, 3, -1, 0 }, four(world:raycast(0, 3, 16, 3)))
    mistake("at most 16 times", function() world:raycast(0, 0, 1e6, 0) end)
  end)
end)

describe("sight", function()
  it("takes in a body by its edge", function()
    local world, guard = world_of()
    local dot = world:spawn("dot", { x = 8 })
    world:wall(4, -2, 4, 0.2)
    assert.same({ true, false }, { guard:sees(dot), guard:sees(8, 0) })
    world:wall(4, 0.2, 4, 0.3)
    assert.is_false(guard:sees(dot))
    dot:place(2, 2.5)
    assert.same({ true, false }, { guard:sees(dot), guard:sees { 2, 2.5 } })
    assert.is_false(guard:sees(dot, { range = 3 }))
    mistake("fov, in radians, must be", function() guard:sees(dot, { fov = 90 }) end)
  end)

  it("is stopped by cells, floors and vehicles as they are now, but not by a driver's own", function()
    local world, guard = world_of()
    local dot = world:spawn("dot", { x = 8 })
    local cart = world:vehicle { x = 4, parts = { { length = 6, width = 1 } }, angle = math.pi / 2 }
    assert.is_false(guard:sees(dot))
    cart:place(4, 5, 0)
    assert.is_true(guard:sees(dot))
    world:vehicle { parts = { { length = 3, width = 3 } }, driver = guard }
    assert.same({ true, true }, { guard:sees(dot), dot:sees(guard, { range = 9 }) })
    local grid = tiller.grid.new(9, 9)
    grid:set(3, 2, false)
    world:map(grid)
    assert.same({ false, true }, { guard:sees(7, 5), guard:sees(7, 1) })
    world:floor { outline = { { -9, -9 }, { 9, -9 }, { 9, 9 }, { -9, 9 } } }
    world:floor { z = 3, outline = SQUARE }
    dot:place(3, 1, 3)
    assert.same({ false, false, true }, { guard:sees(dot), guard:sees(3, 1, 3), guard:sees(3, 1, 0) })
  end)

  for _, edges in ipairs { "wall", "wrap" } do
    it(
      "meets vehicles that were changed since a step as it meets new ones, with edges that " .. edges,
      function()
        local world, hits = world_of { bounds = { 0, 0, 60, 60 }, edges = edges }, 0
        local function any(most)
          return world:uniform(0, most)
        end
        local function part()
          return { x = any(12) - 6, y = any(4), length = any(5), width = any(2), angle = any(6) }
        end
        for round = 1, 30 do
          world
            :vehicle { x = any(60), y = any(60), parts = { part() } }
            :set_velocity(any(90), any(90), any(2))
          world:vehicle { x = any(60), y = any(60), parts = {} }
          if round % 4 > 0 then world:step() end
          local fleet = world:vehicles()
          fleet[world:integer(1, #fleet)]:place(any(60), any(60), any(6))
          fleet[world:integer(1, #fleet)]:add_part(part())
          fleet[1]:set_part(1, { x = any(40) })
          if round % 7 == 0 then world:set("bounds", { 0, 0, 60 - round, 60 }) end
          local fresh = world_of { bounds = world:get "bounds", edges = edges }
          for _, vehicle in ipairs(fleet) do
            local x, y, angle = vehicle:pose()
            local parts = vehicle:parts()
            for _, copy in ipairs(parts) do
              copy.number = nil
            end
            fresh:vehicle { x = x, y = y, angle = angle, parts = parts }
          end
          for _ = 1, 30 do
            local x1, y1, x2, y2 = any(30), any(60), any(30), any(60)
            local x, y, _, _, what = world:raycast(x1, y1, x2, y2)
            local true_x, true_y = fresh:raycast(x1, y1, x2, y2)
            assert.equal(true_x == nil, x == nil)
            if x then assert.near(0, math.abs(x - true_x) + math.abs(y - true_y), 0.01) end
            hits = hits + (what and 1 or 0)
          end
        end
        assert.is_true(hits > 300)
      end
    )
  end

  it("keeps a climber on the floor that it left", function()
    local world, guard = world_of()
    world:floor { outline = { { -9, -9 }, { 9, -9 }, { 9, 9 }, { -9, 9 } } }
    world:floor { z = 3, outline = SQUARE }
    world:climb {
      elements = { { "ladder", from = { 6, 0, 0 }, to = { 6, 0, 9 }, normal = { -1, 0 } } },
      clues = { { from = { 5.5, -1 }, to = { 5.5, 1 } } },
    }
    local dot = world:spawn("dot", { x = 5 })
    for _ = 1, 600 do
      dot:control(1, 0, 1)
      world:step()
      if select(3, dot:position()) > 2.5 then break end
    end
    assert.equal("climbing", dot:status())
    assert.is_true(select(3, dot:position()) > 2.5 and guard:sees(dot))
    dot:sound(9)
    assert.is_number((guard:last_heard()))
  end)

  it("agrees with a march along each line, and so does the cone", function()
    local seen, hidden = 0, 0
    for seed = 1, 12 do
      local period = seed % 2 == 0 and 24 or 1000
      local random, shapes = core.random(seed), {}
      local world, guard = world_of(period == 24 and { bounds = { -12, -12, 12, 12 }, edges = "wrap" } or nil)
      local function near(offset)
        return (offset + period / 2) % period - period / 2
      end
      guard:place(8, 0)
      for i = 1, 8 do
        local x, y, r = random:uniform(-12, 5), random:uniform(-9, 9), random:uniform(0.3, 1.5)
        shapes[i] = { x = x, y = y, r = r, angle = i % 2 == 0 and random:uniform(0, 6) }
        local def = { x = x, y = y, angle = shapes[i].angle, parts = { { length = 2 * r, width = 2 * r } } }
        local _ = def.angle and world:vehicle(def) or world:circle(x, y, r)
      end
      local function clearance(dx, dy)
        local least = math.huge
        for _, shape in ipairs(shapes) do
          local c, s = math.cos(shape.angle or 0), math.sin(shape.angle or 0)
          for k = 0, 200 do
            local x, y = near(8 + dx * k / 200 - shape.x), near(dy * k / 200 - shape.y)
            local square = math.max(math.abs(c * x + s * y), math.abs(c * y - s * x))
            least = math.min(least, (shape.angle and square or math.sqrt(x * x + y * y)) - shape.r)
          end
        end
        return least
      end
      local view = { range = 11, fov = 2 * math.pi }
      local cone = guard:cone(view)
      for _ = 1, 40 do
        local dx, dy, inside = random:uniform(-7.5, 7.5), random:uniform(-7.5, 7.5), false
        for i, a in ipairs(cone) do
          local b = cone[i % #cone + 1]
          if (a[2] > dy) ~= (b[2] > dy) and 8 + dx < a[1] + (dy - a[2]) / (b[2] - a[2]) * (b[1] - a[1]) then
            inside = not inside
          end
        end
        local room = clearance(dx, dy)
        if math.abs(room) > 0.05 then
          assert.same({ room > 0, room > 0 }, { guard:sees(8 + dx, dy, view), inside }, "seed " .. seed)
          seen, hidden = seen + (room > 0 and 1 or 0), hidden + (room > 0 and 0 or 1)
        end
      end
      local expected, nearest = {}, nil
      for _ = 1, 60 do
        local dot = world:spawn("dot", { x = random:uniform(-12, 12), y = random:uniform(-12, 12) })
        if guard:sees(dot, view) then
          expected[#expected + 1] = dot:id()
          if not nearest or guard:distance(dot) < guard:distance(nearest) then nearest = dot end
        end
      end
      local found = guard:visible("dot", view)
      for i, dot in ipairs(found) do
        found[i] = dot:id()
      end
      assert.same(expected, found)
      assert.equal(nearest, guard:nearest_visible(view))
    end
    assert.is_true(seen > 100 and hidden > 30, seen .. " " .. hidden)
  end)
end)

describe("hearing", function()
  it("reaches as far as it is loud, less what walls muffle, and not its source", function()
    local log = {}
    local world, guard = world_of(nil, {
      sound = function(_, _, x, _, source)
        log[#log + 1] = { x, source and source:id() }
      end,
    })
    world:wall(1, -1, 1, 1)
    guard:sound(9)
    world:sound(5, 0, 4.9)
    world:spawn("dot", { x = 5 }):sound(5)
    world:sound(6, 0, 10, { muffle = 0.5 })
    world:sound(4, 0, 10, { muffle = 0.5 })
    world:sound(-9, 0, 10, { muffle = 1 })
    scenes.run(world, 2, 0.5)
    assert.same({ { 5, 2 }, { 4 }, { -9 } }, log)
    numbers({ -9, 0, 0, 1 }, guard:last_heard())
  end)
end)

describe("memory", function()
  it("keeps the place of a sighting, and the last of a kind among many others", function()
    local world, guard = world_of()
    local other = world:spawn("guard", { x = 9 })
    guard:sees(other)
    other:remove()
    world:step(2)
    local dots = {}
    for i = 1, 30 do
      dots[i] = world:spawn("dot", { x = 9 - i / 4 })
    end
    guard:visible()
    numbers({ 9, 0, 0, 2 }, guard:last_seen(other))
    numbers({ 1.5, 0, 0, 0 }, guard:last_seen "dot")
    assert.is_nil(guard:last_seen(dots[15]))
    assert.is_number((guard:last_seen(dots[16])))
    assert.is_nil(guard:last_seen(nil))
    guard:forget(nil)
    assert.is_number((guard:last_seen()))
    guard:forget(other)
    assert.is_nil(guard:last_seen "guard")
  end)

  it("gives the floor's height, and can be passed straight on as a target", function()
    local story = tiller.routine(function(self)
      self:sees(self:nearest())
      self:wait(9)
      self.data.has_arrived = self:go("walk", self:last_seen "dot")
    end)
    local world = tiller.world {
      kinds = { guard = { range = 9, think = story, actions = { walk = { { "navigate" } } } }, dot = {} },
    }
    for _, z in ipairs { 0, 4, 9 } do
      world:floor { z = z, outline = { { -9, -9 }, { 9, -9 }, { 9, 9 }, { -9, 9 } } }
    end
    local guard = world:spawn("guard", { z = 4 })
    local dot = world:spawn("dot", { x = 3, z = 4 })
    world:sound(1, 2, 9, { z = 5 })
    world:step(1)
    dot:remove()
    numbers({ 3, 0, 4, 1 }, guard:last_seen "dot")
    numbers({ 1, 2, 4, 1 }, guard:last_heard())
    assert.same({ true, 3 }, { guard:sees(guard:last_seen "dot"), guard:distance(guard:last_seen "dot") })
    assert.is_true(scenes.run(world, 150, 0.1):agents()[1].data.has_arrived)
  end)

  it("is in the hash, unchanged by drawing, and not passed to a newcomer", function()
    local world, guard = world_of()
    local dot = world:spawn("dot", { x = 5 })
    local before = world:hash()
    core.freeze(world, true)
    assert.is_true(guard:sees(dot))
    core.freeze(world, false)
    assert.equal(before, world:hash())
    guard:sees(dot)
    assert.not_equal(before, world:hash())
    guard:remove()
    assert.is_nil(world:spawn("guard"):last_seen())
  end)

  it("lasts through a reload that renumbers the kinds, as triggers do", function()
    local live = scenes.live [[
return { kinds = { dot = { range = 9 } }, setup = function(world)
  world:trigger { radius = 1, kinds = "dot", data = { say = function() return "old" end } }
  world:spawn("dot"):sees(world:spawn("dot", { x = 3 }))
end }]]
    live:edit("dot = {", "ant = {}, dot = {")
    live:edit('"old"', '"new"')
    live.world:step(1)
    local trigger = live.world:triggers()[1]
    assert.equal("new", trigger.data.say())
    numbers({ 3, 0, 0, 1 }, trigger:agents()[1]:last_seen "dot")
  end)
end)

it("the senses make no garbage in steady use", function()
  local function nothing() end
  local world, guard = world_of(nil, { sound = nothing, enter = nothing, leave = nothing })
  local dot, trigger = world:spawn("dot", { x = 5 }), world:trigger { radius = 1 }
  world:wall(7, -1, 7, 1)
  local function use(count)
    for i = 1, count do
      dot:sound(9)
      trigger:place(i % 2 * 9, 0)
      guard:sees(guard:nearest_visible "dot")
      guard:last_seen "dot"
      world:raycast(0, 0, 9, 0)
      world:step()
    end
  end
  assert.equal(0, scenes.garbage_of(function() use(4) end, function() use(100) end))
end)

it("a look takes a number as its range", function()
  local world, guard = world_of()
  local dot = world:spawn("dot", { x = 15 })
  assert.is_nil(guard:nearest_visible("dot", 14))
  assert.equal(dot, guard:nearest_visible("dot", 16))
  assert.same({ dot }, guard:visible(16))
end)
