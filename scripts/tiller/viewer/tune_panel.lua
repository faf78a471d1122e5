-- The panel of sliders and switches.

local controls = require "tiller.viewer.controls"
local core = require "tiller.core"
local definition = require "tiller.definition"
local tables = require "tiller.tables"
local theme = require "tiller.viewer.theme"
local ui = require "tiller.viewer.ui"

local tune_panel = {}

local ROW, HEADER, INDENT, MARGIN = 24, 42, 10, 12

---@class tiller.TunePanel
---@field opened table<string, boolean> the groups that the user has opened or closed
---@field anchors table
---@field rows? tiller.Control[]
---@field listed_for? any[] what the rows were made from
---@field blueprint? tiller.Blueprint
---@field plain? tiller.Blueprint that, with nothing set
---@field scroll? number

---A small scene opens whole. In a larger one, the selected agent's kind and action do.
---@param view tiller.View
---@param scene tiller.Blueprint
---@return table<string, boolean>
local function open_by_default(view, scene)
  local open, selected = { params = true }, view.selection and view.selection.kind
  local is_only_kind = #tables.keys(scene.kinds) == 1
  for name, kind in next, scene.kinds do
    open["kinds." .. name], open["kinds." .. name .. ":body"] = is_only_kind or name == selected, true
    for action in next, kind.actions do
      open[("kinds.%s.actions.%s"):format(name, action)] = true
    end
  end
  return open
end

