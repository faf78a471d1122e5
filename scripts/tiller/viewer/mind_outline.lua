-- Draws the selected agent's machine, tree, scores or routine. A row is a mark for its status, its name,
-- and its detail or score. The marks differ in shape as well as in colour.

local color = require "tiller.color"
local mind_rows = require "tiller.viewer.mind_rows"
local tables = require "tiller.tables"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local mind_outline = {}

local ROW, INDENT, MARK, BAR_WIDTH, FIGURE_WIDTH = 20, 15, 18, 110, 38
local TINTS = { running = theme.accent, success = theme.success, failure = theme.danger }

-- The name of one of these says enough without its type.
local SELF_EVIDENT = tables.set { "state", "option", "action", "transition", "call" }

---@class tiller.MindOutline
---@field opened table<string, boolean>
---@field scroll? number
---@field focus? string the path of the running row that was last scrolled to

---@param node table
---@return string?
local function status_of(node)
  return node.active and "running" or node.status ~= "running" and node.status or nil
end

---@param canvas tiller.Canvas
---@param x number
---@param y number of its middle
---@param node table
local function draw_mark(canvas, x, y, node)
  local status = status_of(node)
  local tint = TINTS[status] or theme.wall
  if status == "success" then
    canvas:polyline({ x - 4, y, x - 1, y + 3, x + 4, y - 4 }, tint, 1.8)
  elseif status == "failure" then
    canvas:line(x - 3.5, y - 3.5, x + 3.5, y + 3.5, tint, 1.8)
    canvas:line(x - 3.5, y + 3.5, x + 3.5, y - 3.5, tint, 1.8)
  elseif node.type == "transition" then
    canvas:polyline({ x - 2, y - 3.5, x + 2, y, x - 2, y + 3.5 }, tint, 1.5)
  elseif status then
    canvas:disc(x, y, 4, tint)
  else
    canvas:circle(x, y, 3.2, tint, 1.3)
  end
end

---Scores need not end at 1, so a full bar is the best among its siblings if that is more.
---@param widgets tiller.Ui
---@param row tiller.MindRow
---@param right number
---@param y number
local function draw_score(widgets, row, right, y)
  local node, full, left = row.node, 1, right - FIGURE_WIDTH - BAR_WIDTH
  for _, sibling in ipairs(row.parent and row.parent.node.children or {}) do
    full = math.max(full, sibling.score or 0)
  end
  local share = node.score >= full and 1 or node.score > 0 and node.score / full or 0
  widgets.canvas:rect(left, y + 6, BAR_WIDTH, 9, theme.raised, 2)
  widgets.canvas:rect(left, y + 6, BAR_WIDTH * share, 9, node.active and theme.accent or theme.wall, 2)
  local figure = (math.abs(node.score) < 10 and "%.2f" or "%.3g"):format(node.score)
  widgets:label_ending_at(right, y + 2, figure, node.active and theme.text or theme.muted)
end

---@param node table
---@return string title
---@return string remark
local function words_of(node)
  local title = tostring(node.name or node.calls or node.type)
  local is_typed = title ~= node.type and not SELF_EVIDENT[node.type]
  local remark = { is_typed and node.type or nil }
  remark[#remark + 1] = node.type ~= "routine" and node.detail or nil -- its waits have rows of their own
  return title, table.concat(remark, ", ")
end

---@param widgets tiller.Ui
---@param row tiller.MindRow
---@param area tiller.Area from its mark to its right end
local function draw_words(widgets, row, area)
  local node, x, right = row.node, area.x + MARK, area.x + area.width - 4
  local title, remark = words_of(node)
  if node.score then
    draw_score(widgets, row, right, area.y)
    right = right - BAR_WIDTH - FIGURE_WIDTH - 6
  elseif row.open == false then
    right = right - widgets:label_ending_at(right, area.y + 2, "+" .. row.count, theme.accent) - 6
  end
  local is_quiet = node.type == "transition" or not status_of(node)
  local tint, face = is_quiet and theme.muted or theme.text, node.active and "bold" or nil
  x = x + widgets:label(x, area.y + 2, title, right - x, tint, face) + 8
  widgets:label(x, area.y + 2, remark, right - x, node.active and theme.accent or theme.muted)
end

---@param widgets tiller.Ui
---@param state tiller.MindOutline
---@param row tiller.MindRow
---@param area tiller.Area
local function draw_ground(widgets, state, row, area)
  local node, title, remark = row.node, words_of(row.node)
  local handlers = { tip = ("%s: %s\n%s"):format(title, node.status or node.type, remark) }
  if row.open ~= nil then
    handlers.tip = handlers.tip .. "\nClick to " .. (row.open and "fold" or "open") .. "; right click to undo"
    function handlers.press()
      state.opened[row.path] = not row.open
    end
    function handlers.reset()
      state.opened[row.path] = nil
    end
  end
  local hovered = widgets:region(area, handlers)
  local fill = hovered and theme.raised or node.active and color.fade(theme.accent, 0.13)
  if fill then widgets.canvas:rect(area.x, area.y + 1, area.width, ROW - 1, fill, 4) end
end

---Lines join each mark to its parent's. Those of the running branch come last, to lie on top.
---@param canvas tiller.Canvas
---@param rows tiller.MindRow[]
---@param place_of fun(row: tiller.MindRow): number, number
local function draw_branches(canvas, rows, place_of)
  for _, is_lit in ipairs { false, true } do
    for _, row in ipairs(rows) do
      if row.parent and (row.node.active or false) == is_lit then
        local parent_x, parent_y = place_of(row.parent)
        local x, y = place_of(row)
        local tint = is_lit and theme.accent or theme.seam
        canvas:rect(parent_x - 0.5, parent_y + 6, 1, y - parent_y - 5, tint)
        canvas:rect(parent_x, y, math.max(0, x - parent_x - 7), 1, tint)
      end
    end
  end
end

---Scrolls to the running row when that changes, and otherwise leaves the scrolling to the user.
---@param state tiller.MindOutline
---@param focus tiller.MindRow?
---@param height number
local function follow(state, focus, height)
  if not focus or focus.path == state.focus then return end
  local top = (focus.place - 1) * ROW
  local is_in_view = top >= (state.scroll or 0) and top + ROW <= (state.scroll or 0) + height
  state.focus = focus.path
  if not is_in_view then state.scroll = math.max(0, top - height / 2) end
end

---@param widgets tiller.Ui
---@param area tiller.Area
---@param mind table
---@param state tiller.MindOutline
function mind_outline.draw(widgets, area, mind, state)
  local rows, deepest = mind_rows.list(mind, state.opened, area.height / ROW), 1
  for _, row in ipairs(rows) do
    deepest = math.max(deepest, row.depth)
  end
  local indent = math.min(INDENT, 0.45 * area.width / deepest)
  follow(state, mind_rows.focus(rows), area.height)
  widgets:scrolling(area, state, "scroll", function(top)
    local function place_of(row)
      return area.x + math.floor(row.depth * indent) + 9.5, top + (row.place - 0.5) * ROW
    end
    for _, row in ipairs(rows) do
      local x, y = place_of(row)
      if y > area.y - ROW and y < area.y + area.height + ROW then
        local box = ui.area(x - 9.5, y - ROW / 2, area.x + area.width - x + 1.5, ROW)
        draw_ground(widgets, state, row, box)
        draw_mark(widgets.canvas, x, y + 0.5, row.node)
        draw_words(widgets, row, box)
      end
    end
    draw_branches(widgets.canvas, rows, place_of)
    return top + #rows * ROW
  end)
end

return mind_outline
