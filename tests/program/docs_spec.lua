-- The manual, tried as a reader would: its code runs, its links lead somewhere, and its tables are today's.

local program = require "support.program"

local function read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read "a"
  file:close()
  return text
end

local PAGES = {}
for path in program.shell("ls README.md docs/*.md"):gmatch "[^\n]+" do
  PAGES[#PAGES + 1] = path
end

local function blocks_of(path, language)
  local blocks = {}
  for code in read(path):gmatch("\n```" .. language .. "\n(.-\n)```") do
    blocks[#blocks + 1] = code
  end
  return blocks
end

local function prose_of(path)
  return (("\n" .. read(path)):gsub("\n```.-\n```", ""))
end

-- As GitHub makes them.
local function anchors_of(path)
  local anchors = {}
  for heading in prose_of(path):gmatch "\n#+ ([^\n]+)" do
    anchors[heading:lower():gsub("[^%w _-]", ""):gsub(" ", "-")] = true
  end
  return anchors
end

local function links_of(path)
  local links, prose = {}, prose_of(path):gsub("`[^`\n]*`", "")
  for _, pattern in ipairs { "%]%(([^)%s]+)%)", '<img src="([^"]+)"' } do
    for link in prose:gmatch(pattern) do
      if not link:find "^%a+:" then links[#links + 1] = link end
    end
  end
  return links
end

local function exec_from_root(arguments)
  return program.shell(("%s exec %s 2>&1"):format(program.quote(program.PATH), arguments))
end

describe("the manual", function()
  local folder = program.folder_for_each_test()

  for _, path in ipairs(PAGES) do
    for i, code in ipairs(blocks_of(path, "lua")) do
      it(("runs Lua block %d of %s"):format(i, path), function()
        folder:write("block.lua", code)
        if ("\n" .. code):find "\nreturn {" then
          local result = folder:run("check", "block.lua")
          assert.equal(0, result.status, result.out .. result.err)
        else
          local output, status = exec_from_root(program.quote(folder.path .. "/block.lua"))
          assert.equal(0, status, output)
        end
      end)
    end

    it("has no broken link in " .. path, function()
      local broken = {}
      for _, link in ipairs(links_of(path)) do
        local name, anchor = link:match "^([^#]*)#?(.*)$"
        local target = name == "" and path or path:gsub("[^/]*$", "") .. name
        local file = io.open(target)
        if file then file:close() end
        if not file or anchor ~= "" and not anchors_of(target)[anchor] then broken[#broken + 1] = link end
      end
      assert.same({}, broken)
    end)
  end

  it("has a C program that builds as it says, and arrives", function()
    local build = program.PATH:match "^(.*)/"
    local cache = read(build .. "/CMakeCache.txt")
    local sanitizers = cache:match "\nTILLER_SANITIZE:%w+=([^\n]+)"
    folder:write("main.c", assert(blocks_of("docs/embedding.md", "c")[1]))
    local output, status = folder:shell(
      ("%s -std=c17 -Wall -Werror %s -I%s main.c %s -lm -lpthread -o main 2>&1 && ./main 2>&1"):format(
        program.quote(cache:match "\nCMAKE_C_COMPILER:%w+=([^\n]+)" or "cc"),
        sanitizers and "-fsanitize=" .. sanitizers or "",
        program.quote(program.ROOT .. "/runtime/include"),
        program.quote(build .. "/libtiller.a")
      )
    )
    assert.equal("at 10.0, 0.0\n", output)
    assert.equal(0, status)
  end)

  it("has option tables that are up to date", function()
    local output, status = exec_from_root "scripts/docs/tables.lua --check"
    assert.equal(0, status, output)
  end)
end)
