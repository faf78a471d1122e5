-- The moves of a climber, one by one, and what climbers do about each other.

local walls = require "support.walls"

local ledge, upright = walls.ledge, walls.upright

local function hero_at(world, x, y, z, goal)
  local hero = world:spawn("hero", { x = x, y = y, z = z })
  if goal then hero:act("go", goal) end
  return hero
end

local function step(world, seconds)
  for _ = 1, math.floor(seconds * 60 + 0.5) do
    world:step()
  end
end

---Sends a hero somewhere, and gives the states that it went through.
local function send(world, hero, goal)
  hero.data.states = {}
  hero:act("go", goal)
  walls.run(world, { hero }, 60)
  assert.equal("arrived", hero:status())
  return table.concat(hero.data.states, " ")
end

local function hanging(world, x, z)
  local hero = hero_at(world, x, 1, 0)
  send(world, hero, { x, 0, z })
  return hero
end

local function push(world, hero, right, forward, up, seconds)
  hero.data.states = {}
  hero:control(right, forward, up)
  step(world, seconds or 1 / 60)
  hero:control(0, 0, 0)
  step(world, 1.5)
  return table.concat(hero.data.states, " ")
end

local function assert_position(hero, x, y, z, tolerance)
  assert.near(0, walls.distance(x, y, z, hero:position()), tolerance or 0.02)
end

local LADDER = { height = 6, elements = { upright("ladder", 6, 0, 6) } }

