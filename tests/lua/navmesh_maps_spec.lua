-- The navmesh on public maps, from the folder that TILLER_DATA names.

local tiller = require "tiller"

local DATA = os.getenv "TILLER_DATA"
local MAPS = {
  "arena",
  "den520d",
  "brc202d",
  "16room_000",
  "maze512-32-9",
  "BigGameHunters",
  "Berlin_0_256",
  "battleground",
}

local function world_of(name)
  local grid = assert(tiller.grid.load(("%s/movingai/%s.map"):format(DATA, name)))
  local walker = { radius = 0.4, max_speed = 4, actions = { go = { { "navigate" } } } }
  local world = tiller.world { kinds = { walker = walker } }
  world:map(grid)
  return world, grid
end

local function free_cell(world, grid)
  local width, height = grid:size()
  while true do
    local x, y = world:integer(0, width - 1), world:integer(0, height - 1)
    if grid:get(x, y) then return x, y end
  end
end

local function is_clear(grid, x, y)
  local floor, reach = math.floor, 0.39
  for column = floor(x - reach), floor(x + reach) do
    for row = floor(y - reach), floor(y + reach) do
      local dx, dy = math.max(column - x, 0, x - column - 1), math.max(row - y, 0, y - row - 1)
      if dx * dx + dy * dy < reach * reach and not grid:get(column, row) then return false end
    end
  end
  return true
end

describe("on public maps,", function()
  if not DATA then return pending "skipped: TILLER_DATA is not set" end

  it("world:path has the published any-angle lengths", function()
    local world, count = world_of "arena", 0
    for line in io.lines(DATA .. "/anyangle/arena.anyangle.tsv") do
      local x1, y1, x2, y2, length = line:match "(%d+)\t(%d+)\t(%d+)\t(%d+)\t(%S+)"
      if x1 then
        assert.near(tonumber(length), world:path(x1 + 0, y1 + 0, x2 + 0, y2 + 0):length(), 1e-4, line)
        count = count + 1
      end
    end
    assert.is_true(count > 100)
  end)

  for _, name in ipairs(MAPS) do
    it("200 agents cross " .. name .. " and never enter a wall", function()
      local world, grid = world_of(name)
      local walking, longest = {}, 0
      while #walking < 200 do
        local x1, y1 = free_cell(world, grid)
        local x2, y2 = free_cell(world, grid)
        local path = grid:path(x1, y1, x2, y2)
        if path then
          local agent = world:spawn("walker", { x = x1 + 0.5, y = y1 + 0.5, data = { x2 + 0.5, y2 + 0.5 } })
          agent:act("go", x2 + 0.5, y2 + 0.5)
          walking[#walking + 1], longest = agent, math.max(longest, path:length())
        end
      end
      while #walking > 0 do
        assert(world:time() < 20 + longest / 3, #walking .. " have not arrived")
        world:step(0.1)
        for i = #walking, 1, -1 do
          local agent = walking[i]
          local x, y = agent:position()
          if not is_clear(grid, x, y) then error(("in a wall at %g, %g"):format(x, y)) end
          if agent:status() == "arrived" then
            assert.near(0, math.abs(x - agent.data[1]) + math.abs(y - agent.data[2]), 0.5)
            table.remove(walking, i):remove()
          end
        end
      end
    end)
  end
end)
