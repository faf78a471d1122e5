-- Opens an example, and watches it run.

local tiller = require "tiller"

local examples = {}

function examples.open(name, set)
  return tiller.world(tiller.load("examples/" .. name .. ".lua"), { threads = 1, set = set })
end

-- Calls `look` ten times a second.
function examples.watch(world, seconds, look)
  for _ = 1, seconds * 10 do
    for _ = 1, 6 do
      world:step()
    end
    look()
  end
end

return examples
