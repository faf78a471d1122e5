-- LUA hash.lua SCENE: the hash after five seconds, on whichever module that Lua finds.

local tiller = require "tiller"

local world = tiller.world(tiller.load(arg[1]))
for _ = 1, 300 do world:step() end
print(world:hash())
