-- What to call a user's function in a mind's report. Lua's functions have no names of their own.

local core = require "tiller.core"
local programs = require "tiller.program"

---The file-level local that holds it, or else where it was written.
---@param callback any
---@param world tiller.World
---@return string? name nil for anything but a function
return function(callback, world)
  if type(callback) ~= "function" then return nil end
  local program = programs.of(core.private(world).scene)
  for _, source in ipairs(program and program.sources or {}) do
    for i, keeper in ipairs(source.locals) do
      if rawequal(keeper(), callback) then return source.outline.locals[i] end
    end
  end
  local info = debug.getinfo(callback, "S")
  return ("%s:%d"):format(info.short_src:match "[^/\\]*$", info.linedefined)
end
