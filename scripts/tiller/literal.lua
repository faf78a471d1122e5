-- Data as Lua literals: the form of tuning files, recordings and Tiled's export. Reading runs none of it.

local c_locale = require "tiller.c_locale"
local lexer = require "tiller.lexer"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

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
  local plain = c_locale.format("%s", number)
  for _, format in ipairs { "%.15g", "%.16g" } do
    local text = plain:find "^%-?%d+%.?0?$" and plain or c_locale.format(format, number)
    if tonumber(text) == number then return text end
  end
  return c_locale.format("%.17g", number)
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
    -- What is not UTF-8, such as an image, is escaped throughout, so that the file that holds it still is.
    local unsafe = text_file.find_stray_byte(value) and '[%c"\\\128-\255]' or '[%c"\\]'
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
---@field read_token fun(): tiller.Token? one at a time, so that a wrong file is refused before much is made
---@field token? tiller.Token the next to be used
---@field following? tiller.Token
---@field line integer of the last that was used
local Reader = {}
Reader.__index = Reader

function Reader:advance()
  self.line = self.token and self.token.line or self.line
  self.token, self.following = self.following, self.read_token()
end

---@param wanted string
function Reader:fail(wanted)
  local token = self.token
  local line = token and token.line or self.line
  local found = token and ("'%s'"):format(self.text:sub(token.first, math.min(token.last, token.first + 30)))
  mistake.raise("%d: expected %s, not %s", line, wanted, found or "the end of the file")
end

---@param text string
---@return boolean
function Reader:accept(text)
  local found = lexer.is(self.token, text)
  if found then self:advance() end
  return found
end

---@return number
function Reader:number()
  local first = self.token and self.token.first or #self.text + 1
  local text = self.text:match("^%-?[%d.]+[eE][+-]%d+", first) or self.text:match("^%-?[%w.]+", first) or ""
  local number = text:find "%d" and tonumber(text)
  if not mistake.is_finite(number) then self:fail "a number, a string, true, false or a table" end
  while self.token and self.token.first < first + #text do
    self:advance()
  end
  return number
end

---@param into table
---@param depth integer
function Reader:item(into, depth)
  local token, key = self.token, #into + 1
  if self:accept "[" then
    key = self:value(depth)
    if not (self:accept "]" and self:accept "=") then self:fail "'] ='" end
  elseif token and token.type == "name" and lexer.is(self.following, "=") then
    key = token.text
    self:advance()
    self:advance()
  end
  into[key] = self:value(depth)
end

---@param depth integer
---@return table
function Reader:table(depth)
  local deepest, line = self.options.deepest or DEEPEST, self.line
  if depth > deepest then self:fail(("at most %d tables inside each other"):format(deepest)) end
  local result = {}
  while not self:accept "}" do
    self:item(result, depth)
    local goes_on = self:accept "," or self:accept ";"
    if not goes_on and not lexer.is(self.token, "}") then self:fail "',' or '}'" end
  end
  if self.options.with_lines then result[literal.LINE] = line end
  return result
end

---@param depth integer
---@return any
function Reader:value(depth)
  local token = self.token or {}
  if self:accept "{" then return self:table(depth + 1) end
  if token.type == "numbers" then
    self:advance()
    return { numbers = token.text, [literal.LINE] = token.line }
  end
  if token.type ~= "string" and WORDS[token.text] == nil then return self:number() end
  local value = WORDS[token.text]
  if token.type == "string" then
    if text_file.find_stray_byte(token.text) then mistake.raise("%d: %s", token.line, text_file.NOT_UTF8) end
    -- One string token cannot do anything, and Lua knows its own escapes best.
    local chunk = load("return " .. self.text:sub(token.first, token.last), "=literal", "t", {})
    value = chunk and chunk() or self:fail "a string that is closed on its line"
  end
  self:advance()
  return value
end

---Reads one table, which `return` may precede.
---@param text string
---@param options? tiller.LiteralOptions
---@return table?
---@return string? message it begins with a line number and a colon
function literal.read(text, options)
  options = options or {}
  local reader = setmetatable({ text = text, line = 1, options = options }, Reader)
  reader.read_token = lexer.each(text, options.bulk_key)
  reader.token, reader.following = reader.read_token(), reader.read_token()
  return mistake.catch(function()
    reader:accept "return"
    local value = reader:accept "{" and reader:table(1) or reader:fail "a table"
    reader:accept ";"
    if reader.token then reader:fail "the end of the file" end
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
