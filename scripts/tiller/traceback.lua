-- Tracebacks that show the user's frames and not the library's.

local traceback = {}

local HEADING = "\nstack traceback:"

---A message handler for xpcall.
---@param message any
---@return any
function traceback.add(message)
  if type(message) ~= "string" then return message end
  return traceback.tidy(message:find(HEADING, 1, true) and message or debug.traceback(message, 2))
end

---@param message any
---@return string
function traceback.tidy(message)
  local text = type(message) == "table" and type(message.message) == "string" and message.message
    or tostring(message)
  local cause, frames = text:match("^(.-)" .. HEADING .. "(.*)$")
  if not cause then return text end
  local kept = {}
  for frame in frames:gmatch("[^\n]+") do
    if not frame:find("^%s*[%[(]") then kept[#kept + 1] = frame:gsub("^%s*", "  ") end
  end
  return #kept == 0 and cause or cause .. HEADING .. "\n" .. table.concat(kept, "\n")
end

return traceback
