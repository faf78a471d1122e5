-- One striker in three drills. Each takes one layer from the student, and keeps the other two plain.

local WIDTH, LANE, ROUND = 30, 8.5, 8 -- metres, metres, seconds
local REACH, TOUCH = 6, 0.9 -- metres, from centre to centre
local BODY = { radius = 0.5, max_speed = 4, mass = 1, max_force = 4 }
local NOT_BODY = { "actions", "think", "on", "start", "extends" }

local function always_chase(self, world, ball)
  self:act("chase", ball)
end

-- Places are within the lane. A ball is { x, y, velocity x, velocity y }.
local DRILLS = {
  { name = "decision", post = { 20, 5.5 }, balls = { { 2, 4.5, 3, 0 } } },
  { name = "steering", post = { 14, 7.5 }, balls = { { 2, 2, 4.5, 0 } } },
  { name = "body", post = { 6, 6.5 }, balls = { { 10, 2.2 }, { 13, 6 }, { 17, 2.2 }, { 20, 6 } } },
}

local function striker_kind(exercise, drill)
  local kind = { color = "orange", shape = "dart" }
  for _, fields in ipairs { BODY, drill.name == "body" and exercise.body or {} } do
    for field, value in pairs(fields) do
      kind[field] = value
    end
  end
  local decide = drill.name == "decision" and exercise.decision or always_chase
  local chase = drill.name == "steering" and exercise.steering or { { "seek" } }
  kind.actions, kind.start = { wait = { { "brake" } }, chase = chase }, "wait"
  kind.think = function(self, world)
    local ball = self.data.balls[1]
    if ball then decide(self, world, ball) else self:act("wait") end
  end
  return kind
end

local function begin_round(world, lane)
  local post, top = lane.drill.post, lane.top
  for _, ball in ipairs(lane.balls or {}) do
    ball:remove()
  end
  lane.striker = lane.striker or world:spawn(lane.drill.name)
  lane.striker:place(post[1], top + post[2])
  local vx, vy = lane.striker:velocity()
  local mass = world:get("kinds." .. lane.drill.name .. ".mass")
  lane.striker:impulse(-vx * mass, -vy * mass)
  lane.balls, lane.taken, lane.striker.data.balls = {}, 0, {}
  for i, ball in ipairs(lane.drill.balls) do
    lane.balls[i] = world:spawn("ball", { x = ball[1], y = top + ball[2] })
    lane.balls[i]:impulse(ball[3] or 0, ball[4] or 0)
    lane.striker.data.balls[i] = lane.balls[i]
  end
end

local function collect(lane)
  local ball = lane.balls[1]
  if not ball then return end
  local is_taken = ball:alive() and lane.striker:distance(ball) < TOUCH
  if is_taken or not ball:alive() or ball:position() > WIDTH then
    lane.taken = lane.taken + (is_taken and 1 or 0)
    table.remove(lane.striker.data.balls, 1)
    table.remove(lane.balls, 1):remove()
  end
end

