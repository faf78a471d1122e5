-- Where a routine stands in the scene's text, and whether an edit has touched it.
--
-- A routine that carries on through a reload still runs the functions that it had begun, which know only
-- their old lines. Their words have not changed, so counting words leads from an old line to today's.

local fingerprint = require "tiller.reload.fingerprint"
local outline = require "tiller.reload.outline"
local programs = require "tiller.program"
local tables = require "tiller.tables"

local routine_text = {}

---A function that a routine was in at a reload.
---@class tiller.CarriedFunction
---@field chunk string
---@field outline tiller.Outline of the text that it was compiled from
---@field span tiller.FunctionSpan
---@field outline_now tiller.Outline
---@field span_now tiller.FunctionSpan

local HEADING = "\nstack traceback:"
local MOST_LEVELS = 200 -- of a stack that has overflowed

---@param strand tiller.Strand
---@return debuginfo[] the user's functions that it is in, innermost first
local function frames_of(strand)
  local frames = {}
  for level = 0, MOST_LEVELS do
    local info = debug.getinfo(strand.thread, level, "Sl")
    if not info then break end
    if info.what ~= "C" and not info.source:find "^=%[tiller" then frames[#frames + 1] = info end
  end
  return frames
end

---@param run tiller.Run
---@param info debuginfo
---@return tiller.CarriedFunction? that is this function, or has it inside
local function carried_for(run, info)
  for _, carried in ipairs(run.carried or {}) do
    for _, span in ipairs(carried.chunk == info.source and outline.spans_at(carried.outline, info) or {}) do
      if span.first >= carried.span.first and span.last <= carried.span.last then return carried end
    end
  end
end

---@param run tiller.Run
---@param info debuginfo
---@return string "file:line" in today's text
local function place_of(run, info)
  local carried, line = carried_for(run, info), info.currentline
  for index = carried and carried.span.open or 1, carried and carried.span.last or 0 do
    if carried.outline.tokens[index].line >= info.currentline then
      line = carried.outline_now.tokens[index - carried.span.open + carried.span_now.open].line
      break
    end
  end
  return info.short_src .. ":" .. line
end

---@param strand tiller.Strand
---@return string? "file:line" of its waiting call; nil if that was the body's tail call
function routine_text.place(strand)
  local info = frames_of(strand)[1]
  return info and place_of(strand.run, info)
end

---Adds a strand's frames to its error, after those of any strand inside it.
---@param strand tiller.Strand
---@param problem any
---@return any
function routine_text.with_traceback(strand, problem)
  if type(problem) ~= "string" then return problem end
  local cause, earlier_frames = problem:match("^(.-)" .. HEADING .. "(.*)$")
  local places, frames = {}, debug.traceback(strand.thread, ""):match(HEADING .. "(.*)$")
  for _, info in ipairs(frames_of(strand)) do
    places[info.short_src .. ":" .. info.currentline] = place_of(strand.run, info)
  end
  cause = cause or problem:gsub("^[^\n]-:%d+", places)
  return cause .. HEADING .. (earlier_frames or "") .. frames:gsub("%f[^\t][^\t\n]-:%d+", places)
end

---Of functions that read the same, the one with the same names round it is the likeliest.
---@param old tiller.Outline
---@param span tiller.FunctionSpan
---@param new tiller.Outline
---@return tiller.FunctionSpan|false
local function find_again(old, span, new)
  local words, partner = outline.words(old, span), outline.match(old, new)[span]
  if partner and tables.equal(words, outline.words(new, partner), 1) then return partner end
  for _, other in ipairs(new.functions) do
    if tables.equal(words, outline.words(new, other), 1) then return other end
  end
  return false
end

---@param run tiller.Run
---@param info debuginfo
---@param edit tiller.MindEdit
---@return tiller.CarriedFunction|false|nil false if it was edited; nil if it is not in the scene's files
local function carry(run, info, edit)
  local new, old, span = programs.source_of(edit.new, info.source), outline.find(edit.old, info)
  local earlier = carried_for(run, info) or span and { outline = old.outline, span = span, span_now = span }
  if not (earlier and old and new) then return nil end
  if edit.known[earlier.span] == nil then
    local carried = { chunk = info.source, outline = earlier.outline, span = earlier.span }
    carried.outline_now = new.outline
    carried.span_now = find_again(old.outline, earlier.span_now, new.outline)
    edit.known[earlier.span], new.carried = carried.span_now and carried, new.carried or {}
    new.carried[#new.carried + 1] = edit.known[earlier.span] or nil
  end
  return edit.known[earlier.span]
end

---@param edit tiller.MindEdit
---@param which "old"|"new"
---@param body function
---@return string
local function print_of(edit, which, body)
  local prints = edit.known[which] or {}
  edit.known[which], prints[body] = prints, prints[body] or fingerprint(edit[which], body)
  return prints[body]
end

---Takes a running routine over to the new text, if it can go on there. A scene that is only a table has no
---text to compare, so there any other function is a change.
---@param run tiller.Run whose node is already the new one
---@param edit tiller.MindEdit
---@return boolean is_unchanged
function routine_text.carry_over(run, edit)
  local old_body, body = run.body, run.node.body
  run.body = body
  if not (edit.old and edit.new) or edit.old == edit.new then return old_body == body end
  if print_of(edit, "old", old_body) ~= print_of(edit, "new", body) then return false end
  local all, strand = {}, run.strand
  while strand and strand.is_busy do
    for _, info in ipairs(frames_of(strand)) do
      local carried = carry(run, info, edit)
      if carried == false then return false end
      all[#all + 1] = carried
    end
    strand = strand.inner
  end
  run.carried = all
  return true
end

return routine_text
