-- The parser and the processor on generated walls.

local tiller = require "tiller"
local walls = require "support.walls"

local WALLS = tonumber(os.getenv "TILLER_WALLS") or 500

---A hero at one side of a wall, on its way to the other.
local function set_out(world, def, is_going_up, x)
  local low, high = { x, 2, 0 }, { walls.WIDTH - x, -2, def.height }
  local from, to = is_going_up and low or high, is_going_up and high or low
  local hero = world:spawn("hero", { x = from[1], y = from[2], z = from[3] })
  hero:act("go", to)
  return hero, to
end

local function can_climb(section, def, is_going_up)
  local bottom, top = #def.elements + 1, #def.elements + 2
  return walls.joins(section, is_going_up and bottom or top, is_going_up and top or bottom)
end

local function assert_at(hero, goal, case)
  local x, y, z = hero:position()
  case = ("%s: %s in %s at %g, %g, %g"):format(case, hero:status(), hero:climb_state(), x, y, z)
  assert.is_true(
    hero:status() == "arrived" and walls.distance(x, y, z, goal[1], goal[2], goal[3]) < 0.5,
    case
  )
end

local function assert_outside(blockers, hero, case)
  local x, y, z = hero:position()
  for _, box in ipairs(blockers) do
    local low, high = box.min, box.max
    local depth = math.min(x - low[1], high[1] - x, y - low[2], high[2] - y, z - low[3], high[3] - z)
    if depth > 0.01 then
      error(("%s: %g deep in a blocker, in %s"):format(case, depth, hero:climb_state()))
    end
  end
end

---Calls `try` with each of the first so many walls that can be climbed both ways.
local function on_climbable_walls(count, try)
  local seed = 0
  while count > 0 do
    seed = seed + 1
    local def = walls.random(seed)
    local world, section = walls.build(def)
    if can_climb(section, def, true) and can_climb(section, def, false) then
      try(def, world, seed)
      count = count - 1
    end
  end
end

