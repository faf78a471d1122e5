-- Text as the C locale makes it. A host may have set another, with a decimal comma or a dotless i.

local c_locale = {}

local SMALL_LETTERS = {}
for code = ("A"):byte(), ("Z"):byte() do
  SMALL_LETTERS[string.char(code)] = string.char(code + 32)
end

---As string.format.
---@param format string
---@param ... any
---@return string
function c_locale.format(format, ...)
  if ("%.1f"):format(0.5) == "0.5" then return format:format(...) end
  local values, used = { ... }, 0
  local function convert(conversion)
    if conversion == "%%" then return "%" end
    used = used + 1
    local text = conversion:format(values[used])
    return type(values[used]) == "number" and text:gsub("(%d)[^%deE]+(%d)", "%1.%2") or text
  end
  return (format:gsub("%%[-+ #%d.]*.", convert))
end

---@param text string
---@return string
function c_locale.lower(text)
  return (text:gsub("[A-Z]", SMALL_LETTERS))
end

return c_locale
