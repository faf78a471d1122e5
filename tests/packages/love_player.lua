-- Plays the LÖVE example, for scripts/packages.sh. It stands in for main.lua, which is renamed game.lua.
-- luacheck: globals love

-- LÖVE would show an error in its window, and wait.
function love.errorhandler(message)
  io.stderr:write(debug.traceback(tostring(message)), "\n")
  os.exit(1)
end

local tiller = require "tiller"
local make_world, world = tiller.world, nil
function tiller.world(...)
  world = make_world(...)
  return world
end
require "game"

local FOLDER, PIXELS = love.filesystem.getSource(), 24
local SCENE = love.filesystem.read "scene.lua"

local function save(name, bytes)
  local file = assert(io.open(FOLDER .. "/" .. name, "wb"))
  file:write(bytes)
  file:close()
end

local function wait(frames)
  for _ = 1, frames do coroutine.yield() end
end

local function screenshot()
  local image
  love.graphics.captureScreenshot(function(taken) image = taken end)
  repeat wait(1) until image
  save("screenshot.png", image:encode("png"):getString())
  return image
end

local function is_bright(image, x, y)
  return select(2, image:getPixel(x * PIXELS, y * PIXELS)) > 0.5
end

local play = coroutine.wrap(function()
  local duck = world:agents("duck")[1]
  wait(20)
  local image = screenshot()
  assert(is_bright(image, 15, 9) and not is_bright(image, 12, 9), "the rock is not drawn as a ring")

  save("scene.lua", "return {")
  wait(4)
  save("scene.lua", (SCENE:gsub("max_speed = 5,", "max_speed = 8,")))
  love.mousepressed(35 * PIXELS, 4 * PIXELS)
  local fastest = 0
  for _ = 1, 80 do
    wait(1)
    fastest = math.max(fastest, duck:speed())
  end
  assert(fastest > 7, "the edit did not speed the duck up")
  assert(duck:distance(35, 4) < 1, "the duck did not go to the click")
  print "The duck took the edit, and went to the click."
  os.exit(0)
end)

-- Each frame stands for a tenth of a second, however fast the machine is.
local update = love.update
function love.update()
  update(0.1)
  play()
end