---@param view tiller.View
---@param state tiller.TunePanel
---@return tiller.Control[]
local function rows_of(view, state)
  local private = core.private(view.session.world)
  local basis =
    { private.resolved, view.selection and view.selection.kind or false, #view.session.world:climbs() }
  if state.rows and tables.equal(basis, state.listed_for, 1) then return state.rows end
  if state.blueprint ~= private.blueprint then
    state.blueprint, state.plain = private.blueprint, definition.resolve(private.blueprint, {})
  end
  local open = tables.copy(state.opened, open_by_default(view, state.plain))
  state.listed_for, state.rows =
    basis, controls.list(view.session.world, state.plain, function(path)
      return open[path] or false
    end, state.anchors)
  for _, row in ipairs(state.rows) do
    row.open = open[row.path]
  end
  return state.rows
end

---@param view tiller.View
---@param path string
---@param value any
local function tune(view, path, value)
  local message = view.live:tune(path, value)
  if message then view.session:notify("%s", message) end
end

---@param view tiller.View
---@param path string
---@return fun()
local function resetter(view, path)
  return function()
    tune(view, path, nil)
  end
end

---@param view tiller.View
---@param path string
---@return boolean
local function is_tuned(view, path)
  return view.live.tuner.values[path] ~= nil
end

---@param view tiller.View
---@param path string
---@param area tiller.Area
---@param tip string
local function draw_switch(view, path, area, tip)
  local on = view.session.world:get(path)
  local function press()
    -- Switching back goes back to the scene's value, so that nothing is left to save.
    if is_tuned(view, path) then
      tune(view, path, nil)
    else
      tune(view, path, not on)
    end
    if view.session.world:get(path) == on then tune(view, path, not on) end
  end
  view.ui:region(area, { press = press, reset = resetter(view, path), tip = tip })
  view.ui:switch(area.x + area.width - 26, area.y + ROW / 2, on)
end

---@param view tiller.View
---@param row tiller.Control
---@param area tiller.Area
local function draw_group(view, row, area)
  local widgets, state = view.ui, view.tune_panel
  local function press()
    state.opened[row.path], state.rows = not row.open, nil
  end
  local hovered = widgets:region(area, { press = press, tip = row.help })
  local x, y = area.x + 4, area.y + ROW / 2
  local arrow = row.open and { x - 4, y - 2, x + 4, y - 2, x, y + 3 }
    or { x - 2, y - 4, x + 3, y, x - 2, y + 4 }
  widgets.canvas:polygon(arrow, hovered and theme.text or theme.muted)
  local tint = row.switch and is_tuned(view, row.switch) and theme.warning or row.depth == 1 and theme.accent
  widgets:label(area.x + 14, area.y + 4, row.label, area.width - 50, tint, row.depth < 2 and "bold" or nil)
  if row.switch then
    draw_switch(view, row.switch, ui.area(area.x + area.width - 40, area.y, 40, ROW), "Switch it on or off")
  end
end

---@param view tiller.View
---@param row tiller.Control
---@param area tiller.Area
---@param handlers table
local function draw_number(view, row, area, handlers)
  local whole = view.session.world:get(row.path)
  local value = row.part and type(whole) == "table" and whole[row.part] or whole
  if type(value) ~= "number" then value = nil end
  handlers.share = value and row.high > row.low and (value - row.low) / (row.high - row.low) or 1
  handlers.move = function(share)
    local wanted = controls.value_at(row, share)
    if row.part then wanted = tables.copy({ [row.part] = wanted }, tables.copy(whole)) end
    if not tables.equal(wanted, view.session.world:get(row.path), 1) then tune(view, row.path, wanted) end
  end
  view.ui:slider(ui.area(area.x, area.y, area.width - 46, ROW), handlers)
  local shown = not value and "none"
    or math.abs(value) >= 1000 and math.abs(value) < 1e6 and ("%.0f"):format(value)
  view.ui:label_ending_at(area.x + area.width, area.y + 4, shown or ("%.3g"):format(value))
end

---@param view tiller.View
---@param row tiller.Control
---@param area tiller.Area
---@param handlers table
local function draw_choice(view, row, area, handlers)
  local chosen = view.session.world:get(row.path)
  handlers.press = function()
    for i, choice in ipairs(row.choices) do
      if choice == chosen then tune(view, row.path, row.choices[i % #row.choices + 1]) end
    end
  end
  local hovered = view.ui:region(area, handlers)
  view.ui.canvas:rect(
    area.x + 6,
    area.y + 2,
    area.width - 6,
    ROW - 4,
    hovered and theme.hover or theme.raised,
    4
  )
  view.ui:label(area.x + 14, area.y + 4, chosen, area.width - 20)
end

---@param view tiller.View
---@param row tiller.Control
---@param area tiller.Area the whole row
local function draw_row(view, row, area)
  local left, middle = area.x + INDENT * row.depth, area.x + area.width * 0.47
  if row.type == "group" then
    return draw_group(view, row, ui.area(left, area.y, area.x + area.width - left, ROW))
  end
  local tuned = is_tuned(view, row.path)
  local tip = ("%s%s\nRight-click for the scene's own value."):format(
    row.help and row.help .. "\n" or "",
    row.path
  )
  local handlers = { tip = tip, tint = tuned and theme.warning or nil, reset = resetter(view, row.path) }
  view.ui:region(area, tables.copy(handlers))
  view.ui:label(left + 4, area.y + 4, row.label, middle - left - 6, tuned and theme.warning or theme.muted)
  local field = ui.area(middle, area.y, area.x + area.width - middle, ROW)
  if row.type == "boolean" then return draw_switch(view, row.path, field, tip) end
  return (row.type == "choice" and draw_choice or draw_number)(view, row, field, handlers)
end

---@param view tiller.View
---@param area tiller.Area
local function draw_header(view, area)
  local widgets, live = view.ui, view.live
  local unsaved = live.tuner:is_unsaved()
  local save = { label = "Save", lit = unsaved, tint = unsaved and theme.warning or nil }
  save.tip = live.tuner.path and ("Write the yellow values to %s (Ctrl+S)"):format(live.tuner.path)
  save.press = ui.call(live, "save_tuning")
  local reset = { label = "Reset all", tip = "Go back to the scene's own values" }
  reset.press = ui.call(live, "reset_tuning")
  local heading = unsaved and "Tuning, not saved" or "Tuning"
  widgets.canvas:rect(area.x, area.y, 1, area.height, theme.rule)
  widgets:label(area.x + MARGIN, area.y + 12, heading, area.width - 160, theme.text, "bold")
  local x = area.x + area.width - MARGIN - widgets:width_of(save) - widgets:width_of(reset) - 6
  widgets:button(widgets:button(x, area.y + 7, reset), area.y + 7, save)
end

---@param view tiller.View
---@param area tiller.Area
function tune_panel.draw(view, area)
  view.tune_panel = view.tune_panel or { opened = {}, anchors = {} }
  view.ui:panel(area)
  draw_header(view, area)
  local body = ui.area(
    area.x + MARGIN,
    area.y + HEADER,
    area.width - MARGIN - 4,
    math.floor((area.height - HEADER) / ROW) * ROW
  )
  view.ui:scrolling(body, view.tune_panel, "scroll", function(y)
    for _, row in ipairs(rows_of(view, view.tune_panel)) do
      if y + ROW > body.y and y < body.y + body.height then
        draw_row(view, row, ui.area(body.x, y, body.width - 12, ROW))
      end
      y = y + ROW
    end
    return y
  end)
end

return tune_panel
