-- A small picture of an example, which is the example itself, running. So it is never out of date.

local lives = require "tiller.session.live"
local scenery = require "tiller.viewer.scenery"
local theme = require "tiller.viewer.theme"
local views = require "tiller.viewer.view"

local previews = {}

local POSE_FRAME = 300 -- by when most scenes show their idea

---@class tiller.Preview
---@field example tiller.Example
---@field private view? tiller.View nil until it has been asked to develop
local Preview = {}
Preview.__index = Preview

---@param example tiller.Example
---@return tiller.Preview
function previews.new(example)
  return setmetatable({ example = example }, Preview)
end

---@return boolean went_on
function Preview:step()
  return self.view ~= nil and self.view.session:step()
end

---Loads the scene, or takes it one step nearer to its picture.
---@return boolean did_anything
function Preview:develop()
  if self.view then
    local world = self.view.session.world
    return world ~= nil and world:frame() < POSE_FRAME and self:step()
  end
  local live = lives.new(self.example.file, { quiet = true, threads = 1, ["no-tuning"] = true })
  self.view = views.new(live.session, {})
  self.view.is_preview = true
  live:restart()
  return true
end

---@param canvas tiller.Canvas
---@param area tiller.Area
function Preview:draw(canvas, area)
  local view = self.view
  canvas:rect(area.x, area.y, area.width, area.height, theme.void)
  if view and view.session.world then
    view:aim_camera(area)
    scenery.draw(view, canvas)
  elseif view then
    canvas:text(area.x + 12, area.y + 12, "It does not load: open it to see why", theme.danger, 12)
  end
end

return previews
