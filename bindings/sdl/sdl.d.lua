---@meta tiller.sdl
-- luacheck: no unused

--- Windows, input and drawing. Colours are integers 0xRRGGBBAA. Points are logical pixels, the same size on
--- any display. A shape whose position or size is NaN, infinite or beyond 1e14 pixels is skipped.
local sdl = {}

---@alias tiller.Face "sans"|"bold"|"mono"
---@alias tiller.AgentShape "disc"|"dart"|"ball"

---@class tiller.WindowEvent
---@field type "quit"|"key"|"text"|"mouse"|"move"|"wheel"|"axis"|"button"
---@field key? string key: SDL's name in lower case, such as "space", "a", "f1", "left" or "="
---@field down? boolean key, mouse, button
---@field repeated? boolean key
---@field shift? boolean key
---@field ctrl? boolean key
---@field alt? boolean key
---@field text? string text: what was typed, in UTF-8
---@field button? string mouse: "left", "right" or "middle"; button: a gamepad's, by SDL's name
---@field axis? string axis: a gamepad's, by SDL's name
---@field value? number axis: from −1 to 1, with no dead zone
---@field x? number mouse, move, wheel: in points
---@field y? number mouse, move, wheel: in points
---@field amount? number wheel: notches, positive for scrolling up; a touchpad gives fractions

--- A window or an image. After `close`, every other method is an error.
---@class tiller.Canvas
local Canvas = {}

--- Opens a resizable window. TILLER_SCALE sets its pixels to a point, and TILLER_FONT its font file.
---@param title string
---@param width number in points
---@param height number
---@return tiller.Canvas? canvas nil when there is no display or no font
---@return string? reason
function sdl.window(title, width, height) end

--- Makes a canvas in memory, which needs no display.
---@param width number in points; at most 16384 pixels
---@param height number
---@param scale? number pixels to a point, from 0.25 to 8; 1 by default
---@return tiller.Canvas? canvas
---@return string? reason
function sdl.image(width, height, scale) end

---@return number seconds on a clock that never goes back
function sdl.now() end

---@param seconds number rounded up to a millisecond; zero or less returns at once
function sdl.sleep(seconds) end

---@return number width in points
---@return number height
function Canvas:size() end

---@param title string
function Canvas:set_title(title) end

--- Collection and a `<close>` variable close it too.
function Canvas:close() end

---@return tiller.WindowEvent? event nil when none is waiting, and always for an image
function Canvas:poll() end

--- Begins a frame, and resets the view and the clip.
---@param color integer its alpha is ignored
function Canvas:clear(color) end

--- Ends the frame. It waits for the display only where there is vsync.
---@return integer draw_calls
function Canvas:present() end

--- What has been drawn so far. Call it before `present`.
---@return string bytes a PNG file
function Canvas:png() end

--- What has been drawn so far. Call it before `present`.
---@return string rgb three bytes a pixel, from the top row down
---@return integer width in pixels
---@return integer height
function Canvas:pixels() end

--- Maps later positions to points as p * scale + offset, and scales radii and rectangles. Line widths and
--- text sizes stay in points. With no arguments it removes the view; rectangles and level or upright lines
--- then snap to whole pixels.
---@param scale number above 0
---@param offset_x number
---@param offset_y number
---@overload fun(self: tiller.Canvas)
function Canvas:view(scale, offset_x, offset_y) end

--- Until the next `view`, draws in perspective on a blank clip, where nearer things hide further ones. Flat
--- shapes then lie at the height that `level` gives, and text is an error.
---@param camera tiller.Orbit its x, y, z, yaw, pitch, distance, focal and unit
---@param middle_x number where its focus is seen, in points
---@param middle_y number
---@param marks number the spacing of the grid on floors, and of height marks
function Canvas:perspective(camera, middle_x, middle_y, marks) end

---@param z number 0 at first
function Canvas:level(z) end

--- This and the next four leave z out when there is no perspective.
---@param color integer
---@param width? number in points; 1 by default
function Canvas:line3(x1, y1, z1, x2, y2, z2, color, width) end

---@class tiller.Stroke
---@field width? number the least, in points; 1 by default
---@field radius? number in the world, which makes each a solid rod
---@field hidden? number its opacity behind something; 0 by default
---@field lift? number how much nearer it counts as, in the world

---@param ends number[] x1, y1, z1, x2, y2, z2 for each
---@param color integer
---@param stroke tiller.Stroke
---@param has_arrows? boolean
function Canvas:segments(ends, color, stroke, has_arrows) end

---@param centres number[] x, y, z for each
---@param color integer
---@param least_radius number in points
---@param radius number in the world
function Canvas:dots(centres, color, least_radius, radius) end

---@param radius number
---@param color integer
function Canvas:sphere(x, y, z, radius, color) end

--- Between two opposite corners.
---@param color integer
---@param angle? number about its upright axis
---@param has_marks? boolean of height
function Canvas:box(x1, y1, z1, x2, y2, z2, color, angle, has_marks) end

