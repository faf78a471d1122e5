-- Looks into minds for a reload: where they keep the user's values, and which node stands for which.
--
-- Siblings of one type are partners if they have one name. Those without go by how much they have in common:
-- the names, actions, targets and function texts in and under them. Position settles the rest.

local mind = require "tiller.minds.mind"
local outline = require "tiller.reload.outline"
local tables = require "tiller.tables"

local nodes = {}

---@alias tiller.NodeSpot {holder: table, key: string}

---Where one node keeps the user's functions and tables, by names that an edit elsewhere does not change.
---@param node tiller.Node
---@return table<string, tiller.NodeSpot>
function nodes.spots(node)
  local spots = {}
  for key, value in next, node do
    if type(value) == "function" or key == "target" then spots[key] = { holder = node, key = key } end
  end
  for _, list in ipairs { "any", "transitions" } do
    for _, transition in ipairs(node[list] or {}) do
      for _, key in ipairs { "when", "after" } do
        local name = ("%s %s %s"):format(list, key, transition.target and transition.target.name or "")
        while spots[name] do
          name = name .. "'"
        end
        if type(transition[key]) == "function" then spots[name] = { holder = transition, key = key } end
      end
    end
  end
  return spots
end

---@param node tiller.Node
---@param visit fun(holder: table, key: string)
function nodes.each_spot(node, visit)
  for _, spot in next, nodes.spots(node) do
    visit(spot.holder, spot.key)
  end
  for _, child in ipairs(node.children or {}) do
    nodes.each_spot(child, visit)
  end
end

---@param node tiller.Node
---@return string?
local function name_of(node)
  return node.name or mind.roots[node.think] and mind.roots[node.think].name
end

---@param value any
---@param program tiller.Program?
---@return string
local function text_of(value, program)
  if type(value) == "table" then
    local x, y = rawget(value, 1) or rawget(value, "x"), rawget(value, 2) or rawget(value, "y")
    return tostring(x) .. " " .. tostring(y)
  end
  if not (program and type(value) == "function") then return tostring(value) end
  local source, span = outline.find(program, debug.getinfo(value, "S"))
  return span and table.concat(outline.words(source.outline, span), " ") or tostring(value)
end

---@param node tiller.Node
---@param program tiller.Program?
---@param traits table<string, true> to add to
---@return table<string, true> traits
local function add_traits(node, program, traits)
  if node.name then traits["name " .. node.name] = true end
  if node.action then traits["action " .. node.action] = true end
  for _, spot in next, nodes.spots(node) do
    local value = spot.holder[spot.key]
    if mind.roots[value] then
      add_traits(mind.roots[value], program, traits)
    else
      traits[text_of(value, program)] = true
    end
  end
  for _, child in ipairs(node.children or {}) do
    add_traits(child, program, traits)
  end
  return traits
end

---@param a table<string, true>
---@param b table<string, true>
---@return number share of all their traits that both have
local function likeness(a, b)
  local both, either = 0, 0
  for trait in next, tables.copy(a, tables.copy(b)) do
    both, either = both + (a[trait] and b[trait] and 1 or 0), either + 1
  end
  return both / math.max(either, 1)
end

---@class tiller.NodeMatcher
---@field old tiller.Program?
---@field new tiller.Program?
---@field known table<tiller.Node, table<tiller.Node, table<tiller.Node, tiller.Node>>> by old and new root
local Matcher = {}
Matcher.__index = Matcher

---Seconds tell siblings apart only when some have come or gone. Otherwise new seconds are an edit.
---@param siblings tiller.Node[]
---@param program tiller.Program?
---@param seconds_count boolean
---@return table<string, true>[]
local function traits_of_each(siblings, program, seconds_count)
  local list = {}
  for i, node in ipairs(siblings) do
    list[i] = add_traits(node, program, seconds_count and node.seconds and { [node.seconds] = true } or {})
  end
  return list
end

---@param a table
---@param b table
---@return boolean
local function is_likelier(a, b)
  if a.score ~= b.score then return a.score > b.score end
  local shift, other_shift = math.abs(a.old - a.new), math.abs(b.old - b.new)
  if shift ~= other_shift then return shift < other_shift end
  return a.old < b.old or a.old == b.old and a.new < b.new
end

---The pairs of siblings that could be partners, the likeliest first.
---@param olds tiller.Node[]
---@param news tiller.Node[]
---@return {old: integer, new: integer, score: number}[]
function Matcher:candidates(olds, news)
  local old_traits = traits_of_each(olds, self.old, #olds ~= #news)
  local new_traits, candidates = traits_of_each(news, self.new, #olds ~= #news), {}
  for i, old in ipairs(olds) do
    for j, new in ipairs(news) do
      local name, new_name = name_of(old), name_of(new)
      if old.type == new.type and (name == new_name or not (name and new_name)) then
        local score = likeness(old_traits[i], new_traits[j]) + (name and new_name and 2 or 0)
        local pair = { old = i, new = j, score = score }
        if score > 0 or name == new_name then table.insert(candidates, pair) end
      end
    end
  end
  table.sort(candidates, is_likelier)
  return candidates
end

---@param old tiller.Node
---@param new tiller.Node
---@param partners table<tiller.Node, tiller.Node> to add to
function Matcher:match(old, new, partners)
  partners[old], partners[#partners + 1] = new, old
  local olds, news, is_taken = old.children or {}, new.children or {}, {}
  for _, child in ipairs(old == new and olds or {}) do
    self:match(child, child, partners)
  end
  for _, pair in ipairs(old ~= new and self:candidates(olds, news) or {}) do
    if not partners[olds[pair.old]] and not is_taken[pair.new] then
      is_taken[pair.new] = true
      self:match(olds[pair.old], news[pair.new], partners)
    end
  end
end

---What each node of one mind became in another. The list part is the old nodes that have partners.
---@param old tiller.Node
---@param new tiller.Node
---@return table<tiller.Node, tiller.Node>
function Matcher:partners(old, new)
  self.known[old] = self.known[old] or {}
  if not self.known[old][new] then
    self.known[old][new] = {}
    if old.type == new.type then self:match(old, new, self.known[old][new]) end
  end
  return self.known[old][new]
end

---@param old tiller.Program?
---@param new tiller.Program?
---@return tiller.NodeMatcher
function nodes.matcher(old, new)
  return setmetatable({ old = old, new = new, known = {} }, Matcher)
end

return nodes
