-- Finds the scene that a command names.

local exit = require "tiller.cli.exit"
local system = require "tiller.system"

local scene_file = {}

---A scene is a file, a folder with a scene.lua, or the name of an example.
---@param name string
---@return string?
function scene_file.look_for(name)
  local examples = system.examples
  for _, form in ipairs {
    "%s/scene.lua",
    "%s",
    "%s.lua",
    examples .. "/%s.lua",
    examples .. "/behaviours/%s.lua",
  } do
    local before, after = form:match "^(.*)%%s(.-)$"
    local path = before .. name:gsub("(.)/+$", "%1") .. after
    local file_type = system.file_type(path)
    if file_type and file_type ~= "folder" and not system.file_type(path .. "/.") then return path end
  end
end

---@param name? string
---@return string
function scene_file.find(name)
  local path = scene_file.look_for(name or system.examples .. "/soccer.lua")
  if not path and name and system.file_type(name) then
    exit.fail("tiller: the folder %s has no scene.lua", name)
  end
  return path or exit.fail("tiller: cannot read %s: there is no such file", name or "the default scene")
end

return scene_file
