-- luacheck: globals love

---@param settings table
function love.conf(settings)
  settings.window.title = "Tiller in LÖVE"
  settings.window.width, settings.window.height = 960, 600
  settings.modules.audio = false
end
