-- Gets hold of a file's top-level locals, for a reload and the console. Each has a *keeper*: a function with
-- that local as its only upvalue.

local keepers = {}

---The global that a file calls to hand its keepers over.
keepers.RECEIVER = "_tiller_keep_locals"

-- LuaJIT takes a local that is never assigned for a constant, and a later text may assign it.
local KEEPER = package.loaded.jit and "function(...) if ... then @ = ... end return @ end"
  or "function() return @ end"

---Adds, just before the file's `return` and on the same line, a call that hands over its file-level locals.
---@param source tiller.Source
---@return string
function keepers.add_to(source)
  local texts = {}
  for i, name in ipairs(source.outline.locals) do
    if name == "_ENV" then return source.text end
    texts[i] = KEEPER:gsub("@", name)
  end
  local call = (" %s{%s} "):format(keepers.RECEIVER, table.concat(texts, ","))
  local at = source.outline.return_at
  return at and source.text:sub(1, at - 1) .. call .. source.text:sub(at) or source.text .. "\n" .. call
end

---Lua 5.4 folds `local x <const> = 3` away, so it is a value to copy and not a variable to share.
---@param source tiller.Source
---@param received function[]
function keepers.receive(source, received)
  source.locals = received
  for i, keeper in ipairs(received) do
    if not debug.getupvalue(keeper, 1) then source.constants[source.outline.locals[i]] = keeper() end
  end
end

return keepers
