-- Drives the real window on an X server of the test's own.

local program = require "support.program"

local window = {}

local Window = {}
Window.__index = Window

function window.open(folder, words, scale)
  scale = scale or 1
  local screen = ("%dx%dx24"):format(1400 * scale, 900 * scale)
  if not folder.display then
    local server = folder:launch("Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 " .. screen, "TERM")
    folder.display = "DISPLAY=:" .. server:expect("out", "(%d+)\n")
  end
  local self = setmetatable({ folder = folder, scale = scale, display = folder.display }, Window)
  self.job = folder:start(words, self.display .. " TILLER_SCALE=" .. scale)
  self.id = program.wait_for("the window", function()
    return self:xdotool("search --onlyvisible --name Tiller"):match "^(%d+)\n"
  end)
  self:xdotool("windowfocus --sync " .. self.id)
  self:move(5, 5)
  -- The title is set after the first frame, and clicks go by what was last drawn.
  program.wait_for("the first frame", function()
    return self:title():find " %- Tiller$"
  end)
  return self
end

function Window:xdotool(arguments)
  return (self.folder:shell(("%s xdotool %s 2>&1"):format(self.display, arguments)))
end

function Window:key(names)
  self:xdotool("key " .. names)
end

function Window:type(text)
  self:xdotool("type --delay 2 -- " .. program.quote(text))
end

-- Runs a line in the console, and closes it again.
function Window:command(code)
  self:key "grave"
  self:type(code)
  self:key "Return Escape"
end

-- An expression's value, as text. Events are taken in order, so all earlier ones have had their effect.
function Window:ask(expression)
  self.questions = (self.questions or 0) + 1 -- a replay repeats the earlier answers
  self:command(('io.write("%d<", tostring(%s), ">\\n")'):format(self.questions, expression))
  return self.job:expect("out", "%f[%d]" .. self.questions .. "<([^\n]*)>\n")
end

function Window:step(count)
  self:xdotool(("key --delay 2 --repeat %d period"):format(count))
end

function Window:expect_state(state)
  program.wait_for("the state " .. (state or "of running"), function()
    local title = self:title()
    return title:find " %- Tiller$" and title:match "%((%a+)%) %- Tiller$" == state
  end)
end

-- From here on the test decides when the world steps.
function Window:pause_at_start()
  self:key "space r"
  self.job:expect("err", "Restarted")
  self:expect_state "paused"
end

-- Gives the summary.
function Window:quit()
  self:key "q"
  assert(self.job:wait() == 0, self.job:err())
  return self.job:out():match "scene [^\n]*\nseed .*"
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
  self:xdotool "mousedown 1"
  self:move((x1 + x2) / 2, (y1 + y2) / 2)
  self:move(x2, y2)
  self:xdotool "mouseup 1"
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
  program.wait_for(("colour %s at %.0f, %.0f"):format(wanted, x, y), function()
    return self:pixel(x, y) == wanted
  end)
end

-- The panels' background shows that one has been drawn, and so takes clicks.
function Window:expect_panel(name)
  self:expect_pixel(({ inspector = 3, tune = 944 })[name], 676, "0d1016")
end

function Window:screenshot(path)
  self.folder:shell(("%s import -silent -window %s %s"):format(self.display, self.id, program.quote(path)))
end

return window
