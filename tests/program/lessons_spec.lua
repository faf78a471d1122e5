-- Every lesson that there is. LESSON=02 tries only those whose names hold that.
local program = require "support.program"

local LESSONS = program.ROOT .. "/examples/lessons"

local function list(folder)
  return program.shell(("ls %s 2>/dev/null"):format(program.quote(folder))):gmatch "[^\n]+"
end

local function read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read "a"
end

for lesson in list(LESSONS) do
  local function mark(file)
    local folder = program.folder()
    folder:write(lesson .. ".lua", read(("%s/%s/%s"):format(LESSONS, lesson, file)))
    local run = folder:run("learn", lesson, "--check", ".")
    folder:remove()
    local result, hint = run.out:match "\n[^,]*,[^,]*,(%a+),%d+,%d+,(.*)\n$"
    assert(result, run.out .. run.err)
    return result, hint:gsub('""', '"'), run.status
  end

  if lesson:find(os.getenv "LESSON" or "", 1, true) then
    describe("lesson " .. lesson, function()
      it("has a starter that fails, with a hint and without an error", function()
        local result, hint, status = mark "starter.lua"
        assert.equal("fail", result, hint)
        assert.equal(1, status)
        assert.not_equal("", hint)
      end)

      it("has a solution that passes", function()
        local result, hint, status = mark "solution.lua"
        assert.equal("pass", result, hint)
        assert.equal(0, status)
      end)

      it("has a scene that runs and is drawn", function()
        local folder = program.folder()
        local run = folder:run("learn", lesson, "--headless", "--seconds", "2", "--screenshot", "shot.png")
        folder:remove()
        assert.same({ 0, "" }, { run.status, run.err })
      end)

      for mistake in list(("%s/%s/mistakes"):format(LESSONS, lesson)) do
        it("has a hint for " .. mistake, function()
          local text = read(("%s/%s/mistakes/%s"):format(LESSONS, lesson, mistake))
          local words = text:match "^%-%- hint: ([^\n]+)"
          local result, hint = mark("mistakes/" .. mistake)
          assert.not_equal("pass", result)
          assert.matches(assert(words, "the first line must be -- hint: WORDS"), hint, 1, true)
        end)
      end
    end)
  end
end
