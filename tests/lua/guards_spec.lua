-- The four guards of the examples, judged by one test from how they move and never from their minds.

local scenes = require "support.scenes"

-- The scene's geometry, from the corner of a room.
local CORNERS = { machine = { 0, 0 }, tree = { 26, 0 }, utility = { 0, 16 }, routine = { 26, 16 } }
local MINDS = { "machine", "tree", "utility", "routine" }
local POST, FAR_END = { 3, 3 }, { 11, 3 }
local WALK, RUN = 2.2, 3.5 -- no walk is faster, and no run slower

local function example_files()
  local files = {}
  for _, name in ipairs { "guards", "guards/body", "guards/machine", "guards/tree", "guards/utility",
    "guards/routine" } do
    local file = assert(io.open("examples/" .. name .. ".lua"))
    files[(name:match "/(.*)" or "scene") .. ".lua"] = file:read("*a"):gsub('require "guards%.', 'require "')
    file:close()
  end
  return files
end

local function is_heading_for(guard, x, y)
  local offset_x, offset_y = guard:offset(x, y)
  local heading_x, heading_y = guard:heading()
  return offset_x * heading_x + offset_y * heading_y > 0.9 * guard:distance(x, y)
end

-- Follows one room of a live scene. Each phase steps until it is over, and fails if that takes too long.
local function play(mind, in_mid_chase)
  local live, left, top = scenes.live(example_files()), CORNERS[mind][1], CORNERS[mind][2]
  local world = live.world
  local guard = world:agents(mind)[1]
  local thief = world:nearest(left + 14, top + 11, "thief")
  local function phase(name, seconds, is_over, always)
    for _ = 1, seconds * 60 do
      world:step()
      assert(not always or always(), ("%s broke off at %.2f s"):format(name, world:time()))
      if is_over() then return end
    end
    error(("%s was not over by %.2f s"):format(name, world:time()))
  end
  local function at(point)
    return function() return guard:distance(left + point[1], top + point[2]) < 1.2 end
  end
  local function walks() return guard:speed() < WALK end
  local function runs() return guard:speed() > RUN end
  local function patrols() return walks() and math.abs(select(2, guard:position()) - top - POST[2]) < 1 end

  phase("patrol", 6, at(FAR_END), patrols)
  phase("patrol back", 4, function() return world:time() >= 6.9 end, patrols)
  assert.is_false(is_heading_for(guard, thief:position()))
  phase("hear", 1.5, function() return is_heading_for(guard, thief:position()) end, walks)
  phase("investigate", 4, function() return guard:distance(thief) < 7.05 end, walks)
  phase("give chase", 1, runs)
  phase("close in", 2, function() return thief:speed() > 3 end, runs)
  if in_mid_chase then in_mid_chase(live) end

  local seen_x, seen_y
  phase("chase", 5, function()
    if not guard:sees(thief) then return true end
    seen_x, seen_y = thief:position()
  end, runs)
  assert.is_true(guard:distance(seen_x, seen_y) > 3)
  phase("go to the last sighting", 4, function() return guard:distance(seen_x, seen_y) < 1 end)

  local turned, last_x, last_y = 0, guard:heading()
  phase("look all round", 6, function()
    local x, y = guard:heading()
    turned, last_x, last_y = turned + math.asin(last_x * y - last_y * x), x, y
    return math.abs(turned) > 1.5 * math.pi
  end, function() return guard:distance(seen_x, seen_y) < 2 end)

  phase("return", 25, at(POST), walks)
  phase("patrol again", 8, at(FAR_END), patrols)
  phase("patrol back again", 6, at(POST), patrols)
  return world
end

-- In each, the guard is to count its steps of chasing from then on, and has one more choice ahead of that.
local CHANGES = {
  machine = { "states = {\n", 'states = {\n    nap = { update = "look" },\n' },
  tree = { 'name = "guard",\n', 'name = "guard",\n  { "guard", when = function() end, "look" },\n' },
  utility = { 'name = "guard",\n', 'name = "guard",\n  { "nap", score = 0, run = "look" },\n' },
  routine = { "  while true do\n", "  self.data.restarted = true\n  while true do\n" },
}

for _, mind in ipairs(MINDS) do
  describe("the guard as a " .. mind, function()
    after_each(scenes.clean_up)

    it("patrols, hears, investigates, chases, loses sight, searches and returns", function()
      play(mind)
    end)

    it("does exactly the same after edits in mid-chase that leave its mind alone", function()
      local edited = play(mind, function(live)
        live.folder:edit("local tiller", "-- Every line moves down.\nlocal tiller", mind .. ".lua")
        assert.same({}, live:edit("Four guards", "Edited").notes)
      end)
      assert.equal("Edited", edited:get "title")
      assert.equal(play(mind):hash(), edited:hash())
    end)

    it("carries on with the new code after its mind is changed in mid-chase", function()
      local world = play(mind, function(live)
        local file = mind .. ".lua"
        live.folder:edit('self:act("chase"', 'self.data.is_new = true\n  self:act("chase"', file)
        local notes = live:edit(CHANGES[mind][1], CHANGES[mind][2], file).notes
        assert.equal(mind == "routine" and 1 or 0, #notes, table.concat(notes, "\n"))
      end)
      local data = world:agents(mind)[1].data
      assert.is_true(data.is_new)
      assert.equal(mind == "routine" or nil, data.restarted)
    end)
  end)
end
