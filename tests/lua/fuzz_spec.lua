-- Calls every method with right, wrong and extreme values. TILLER_FUZZ_ROUNDS makes the run longer, and
-- `scripts/fuzz.sh SECONDS api` makes the same calls from fresh seeds.

local api_calls = require "support.api_calls"

local ROUNDS, TURNS = tonumber(os.getenv("TILLER_FUZZ_ROUNDS")) or 20, 50

describe("any call with any values", function()
  it("works or is refused, and every body stays finite", function()
    local worked = {}
    for seed = 1, ROUNDS do
      local fuzzer = api_calls.begin(seed, worked)
      for turn = 1, TURNS do
        local ok, problem = pcall(fuzzer.take_turn, fuzzer)
        assert(ok, ("seed %d, turn %d: %s"):format(seed, turn, tostring(problem)))
      end
    end
    for class, names in pairs(api_calls.METHODS) do
      for _, name in ipairs(names) do
        assert.is_true(worked[class .. ":" .. name], class .. ":" .. name .. " never got past its checks")
      end
    end
  end)
end)
