-- Climbing as a script sees it: sections, their markup, a climber's calls, and splines.

local scenes = require "support.scenes"
local tiller = require "tiller"

local assert_mistake, assert_numbers = scenes.assert_mistake, scenes.assert_numbers

local OUT = { 0, 1 }
local LADDER = { "ladder", from = { 2, 0, 0 }, to = { 2, 0, 4 }, normal = OUT }
local LEDGE = { "ledge", from = { 2, 0, 4 }, to = { 8, 0, 4 }, normal = OUT, tags = { "hero", "cat" } }
local CLUES = { { from = { 1, 0, 0 }, to = { 3, 0, 0 } }, { from = { 8, 0, 5.5 }, to = { 9, 0, 5.5 } } }
local ROCK = { min = { 0, -4, 0 }, max = { 10, 0, 5.5 }, angle = 0, color = "brown" }
local FOOT, TOP = { 2, 3, 0 }, { 8, -2, 5.5 }

local world, wall, hero, changes

local function scene()
  local on = { climb = function(_, _, state, earlier) table.insert(changes, { earlier, state }) end }
  local kind = { radius = 0.3, actions = { go = { { "navigate" } } }, on = on }
  return { kinds = { hero = kind, dog = { extends = "hero" } } }
end

local function begin()
  world, changes = tiller.world(scene()), {}
  world:floor { z = 0, outline = { { 0, 0 }, { 10, 0 }, { 10, 4 }, { 0, 4 } } }
  world:floor { z = 5.5, outline = { { 0, -4 }, { 10, -4 }, { 10, 0 }, { 0, 0 } } }
  wall = world:climb { elements = { LADDER, LEDGE }, clues = CLUES, blockers = { ROCK }, jump = 2, drop = 2 }
  hero = world:spawn("hero", FOOT)
end

local function run_until(is_done)
  for _ = 1, 30 * 60 do
    world:step()
    if is_done() then return end
  end
  error("it never happened", 2)
end

local function is_in(state)
  return function() return hero:climb_state() == state end
end

local function has_arrived()
  return hero:status() == "arrived"
end

