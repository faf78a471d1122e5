-- The example scenes, as their files describe them, and copies of them for the user to edit.

local output = require "tiller.output.output"
local system = require "tiller.system"
local text_file = require "tiller.text_file"

local examples = {}

---@class tiller.Example
---@field name string
---@field file string
---@field line string the first sentences of its opening comment

---@class tiller.ExampleGroup
---@field heading string
---@field [integer] tiller.Example

local GROUPS = { { heading = "Scenes", folder = "" }, { heading = "Behaviours", folder = "/behaviours" } }
local FIRST = "soccer"
local LONGEST_LINE = 84 -- characters, unless one sentence is longer

---@param source string
---@return string
local function line_of(source)
  local words = {}
  for line in source:gmatch "[^\n]*" do
    if not line:find "^%-%- " then break end
    words[#words + 1] = line:sub(4)
  end
  local comment = table.concat(words, " "):gsub("`", "")
  local spaced = comment .. " "
  return spaced:sub(1, LONGEST_LINE + 1):match "^(.*%.) " or spaced:match "^(.-%.) " or comment
end

---@param folder string
---@return tiller.Example[]
local function scenes_in(folder)
  local found = {}
  for _, entry in ipairs(system.list_folder(folder) or {}) do
    -- A name with another dot in it is a tuning file's.
    local name, file = entry:match "^([^.]+)%.lua$", folder .. "/" .. entry
    local source = name and text_file.read(file)
    if source then found[#found + 1] = { name = name, file = file, line = line_of(source) } end
  end
  table.sort(found, function(a, b)
    return b.name ~= FIRST and (a.name == FIRST or a.name < b.name)
  end)
  return found
end

---@param root string the folder of examples
---@return tiller.ExampleGroup[] groups those that have any
function examples.list(root)
  local groups = {}
  for _, group in ipairs(GROUPS) do
    local found = scenes_in(root .. group.folder)
    found.heading = group.heading
    if #found > 0 then groups[#groups + 1] = found end
  end
  return groups
end

---Finds what a file needs, and what that needs: the modules that it requires, and the files that it names
---in quotes. Running the scene would not do, since it never reads the tile pictures that Tiled wants.
---@param folder string the scene's, with its last slash
---@param name string within that
---@param files table<string, string> gains the bytes of each, by name
local function gather(folder, name, files)
  if files[name] or name:find "^/" or name:find "%.%." then return end
  files[name] = text_file.read_bytes(folder .. name)
  if not files[name] or text_file.is_image(files[name]) then return end
  for module in files[name]:gmatch "require[ (]*[\"']([%w_.]+)" do
    gather(folder, module:gsub("%.", "/") .. ".lua", files)
  end
  local beside = name:find "%.lua$" and "" or name:match "^.*/" or ""
  for named in files[name]:gmatch "[\"']([%w_./-]+%.%w+)[\"']" do
    gather(folder, beside .. named, files)
  end
end

---Half a copy would look like a whole one.
---@param path string a folder that this command made, or something in it
local function remove_copy(path)
  for _, name in ipairs(system.file_type(path) == "folder" and system.list_folder(path) or {}) do
    remove_copy(path .. "/" .. name)
  end
  os.remove(path)
end

---Copies an example to a new folder in the working one: NAME, or else NAME-2 and so on.
---@param example tiller.Example
---@return string? file the copy's scene
---@return string? message
function examples.copy(example)
  local folder, name = example.file:match "^(.*/)(.*)$"
  local files, target, number = {}, example.name, 1
  gather(folder, name, files)
  if not files[name] then return nil, "cannot read " .. example.file end
  files["scene.lua"], files[name] = files[name], nil
  while system.file_type(target) do
    number = number + 1
    target = example.name .. "-" .. number
  end
  for path, bytes in next, files do
    local ok, message = output.create(target .. "/" .. path, bytes)
    if not ok then
      remove_copy(target)
      return nil, message
    end
  end
  return target .. "/scene.lua"
end

return examples
