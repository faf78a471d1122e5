-- Reads text as editors save it, and gives UTF-8 with plain newlines.

local text_file = {}

local floor = math.floor

---@param code integer
---@return string
local function utf8_of(code)
  if code < 0x80 then return string.char(code) end
  local bytes, room = "", 0x40
  while code >= room do
    bytes = string.char(0x80 + code % 0x40) .. bytes
    code, room = floor(code / 0x40), room / 2
  end
  return string.char(0x100 - 2 * room + code) .. bytes
end

---@param bytes string
---@param width integer bytes in a code unit: 2 or 4
---@param big_endian boolean
---@return string
local function from_wide(bytes, width, big_endian)
  local pieces, high = {}, nil
  for start = 1, #bytes - width + 1, width do
    local unit = 0
    for i = 0, width - 1 do
      unit = unit * 0x100 + bytes:byte(start + (big_endian and i or width - 1 - i))
    end
    if unit >= 0xD800 and unit < 0xDC00 then
      high = unit
    else
      local is_pair = high and unit >= 0xDC00 and unit < 0xE000
      local code = is_pair and 0x10000 + (high - 0xD800) * 0x400 + unit - 0xDC00 or unit
      pieces[#pieces + 1], high = utf8_of(code < 0x110000 and code or 0xFFFD), nil
    end
  end
  return table.concat(pieces)
end

-- A text that has no byte-order mark begins with an ASCII character, so its zero bytes give it away.
local ENCODINGS = {
  { "^\255\254%z%z", 4, false },
  { "^%z%z\254\255", 4, true },
  { "^\255\254", 2, false },
  { "^\254\255", 2, true },
  { "^[^%z]%z[^%z]%z", 2, false },
  { "^%z[^%z]%z[^%z]", 2, true },
}

---@param bytes string
---@return boolean
function text_file.is_image(bytes)
  return bytes:sub(1, 4) == "\137PNG"
end

---An image is left as it is, so that a mask is watched and recorded like any other file of a scene.
---@param bytes string
---@return string
function text_file.decode(bytes)
  if text_file.is_image(bytes) then return bytes end
  for _, encoding in ipairs(ENCODINGS) do
    if bytes:find(encoding[1]) then
      bytes = from_wide(bytes, encoding[2], encoding[3])
      break
    end
  end
  -- A watcher decodes a large map many times a second, so a clean text is not copied.
  if bytes:sub(1, 3) == "\239\187\191" then bytes = bytes:sub(4) end
  if bytes:find("\r", 1, true) then bytes = bytes:gsub("\r+\n", "\n"):gsub("\r", "\n") end
  return bytes:sub(-1) == "\26" and bytes:sub(1, -2) or bytes
end

---@param path string
---@return string? text
---@return string? message
function text_file.read(path)
  local file, message = io.open(path, "rb")
  if not file then return nil, message end
  local bytes, reason = file:read("*a")
  file:close()
  if not bytes then return nil, path .. ": " .. tostring(reason) end
  return text_file.decode(bytes)
end

return text_file