describe("on generated walls", function()
  it("the parser gets to the end whenever there is a way, up and down, and otherwise says so", function()
    local ways = { [true] = 0, [false] = 0 }
    for seed = 1, WALLS do
      local def = walls.random(seed)
      for _, is_going_up in ipairs { true, false } do
        local world, section = walls.build(def, { climb_cost = seed % 3 == 0 and "time" or nil })
        local hero, goal = set_out(world, def, is_going_up, seed % walls.WIDTH)
        local case, is_possible = "wall " .. seed, can_climb(section, def, is_going_up)
        walls.run(world, { hero }, 90, function()
          assert_outside(def.blockers, hero, case)
        end)
        if is_possible then
          assert_at(hero, goal, case)
        else
          assert.equal("unreachable", hero:status(), case)
        end
        ways[is_possible] = ways[is_possible] + 1
      end
    end
    assert.is_true(ways[true] > WALLS / 2 and ways[false] > WALLS / 4)
  end)

  it("the AI's input, fed to a player's stick, gives the same motion", function()
    on_climbable_walls(WALLS / 10, function(def, world, seed)
      local hero, goal = set_out(world, def, seed % 4 < 2, 3)
      local other = walls.build(def)
      local player = set_out(other, def, seed % 4 < 2, 3)
      repeat
        world:step()
        player:control(hero:input())
        other:step()
        local x, y, z = hero:position()
        local gap = walls.distance(x, y, z, player:position())
        if gap > 1e-3 or hero:climb_state() ~= player:climb_state() then
          error(("wall %d: %g apart in %s, at %g s"):format(seed, gap, hero:climb_state(), world:time()))
        end
      until hero:status() == "arrived" or world:time() > 90
      assert_at(hero, goal, "wall " .. seed)
    end)
  end)

  it("the AI finishes the climb, wherever a player hands it back", function()
    local chance, in_flight = tiller.world({}, { seed = 5 }), 0
    on_climbable_walls(WALLS / 5, function(def, world, seed)
      local hero, goal = set_out(world, def, seed % 4 < 2, 6)
      walls.run(world, { hero }, 20, function()
        assert_outside(def.blockers, hero, "wall " .. seed)
        if chance:uniform() > 0.04 then return end
        if hero:controlled() then
          in_flight = in_flight + (hero:climb_state():find "jump" and 1 or 0)
          hero:release()
        else
          hero:control(chance:uniform(-1, 1), chance:uniform(-0.3, 0.3), chance:uniform(-1, 1))
        end
      end)
      hero:release()
      walls.run(world, { hero }, 90)
      -- A player can drop to a ledge that nothing leads away from.
      if hero:status() == "unreachable" then
        local _, section, element = hero:climb_state()
        assert.is_nil(section:path(hero, { 6, 0, 0 }), ("wall %d, element %d"):format(seed, element))
        hero:knock_off()
        walls.run(world, { hero }, 90)
      end
      assert_at(hero, goal, "wall " .. seed)
    end)
    assert.is_true(in_flight > 20)
  end)

  local function go_both_ways(def, world, seed)
    local heroes, goals = {}, {}
    for i = 1, 6 do
      heroes[i], goals[i] = set_out(world, def, i % 2 == 0, 2 * i - 1)
    end
    walls.run(world, heroes, 240, function()
      for i, hero in ipairs(heroes) do
        local x, y, z = hero:position()
        for k = 1, hero:climb_state() ~= "ground" and i - 1 or 0 do
          local gap = walls.distance(x, y, z, heroes[k]:position())
          if heroes[k]:climb_state() ~= "ground" and gap < 2 * walls.RADIUS - 1e-3 then
            error(("wall %d: %g apart"):format(seed, gap))
          end
        end
      end
    end)
    for i, hero in ipairs(heroes) do
      assert_at(hero, goals[i], ("wall %d, hero %d"):format(seed, i))
    end
  end

  it("climbers who go both ways all get there, and never touch", function()
    on_climbable_walls(WALLS / 10, go_both_ways)
  end)

  it("one whose path ends a millimetre beside a ladder's top steps off there", function()
    local def = walls.random(2617)
    go_both_ways(def, walls.build(def), 2617)
  end)
end)

it("climbers on a large wall take turns to plan, with each other and with a busy ground", function()
  local ladders, elements, heroes = 12, {}, {}
  for i = 1, ladders do
    elements[i] = walls.upright("ladder", i - 0.5, 0, 30)
  end
  local function arrive(self)
    self.data.height = select(3, self:position())
  end
  local def = { height = 30, elements = elements, spacing = 0.25 }
  local world = walls.build(def, { on = { arrived = arrive } })
  for i = 1, ladders do
    heroes[i] = world:spawn("hero", { x = i - 0.5, y = 1 })
    heroes[i]:act("go", i - 0.5, 0, 3)
  end
  walls.run(world, heroes, 20)

  local function count_planned()
    local count = 0
    for _, hero in ipairs(heroes) do
      local path = hero:climb_path()
      if hero.data.height > 3.5 or (path and path[#path][3] > 3.5) then count = count + 1 end
    end
    return count
  end
  local fidget, planned, most_at_once = world:spawn("hero", { x = 6, y = 7 }), 0, 0
  for i, hero in ipairs(heroes) do
    assert.near(3, hero.data.height, 0.1)
    hero:act("go", i - 0.5, 0, 9)
  end
  for step = 1, 40 do
    fidget:act("go", step % 2 * 10, -2, 30)
    world:step()
    most_at_once, planned = math.max(most_at_once, count_planned() - planned), count_planned()
    for _, hero in ipairs(heroes) do
      assert.equal("climbing", hero:status())
    end
  end
  assert.equal(ladders, planned)
  assert.is_true(most_at_once <= ladders / 2)
  assert.is_not_nil(fidget:climb_path())
end)
