-- Which way a squad's shape faces.
--
-- It turns toward the way that the leader travels, by the distance that it travels, and no faster than its
-- outermost slot can be kept up with. So a leader that turns on the spot moves nobody. Wheeling half a circle
-- would take too long: when the leader goes back, the shape is reversed, and its slots are dealt again.

local core = require "tiller.core"

local facing = {}

-- In spacings: how far the leader must go back, at more than 120° from the shape's front, to reverse it.
local ABOUT_FACE = 0.25

---@param squad tiller.Squad
---@param angle number
local function face(squad, angle)
  squad.angle, squad.cos, squad.sin = angle, core.cos(angle), core.sin(angle)
end

---@param squad tiller.Squad
---@param angle number
function facing.reset(squad, angle)
  squad.spin, squad.askew, squad.gone_back = 0, 0, 0
  face(squad, angle)
end

---@param squad tiller.Squad
---@param dt number
function facing.turn(squad, dt)
  local across = squad.cos * squad.vy - squad.sin * squad.vx
  local along = squad.cos * squad.vx + squad.sin * squad.vy
  squad.gone_back = along < -squad.speed / 2 and squad.gone_back + squad.speed * dt or 0
  if squad.gone_back > ABOUT_FACE * squad.spacing then return facing.reset(squad, squad.angle + math.pi) end

  squad.askew = squad.speed > 0 and squad.gone_back == 0 and core.atan(across, along) or 0
  local spare = math.max(0.8 * (squad.top_speed - squad.speed), 0.1 * squad.top_speed)
  local most = math.min(spare, 2 * squad.speed) / (squad.shape == "column" and squad.spacing or squad.reach)
  local wanted = math.max(-most, math.min(most, squad.askew * squad.speed / squad.spacing))
  -- The spin eases in, over a third of the time to cover a spacing, so that no slot's velocity jumps.
  squad.spin = squad.spin + (wanted - squad.spin) * math.min(1, 3 * dt * squad.top_speed / squad.spacing)
  -- However long the step, it turns no further than it was askew.
  face(squad, squad.angle + squad.spin * math.min(dt, squad.spacing / squad.speed))
end

return facing
