-- Tiller in a LÖVE game: LÖVE has the window, the mouse and the drawing, and Tiller moves the ducks.
-- Run `love FOLDER`, with the LuaJIT module installed or named in LUA_CPATH.
-- luacheck: globals love

local tiller = require "tiller"

local graphics = love.graphics
local STEP, LONGEST_FRAME = 1 / 60, 0.1 -- seconds
local PIXELS = 24 -- in one unit of the world
local HELP = "Click to send the duck. D shows its steering. Edit scene.lua as this runs."
local COLORS = {
  obstacle = { 0.75, 0.8, 0.7 },
  vehicle = { 0.8, 0.6, 0.4 },
  goal = { 0.4, 0.9, 0.6 },
  danger = { 1, 0.45, 0.35 },
  duck = { 1, 1, 1 },
  duckling = { 1, 0.85, 0.3 },
}
local OTHER_COLOR = { 0.55, 0.7, 0.85 }

local world, watcher, duck
local unspent, shows_steering, note = 0, true, ""

function love.load()
  -- Tiller reads real files, and not LÖVE's virtual ones.
  world = tiller.world(tiller.load(love.filesystem.getSource() .. "/scene.lua"))
  watcher = tiller.watch(world)
  duck = world:agents("duck")[1]
  graphics.setBackgroundColor(0.08, 0.17, 0.24)
end

---@param dt number
function love.update(dt)
  local reloaded, message = watcher:poll()
  if reloaded ~= false then note = message or "Reloaded." end -- after a broken edit, the old scene runs on

  -- Steps of one length make the motion the same at any frame rate.
  unspent = unspent + math.min(dt, LONGEST_FRAME)
  while unspent >= STEP do
    world:step(STEP)
    unspent = unspent - STEP
  end
end

---@param x number
---@param y number
function love.mousepressed(x, y)
  duck:act("go", x / PIXELS, y / PIXELS)
end

---@param key string
function love.keypressed(key)
  if key == "d" then shows_steering = not shows_steering end
  if key == "escape" then love.event.quit() end
end

---@param shape tiller.DebugShape
local function draw_shape(shape)
  local numbers = {}
  for i, point in ipairs(shape.points) do
    numbers[2 * i - 1], numbers[2 * i] = point[1] * PIXELS, point[2] * PIXELS
  end
  graphics.setColor(COLORS[shape.role] or OTHER_COLOR)
  if shape.type == "circle" then
    graphics.circle("line", numbers[1], numbers[2], shape.radius * PIXELS)
  elseif shape.type == "line" then
    graphics.line(numbers)
  else
    graphics.polygon("line", numbers)
  end
end

---@param agent tiller.Agent
local function draw_agent(agent)
  local x, y = agent:position()
  local radius = agent:radius() * PIXELS
  graphics.push()
  graphics.translate(x * PIXELS, y * PIXELS)
  graphics.rotate(agent:angle())
  graphics.setColor(1, 0.55, 0.1)
  graphics.polygon("fill", 1.5 * radius, 0, 0, 0.7 * radius, 0, -0.7 * radius)
  graphics.setColor(COLORS[agent:kind()] or OTHER_COLOR)
  graphics.circle("fill", 0, 0, radius)
  graphics.pop()
end

function love.draw()
  graphics.setLineWidth(2)
  for _, shape in ipairs(world:debug_shapes(shows_steering and duck or nil)) do
    draw_shape(shape)
  end
  for _, agent in ipairs(world:agents()) do
    draw_agent(agent)
  end
  graphics.setColor(1, 1, 1)
  graphics.printf(HELP .. "\n" .. note, 10, 10, graphics.getWidth() - 20)
end
