-- The viewer's colours, as 0xRRGGBBAA. No meaning rests on red against green.

local theme = {
  void = 0x12161DFF,
  ground = 0x1B212BFF,
  grid = 0xFFFFFF09,
  wall = 0x66738AFF,
  seam = 0x39445AFF,
  obstacle = 0x343E4FFF,
  vehicle = 0x7F8CA3FF,

  panel = 0x0D1016FF,
  raised = 0x232B38FF,
  hover = 0x313B4CFF,
  rule = 0x2B3443FF,
  text = 0xE6EAF0FF,
  muted = 0x97A2B4FF,
  shadow = 0x0D1016B0,

  accent = 0x56B4E9FF,
  success = 0x2FBF94FF,
  warning = 0xF0C24BFF,
  danger = 0xFF8A5BFF,

  ghost = 0xE6EAF0FF,

  neighbour_ink = 0x2FBF9488,
  guide_ink = 0xC8D2E055,
  goal_ink = 0x56B4E9C0,
  danger_ink = 0xFF8A5BD0,

  contour = 0xF0E442FF,
  hull = 0xCC79A7FF,
  pocket = 0x2FBF9448,
  pocket_edge = 0x2FBF94B0,

  floor = 0x364152FF,
  blocker = 0x66728AFF,
  elements = {
    ledge = 0xFFC857FF,
    pipe = 0x66CCD6FF,
    ladder = 0xCC9FE0FF,
    clue = 0x2FBF94FF,
    off = 0x7A8394B0,
  },
  links = { along = 0xE6EAF0FF, touch = 0xF0E442FF, jump = 0x56B4E9B0, drop = 0xFF8A5B70 },
  climb_path = 0xF2F4F7FF,
  spline = 0xFF7AC8FF,
  stick = 0x9CFF57FF,
}

local SERIES = { 0x56B4E9FF, 0xE69F00FF, 0x2FBF94FF, 0xCC79A7FF, 0xF0E442FF, 0xFF8A5BFF, 0x9A8CFFFF }

---For the items of a list, such as an action's behaviours or a plot's lines.
---@param place integer
---@return integer
function theme.series_color(place)
  return SERIES[(place - 1) % #SERIES + 1]
end

return theme