describe("a climber", function()
  it("climbs a ladder at its speed, both ways", function()
    local world = walls.build(LADDER)
    local hero, climbing = hero_at(world, 6, 3, 0), 0
    hero:act("go", 6, -3, 6)
    walls.run(world, { hero }, 30, function()
      climbing = climbing + (hero:climb_state() == "climb" and 1 / 60 or 0)
      assert.equal(hero:climb_state() ~= "ground", hero:status() == "climbing")
    end)
    assert.same({ "mount_ladder", "climb", "mount_top", "ground" }, hero.data.states)
    assert.near(6 / 1.5, climbing, 0.15)
    assert.equal("mount_ladder climb drop_to_floor ground", send(world, hero, { 6, 3, 0 }))
  end)

  it("jumps up, moves along, jumps sideways and mounts the top; and drops on the way down", function()
    local elements = { ledge(1, 4, 1.8), ledge(5.8, 9, 1.8 + 0.5), ledge(8.9, 9.1, 4.2) }
    local world = walls.build { height = 6, elements = elements, drop = 2 }
    local hero = hero_at(world, 1, 3, 0)
    local up = send(world, hero, { 9, -3, 6 })
    assert.matches("^jump_to_ledge .*jump_sideways hang shimmy .*jump_up hang mount_top ground$", up)
    assert.matches("^drop_to_ledge hang drop .*drop_to_floor ground$", send(world, hero, { 1, 3, 0 }))
  end)

  it("jumps back across a chimney, and flips over a wall", function()
    local back = { "ledge", from = { 5, 1.5, 3 }, to = { 7, 1.5, 3 }, normal = { 0, -1 } }
    local over = { "ledge", from = { 5, 1.9, 3 }, to = { 7, 1.9, 3 }, normal = { 0, 1 } }
    local world = walls.build { height = 9, elements = { ledge(5, 7, 1.9), back, over } }
    local hero = hanging(world, 6, 1.9)
    assert.equal("jump_back hang", push(world, hero, 0, -1, 0.7))
    assert_position(hero, 6, 1.5, 3)
    assert.near(1, select(2, hero:heading()), 1e-4)
    assert.equal("flip hang", push(world, hero, 0, 1, 0))
    assert_position(hero, 6, 1.9, 3)
  end)

  it("stands on a ledge that allows it", function()
    local world = walls.build { height = 9, elements = { ledge(2, 8, 1.9, { stand = true }) } }
    local hero = hanging(world, 6, 1.9)
    assert.equal("stand", push(world, hero, 0, 0, 1))
    assert.equal("", push(world, hero, 1, 0, 0, 0.5))
    assert.equal("hang", push(world, hero, 0, 0, -0.3))
  end)

  it("answers a stick only beyond each threshold, which can be tuned", function()
    local world = walls.build { height = 9, elements = { ledge(0, 12, 1.9), ledge(0, 12, 3.5) } }
    local hero = hanging(world, 4, 1.9)
    assert.equal("", push(world, hero, 0.15, 0, 0, 1))
    assert.equal("shimmy hang", push(world, hero, 0.5, 0, 0, 1))
    assert_position(hero, 4.6, 0, 1.9)
    assert.equal("", push(world, hero, 0, 0, 0.4))
    world:set("kinds.hero.leap_threshold", 0.3)
    assert.equal("jump_up hang", push(world, hero, 0, 0, 0.4))
    assert_position(hero, 4.6, 0, 3.5)
  end)

  it("takes the nearer of two elements in one direction", function()
    local world =
      walls.build { height = 9, elements = { ledge(5, 7, 1.9), ledge(5, 7, 3.7), ledge(5, 7, 2.9) } }
    local hero = hanging(world, 6, 1.9)
    push(world, hero, 0, 0, 1)
    assert_position(hero, 6, 0, 2.9)
  end)

  it("walks past a ladder unless the stick leans up", function()
    local world = walls.build(LADDER)
    local hero = world:spawn("hero", { x = 6, y = 2, angle = -math.pi / 2 })
    assert.equal("", push(world, hero, 0, 1, 0, 2))
    assert_position(hero, 6, walls.RADIUS, 0)
    assert.equal("mount_ladder climb", push(world, hero, 0, 1, 0.3))
  end)

  it("mounts a ladder by a stick straight up, from its foot or from a step away", function()
    for _, y in ipairs { walls.RADIUS, 0.6 } do
      local world = walls.build(LADDER)
      assert.equal("mount_ladder climb", push(world, hero_at(world, 6, y, 0), 0, 0, 1))
    end
  end)

  it("stays on the ground at a ladder's foot while the stick leans down", function()
    local world = walls.build(LADDER)
    assert.equal(
      "",
      push(world, world:spawn("hero", { x = 6, y = 1, angle = -math.pi / 2 }), 0, 0.7, -0.7, 3)
    )
  end)

  it("cannot use a clue that is at no floor's height", function()
    local clues = { { from = { 0, 0, 0 }, to = { 12, 0, 0 } }, { from = { 0, 0, 3.5 }, to = { 12, 0, 3.5 } } }
    local world = walls.build { height = 6, elements = { upright("ladder", 6, 0, 2) }, clues = clues }
    assert.is_nil(world:path({ 6, 3, 0 }, { 6, -3, 6 }))
  end)

  it("falls when it loses the tag of what it holds", function()
    local world = walls.build { height = 6, elements = { upright("ladder", 6, 0, 6, { tags = { "key" } }) } }
    local hero = hero_at(world, 6, 1, 0)
    hero:tag "key"
    send(world, hero, { 6, 0, 4 })
    hero:tag("key", false)
    assert.equal("fall ground", push(world, hero, 0, 0, 0))
  end)

  it("aims along its spline, as far as it looks ahead", function()
    local world = walls.build { height = 12, elements = { upright("pipe", 6, 0, 12) } }
    local hero = hero_at(world, 6, 1, 0, { 6, -2, 12 })
    step(world, 3)
    local z = select(3, hero:position())
    assert.near(z + 2.8, select(3, hero:climb_target()), 0.05)
    assert.same(
      { 0, 0, 1 },
      { math.abs((hero:input())), math.abs((select(2, hero:input()))), (select(3, hero:input())) }
    )
  end)

  it("gets round a hairpin that a blocker divides", function()
    local elements = { ledge(1, 9, 1.5), upright("pipe", 9, 1.5, 2.3), ledge(1, 9, 2.3) }
    local blockers = { { min = { -2, -1, 1.7 }, max = { 8.8, 1, 2.1 } } }
    local world = walls.build { height = 9, elements = elements, blockers = blockers }
    local hero = hanging(world, 5, 1.5)
    send(world, hero, { 5, 0, 2.3 })
    assert_position(hero, 5, 0, 2.3)
  end)

  it("uses only what its tags allow", function()
    local world = walls.build { height = 6, elements = { upright("ladder", 6, 0, 6, { tags = { "key" } }) } }
    local hero = hero_at(world, 6, 3, 0, { 6, -3, 6 })
    step(world, 1)
    assert.equal("unreachable", hero:status())
    hero:tag "key"
    step(world, 15)
    assert.equal("arrived", hero:status())
  end)

  it("finishes smoothly when the navmesh is patched halfway up", function()
    local tracks = {}
    for _, is_patched in ipairs { false, true } do
      local world, track = walls.build(LADDER), {}
      local hero = hero_at(world, 6, 3, 0, { 6, -6, 6 })
      walls.run(world, { hero }, 30, function()
        if is_patched and world:frame() == 240 then world:circle(6, -3, 1, { z = 6 }) end
        if hero:status() == "climbing" then table.insert(track, { hero:position() }) end
      end)
      assert.equal("arrived", hero:status())
      tracks[is_patched] = track
    end
    assert.same(tracks[false], tracks[true])
  end)

  it("sets out when a script enables the only section", function()
    local world, section = walls.build(LADDER)
    section:enable(false)
    local hero = hero_at(world, 6, 3, 0, { 6, -3, 6 })
    step(world, 1)
    assert.equal("unreachable", hero:status())
    section:enable(true)
    step(world, 15)
    assert.equal("arrived", hero:status())
  end)

  it("is carried by an element that moves, and falls from one that is disabled", function()
    local world, section = walls.build { height = 9, elements = { ledge(2, 4, 1.9) } }
    local hero = hanging(world, 3, 1.9)
    hero:control(0, 0, 0)
    for frame = 1, 120 do
      section:set(1, { from = { 2, 0, 1.9 + frame / 60 }, to = { 4, 0, 1.9 + frame / 60 } })
      world:step()
    end
    assert_position(hero, 3, 0, 3.9)
    section:set(1, { enabled = false })
    assert.equal("fall ground", push(world, hero, 0, 0, 0))
  end)

  it("falls by gravity when it is knocked off, and climbs again", function()
    local world = walls.build(LADDER)
    local hero, falling = hanging(world, 6, 5), 0
    hero:knock_off()
    while hero:climb_state() == "fall" do
      world:step()
      falling = falling + 1 / 60
    end
    assert.near(1, falling, 0.03)
    assert.equal(0, select(3, hero:position()))
    send(world, hero, { 6, -3, 6 })
  end)

  it("leaves the wall when it is placed", function()
    local world = walls.build(LADDER)
    local hero = hanging(world, 6, 5)
    hero:place(2, -4, 6)
    assert.equal("ground", (hero:climb_state()))
    send(world, hero, { 2, 4, 0 })
  end)
end)

