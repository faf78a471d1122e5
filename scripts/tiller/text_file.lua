-- Reads text as editors save it, and gives UTF-8 with plain newlines.

local text_file = {}

local floor = math.floor

local MOST_BYTES = 2 ^ 28
local PIECE_BYTES = 2 ^ 16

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

---@param pair string the halves of a surrogate pair, each written as if it were a character
---@return string
local function joined(pair)
  local _, a, b, _, c, d = pair:byte(1, 6)
  return utf8_of(0x10000 + (a % 0x10 * 0x40 + b % 0x40) * 0x400 + c % 0x10 * 0x40 + d % 0x40)
end

---@param bytes string
---@param width integer bytes in a code unit: 2 or 4
---@param big_endian boolean
---@return string
local function from_wide(bytes, width, big_endian)
  local function convert(known, unit)
    local code = 0
    for i = 1, width do
      code = code * 0x100 + unit:byte(big_endian and i or -i)
    end
    if code >= 0x110000 then return utf8_of(0xFFFD) end
    known[unit] = utf8_of(code)
    return known[unit]
  end
  local text =
    bytes:sub(1, #bytes - #bytes % width):gsub(("."):rep(width), setmetatable({}, { __index = convert }))
  return (text:gsub("\237[\160-\175].\237[\176-\191].", joined))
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

text_file.NOT_UTF8 = "it has a letter that is not UTF-8; save it as UTF-8"

---A file in a code page does not say which, so its letters cannot be known.
---@param text string
---@return integer? position of the first byte that is not UTF-8
function text_file.find_stray_byte(text)
  for at, run in text:gmatch "()([\128-\255][\128-\191]*)" do
    local first = run:byte()
    if first < 0xC2 or first > 0xF4 or #run ~= (first < 0xE0 and 2 or first < 0xF0 and 3 or 4) then
      return at
    end
  end
end

-- The characters 128 to 159, where Windows-1252 differs from Unicode.
-- stylua: ignore
local WINDOWS_1252 = {
  0x20AC, 0x81, 0x201A, 0x192, 0x201E, 0x2026, 0x2020, 0x2021, 0x2C6, 0x2030, 0x160, 0x2039, 0x152, 0x8D,
  0x17D, 0x8F, 0x90, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x2DC, 0x2122, 0x161, 0x203A,
  0x153, 0x9D, 0x17E, 0x178,
}

---@param text string in Windows-1252, or in ISO-8859-1, which has fewer letters
---@return string
function text_file.from_western(text)
  return (
    text:gsub("[\128-\255]", function(byte)
      return utf8_of(WINDOWS_1252[byte:byte() - 127] or byte:byte())
    end)
  )
end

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

---A large file is refused by its size, and one with no end, such as a device, once the limit has been read.
---@param file file*
---@param most number
---@return string? bytes
---@return string? reason
local function read_up_to(file, most)
  local pieces, size = {}, 0
  while size <= most do
    local piece, reason = file:read(PIECE_BYTES)
    if reason then return nil, reason end
    pieces[#pieces + 1], size = piece, size + #(piece or "")
    if #(piece or "") < PIECE_BYTES and size <= most then return table.concat(pieces) end
    local whole = #pieces == 1 and file:seek "end" or 0
    if whole > most then break end
    if whole > 0 and file:seek "set" then return file:read "*a" end
  end
  local unit, size_of_unit = "MiB", 2 ^ 20
  if most >= 2 ^ 30 then
    unit, size_of_unit = "GiB", 2 ^ 30
  end
  return nil, ("it is too large; the limit is %g %s"):format(most / size_of_unit, unit)
end

---@param path string
---@param most? number bytes
---@return string? bytes
---@return string? message
---@return integer? errno if it could not be opened
function text_file.read_bytes(path, most)
  local file, message, code = io.open(path, "rb")
  if not file then return nil, message, code end
  local bytes, reason = read_up_to(file, most or MOST_BYTES)
  file:close()
  return bytes, reason and path .. ": " .. reason
end

---@param path string
---@param most? number bytes
---@return string? text
---@return string? message
---@return integer? errno if it could not be opened
function text_file.read(path, most)
  local bytes, message, code = text_file.read_bytes(path, most)
  if not bytes then return nil, message, code end
  return text_file.decode(bytes)
end

return text_file
