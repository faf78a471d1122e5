-- The behaviour that gets behind an obstacle.

local steering = require "support.steering"

local stage, play, merged = steering.stage, steering.play, steering.merged
local assert_wish, assert_between, toward = steering.assert_wish, steering.assert_between, steering.toward

describe("hide", function()
  -- The spots are 1.5 m behind the circles: at 12.5, 0 and 0, 23.5.
  local yard = { target = { 0, 0 }, circles = { { 10, 0, 1 }, { 0, 20, 2 } }, self = { 5, 10 } }

  it("heads for the nearest spot, `distance` behind an obstacle", function()
    assert_wish(toward(2, 7.5, -10), { "hide" }, yard)
    assert_wish(toward(2, 10, -10), { "hide", distance = 4 }, yard)
    assert_wish(toward(2, -5, 8.5), { "hide" }, merged(yard, { self = { 5, 15 } }))
  end)

  it("finds the nearest spot among many, however far that is", function()
    local circles, state = {}, 7
    local function roll(size)
      state = state * 48271 % 2147483647
      return state / 2147483647 * size
    end
    for i = 0, 99 do
      circles[i + 1] = { 50 + i % 10 * 60 + roll(30), 50 + math.floor(i / 10) * 60 + roll(30), 1 + roll(5) }
    end
    for _ = 1, 20 do
      local x, y, nearest, least = roll(900), roll(900), nil, math.huge
      for _, circle in ipairs(circles) do
        local stretch = 1 + (circle[3] + 1.5) / math.sqrt(circle[1] ^ 2 + circle[2] ^ 2)
        local way = { circle[1] * stretch - x, circle[2] * stretch - y }
        local squared = way[1] ^ 2 + way[2] ^ 2
        if squared < least then
          nearest, least = way, squared
        end
      end
      local scene = { target = { 0, 0 }, circles = circles, self = { x, y } }
      local wish_x, wish_y = steering.wish({ "hide" }, scene)
      local along = (wish_x * nearest[1] + wish_y * nearest[2]) / math.sqrt(least)
      assert.near(1, along / math.sqrt(wish_x ^ 2 + wish_y ^ 2), 1e-4)
    end
  end)

  it("evades when there is no spot, or none `within` reach", function()
    assert_wish(toward(2, -10, -6), { "hide" }, { quarry = { 10, 0, vy = 3 } })
    assert_wish(toward(2, 5, 10), { "hide", within = 12.4 }, yard)
    assert_wish(toward(2, 7.5, -10), { "hide", within = 12.6 }, yard)
  end)

  it("passes over a spot that is inside another obstacle or beyond the walls", function()
    assert_wish(toward(2, -5, 13.5), { "hide" }, merged(yard, { bounds = { -30, -30, 12, 30 } }))
    local row = merged(yard, { circles = { { 10, 0, 1 }, { 13, 0, 1 } } })
    assert_wish(toward(2, 10.5, -10), { "hide" }, row)
  end)

  it("with `only_if_seen`, rests when it is covered or outside the hunter's view", function()
    local shy = { "hide", only_if_seen = true }
    assert_wish(toward(2, 7.5, -10), shy, yard)
    assert_wish({ 0, 0 }, shy, merged(yard, { self = { 20, 0 } }))
    local function hunter_facing(angle)
      return merged(yard, {
        quarry = { angle = angle },
        setup = function(world)
          world:set("kinds.post.fov", math.pi / 2)
        end,
      })
    end
    assert_wish(toward(2, 7.5, -10), shy, hunter_facing(1))
    assert_wish({ 0, 0 }, shy, hunter_facing(0))
  end)

  it("with `avoid_hunter`, takes a further spot rather than run past the hunter", function()
    local lane = { target = { 0, 0 }, circles = { { 3, 0, 1 }, { -30, 0, 1 } }, self = { -5, 0 } }
    assert_wish({ 8, 0 }, { "hide" }, lane)
    assert_wish({ -8, 0 }, { "hide", avoid_hunter = true }, lane)
  end)

  local function side(a, b, c)
    return (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]) > 0
  end
  local function crosses(outline, eye, spot)
    for i, a in ipairs(outline) do
      local b = outline[i % #outline + 1]
      if side(a, b, eye) ~= side(a, b, spot) and side(eye, spot, a) ~= side(eye, spot, b) then return true end
    end
    return false
  end
  local within_circle = { { 1.5, 0 }, { 0, 1.5 }, { -1.5, 0 }, { 0, -1.5 } }
  local cup = { { -3, -3 }, { 3, -3 }, { 3, 3 }, { 2, 3 }, { 2, -2 }, { -2, -2 }, { -2, 3 }, { -3, 3 } }
  for name, cover in pairs {
    circle = { circles = { { 0, 0, 1.5 } }, outline = within_circle },
    wall = { walls = { { -2, -1, 2, 1 } }, outline = { { -2, -1 }, { 2, 1 } } },
    ["concave polygon"] = { polygons = { cup }, outline = cup },
  } do
    it("breaks the line of sight from all round a " .. name, function()
      for k = 0, 11 do
        local eye = { 12 * math.cos(k * math.pi / 6), 12 * math.sin(k * math.pi / 6) }
        local start = { -eye[2] * 0.7 - eye[1] * 0.3, eye[1] * 0.7 - eye[2] * 0.3 }
        local world, agent = stage(merged(cover, { { "hide" }, target = eye, self = start }))
        play(world, 15)
        assert.is_true(crosses(cover.outline, eye, { agent:position() }), "hunter " .. k)
        assert_between(0, 0.01, agent:speed())
      end
    end)
  end
end)
