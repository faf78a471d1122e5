-- tiller gallery: the examples, to look at, run and copy.

local annotations = require "tiller.cli.annotations"
local core = require "tiller.core"
local examples = require "tiller.cli.examples"
local exit = require "tiller.cli.exit"
local flags = require "tiller.cli.flags"
local galleries = require "tiller.viewer.gallery"
local lives = require "tiller.session.live"
local output = require "tiller.output.output"
local sdl = require "tiller.sdl"
local system = require "tiller.system"
local views = require "tiller.viewer.view"
local window = require "tiller.viewer.window"

local SHORTEST_FRAME = 1 / 60 -- seconds

---@param groups tiller.ExampleGroup[]
local function print_list(groups)
  for _, group in ipairs(groups) do
    print(group.heading .. ":")
    for _, example in ipairs(group) do
      print(("  %-16s %s"):format(example.name, example.line))
    end
    print()
  end
  print "tiller run NAME opens one, tiller gallery --copy NAME copies it, and tiller learn is a short course."
end

---@param example tiller.Example
---@return string? file
---@return string|integer message_or_status
local function copy(example)
  local file, message = examples.copy(example)
  if not file then return nil, message end
  return file, annotations.set_up(file:match "^(.*)/", true)
end

---@param groups tiller.ExampleGroup[]
---@param name string
---@return integer status
local function copy_named(groups, name)
  local names = {}
  for _, group in ipairs(groups) do
    for _, example in ipairs(group) do
      if example.name == name then
        local file, status = copy(example)
        print(exit.unless_failed(file, status))
        return status
      end
      names[#names + 1] = example.name
    end
  end
  exit.usage("%s", core.unknown("example", name, names))
end

---Runs the chosen example, or a copy of it, in the gallery's window.
---@param gallery tiller.Gallery
---@param canvas tiller.Canvas
---@return boolean ok no tuning was lost
local function open_choice(gallery, canvas)
  local example, file, greeting = gallery:selected().example, nil, nil
  if gallery.choice == "copy" then
    local message
    file, message = copy(example)
    gallery.problem = not file and message or nil
    if not file then return true end
    greeting = ("Your copy is %s. Edit it, and each save applies at once."):format(file)
  end
  local options = { in_window = true }
  local live = lives.new(file or example.file, options)
  local settings = { options = options, last_frame = math.huge, results = {} }
  settings.canvas, settings.has_gallery, settings.greeting = canvas, true, greeting
  local ok = window.run(live.session, live, settings)
  gallery.quit = not settings.results.window_view.went_back
  return ok
end

---@param gallery tiller.Gallery
---@param canvas tiller.Canvas
local function browse(gallery, canvas)
  gallery.choice = nil
  local is_titled, previous = false, sdl.now()
  repeat
    local now = sdl.now()
    gallery:take_from(canvas)
    gallery:draw(canvas)
    canvas:present()
    if not is_titled then canvas:set_title "Gallery - Tiller" end
    is_titled = true
    gallery:advance(now - previous)
    previous = now
    gallery.quit = gallery.quit or system.interrupted()
    sdl.sleep(now + SHORTEST_FRAME - sdl.now())
  until gallery.quit or gallery.choice
end

---@param groups tiller.ExampleGroup[]
---@param path string
local function photograph(groups, path)
  local gallery, canvas = galleries.new(groups), exit.unless_failed(views.image())
  gallery:draw(canvas)
  gallery:develop(math.huge)
  gallery:draw(canvas)
  exit.unless_failed(output.write(path, canvas:png()))
end

---@param groups tiller.ExampleGroup[]
---@return integer? status
local function show(groups)
  local canvas, reason = sdl.window("Tiller", views.WIDTH, views.HEIGHT)
  if not canvas then
    exit.say("tiller: cannot open a window: %s", reason)
    return print_list(groups)
  end
  system.catch_interrupts()
  local gallery, status = galleries.new(groups), 0
  repeat
    browse(gallery, canvas)
    if not gallery.quit and not open_choice(gallery, canvas) then status = 1 end
  until gallery.quit
  canvas:close()
  return status
end

---@type tiller.Command
return {
  usage = "gallery",
  help = "Browse, run and copy the examples; tiller alone does this",
  most = 0,
  flags = {
    { name = "list", help = "Print them, as it does where there is no display" },
    { name = "copy", value = "NAME", help = "Copy one to a new folder, with all that it needs" },
    { name = "screenshot", value = "F.png", read = flags.picture, help = "Save a picture, with no window" },
  },
  run = function(_, options)
    local groups = examples.list(system.examples)
    if #groups == 0 then exit.fail("tiller: there are no examples in %s", system.examples) end
    if options.copy then return copy_named(groups, options.copy) end
    if options.screenshot then return photograph(groups, options.screenshot) end
    return (options.list and print_list or show)(groups)
  end,
}