describe("climbers", function()
  it("spread over equal routes", function()
    local world =
      walls.build { height = 8, elements = { upright("pipe", 4, 0, 8), upright("pipe", 8, 0, 8) } }
    local heroes, left = {}, 0
    for i = 1, 4 do
      heroes[i] = hero_at(world, 5.5, 2 + i, 0, { 5.5, -1 - i, 8 })
    end
    step(world, 0.1)
    for _, hero in ipairs(heroes) do
      left = left + (hero:climb_path()[1][1] < 6 and 1 or 0)
    end
    assert.equal(2, left)
  end)

  it("go round one who hangs in the way, or wait if they cannot", function()
    local elements = { upright("pipe", 4, 0, 8), upright("pipe", 10, 0, 8, { enabled = false }) }
    local world, section = walls.build { height = 8, elements = elements }
    hanging(world, 4, 5):control(0, 0, 0)
    local hero = hero_at(world, 4, 2, 0, { 4, -2, 8 })
    step(world, 10)
    assert_position(hero, 4, 0, 5 - 2 * walls.RADIUS, 0.05)
    section:set(2, { enabled = true })
    walls.run(world, { hero }, 30)
    assert.equal("arrived", hero:status())
  end)

  it("sort it out when they meet head-on, with others behind them", function()
    local world = walls.build { height = 12, elements = { upright("ladder", 6, 0, 12) } }
    local heroes = {}
    for i = 1, 4 do
      heroes[i] = hanging(world, 6, 11 - 2 * i)
    end
    for i, hero in ipairs(heroes) do
      hero:act("go", 2 * i, i <= 2 and 3 or -3, i <= 2 and 0 or 12)
    end
    walls.run(world, heroes, 60)
    for _, hero in ipairs(heroes) do
      assert.equal("arrived", hero:status())
    end
  end)

  it("who are solid leave room at the foot of a ladder for those who come down", function()
    local world, heroes = walls.build(LADDER, { solid = true, radius = 0.5 }), {}
    for i = 1, 4 do
      heroes[i] = hero_at(world, 2 * i + 0.3, 3, 0, { 2 * i, -6, 6 }) -- no steering parts two in line
      heroes[i + 4] = hero_at(world, 2 * i, -2, 6, { 2 * i, 7, 0 })
    end
    walls.run(world, heroes, 90)
    for _, hero in ipairs(heroes) do
      assert.equal("arrived", hero:status())
    end
  end)

  it("make way for a player", function()
    local world = walls.build { height = 12, elements = { upright("ladder", 6, 0, 12) } }
    local player, hero = hanging(world, 6, 8), hanging(world, 6, 4)
    hero:act("go", 6, -3, 12)
    player:control(0, 0, -1)
    step(world, 25)
    assert.same({ "ground", 0 }, { player:climb_state(), (select(3, player:position())) })
    assert.equal("arrived", hero:status())
  end)

  it("make way for the one that they follow, when it turns back", function()
    local world = walls.build { height = 12, elements = { upright("ladder", 6, 0, 12) } }
    local leader, first, second = hanging(world, 6, 8), hero_at(world, 5, 2, 0), hero_at(world, 7, 2, 0)
    send(world, first, leader)
    send(world, second, leader)
    send(world, leader, { 6, 4, 0 })
  end)

  it("climb to a teammate on a ledge, and come down to one who has fallen", function()
    local world = walls.build { height = 9, elements = { upright("pipe", 2, 0, 5), ledge(2, 9, 5) } }
    local leader, friend = hanging(world, 8, 5), hero_at(world, 5, 4, 0)
    send(world, friend, leader)
    assert_position(friend, 8 - 2 * walls.RADIUS, 0, 5, 0.05)
    leader:control(0, 0, 0)
    leader:knock_off()
    step(world, 15)
    assert.equal("ground", (friend:climb_state()))
    assert.is_true(friend:distance(leader) < 0.1)
  end)
end)
