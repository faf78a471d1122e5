-- The events of the present run, in order. A run of steps is one entry, so it grows only with what the user
-- does.

local tables = require "tiller.tables"

local journal = {}

-- What a replay with new code repeats. The old code's files, and the tuning on the way, it leaves out.
local USERS_DOING = tables.set { "input", "place", "aim", "move", "console" }

---@param events tiller.Event[]
---@param event tiller.Event
function journal.add(events, event)
  local last = events[#events]
  if event.type ~= "step" or event.failed then
    events[#events + 1] = event
  elseif last and last.type == "step" and not last.failed then
    last.frame = event.frame
  else
    events[#events + 1] = { type = "step", frame = event.frame }
  end
end

---The events that lead to the end of the step which reached a frame.
---@param events tiller.Event[]
---@param frame integer
---@return tiller.Event[]
function journal.up_to(events, frame)
  local script = {}
  for i, event in ipairs(events) do
    local reaches = event.type == "step" and event.frame >= frame
    script[i] = reaches and { type = "step", frame = frame, failed = event.frame == frame and event.failed }
      or event
    if reaches then break end
  end
  return script
end

---@param events tiller.Event[]
---@param tuning tiller.Event[] these follow each console line, which may set what has been tuned since
---@return tiller.Event[]
function journal.users_doing(events, tuning)
  local script = {}
  for _, event in ipairs(events) do
    if event.type == "step" then journal.add(script, { type = "step", frame = event.frame }) end
    if USERS_DOING[event.type] then journal.add(script, event) end
    for _, setting in ipairs(event.type == "console" and tuning or {}) do
      journal.add(script, setting)
    end
  end
  return script
end

return journal
