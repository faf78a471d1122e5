-- Prints the hash of each scene after five seconds, and fails if threads or vector code change it.
-- Run it from the repository's root.

local tiller = require "tiller"

package.path = "scripts/?.lua;" .. package.path -- the module alone lacks the program's Lua
local repeatable = require "tiller.session.repeatable"
repeatable.install()

local STEPS = 300

---@param file string
---@param options tiller.WorldOptions
---@return string
local function hash_of(file, options)
  local world = tiller.world(tiller.load(file), options)
  for _ = 1, STEPS do
    world:step()
  end
  return world:hash()
end

---@param file string
---@return boolean
local function reads_a_tiled_map(file)
  for line in io.lines(file) do
    if line:find "%.tm[xj]" then return true end
  end
  return false
end

for _, file in ipairs(arg) do
  if not (os.getenv "WITHOUT_MAPS" and reads_a_tiled_map(file)) then
    local hash = hash_of(file, { threads = 1, simd = false })
    assert(hash == hash_of(file, { threads = 2, simd = true }), file .. " differs by threads or vector code")
    print(file, hash)
  end
end
