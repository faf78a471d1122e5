-- What a guard can do, whichever mind decides for it, and how it is drawn.

local body = {}

local RANGE, FOV = 7, 1.5
local AT_A_WALK = { "brake", weight = 1.2 } -- pulls against the behaviour beside it
local CONES = { patrol = "#2f3641", go_back = "#2f3641", chase = "#67443b" }
local WARY_CONE = "#504933"

---A push ahead and to the right, which with the brake makes a tight circle.
---@param self tiller.Agent
---@return number fx, number fy
local function turn_about(self)
  local x, y = self:heading()
  return 1.5 * x - 0.8 * y, 1.5 * y + 0.8 * x
end

---@param think tiller.Think
---@param color tiller.Color
---@return table kind
function body.kind(think, color)
  return {
    think = think, color = color, shape = "dart",
    radius = 0.45, max_speed = 4, max_turn_rate = 6, range = RANGE, fov = FOV,
    actions = {
      patrol = { { "follow_path", mode = "loop", target = "route" }, AT_A_WALK },
      investigate = { { "navigate", tolerance = 0.5 }, AT_A_WALK },
      chase = { { "navigate", replan = 0.3 } },
      search = { { "navigate", tolerance = 0.5 } },
      look = { { turn_about, name = "turn_about" }, { "brake" } },
      go_back = { { "navigate", tolerance = 0.5 }, AT_A_WALK },
    },
  }
end

---@param world tiller.World
---@param kind string
---@param route tiller.Point[] it starts at the first, which is its post
---@return tiller.Agent
function body.spawn(world, kind, route)
  local x, y = route[1][1], route[1][2]
  local guard = world:spawn(kind, { x = x, y = y, vx = (route[2][1] - x) / 20, vy = (route[2][2] - y) / 20 })
  guard:aim("route", route)
  guard:aim("post", x, y)
  return guard
end

---The ground that it sees, as far as the walls let it, and what it is doing.
---@param draw tiller.Draw
---@param guard tiller.Agent
function body.draw(draw, guard)
  draw:polygon(guard:cone(), CONES[guard:action()] or WARY_CONE)
  draw:label(guard)
end

return body