describe("a climb section", function()
  before_each(begin)

  it("is always the same value", function()
    local other = world:climb { enabled = false }
    collectgarbage()
    assert.equal(wall, world:climbs()[1])
    assert.equal(other, world:climbs()[2])
    assert.same({ 1, 2, "climb section 2" }, { wall:id(), other:id(), tostring(other) })
    assert.same({ true, false }, { wall:enabled(), other:enabled() })
  end)

  it("lists its elements, then its clues, and its blockers", function()
    local elements = wall:elements()
    assert.same({ "ladder", "ledge", "clue", "clue" },
      { elements[1][1], elements[2][1], elements[3][1], elements[4][1] })
    for _, field in ipairs { "from", "to", "normal" } do
      assert.same(LEDGE[field], elements[2][field])
    end
    assert.same({ {}, LEDGE.tags, CLUES[2].to }, { elements[1].tags, elements[2].tags, elements[4].to })
    assert.same({ ROCK }, wall:blockers())
  end)

  it("can be made again from its lists", function()
    local copy = world:climb { elements = wall:elements(), blockers = wall:blockers(), jump = 2, drop = 2 }
    assert.same(wall:elements(), copy:elements())
    assert.same(wall:links(), copy:links())
  end)

  it("lists its links, a jump in both directions and a drop in one", function()
    local function leaps(height)
      local low = { "ledge", from = { 0, 0, 1 }, to = { 1, 0, 1 }, normal = OUT }
      local high = { "ledge", from = { 0, 0, height }, to = { 1, 0, height }, normal = OUT }
      local found = {}
      for _, link in ipairs(world:climb { elements = { low, high }, jump = 2, drop = 4 }:links()) do
        local name = ("%s %d>%d"):format(link.type, link.from_element, link.to_element)
        if link.type ~= "along" then found[name] = link.to[3] - link.from[3] end
      end
      return found
    end
    assert.same({ ["jump 1>2"] = 1.5, ["jump 2>1"] = -1.5 }, leaps(2.5))
    assert.same({ ["drop 2>1"] = -3 }, leaps(4))
  end)

  it("finds paths in space for those who have a tag", function()
    local path = wall:path({ 2, 0, 1 }, { 7, 0, 4 }, { kind = "hero" })
    assert.same({ { 2, 0, 1 }, { 7, 0, 4 } }, { path:points()[1], path:points()[#path:points()] })
    assert.is_true(path:length() > math.sqrt(34) and path:length() < 8.001)
    assert.equal(path:length(), wall:path({ 2, 0, 1 }, { 7, 0, 4 }, { tags = { "fox", "cat" } }):length())
    assert.same({ nil, "unreachable" }, { wall:path({ 2, 0, 1 }, CLUES[2].to, { kind = "dog" }) })
    assert.same({ nil, "start is blocked" }, { wall:path(hero, { 2, 0, 1 }) })
  end)

  it("joins floors for world:path, while it is enabled", function()
    local points = world:path(hero, TOP, { kind = "hero" }):points()
    assert.same({ FOOT, TOP }, { points[1], points[#points] })
    assert.is_truthy(world:path(FOOT, TOP, { tags = { "cat" } }))
    assert.same({ nil, "unreachable" }, { world:path(FOOT, TOP) })
    wall:enable(false)
    assert.same({ nil, "unreachable" }, { world:path(FOOT, TOP, { kind = "hero" }) })
  end)

  it("numbers what is added, and keeps the fields that `set` leaves out", function()
    assert.equal(5, wall:add { "pipe", from = { 9, 0, 0 }, to = { 9, 0, 5 } })
    assert.equal(6, wall:add { "clue", from = { 8, 0 }, to = { 10, 0 } })
    assert.is_truthy(world:path(FOOT, TOP))
    local expected = wall:elements()
    wall:set(2, { to = { 7, 0, 4 }, enabled = false })
    expected[2].to, expected[2].enabled = { 7, 0, 4 }, false
    assert.same(expected, wall:elements())
    wall:set(2, { tags = {} })
    assert.same({}, wall:elements()[2].tags)
  end)

  it("has a version that grows with each change, and with nothing else", function()
    local last = wall:version()
    local function has_grown()
      local before = last
      last = wall:version()
      return last > before
    end
    assert.is_true(wall:add(LADDER) and has_grown())
    assert.is_true(wall:set(1, { hang = false }) or has_grown())
    assert.is_true(wall:enable(false) or has_grown())
    wall:enable(false)
    wall:links()
    pcall(wall.set, wall, 1, { thickness = -1 })
    world:step()
    assert.is_false(has_grown())
  end)

  it("answers only `alive` once removed", function()
    wall:remove()
    assert.same({ false, 0, "removed climb section 1" }, { wall:alive(), #world:climbs(), tostring(wall) })
    for _, method in ipairs { "id", "version", "elements", "blockers", "links", "enable", "remove" } do
      assert_mistake("has been removed", function() wall[method](wall) end)
    end
  end)

  it("is refused whole for a mistake, which is named", function()
    local a, b = { 0, 0, 0 }, { 0, 0, 1 }
    for message, def in pairs {
      ['no field "clue"; did you mean "clues"?'] = { clue = {} },
      ['element 2: no type "ladde"; did you mean "ladder"?'] = { elements = { LADDER, { "ladde" } } },
      ['element 1: no field "form"; did you mean "from"?'] = { elements = { { "pipe", form = a } } },
      ["element 1 must begin with a type"] = { elements = { { from = a, to = b } } },
      ["element 1 needs two points, from and to"] = { elements = { { "pipe", from = a } } },
      ["element 1 takes only named fields, such as from"] = { elements = { { "pipe", a, b } } },
      ["elements must be a list of tables"] = { elements = LADDER },
      ["to of clue 1 must be a point"] = { clues = { { from = a, to = 3 } } },
      ["clue 1 is a ladder"] = { clues = { LADDER } },
      ["hang of clue 1 must be true or false, not a number"] = { clues = { { from = a, to = b, hang = 1 } } },
      ["tags of clue 1 must be a list of names"] = { clues = { { from = a, to = b, tags = "cat" } } },
      ["blocker 1 needs two points, min and max"] = { blockers = { { min = a } } },
      ['no colour "bron"'] = { blockers = { { min = a, max = b, color = "bron" } } },
      ["jump"] = { jump = -1 },
    } do
      assert_mistake(message, function() world:climb(def) end)
    end
    assert.equal(1, #world:climbs())
    assert_mistake("the section has no element 5; it has 4", function() wall:set(5, {}) end)
    assert_mistake('did you mean "tags"?', function() wall:path(a, b, { tag = "cat" }) end)
    assert_mistake('did you mean "hero"?', function() wall:path(a, b, { kind = "herd" }) end)
  end)
end)

describe("a climber", function()
  before_each(begin)

  it("has no climb on the ground", function()
    hero:knock_off()
    world:step()
    assert.same({ "ground" }, { hero:climb_state() })
    assert.same({ {}, {}, {} }, { { hero:climb_path() }, { hero:climb_target() }, changes })
  end)

  it("tells where it is and where it aims, as does its explanation", function()
    hero:act("go", TOP)
    run_until(is_in "shimmy")
    local _, section, element = hero:climb_state()
    assert.equal(wall, section)
    assert.same({ 2, "climbing" }, { element, hero:status() })
    local spline = tiller.spline(hero:climb_path())
    assert_numbers({ hero:climb_target() }, spline:point(spline:place(hero:climb_target())))
    local report = hero:explain().locomotion
    assert.same({ "shimmy", { hero:input() }, false }, { report.climb, report.input, report.controlled })
    assert.is_true(report.input[1] > 0.5) -- it faces −y, so x is to its right
  end)

  it("hears of each change of state, with the one before", function()
    hero:act("go", TOP)
    run_until(has_arrived)
    assert.same({ "ground", "mount_ladder" }, changes[1])
    assert.same({ "mount_top", "ground" }, changes[#changes])
    for i = 2, #changes do
      assert.equal(changes[i - 1][2], changes[i][1])
    end
  end)

  it("obeys a player until it is released", function()
    hero:act("go", TOP)
    run_until(is_in "climb")
    local height = select(3, hero:position())
    hero:control(0, 0, 0.25)
    scenes.run(world, 30)
    assert.same({ true, 0, 0, 0.25 }, { hero:controlled(), hero:input() })
    assert.near(height + 0.5 * 0.25 * world:get "kinds.hero.climb_speed", select(3, hero:position()), 0.02)
    hero:release()
    assert.is_false(hero:controlled())
    run_until(has_arrived)
    assert_mistake("up must be a number", function() hero:control(0, 1) end)
  end)

  it("falls to the floor when knocked off", function()
    hero:act("go", TOP)
    run_until(is_in "shimmy")
    hero:knock_off()
    run_until(is_in "ground")
    assert.same({ "fall", "ground" }, changes[#changes])
    assert.equal(0, select(3, hero:position()))
  end)

  it("can be given the tag that opens a way", function()
    hero:remove()
    hero = world:spawn("dog", FOOT)
    hero:tag "cat"
    hero:tag("cat", false)
    hero:act("go", TOP)
    run_until(function() return hero:status() == "unreachable" end)
    hero:tag "cat"
    run_until(has_arrived)
  end)

  it("climbs on through a reload, on the same section", function()
    hero:act("go", TOP)
    run_until(is_in "shimmy")
    local edited = scene()
    edited.kinds.ant, edited.kinds.hero.shimmy_speed = {}, 3
    assert(world:reload(edited))
    assert.equal(wall, select(2, hero:climb_state()))
    run_until(has_arrived)
    assert.same({ "mount_top", "ground" }, changes[#changes])
  end)
end)

describe("a spline", function()
  it("through points in line is that line", function()
    local spline = tiller.spline { { 0, 0 }, { x = 0, y = 3, z = 4 }, { 0, 6, 8 } }
    collectgarbage()
    assert.near(10, spline:length(), 1e-4)
    assert_numbers({ 0, 1.5, 2 }, spline:point(2.5))
    assert_numbers({ 0, 6, 8 }, spline:point(99))
    assert.near(7.5, spline:place(1, 4.5, 6), 1e-3)
  end)

  it("needs points", function()
    assert_mistake("at least one point", function() tiller.spline {} end)
    assert_mistake("item 2 of the list is not a point", function() tiller.spline { { 0, 0 }, 1 } end)
    assert_mistake("within ±1e9", function() tiller.spline { { 0, 0, 1e20 } } end)
  end)
end)

describe("a scene's camera", function()
  it("is checked", function()
    local camera = { view = "orbit", yaw = 1, pitch = 0.4, distance = 20, focus = { 1, 2, 3 } }
    assert.is_truthy(tiller.world { camera = camera, show = { "markup", "climb_mesh", "spline" } })
    for message, wrong in pairs {
      ['did you mean "orbit"?'] = { view = "orbits" },
      ['did you mean "pitch"?'] = { pich = 1 },
      ['"yaw" of the camera must be a finite number'] = { yaw = 1 / 0 },
      ['"distance" of the camera must be above 0'] = { distance = 0 },
      ['"focus" of the camera must be a point'] = { focus = { 1 } },
    } do
      assert_mistake(message, function() tiller.world { camera = wrong } end)
    end
  end)
end)