local function draw_lane(draw, lane, number)
  local drill, top = lane.drill, lane.top
  draw:rect(0, top + 0.1, WIDTH, LANE - 0.2, "#2fbf9414")
  draw:text(4, top + 0.8, ("%d. Your %s"):format(number, drill.name), "white", 15)
  draw:circle(drill.post[1], top + drill.post[2], 0.8, "grey")
  if drill.name == "decision" then
    draw:line(drill.post[1] - REACH, top + 3, drill.post[1] - REACH, top + 6, "grey")
    draw:text(drill.post[1] - REACH, top + 6.6, REACH .. " m", "grey")
  else
    local tally = ("%d of %d"):format(lane.taken, #drill.balls)
    draw:text(WIDTH - 2, top + 0.8, tally, lane.taken == #drill.balls and "green" or "grey", 15)
  end
  draw:label(lane.striker)
end

-- Gives the scene and its lanes, which the student's code cannot reach.
local function training(exercise, drills)
  local kinds = { ball = { locomotion = "ball", color = "white", radius = 0.3, max_speed = 9, friction = 0 } }
  local lanes = {}
  for i, drill in ipairs(drills) do
    kinds[drill.name], lanes[i] = striker_kind(exercise, drill), { drill = drill, top = (i - 1) * LANE }
  end
  return {
    bounds = { 0, 0, WIDTH, #drills * LANE },
    edges = "open",
    show = { "trails" },
    kinds = kinds,
    setup = function(world)
      for _, lane in ipairs(lanes) do
        begin_round(world, lane)
      end
    end,
    update = function(world)
      for _, lane in ipairs(lanes) do
        if world:frame() > 0 and world:frame() % (ROUND * 60) == 0 then begin_round(world, lane) end
        collect(lane)
      end
    end,
    draw = function(world, draw)
      for number, lane in ipairs(lanes) do
        draw_lane(draw, lane, number)
      end
    end,
  },
    lanes
end

local function decision(exercise, run)
  if type(exercise.decision) ~= "function" then return false, "`decision` must be a function." end
  local drill = DRILLS[1]
  local scene, lanes = training(exercise, { drill })
  local lane, x, y, hint = lanes[1], drill.post[1], drill.post[2], nil
  local function watch(world)
    local ball, start = lane.balls[1], drill.balls[1]
    if not ball then return true end
    local distance, ball_x, ball_y = lane.striker:distance(ball), ball:position()
    local strayed = math.abs(ball_x - start[1] - start[3] * world:time()) + math.abs(ball_y - start[2])
    if strayed > 0.01 or lane.striker:distance(x, y) > BODY.max_speed / 60 + 0.001 then
      hint = "A decision only chooses an action, with `self:act`. Leave the moving to the other two layers."
    elseif ball_x < drill.post[1] - REACH - 0.5 and lane.striker:speed() > 0 then
      hint = ("The striker set off with the ball still %.0f m away. "):format(distance)
        .. 'Choose `"wait"` unless `self:distance(ball)` is less than 6.'
    elseif distance < REACH - 0.5 and lane.striker:action() ~= "chase" then
      hint = ('The ball is %.1f m away, and the striker still waits. '):format(distance)
        .. 'Choose `"chase"` within 6 m.'
    end
    x, y = lane.striker:position()
    return hint ~= nil
  end
  run(scene, ROUND, watch)
  if hint then return false, hint end
  return lane.taken == 1, 'The striker chases nothing. Give the action its target: `self:act("chase", ball)`.'
end

local function balls_taken(exercise, run, drill)
  local scene, lanes = training(exercise, { drill })
  run(scene, ROUND - 0.1)
  return lanes[1].taken
end

local function steering(exercise, run)
  local first = type(exercise.steering) == "table" and exercise.steering[1]
  if type(first) ~= "table" then
    return false, '`steering` is a list of behaviours, each in braces of its own: `{ { "seek" } }`.'
  end
  if balls_taken(exercise, run, DRILLS[2]) == 1 then return true end
  if first[1] == "seek" or first[1] == "arrive" then
    return false,
      ("`%s` runs at where the ball is, and gets there too late. "):format(first[1])
        .. "Put `pursue` in its place, which runs at where the ball will be."
  end
  return false, "The pass got away. `pursue`, alone in the list, runs at where the ball will be."
end

local function body(exercise, run)
  local fields = exercise.body
  if type(fields) ~= "table" then return false, "`body` must be a table of fields, such as `max_force`." end
  for _, field in ipairs(NOT_BODY) do
    if fields[field] ~= nil then return false, ("`%s` belongs to another layer."):format(field) end
  end
  local taken = balls_taken(exercise, run, DRILLS[3])
  for _, field in ipairs { "max_speed", "radius" } do
    if (fields[field] or 0) > BODY[field] then
      return false, ("Leave `%s` at %g. The striker's trouble is turning."):format(field, BODY[field])
    end
  end
  local hint = ("The striker took %d of the 4 balls in %d seconds. "):format(taken, ROUND)
  if (fields.max_speed or BODY.max_speed) < BODY.max_speed then
    return taken == 4, hint .. "A slower body turns tighter, but runs out of time. Try more `max_force`."
  end
  return taken == 4, hint .. "It turns by `max_force` / `mass`, so make that much greater."
end

return {
  title = "The three layers",
  text = [[
An agent moves in three layers. Its decision picks an action: what do I want? The action's steering makes a
force: which way, and how hard? Its body turns that into motion: what can I do?

Here is one striker in three drills. Each drill takes just one layer from your file. Edit, save, and watch.

1. The striker chases every ball, however far. Make `decision` wait until the ball is within 6 m:

    if self:distance(ball) < 6 then ... else ... end

2. `seek` runs at where the ball is, so a fast pass gets by. Change `steering` to one that looks ahead.

3. The striker swings wide of every ball. Give it a `body` that turns harder, and is no faster or bigger.

Click a striker to see its three layers at work.
]],
  scene = function(exercise)
    return (training(exercise, DRILLS))
  end,
  goals = {
    { "Decision: wait, then chase within 6 m", decision },
    { "Steering: cut off the pass", steering },
    { "Body: take four balls in 8 seconds", body },
  },
}
