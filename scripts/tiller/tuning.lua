-- Tuning files: values laid over a scene, each with the value that the scene had when it was tuned. That
-- second value is how a later edit of the scene is noticed, and wins.

local blueprint = require "tiller.blueprint"
local definition = require "tiller.definition"
local literal = require "tiller.literal"
local mistake = require "tiller.mistake"
local settings = require "tiller.settings"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

local tuning = {}

local VERSION = 1
local MOST_BYTES = 2 ^ 24
local NO_SUCH_FILE = 2 -- ENOENT

---@alias tiller.Tuning table<string, {value: any, scene: any}> by path; no `scene` means the default

---@param scene_file string
---@param suffix? string
---@return string
function tuning.path_for(scene_file, suffix)
  return scene_file:gsub("%.lua$", "") .. (suffix or ".tuning.lua")
end

---@param values tiller.Tuning
---@return string
function tuning.write(values)
  local lines = {
    "-- Values tuned in Tiller. Each applies for as long as the scene's own value is still `scene`.",
    "return {",
    ("  version = %d,"):format(VERSION),
    "  values = {",
  }
  for _, path in ipairs(tables.keys(values)) do
    lines[#lines + 1] = ("    [%s] = %s,"):format(literal.write(path), literal.write(values[path]))
  end
  return table.concat(lines, "\n") .. "\n  },\n}\n"
end

---@param path any
---@param entry any
local function check_entry(path, entry)
  if type(path) ~= "string" or type(entry) ~= "table" or entry.value == nil then
    mistake.raise('write each value as ["PATH"] = { value = ... }; %s is not', literal.write(path))
  end
  mistake.inside("path", path, mistake.check_fields, "field", entry, { value = true, scene = true })
end

---@param data table
---@param is_draft boolean?
---@return tiller.Tuning
local function check(data, is_draft)
  if type(data.version) ~= "number" then mistake.raise 'it has no "version", so it is not a tuning file' end
  if data.version ~= VERSION then
    mistake.raise("it has format version %s, and this Tiller reads version %d", data.version, VERSION)
  end
  mistake.check_fields("field", data, { version = "number", values = "table" })
  for path, entry in next, data.values or {} do
    if not (is_draft and entry == false) then check_entry(path, entry) end
  end
  return data.values or {}
end

---@param path string
---@param is_draft? boolean an entry may be false, which takes a saved one away
---@return tiller.Tuning? values nil, with no message, when there is no such file
---@return string? message
function tuning.read(path, is_draft)
  local text, message, code = text_file.read(path, MOST_BYTES)
  if not text then return nil, code ~= NO_SUCH_FILE and "cannot read " .. message or nil end
  local data, problem = literal.read(text)
  if not data then return nil, path .. ":" .. problem end
  local values, mistaken = mistake.catch(check, data, is_draft)
  return values, mistaken and path .. ": " .. mistaken
end

---@param source tiller.Blueprint
---@param address tiller.Address
---@param path string
---@param value any
---@return true
local function check_value(source, address, path, value)
  if address.param then
    blueprint.check_param(source.params[address.name], value)
  else
    definition.check(source, { [path] = { address = address, value = value } })
  end
  return true
end

---Sorts a tuning's paths by what the scene now makes of them.
---@param values tiller.Tuning
---@param source tiller.Blueprint
---@return table<string, any> applying their values
---@return table<string, true> beaten by an edit
---@return string[] notes on all that do not apply
function tuning.sort_out(values, source)
  local plain, applying, beaten, notes = definition.resolve(source, {}), {}, {}, {}
  for _, path in ipairs(tables.keys(values)) do
    local entry, address, reason = values[path], mistake.catch(settings.address_of, plain, path)
    if address and not tables.equal(settings.written(plain, address), entry.scene, blueprint.VALUE_DEPTH) then
      beaten[path], reason = true, "the scene's own value has been edited since"
    elseif address then
      reason = select(2, mistake.catch(check_value, source, address, path, entry.value))
    end
    if reason then
      notes[#notes + 1] = ("The tuning of %s is not used: %s"):format(path, reason)
    else
      applying[path] = entry.value
    end
  end
  return applying, beaten, notes
end

---What a tuning holds for a value, or nil if that is just what the scene says, or no file could hold it.
---@param source tiller.Blueprint
---@param path string
---@param value any
---@return {value: any, scene: any}?
function tuning.entry(source, path, value)
  local plain = definition.resolve(source, {})
  local address = value ~= nil and mistake.catch(settings.address_of, plain, path)
  if not address then return nil end
  local written = settings.written(plain, address)
  -- A kind that extends another may need its own value just to undo the tuning of that one.
  local inherits = address.kind and source.kinds[address.kind].fields.extends
  if not inherits and tables.equal(value, written, blueprint.VALUE_DEPTH) then return nil end
  local entry = { value = value, scene = written }
  return literal.can_hold(entry) and entry or nil
end

return tuning
