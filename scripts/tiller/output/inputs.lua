-- The files that this process has read, so that no output takes the place of one. Maps, modules and a scene's
-- own data all come through Lua's few functions that open a file by name, so those are what is watched.

local files = require "tiller.maps.files"
local system = require "tiller.system"
local tables = require "tiller.tables"
local text_file = require "tiller.text_file"

local inputs = {}

local TILED_EXTENSIONS = tables.set { "tmx", "tmj", "tsx", "tsj", "json", "xml" }

---@type table<string, true>?
local paths_read

---@param library table
---@param name string of a function that takes a path first
local function watch(library, name)
  local original = library[name]
  library[name] = function(...)
    local path, mode = ...
    local writes = name == "open" and type(mode) == "string" and not mode:find "^r"
    if type(path) == "string" and not writes then paths_read[path] = true end
    return original(...)
  end
end

---Notes each file that is read from now on.
function inputs.watch()
  if paths_read then return end
  paths_read = {}
  watch(io, "open")
  watch(io, "lines")
  watch(io, "input")
  watch(_G, "loadfile")
  watch(_G, "dofile")
end

---A tileset's image is never read, but the map is no use in Tiled without it.
---@param path string
---@param identity string
---@return string? image
local function image_named_in(path, identity)
  local text = TILED_EXTENSIONS[files.extension(path)] and system.identity(path) and text_file.read(path)
  for name in (text or ""):gmatch '"([^"\n]*%.%a%a%a)"' do
    local image = files.beside(path, (name:gsub("\\/", "/")))
    if system.identity(image) == identity then return image end
  end
end

---@param flag string the one that names the output, without its dashes
---@param path string?
---@return string? message if that file is an input, under any name
function inputs.clash(flag, path)
  local identity = path and system.identity(path)
  for _, read in ipairs(identity and tables.keys(paths_read or {}) or {}) do
    local input = system.identity(read) == identity and read or image_named_in(read, identity)
    if input then return ("--%s would write over %s, which the run uses"):format(flag, input) end
  end
end

return inputs
