-- Data as Lua literals: the form of tuning files, recordings and Tiled's export. Reading runs none of it.

local lexer = require "tiller.lexer"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"

local literal = {}

---The key under which a table that was read `with_lines` has the line that it began on.
literal.LINE = "@line"

local DEEPEST = 16
local ESCAPES = { ["\n"] = "\\n", ['"'] = '\\"', ["\\"] = "\\\\" }
local WORDS = { ["true"] = true, ["false"] = false }
local KEYWORDS = " and break do else elseif end false for function goto if in local nil not or repeat return"
  .. " then true until while "

---The shortest text that reads back as the same number. On Lua 5.4, 3.0 stays apart from 3.
---@param number number
---@return string
local function number_text(number)
  for _, format in ipairs { "%.15g", "%.16g" } do
    local text = tostring(number):find "^%-?%d+%.?0?$" and tostring(number) or format:format(number)
    if tonumber(text) == number then return text end
  end
  return ("%.17g"):format(number)
end

---@param key any
---@return boolean
local function is_name(key)
  return type(key) == "string" and key:find "^[%a_][%w_]*$" ~= nil and not KEYWORDS:find(" " .. key .. " ")
end

---On one line.
---@param value boolean|number|string|table
---@return string
function literal.write(value)
  if type(value) == "number" then return number_text(value) end
  if type(value) == "string" then
    -- An image is escaped throughout, so that the file that holds it is still UTF-8.
    local unsafe = value:find("\0", 1, true) and '[%c"\\\128-\255]' or '[%c"\\]'
    return '"'
      .. value:gsub(unsafe, function(byte)
        return ESCAPES[byte] or ("\\%03d"):format(byte:byte())
      end)
      .. '"'
  end
  if type(value) ~= "table" then return tostring(value) end
  local items = {}
  for place, key in ipairs(tables.keys(value)) do
    local name = is_name(key) and key or ("[%s]"):format(literal.write(key))
    items[place] = (key == place and "" or name .. " = ") .. literal.write(value[key])
  end
  return #items == 0 and "{}" or "{ " .. table.concat(items, ", ") .. " }"
end

---@class tiller.LiteralOptions
---@field deepest? integer
---@field with_lines? boolean
---@field bulk_key? string a list of whole numbers under this key is left as text, in { numbers = text }

---@class tiller.LiteralReader
---@field options tiller.LiteralOptions
---@field text string
---@field tokens tiller.Token[]
---@field at integer
local Reader = {}
Reader.__index = Reader

---@param wanted string
function Reader:fail(wanted)
  local token = self.tokens[self.at]
  local line = (token or self.tokens[#self.tokens] or { line = 1 }).line
  local found = token and ("'%s'"):format(self.text:sub(token.first, math.min(token.last, token.first + 30)))
  mistake.raise("%d: expected %s, not %s", line, wanted, found or "the end of the file")
end

---@param text string
---@return boolean
function Reader:accept(text)
  local found = lexer.is(self.tokens[self.at], text)
  if found then self.at = self.at + 1 end
  return found
end

---@return number
function Reader:number()
  local first = self.tokens[self.at] and self.tokens[self.at].first or #self.text + 1
  local text = self.text:match("^%-?[%d.]+[eE][+-]%d+", first) or self.text:match("^%-?[%w.]+", first) or ""
  local number = text:find "%d" and tonumber(text)
  if not mistake.is_finite(number) then self:fail "a number, a string, true, false or a table" end
  while self.tokens[self.at] and self.tokens[self.at].first < first + #text do
    self.at = self.at + 1
  end
  return number
end

---@param into table
---@param depth integer
function Reader:item(into, depth)
  local token, key = self.tokens[self.at], #into + 1
  if self:accept "[" then
    key = self:value(depth)
    if not (self:accept "]" and self:accept "=") then self:fail "'] ='" end
  elseif token and token.type == "name" and lexer.is(self.tokens[self.at + 1], "=") then
    key, self.at = token.text, self.at + 2
  end
  into[key] = self:value(depth)
end

---@param depth integer
---@return table
function Reader:table(depth)
  local deepest, line = self.options.deepest or DEEPEST, self.tokens[self.at - 1].line
  if depth > deepest then self:fail(("at most %d tables inside each other"):format(deepest)) end
  local result = {}
  while not self:accept "}" do
    self:item(result, depth)
    local goes_on = self:accept "," or self:accept ";"
    if not goes_on and not lexer.is(self.tokens[self.at], "}") then self:fail "',' or '}'" end
  end
  if self.options.with_lines then result[literal.LINE] = line end
  return result
end

---@param depth integer
---@return any
function Reader:value(depth)
  local token = self.tokens[self.at] or {}
  if self:accept "{" then return self:table(depth + 1) end
  if token.type == "numbers" then
    self.at = self.at + 1
    return { numbers = token.text, [literal.LINE] = token.line }
  end
  if token.type ~= "string" and WORDS[token.text] == nil then return self:number() end
  local value = WORDS[token.text]
  if token.type == "string" then
    -- One string token cannot do anything, and Lua knows its own escapes best.
    local chunk = load("return " .. self.text:sub(token.first, token.last), "=literal", "t", {})
    value = chunk and chunk() or self:fail "a string that is closed on its line"
  end
  self.at = self.at + 1
  return value
end

---Reads one table, which `return` may precede.
---@param text string
---@param options? tiller.LiteralOptions
---@return table?
---@return string? message it begins with a line number and a colon
function literal.read(text, options)
  options = options or {}
  local tokens = lexer.tokens(text, options.bulk_key)
  local reader = setmetatable({ text = text, tokens = tokens, at = 1, options = options }, Reader)
  return mistake.catch(function()
    reader:accept "return"
    local value = reader:accept "{" and reader:table(1) or reader:fail "a table"
    reader:accept ";"
    if reader.tokens[reader.at] then reader:fail "the end of the file" end
    return value
  end)
end

---Whether a value reads back as it is: it has no functions, userdata, cycles or numbers that are not finite.
---@param value any
---@param depth? integer
---@return boolean
function literal.can_hold(value, depth)
  if type(value) == "number" then return mistake.is_finite(value) end
  if type(value) ~= "table" then return type(value) == "string" or type(value) == "boolean" end
  depth = depth or 1
  for key, item in next, value do
    if depth > DEEPEST / 2 or type(key) == "table" then return false end
    if not (literal.can_hold(key) and literal.can_hold(item, depth + 1)) then return false end
  end
  return true
end

return literal
