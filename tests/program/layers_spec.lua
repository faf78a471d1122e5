-- The requires in scripts/tiller point one way, as docs/architecture.md says.

local program = require "support.program"

-- A folder may require only those of a lower rank. The library's files have none.
local RANKS = { output = 1, session = 2, learn = 3, viewer = 4, cli = 5 }
local IN_C = { core = 0, sdl = 1, system = 1 }

local requires = {}
for path in program.shell("find scripts/tiller -name '*.lua'"):gmatch "[^\n]+" do
  local file <close> = assert(io.open(path))
  local names = {}
  for name in file:read("a"):gmatch 'require[ (]"tiller%.([%w_.]*[%w_])"' do
    names[#names + 1] = name
  end
  requires[path:match("^scripts/tiller/(.*)%.lua$"):gsub("/", ".")] = names
end

local function rank_of(name)
  return IN_C[name] or RANKS[name:match "^(%w+)%." or ""] or 0
end

describe("the requires", function()
  it("each name a module, in no higher folder", function()
    assert.is_truthy(requires["cli.main"][1])
    for module, names in pairs(requires) do
      for _, name in ipairs(names) do
        assert(requires[name] or IN_C[name], module .. " requires " .. name .. ", which is not there")
        assert(rank_of(name) <= rank_of(module), module .. " requires " .. name)
      end
    end
  end)

  it("make no circle", function()
    local is_done = {}
    local function visit(module, trail)
      assert(is_done[module] ~= false, trail)
      if is_done[module] then return end
      is_done[module] = false
      for _, name in ipairs(requires[module] or {}) do
        visit(name, trail .. " > " .. name)
      end
      is_done[module] = true
    end
    for module in pairs(requires) do
      visit(module, module)
    end
  end)
end)
