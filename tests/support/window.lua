-- Drives the real window on an X server of the test's own.

local program = require "support.program"

local window = {}

local Window = {}
Window.__index = Window

function window.open(folder, words, scale)
  scale = scale or 1
  local screen = ("%dx%dx24"):format(1400 * scale, 900 * scale)
  local server = folder:launch("Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 " .. screen)
  local self = setmetatable({ folder = folder, scale = scale }, Window)
  self.display = "DISPLAY=:" .. server:expect("out", "(%d+)\n")
  self.job = folder:start(words, self.display .. " TILLER_SCALE=" .. scale)
  self.id = program.wait_for("the window", function()
    return self:xdotool("search --onlyvisible --name Tiller"):match "^(%d+)\n"
  end)
  self:xdotool("windowfocus --sync " .. self.id)
  self:move(5, 5)
  return self
end

function Window:xdotool(arguments)
  return (self.folder:shell(("%s xdotool %s 2>&1"):format(self.display, arguments)))
end

function Window:key(names)
  self:xdotool("key " .. names)
end

function Window:type(text)
  self:xdotool("type " .. program.quote(text))
end

function Window:move(x, y)
  self:xdotool(("mousemove --window %s %.0f %.0f"):format(self.id, x * self.scale, y * self.scale))
end

function Window:click(x, y, button)
  self:move(x, y)
  self:xdotool("click " .. (button or 1))
end

function Window:drag(x1, y1, x2, y2)
  self:move(x1, y1)
  self:xdotool "mousedown 1 sleep 0.05"
  self:move((x1 + x2) / 2, (y1 + y2) / 2)
  self:move(x2, y2)
  self:xdotool "sleep 0.05 mouseup 1"
end

function Window:title()
  return (self:xdotool("getwindowname " .. self.id):gsub("\n", ""))
end

function Window:expect_title(title)
  program.wait_for("the title " .. title, function()
    return self:title() == title
  end)
end

-- The colour on the screen, as "rrggbb".
function Window:pixel(x, y)
  local command = "%s import -silent -window %s -crop 1x1+%.0f+%.0f -depth 8 rgb:-"
  local bytes = self.folder:shell(command:format(self.display, self.id, x * self.scale, y * self.scale))
  return (bytes:gsub(".", function(byte)
    return ("%02x"):format(byte:byte())
  end))
end

function Window:expect_pixel(x, y, wanted)
  program.wait_for(("colour %s at %d, %d"):format(wanted, x, y), function()
    return self:pixel(x, y) == wanted
  end)
end

function Window:screenshot(path)
  self.folder:shell(("%s import -silent -window %s %s"):format(self.display, self.id, program.quote(path)))
end

return window