--- Keeps later drawing within a rectangle, in points whatever the view. No arguments removes the clip.
---@param x number
---@param y number
---@param width number
---@param height number
---@overload fun(self: tiller.Canvas)
function Canvas:clip(x, y, width, height) end

---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param color integer
---@param width? number in points; 1 by default
function Canvas:line(x1, y1, x2, y2, color, width) end

--- A line with its head at (x2, y2).
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param color integer
---@param width? number in points; 1 by default
function Canvas:arrow(x1, y1, x2, y2, color, width) end

---@param points number[] x1, y1, x2, y2, ...
---@param color integer
---@param width? number in points; 1 by default
---@param closed? boolean
function Canvas:polyline(points, color, width, closed) end

--- Filled. It may be concave and wind either way, but should not cross itself.
---@param points number[] x1, y1, x2, y2, ...; at most 16384 points
---@param color integer
function Canvas:polygon(points, color) end

--- An outline.
---@param x number
---@param y number
---@param radius number
---@param color integer
---@param width? number in points; 1 by default
function Canvas:circle(x, y, radius, color, width) end

---@param x number
---@param y number
---@param radius number
---@param color integer
function Canvas:disc(x, y, radius, color) end

--- Filled. A width or height of zero or less draws nothing.
---@param x number
---@param y number
---@param width number
---@param height number
---@param color integer
---@param corner_radius? number
function Canvas:rect(x, y, width, height, color, corner_radius) end

--- One line, with (x, y) its top left. A tab is four spaces, and any other control character is one.
---@param x number
---@param y number
---@param text string UTF-8
---@param color integer
---@param size? number in points; 14 by default, and held to 512 pixels
---@param face? tiller.Face "sans" by default
---@return number width in points
function Canvas:text(x, y, text, color, size, face) end

---@param text string
---@param size? number
---@param face? tiller.Face
---@return number width in points
---@return number line_height
function Canvas:measure(text, size, face) end

---@param world tiller.World
---@param fill_color integer
---@param edge_color integer walls take it too
---@param floor_color? integer in perspective
function Canvas:obstacles(world, fill_color, edge_color, floor_color) end

--- Both lists follow the scene's order of kinds. A kind beyond `colors` is a grey disc.
---@param world tiller.World
---@param blend number from 0, before the last step, to 1, the present
---@param colors integer[]
---@param shapes tiller.AgentShape[] a missing one is "disc"
function Canvas:agents(world, blend, colors, shapes) end

--- The inner workings of the agent's behaviours in the last step.
---@param world tiller.World
---@param agent tiller.Agent
---@param guide_color integer
---@param goal_color integer
---@param danger_color integer
---@param neighbour_color integer
function Canvas:steering(world, agent, guide_color, goal_color, danger_color, neighbour_color) end

---@param world tiller.World
---@param portal_color integer
---@param wall_color integer
---@param radius? number of the one mesh to draw; all by default
function Canvas:navmesh(world, portal_color, wall_color, radius) end

--- The first call starts the timing.
---@param world tiller.World
---@return number selection seconds in the last step
---@return number steering
---@return number locomotion
function sdl.timings(world) end

--- What the world looks like, to draw later.
---@param world tiller.World
---@return string agents
---@return string obstacles
function sdl.snapshot(world) end

---@param agents string
---@param id integer
---@return number? x
---@return number y
---@return number radius
---@return integer kind its place in the scene's list, from 1
---@return integer action its place in the kind's list, or 0
---@return number z
---@return number hang
function sdl.pose_in(agents, id) end

---@param world tiller.World
---@param agent tiller.Agent
---@return number hang how far its figure is below its position: from 0, standing, to 1, hanging
function sdl.hang(world, agent) end

---@param world tiller.World
---@return number lowest floor, or 0
---@return number highest
---@return boolean has_floors
function sdl.heights(world) end

--- The figure that a ray from (x, y, z) passes most squarely. The direction has length 1.
---@param agents string
---@param spread number how far it may miss, for each unit along it
---@return integer? id
function sdl.agent_along(agents, x, y, z, dx, dy, dz, spread) end

---@param agents string
---@param x number
---@param y number
---@param reach number beyond the rim
---@return integer? id
function sdl.agent_at(agents, x, y, reach) end

--- Between two snapshots. An agent that moved further than `longest_move` is taken to have jumped.
---@param earlier string
---@param later string
---@param blend number
---@param colors integer[]
---@param shapes tiller.AgentShape[]
---@param longest_move number
function Canvas:past_agents(earlier, later, blend, colors, shapes, longest_move) end

---@param obstacles string
---@param fill_color integer
---@param edge_color integer
---@param floor_color? integer
function Canvas:past_obstacles(obstacles, fill_color, edge_color, floor_color) end

--- A line for each agent, or for one, from one snapshot to another.
---@param earlier string
---@param later string
---@param opacity number
---@param colors integer[]
---@param shapes tiller.AgentShape[]
---@param longest_move number
---@param width number
---@param id? integer
---@param every? integer only the agents whose id is a multiple of this
function Canvas:trails(earlier, later, opacity, colors, shapes, longest_move, width, id, every) end

return sdl
