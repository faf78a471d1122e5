-- tiller new: a first scene to edit.

local annotations = require "tiller.cli.annotations"
local exit = require "tiller.cli.exit"
local output = require "tiller.output.output"
local system = require "tiller.system"

local STARTER = [[
-- Save this file while it runs, and the change applies at once. Try the sheep's max_speed.

---@type tiller.Scene
return {
  title = %q,
  bounds = { 0, 0, 60, 40 },
  params = { panic = { 8, min = 1, max = 20 } },

  kinds = {
    dog = {
      color = "orange",
      max_speed = 4,
      actions = { roam = { { "wander" }, { "avoid_walls" }, { "avoid_obstacles" } } },
    },
    sheep = {
      color = "white",
      radius = 0.4,
      max_speed = 3,
      -- Steering: each action is a list of behaviours, which run in C.
      actions = {
        graze = { { "wander", speed = 0.8 }, { "separation" }, { "cohesion" }, { "avoid_walls" } },
        bolt = { { "evade" }, { "separation" }, { "avoid_walls" }, { "avoid_obstacles" } },
      },
      -- Action selection: every step, each sheep chooses one.
      think = function(self, world, dt)
        local dog = self:nearest("dog", world.params.panic)
        if dog then self:act("bolt", dog) else self:act("graze") end
      end,
    },
  },

  setup = function(world)
    world:circle(30, 8, 3)
    world:spawn("dog", { x = 5, y = 20 })
    for _ = 1, 60 do
      world:spawn("sheep", { x = world:uniform(20, 50), y = world:uniform(14, 34) })
    end
  end,
}
]]

---@type tiller.Command
return {
  usage = "new NAME",
  help = "Write a starter scene as NAME/scene.lua, with completion for editors",
  least = 1,
  most = 1,
  flags = {},
  run = function(operands)
    local folder = operands[1]:gsub("/+$", "")
    if folder == "" then exit.usage "the new scene needs a name" end
    local file = folder .. "/scene.lua"
    exit.unless_failed(output.create(file, STARTER:format(folder:match "[^/]*$")))
    local status = annotations.set_up(folder, true)
    print(file)
    exit.say("Open it with: %s run %s", system.program, file:find "[^%w/._-]" and ("%q"):format(file) or file)
    return status
  end,
}
