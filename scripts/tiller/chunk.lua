-- Compiles a user's Lua, and explains the mistakes that come of how it was saved or pasted.

local lexer = require "tiller.lexer"
local text_file = require "tiller.text_file"

local chunk = {}

local NOT_ASCII = "; it is a character that is not ASCII, such as a curly quote or a no-break space"

---Without a first line such as "#!/usr/bin/env tiller". The other lines keep their numbers.
---@param text string
---@return string
function chunk.code_of(text)
  return (text:gsub("^#[^\n]*", ""))
end

---@param code string
---@return integer? line of the first string that is not UTF-8; a comment may hold anything
local function stray_line(code)
  if not text_file.find_stray_byte(code) then return nil end
  for token in lexer.each(code) do
    if token.type == "string" and text_file.find_stray_byte(token.text) then return token.line end
  end
end

---@param text string
---@param path string
---@param env table
---@return function?
---@return string? message it begins with the path
function chunk.compile(text, path, env)
  local code = chunk.code_of(text)
  local compiled, message = load(code, "@" .. path, "t", env)
  if not compiled then
    if (tonumber(message:match "near '<\\(%d+)>'$" or "") or 0) >= 128 then message = message .. NOT_ASCII end
    return nil, message:find ":%d+:" and message or path .. ": " .. message
  end
  local line = stray_line(code)
  if line then return nil, ("%s:%d: %s"):format(path, line, text_file.NOT_UTF8) end
  return compiled
end

return chunk
