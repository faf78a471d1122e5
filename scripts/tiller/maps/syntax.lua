-- Parses one of Tiled's files, be it XML, JSON or Lua. None of it runs.

local c_locale = require "tiller.c_locale"
local core = require "tiller.core"
local documents = require "tiller.maps.document"
local literal = require "tiller.literal"
local mistake = require "tiller.mistake"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"
local tmx = require "tiller.maps.tmx"

local syntax = {}

local LINE = literal.LINE
local LUA_EXPORT = { deepest = 100, with_lines = true, bulk_key = "data" }
local WESTERN = tables.set { "iso-8859-1", "latin1", "windows-1252", "cp1252" }
local ENDS_EARLY = "the file ends too soon"

---@param text string
---@param position integer
---@return integer
function syntax.line_at(text, position)
  local line, newline = 1, text:find("\n", 1, true)
  while newline and newline < position do
    line, newline = line + 1, text:find("\n", newline + 1, true)
  end
  return line
end

---@param text string
---@return string
local function newlines_of(text)
  return ("\n"):rep(syntax.line_at(text, #text + 1) - 1)
end

---A text that was UTF-16 has been decoded already, whatever its declaration says.
---@param document tiller.Document
---@param text string
---@return table
local function parse_xml(document, text)
  local declaration = text:match "^%s*<%?xml[^>]*%?>" or ""
  local encoding = c_locale.lower(declaration):match "encoding%s*=%s*[\"']([^\"']*)"
  local body = newlines_of(declaration) .. text:sub(#declaration + 1)
  if WESTERN[encoding] and text_file.find_stray_byte(body) then body = text_file.from_western(body) end
  local root, cause, line = core.decode_xml(body)
  if root then return tmx.convert(document, root) end
  if cause == "no element found" or cause == "unclosed token" then cause = ENDS_EARLY end
  local stray = text_file.find_stray_byte(body)
  if stray and syntax.line_at(body, stray) == line then cause = text_file.NOT_UTF8 end
  mistake.raise("%s:%d: the XML is damaged: %s", document.path, line, cause)
end

---A value for each tile would take twenty times the memory of its text, so tile data is set aside whole.
---@param text string
---@return string rest with the same lines, and the number of a list in the place of each
---@return string[] lists
local function set_lists_aside(text)
  local pieces, lists, from = {}, {}, 1
  for bracket in text:gmatch '"data"%s*:%s*()%[' do
    local stop = text:find("[^%d%s,]", bracket + 1)
    if stop and text:sub(stop, stop) == "]" then
      lists[#lists + 1] = text:sub(bracket + 1, stop - 1)
      local stand_in = ('{"@list":%d}'):format(#lists) .. newlines_of(lists[#lists])
      pieces[#pieces + 1], from = text:sub(from, bracket - 1) .. stand_in, stop + 1
    end
  end
  return table.concat(pieces) .. text:sub(from), lists
end

---@param node table
---@param lists string[]
local function put_lists_back(node, lists)
  node.numbers, node["@list"] = lists[node["@list"]] or node.numbers, nil
  for _, value in next, node do
    if type(value) == "table" then put_lists_back(value, lists) end
  end
end

---@param document tiller.Document
---@param text string
---@return table
local function parse_json(document, text)
  local rest, lists = set_lists_aside(text)
  local stray = text_file.find_stray_byte(rest)
  if stray then mistake.raise("%s:%d: %s", document.path, syntax.line_at(rest, stray), text_file.NOT_UTF8) end
  local root, cause, position = core.decode_json(rest)
  if type(root) == "table" then
    put_lists_back(root, lists)
    return root
  end
  if not cause then mistake.raise("%s:1: the JSON is not an object", document.path) end
  local found = rest:match("^%s*(%C+)", position)
  cause = found and ("%s at %s"):format(cause, documents.show(found)) or ENDS_EARLY
  local before = rest:sub(math.max(1, position - 200), position)
  if before:find ",%s*[}%]]%s*$" then cause = "a comma before a closing bracket" end
  mistake.raise("%s:%d: the JSON is damaged: %s", document.path, syntax.line_at(rest, position), cause)
end

---@param document tiller.Document
---@param text string
---@return table
local function parse_lua(document, text)
  local root, message = literal.read(text, LUA_EXPORT)
  return root or mistake.raise("%s:%s", document.path, message)
end

---@param text string
---@return (fun(document: tiller.Document, text: string): table)?
local function parser_for(text)
  if text:find "^%s*<" then return parse_xml end
  if text:find "^%s*{" then return parse_json end
  return (text:find "^%s*return[%s{]" or text:find "^%s*%-%-.*return") and parse_lua or nil
end

---@param text string
---@return boolean
function syntax.is_known(text)
  return parser_for(text) ~= nil
end

---Raises a mistake.
---@param path string
---@param text string
---@return tiller.Document
function syntax.parse(path, text)
  local document, parse = documents.new(path), parser_for(text)
  if not parse then
    local start = { [LINE] = syntax.line_at(text, text:find "%S") }
    document:fail(
      start,
      "it does not begin as Tiled's XML, JSON or Lua does, but with %s",
      documents.show(text)
    )
  end
  document.root = parse(document, text)
  return document
end

return syntax
