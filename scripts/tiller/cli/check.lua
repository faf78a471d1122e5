-- tiller check: loads a scene, reads its calls, and runs it briefly.

local check_markup = require "tiller.cli.check_markup"
local core = require "tiller.core"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local lexer = require "tiller.lexer"
local lives = require "tiller.session.live"
local mind = require "tiller.minds.mind"
local scene_file = require "tiller.cli.scene_file"
local sessions = require "tiller.session.session"
local tables = require "tiller.tables"
local views = require "tiller.viewer.view"

local TRIAL_SECONDS = 2

-- What the first argument of each method names.
local NAMED_BY = {
  act = "action",
  go = "action",
  spawn = "kind",
  agents = "kind",
  count = "kind",
  nearest = "kind",
  nearby = "kind",
  nearest_visible = "kind",
  last_seen = "kind",
}

---@param scene tiller.Blueprint
---@return {kind: table<string, any>, action: table<string, any>}
local function known_names(scene)
  local actions = {}
  for _, kind in next, scene.kinds do
    tables.copy(kind.actions, actions)
  end
  return { kind = scene.kinds, action = actions }
end

---A script may have methods of its own with these names.
---@param tokens tiller.Token[]
---@return table<string, true>
local function own_methods(tokens)
  local own = {}
  for index, token in ipairs(tokens) do
    if lexer.is(token, "function") and tokens[index + 3] and not lexer.is(tokens[index + 1], "(") then
      own[tokens[index + 3].text] = lexer.is(tokens[index + 2], ":") or nil
    end
  end
  return own
end

---Finds calls such as `self:act("grase")`, which a short run may never reach.
---@param source tiller.Source
---@param known table<string, table<string, any>>
---@param own table<string, true>
---@return integer mistakes
local function check_calls(source, known, own)
  local tokens, mistakes = source.outline.tokens, 0
  for index = 2, #tokens - 3 do
    local method, name, after = tokens[index].text, tokens[index + 2], tokens[index + 3]
    local what = lexer.is(tokens[index - 1], ":") and not own[method] and NAMED_BY[method]
    local is_literal = lexer.is(tokens[index + 1], "(") and name.type == "string" and not name.text:find "\\"
    if
      what
      and is_literal
      and (lexer.is(after, ",") or lexer.is(after, ")"))
      and not known[what][name.text]
    then
      exit.say("%s:%d: %s", source.path, name.line, core.unknown(what, name.text, tables.keys(known[what])))
      mistakes = mistakes + 1
    end
  end
  return mistakes
end

---@param session tiller.Session
---@return boolean
local function calls_are_right(session)
  local sources, own, mistakes = session.machine:program().sources, {}, 0
  for _, source in ipairs(sources) do
    tables.copy(own_methods(source.outline.tokens), own)
  end
  for _, source in ipairs(sources) do
    mistakes = mistakes + check_calls(source, known_names(session:scene()), own)
  end
  return mistakes == 0
end

---The line of a node's action: the first at which its name is written, from where its mind was made, or else
---the last before that.
---@param node tiller.Node
---@param sources tiller.Source[]
---@return string
local function place_of_action(node, sources)
  local file, line = node.place:match "^%.?%.?%.?(.-):(%-?%d+)$"
  local place = node.place
  for _, source in ipairs(sources) do
    for _, token in ipairs(source.path:sub(-#file) == file and source.outline.tokens or {}) do
      if token.type == "string" and token.text == node.action then
        place = source.path .. ":" .. token.line
        if token.line >= tonumber(line) then return place end
      end
    end
  end
  return place
end

---@param node tiller.Node
---@param actions table<string, any>
---@param wrong table<tiller.Node, string> to add to
local function find_wrong_actions(node, actions, wrong)
  if node.action and not actions[node.action] then
    wrong[node] = wrong[node] or core.unknown("action", node.action, tables.keys(actions))
  end
  for _, child in ipairs(node.children or { mind.roots[node.think] }) do
    find_wrong_actions(child, actions, wrong)
  end
end

---A kind's own mind must keep to that kind's actions. Any other could be run by any kind.
---@param session tiller.Session
---@return boolean
local function minds_are_right(session)
  local scene, wrong, messages = session:scene(), {}, {}
  for _, name in ipairs(tables.keys(scene.kinds)) do
    local root = mind.roots[scene.kinds[name].fields.think]
    if root then find_wrong_actions(root, scene.kinds[name].actions, wrong) end
  end
  for _, root in next, tables.copy(mind.roots) do
    find_wrong_actions(root, known_names(scene).action, wrong)
  end
  for node, message in next, wrong do
    messages[place_of_action(node, session.machine:program().sources) .. ": " .. message] = true
  end
  for _, message in ipairs(tables.keys(messages)) do
    exit.say("%s", message)
  end
  return next(messages) == nil
end

---@type tiller.Command
return {
  usage = "check SCENE",
  help = "Find mistakes without opening a window",
  least = 1,
  most = 1,
  flags = { flags.SEED, flags.SET, flags.NO_TUNING, flags.TIME_LIMIT },
  run = function(operands, options)
    local live = lives.new(scene_file.find(operands[1]), options)
    local session = live.session
    if not live:restart() or not calls_are_right(session) or not minds_are_right(session) then return 1 end
    for _ = 1, TRIAL_SECONDS * sessions.STEPS_PER_SECOND do
      if not session:step() then return 1 end
    end
    local canvas = session:scene().fields.draw and exit.unless_failed(views.image())
    if canvas then views.new(session, {}):draw(canvas) end
    if session:fault() then return 1 end
    local warnings = check_markup(session.world)
    for _, warning in ipairs(warnings) do
      exit.say("%s: %s", session.file, warning)
    end
    if #warnings > 0 then return 1 end
    print(("%s: no mistakes found in its text or its first %d s"):format(session.file, TRIAL_SECONDS))
  end,
}
