-- Random trees and machines, against small interpreters that work in other ways.

local minds = require "support.minds"
local tiller = require "tiller"

local STEPS, CASES = 30, 200

local function dice(seed)
  local world = tiller.world({}, { seed = seed })
  return function(count)
    return world:integer(1, count)
  end
end

local BRANCHES = { "sequence", "selector", "selector", "parallel" }
local DECORATORS = {
  "guard", "guard", "guard", "guard", "cooldown", "cooldown", "cooldown",
  "invert", "succeed", "fail", "repeat", "retry", "timeout",
}

local function random_tree(t, roll, depth, name)
  if depth == 0 or roll(6) == 1 then
    return roll(5) == 1 and { "wait", seconds = roll(3) / 4 } or t:action(name)
  end
  local is_branch = roll(2) == 1
  local node = { is_branch and BRANCHES[roll(#BRANCHES)] or DECORATORS[roll(#DECORATORS)] }
  for i = 1, is_branch and 1 + roll(2) or 1 do
    node[i + 1] = random_tree(t, roll, depth - 1, name .. i)
  end
  if node[1] == "guard" then node.when = t:fact("?" .. name) end
  if node[1] == "timeout" or node[1] == "cooldown" then node.seconds = roll(4) / 4 end
  if node[1] == "selector" then node.reactive = roll(3) == 1 end
  if node[1] == "repeat" or node[1] == "retry" then node.times = roll(3) end
  if node[1] == "parallel" then node.policy = ({ "all", "any", "first" })[roll(3)] end
  return node
end

-- Here a node is a story, told in a coroutine of its own. It yields to wait for the next step, and is then
-- told whether to give up. It returns true, false, or nil if it gave up.
local stories, yield = {}, coroutine.yield

-- The step's number; by cooldown, the step at which it ends; and by failed node, the first step at which a
-- cooldown that it failed for ends.
local now, rests_until, excused_until = 0, {}, {}

local function tell(node)
  return coroutine.wrap(function()
    for i = 2, #node do
      excused_until[node[i]] = nil
    end
    excused_until[node] = nil
    local result = stories[node[1]](node)
    for i = 2, result == false and #node or 0 do
      local ends = excused_until[node[i]]
      if ends then excused_until[node] = math.min(ends, excused_until[node] or ends) end
    end
    return result
  end)
end

---Follows a child to its end, or until `interrupts` holds at the start of a later step.
local function follow(node, interrupts)
  local child = tell(node)
  local result = child()
  while result == "running" do
    local gives_up = yield "running"
    local why = not gives_up and interrupts and interrupts()
    result = child(gives_up or why)
    if why then return false, why end
  end
  return result
end

function stories.action(node)
  node.start()
  local result = node[2]()
  while result == nil and not yield "running" do
    result = node[2]()
  end
  node.stop()
  return result
end

function stories.wait(node)
  for _ = 1, node.seconds * 4 do
    if yield "running" then return nil end
  end
  return true
end

function stories.sequence(node)
  for i = 2, #node do
    local result = follow(node[i])
    if not result then return result end
  end
  return true
end

local function react(node)
  local running, at
  repeat
    local result, child, i = false, nil, 1
    while result == false and node[i + 1] do
      i = i + 1
      child = i == at and running or tell(node[i])
      result = child()
    end
    if at and i < at then running(true) end
    if result ~= "running" then return result end
    running, at = child, i
  until yield "running"
  running(true)
end

local function is_guarded_and_true(node)
  if node[1] == "cooldown" and now >= (rests_until[node] or 0) then node = node[2] end
  return node.when and node.when()
end

function stories.selector(node)
  if node.reactive then return react(node) end
  local i, held = 2, {}
  while node[i] do
    local result, woken = follow(node[i], function()
      for j = 2, i - 1 do
        local before = held[j] and now < (excused_until[node[j]] or math.huge)
        held[j] = is_guarded_and_true(node[j])
        if held[j] and not before then return j end
      end
    end)
    if result ~= false then return result end
    held[i] = is_guarded_and_true(node[i])
    i = woken or i + 1
  end
  return false
end

function stories.cooldown(node)
  if now < (rests_until[node] or 0) then
    excused_until[node] = rests_until[node]
    return false
  end
  local result = follow(node[2])
  if result ~= false then rests_until[node] = now + node.seconds * 4 end
  return result
end

function stories.parallel(node)
  local children, left, result = {}, #node - 1, nil
  for i = 2, #node do
    children[i] = tell(node[i])
  end
  local started = 1
  repeat
    for i = 2, #node do
      if children[i] and result == nil then
        local outcome = children[i]()
        started = math.max(started, i)
        if outcome ~= "running" then
          children[i], left = nil, left - 1
          local decides = node.policy == "first" or outcome == (node.policy == "any")
          if left == 0 or decides then result = outcome end
        end
      end
    end
  until result ~= nil or yield "running"
  for i = started, 2, -1 do
    if children[i] then children[i](true) end
  end
  return result
end

function stories.guard(node)
  if not node.when() then return false end
  return (follow(node[2], function() return not node.when() end))
end

function stories.timeout(node)
  local steps = 0
  return (follow(node[2], function()
    steps = steps + 1
    return steps >= node.seconds * 4
  end))
end

for name, results in pairs { invert = { false, true }, succeed = { true, true }, fail = { false, false } } do
  stories[name] = function(node)
    local result = follow(node[2])
    if result ~= nil then return results[result and 1 or 2] end
  end
end

for name, again in pairs { ["repeat"] = true, retry = false } do
  stories[name] = function(node)
    for turn = 1, node.times do
      local result = follow(node[2])
      if result ~= again or turn == node.times then return result end
      if yield "running" then return nil end
    end
  end
end

---Facts that are drawn when they are first asked for in a step. Those that begin with "?" are conditions.
local function new_facts(t, roll)
  t.facts = setmetatable({}, {
    __index = function(facts, name)
      local draw = rawget(facts, "=" .. name) or roll(5)
      facts["=" .. name] = draw
      if name:find "^?" then return draw <= 3 end
      if draw <= 2 then return draw == 1 end
    end,
  })
end

local function compare(t, roll, think, expect, seed)
  t:begin(think)
  for step = 1, STEPS do
    new_facts(t, roll)
    t.log = {}
    local status = ({ [true] = "success", [false] = "failure", running = "running" })[expect()]
    local expected = table.concat(t.log, " ") .. " " .. status
    assert.equal(expected, t:step() .. " " .. t.status, ("seed %d, step %d"):format(seed, step))
  end
end

it("random trees do what stories do", function()
  for seed = 1, CASES do
    local t, roll, story = minds.trial(), dice(seed), nil
    local definition = random_tree(t, roll, 4, "n")
    compare(t, roll, tiller.tree(definition), function()
      now, story = now + 1, story or tell(definition)
      local result = story()
      if result ~= "running" then story = nil end
      return result
    end, seed)
  end
end)

local LETTERS = { "x", "y" }

-- A state's name is its path, such as "ba", so the states that the agent is in are the prefixes of one word.
local function random_states(t, roll, path, in_reach, all)
  local level = { states = {}, start = path .. "a" }
  in_reach = { path .. "a", path .. "b", path .. "c", (table.unpack or unpack)(in_reach) }
  for i = 1, 3 do
    local name = in_reach[i]
    local state = #name < 3 and roll(3) == 1 and random_states(t, roll, name, in_reach, all) or {}
    for j = 1, roll(3) - 1 do
      local way = ({ "to", "to", "push", "pop" })[roll(4)]
      state[j] = { [way] = way == "pop" or in_reach[roll(#in_reach)], when = t:fact("?" .. name .. j) }
      state[j].on = LETTERS[roll(2 * #LETTERS)]
      state[j].after = state[j].on and roll(4) > 1 and 0 or (roll(4) - 1) / 4
    end
    level.states[name], all[name] = t:state(name, state), state
  end
  return level
end

local function word_machine(all, hear)
  local word, stack, ages = "", {}, {}
  local function go(goal)
    while #word >= #goal or goal:sub(1, #word) ~= word do
      all[word].exit()
      word = word:sub(1, -2)
    end
    while #word < #goal or all[word].states do
      word = #word < #goal and goal:sub(1, #word + 1) or word .. "a"
      ages[#word] = 0
      all[word].enter()
    end
  end
  local function take(way)
    if way.push then table.insert(stack, word) end
    for depth = 1, way.to and #stack or 0 do
      if stack[depth] and stack[depth]:sub(1, #way.to) == way.to then
        stack = { (table.unpack or unpack)(stack, 1, depth - 1) }
      end
    end
    go(way.to or way.push or table.remove(stack))
  end
  local function find(is_wanted)
    for depth = 1, #word do
      for _, way in ipairs(all[word:sub(1, depth)]) do
        local is_open = (stack[1] or not way.pop) and ages[depth] >= way.after and way.when()
        if is_wanted(way, is_open) then return way end
      end
    end
  end
  local function move(heard)
    local first
    for _, name in ipairs(heard) do
      first = first or find(function(way) return way.on == name end) and name
    end
    local best = find(function(way, is_open) return is_open and (not way.on or way.on == first) end)
    if best and not best.on then take(best) end
    for _, name in ipairs(heard) do
      local taker = find(function(way, is_open) return is_open and way.on == name end)
      if taker then take(taker) end
    end
  end
  return function()
    if word == "" then go "a" end
    move(hear())
    all[word].update()
    for depth = 1, #word do
      ages[depth] = ages[depth] + 0.25
    end
    return "running"
  end
end

it("random machines do what a machine of words does", function()
  for seed = 1, CASES do
    local t, roll, all = minds.trial(), dice(seed), {}
    local function hear()
      local heard = {}
      for i = 1, roll(4) - 1 do
        heard[i] = LETTERS[roll(#LETTERS)]
        t.world:send(t.agent, heard[i])
      end
      return heard
    end
    compare(t, roll, tiller.machine(random_states(t, roll, "", {}, all)), word_machine(all, hear), seed)
  end
end)

it("a reload of the same definition in every step changes nothing", function()
  for seed = 1, CASES / 5 do
    local t, roll, traces = minds.trial(), dice(seed), {}
    local tree, machine = random_tree(t, roll, 4, "n"), random_states(t, roll, "", {}, {})
    local function scene()
      return { kinds = { dot = { think = tiller.tree { "parallel", tiller.machine(machine), tree } } } }
    end
    for i, reloads in ipairs { false, true } do
      local world, facts_roll = tiller.world(scene()), dice(seed)
      world:spawn("dot", {})
      t.log = {}
      for _ = 1, STEPS do
        new_facts(t, facts_roll)
        world:step(0.25)
        if reloads then assert(world:reload(scene())) end
      end
      traces[i] = table.concat(t.log, " ")
    end
    assert.equal(traces[1], traces[2], "seed " .. seed)
  end
end)
