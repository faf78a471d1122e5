-- Makes random calls of the Lua API in one world. Each four bytes of the input seed the next twenty, so a
-- mutation keeps the history that led somewhere new, and tries other calls after it.

package.path = "tests/?.lua"

local api_calls = require "support.api_calls"
local core = require "tiller.core"

local function make_calls(input)
  local fuzzer = api_calls.begin(1, {})
  for at = 1, #input - 3, 4 do
    fuzzer.random = core.random((string.unpack("<I4", input, at)))
    fuzzer:take_turn()
  end
end

return function(input)
  assert(xpcall(make_calls, debug.traceback, input))
  collectgarbage() -- Lua cannot tell how much the worlds hold
end
