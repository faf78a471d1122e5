-- tiller.tree: reads a behaviour tree into nodes. What they do is in branches.lua and leaves.lua.

local branches = require "tiller.minds.branches"
local entry = require "tiller.minds.entry"
local leaves = require "tiller.minds.leaves"
local mistake = require "tiller.mistake"
local reading = require "tiller.minds.reading"
local tables = require "tiller.tables"

---How a type of node is written.
---@class tiller.NodeForm
---@field options? table<string, string|true> as for mistake.check_fields
---@field leading? string[] the options that may come first, without their names
---@field needs? string[]
---@field children? "one"|"many"

local SECONDS = { "seconds" }

---@type table<string, tiller.NodeForm>
local FORMS = {
  sequence = { children = "many" },
  selector = { children = "many", options = { reactive = "boolean" } },
  parallel = { children = "many", options = { policy = "string" } },
  random = { children = "many", options = { weights = "table" } },
  guard = { children = "one", options = { when = "function" }, needs = { "when" } },
  invert = { children = "one" },
  succeed = { children = "one" },
  fail = { children = "one" },
  ["repeat"] = { children = "one", options = { times = "number" }, leading = { "times" } },
  timeout = { children = "one", options = { seconds = true }, leading = SECONDS, needs = SECONDS },
  ["if"] = { options = { when = "function" }, leading = { "when" }, needs = { "when" } },
  wait = { options = { seconds = true }, leading = SECONDS, needs = SECONDS },
  go = { options = { action = "string", target = true }, leading = { "action", "target" } },
  action = { options = { think = true, start = "function", stop = "function" }, leading = { "think" } },
}
FORMS.retry, FORMS.cooldown = FORMS["repeat"], FORMS.timeout
FORMS.go.needs, FORMS.action.needs = FORMS.go.leading, FORMS.action.leading

---Gives the options, and leaves only the children in `items`.
---@param form tiller.NodeForm
---@param given table
---@param items any[]
---@return table<string, any>
local function take_options(form, given, items)
  local options = {}
  for name in next, form.options or {} do
    options[name] = given[name]
  end
  for _, name in ipairs(form.leading or {}) do
    if options[name] == nil and #items > (form.children and 1 or 0) then
      options[name] = table.remove(items, 1)
    end
  end
  mistake.check_fields("field", options, form.options or {})
  reading.refuse_minds(options)
  for _, name in ipairs(form.needs or {}) do
    if options[name] == nil then mistake.raise('it needs "%s"', name) end
  end
  if form.children == "many" and #items == 0 then mistake.raise("it needs at least one child") end
  if form.children == "one" and #items ~= 1 then mistake.raise("it takes one child, not %d", #items) end
  if not form.children and #items > 0 then mistake.raise("it has %d more than it takes", #items) end
  return options
end

---@param node tiller.Node
---@param weights number[]?
local function weigh_children(node, weights)
  if weights and #weights ~= #node.children then
    mistake.raise('"weights" has %d numbers for %d children', #weights, #node.children)
  end
  node.total_weight = 0
  for i, child in ipairs(node.children) do
    child.weight = reading.amount("weights", weights and weights[i]) or 1
    node.total_weight = node.total_weight + child.weight
  end
  if node.total_weight == 0 then mistake.raise('"weights" cannot all be 0') end
end

---@param type_name string
---@param options table<string, any>
---@return tiller.Node
local function make_node(type_name, options)
  if type_name == "action" then
    local node = leaves.node_for(reading.think("think", options.think))
    node.enter, node.exit = options.start, options.stop
    return node
  end
  local node = tables.copy(options)
  node.type, node.weights = type_name == "if" and "condition" or type_name, nil
  node.class = branches[node.type] or leaves[node.type]
  if type(node.seconds) ~= "function" then reading.amount("seconds", node.seconds) end
  if node.times and not (node.times >= 1 and node.times < 2 ^ 31 and node.times % 1 == 0) then
    mistake.raise('"times" must be a whole number, 1 or more')
  end
  if node.target ~= nil and not tables.set { "table", "userdata", "function" }[type(node.target)] then
    mistake.raise('"target" must be one such as { x, y }, or a function that gives one')
  end
  if type_name == "parallel" then
    node.policy = reading.one_of("policy", node.policy, { "all", "any", "first" }) or "all"
  end
  return node
end

---@param given table
---@return tiller.Node
local function read_own_part(given)
  local form = FORMS[given[1]]
  local items = reading.items("a node", given, tables.copy(form.options or {}, { name = "string" }))
  for i = 2, #items do
    if given[i] == nil then mistake.raise("item %d after its type is nil; is a name misspelt?", i - 1) end
  end
  local node = make_node(table.remove(items, 1), take_options(form, given, items))
  node.name, node.children = given.name, form.children and items
  return node
end

---@param given any
---@param depth integer
---@return tiller.Node
local function read_node(given, depth)
  if type(given) == "function" or type(given) == "string" then return leaves.node_for(given) end
  if type(given) ~= "table" or type(given[1]) ~= "string" then
    mistake.raise('a node must be a function, the name of an action, or a table such as { "sequence", ... }')
  end
  reading.check_depth(depth)
  reading.one_of("node", given[1], tables.keys(FORMS))
  local label = type(given.name) == "string" and given.name or given[1]
  local node = mistake.inside("node", label, read_own_part, given)
  for i, child in ipairs(node.children or {}) do
    node.children[i] = read_node(child, depth + 1)
    node.children[i].index = i
  end
  if node.type == "random" then mistake.inside("node", label, weigh_children, node, given.weights) end
  return node
end

return entry.constructor(function(given)
  return read_node(given, 1)
end)
