-- Lays a mind's report out as the rows of an outline. What fits is shown whole. In a larger mind the idle
-- branches fold, deepest first, so the running one is always open. The user's own folds win.

local tables = require "tiller.tables"

local mind_rows = {}

---@class tiller.MindRow
---@field node table of `explain().selection.mind`
---@field path string names the node from one step to the next
---@field depth integer 0 for a root
---@field parent? tiller.MindRow
---@field place integer in the list of rows
---@field open? boolean nil if it has no children
---@field count? integer of the rows directly inside it

---@param node table
---@return table[] # its transitions or its waits, and then its children, but for an action of its own name
local function inside_of(node)
  local inside = {}
  for i, transition in ipairs(node.transitions or {}) do
    inside[i] = { type = "transition", name = transition.name, detail = transition.detail }
  end
  -- A routine's detail has its waits from the inside out.
  for wait in (node.type == "routine" and node.detail or ""):gmatch "[^; ][^;]*" do
    local call, place = wait:match "^(.*), at (.*)$"
    table.insert(inside, 1, { type = "call", name = call or wait, detail = place, active = true })
  end
  for _, child in ipairs(node.children or {}) do
    local is_echo = child.type == "action" and node.name and child.name == node.name and #child.children == 0
    if not is_echo then table.insert(inside, child) end
  end
  return inside
end

---@param node table
---@return boolean
local function is_busy(node)
  if node.active then return true end
  for _, child in ipairs(node.children or {}) do
    if is_busy(child) then return true end
  end
  return false
end

---@param root table
---@param opened table<string, boolean>
---@param idle_depth number idle branches are open above this depth
---@return tiller.MindRow[]
---@return integer deepest
local function list_to(root, opened, idle_depth)
  local rows, deepest = {}, 0
  local function add(node, path, parent)
    local row = { node = node, path = path, parent = parent, place = #rows + 1 }
    row.depth = parent and parent.depth + 1 or 0
    rows[row.place], deepest = row, math.max(deepest, row.depth)
    local inside = inside_of(node)
    if #inside == 0 then return end
    row.open = opened[path]
    if row.open == nil then row.open = row.depth < idle_depth or is_busy(node) end
    row.count = #inside
    for i, child in ipairs(row.open and inside or {}) do
      add(child, ("%s/%d %s"):format(path, i - #(node.transitions or {}), child.type), row)
    end
  end
  add(root, root.type)
  return rows, deepest
end

---@param root table
---@param opened table<string, boolean> by path, what the user has opened or folded
---@param room number how many rows fit
---@return tiller.MindRow[]
function mind_rows.list(root, opened, room)
  local rows, deepest = list_to(root, opened, math.huge)
  for idle_depth = deepest - 1, 1, -1 do
    if #rows <= room then break end
    rows = list_to(root, opened, idle_depth)
  end
  return rows
end

---The end of the first running branch.
---@param rows tiller.MindRow[]
---@return tiller.MindRow?
function mind_rows.focus(rows)
  local focus
  for _, row in ipairs(rows) do
    if row.node.active and (not focus or row.parent == focus) then focus = row end
  end
  return focus
end

---Gives a report equal to `new` that uses what it can of `old`. The viewer keeps one for each step, and
---little changes between two.
---@param new table
---@param old table?
---@return table
function mind_rows.share(new, old)
  if not old then return new end
  local children, earlier = new.children or {}, old.children or {}
  local is_same = #children == #earlier
  for i, child in ipairs(children) do
    children[i] = mind_rows.share(child, earlier[i])
    is_same = is_same and children[i] == earlier[i]
  end
  for _, fields in ipairs { new, old } do
    for key in pairs(fields) do
      is_same = is_same and (key == "children" or tables.equal(new[key], old[key], 2))
    end
  end
  return is_same and old or new
end

return mind_rows
