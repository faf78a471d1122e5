local program = require "support.program"

local function read(name)
  local file <close> = assert(io.open(program.ROOT .. "/examples/lessons/01-layers/" .. name, "rb"))
  return file:read "a"
end

local STARTER, SOLUTION = read "starter.lua", read "solution.lua"
local HEADER, MINE = "student,lesson,result,goals met,goals,hint\n", "tiller-course/01-layers.lua"

-- The solution, with more code on line 4, in its decision.
local function deciding(code)
  return (SOLUTION:gsub("ball%)\n", function()
    return "ball)\n" .. code .. "\n"
  end, 1))
end

describe("tiller learn", function()
  local folder = program.folder_for_each_test()

  local function hand_in(student, text)
    folder:shell("mkdir -p " .. program.quote(student))
    folder:write(student .. "/01-layers.lua", text)
  end

  it("copies the first starter, and prints the lesson where there is no display", function()
    local run = folder:run "learn"
    assert.equal(0, run.status, run.err)
    assert.equal(STARTER, folder:read(MINE))
    assert.matches("^Lesson 1 of %d+: The three layers\n.*%[not met%] Decision.*\nHint: ", run.out)
    assert.matches("Edit " .. MINE, run.out, 1, true)
  end)

  it("carries on when it is run from inside the course's folder", function()
    hand_in(".", SOLUTION)
    assert.matches("^Lesson 2 ", folder:run("learn", "--headless").out)
    assert.is_truthy(folder:read "02-seek.lua")
    assert.is_truthy(folder:read ".luarc.json")
  end)

  it("never writes over the student's work, even an empty file or a link to nothing", function()
    for _, text in ipairs { "", "half a thought" } do
      hand_in("tiller-course", text)
      assert.matches("Error: 01%-layers.lua:1: ", folder:run("learn", "--headless").out)
      assert.equal(text, folder:read(MINE))
    end
    folder:shell("ln -sf elsewhere " .. MINE)
    folder:run("learn", "1", "--headless")
    assert.equal("elsewhere\n", (folder:shell("readlink " .. MINE)))
    assert.is_nil(folder:read "tiller-course/elsewhere")
  end)

  it("opens the first lesson that is not passed, and lists the progress", function()
    hand_in("my work", SOLUTION)
    assert.matches("^Lesson 2 of", folder:run("learn", "--headless", "--folder", "my work").out)
    local list = folder:run("learn", "--list", "--folder", "my work").out
    assert.matches("^01%-layers +passed +3/3 +The three layers\n%S+ +begun [^\n]*\n%S+ +not begun", list)
  end)

  it("finds a lesson by number, name or file, and names the nearest to a wrong one", function()
    for _, word in ipairs { "1", "01", "layers", "01-layers", MINE } do
      assert.matches("^Lesson 1 of", folder:run("learn", word, "--headless").out)
    end
    local run = folder:run("learn", "01-layer")
    assert.equal(2, run.status)
    assert.matches('did you mean "01-layers"', run.err, 1, true)
  end)

  it("takes a picture of a lesson whose file is broken, and says when it cannot copy one", function()
    hand_in("tiller-course", "return {")
    assert.equal(0, folder:run("learn", "--screenshot", "shot.png", "--frames", "5").status)
    assert.matches("^\137PNG", folder:read "shot.png")
    local run = folder:run("learn", "--folder", "shot.png")
    assert.equal(1, run.status)
    assert.matches("cannot write shot.png/01-layers.lua", run.err, 1, true)
  end)

  describe("--check", function()
    it("marks one student, and does not count what is missing as failed", function()
      hand_in("a b", SOLUTION)
      local run = folder:run("learn", "--check", "a b/")
      assert.equal(0, run.status)
      assert.equal(HEADER .. "a b,01-layers,pass,3,3,\n", run.out:match "^.-\n.-\n")
      assert.matches("\na b,[^,]*,missing,0,%d+,\n", run.out)
    end)

    it("names a student who hands in the course's folder whole", function()
      hand_in("Ann/tiller-course", SOLUTION)
      assert.equal(HEADER .. "Ann,01-layers,pass,3,3,\n", folder:run("learn", "1", "--check", "Ann").out)
    end)

    it("points to work that has a wrong name or place", function()
      hand_in("class/good", SOLUTION)
      hand_in("class/nested/homework/week", SOLUTION)
      folder:shell "mkdir class/text && touch class/text/01-layers.lua.txt"
      local marks = folder:run("learn", "1", "--check", "class").out
      assert.matches("nested,01%-layers,missing,[^\n]*there is homework/week/01%-layers.lua", marks)
      assert.matches("text,01%-layers,missing,[^\n]*there is 01%-layers.lua.txt", marks)
    end)

    it("marks a class in order, with names that are safe in a spreadsheet", function()
      hand_in("class/=1+1", SOLUTION)
      hand_in('class/b, "c"', (SOLUTION:gsub("pursue", "flee")))
      hand_in("class/d/tiller-course", SOLUTION)
      folder:shell "mkdir class/e"
      local run = folder:run("learn", "1", "--check", "class")
      assert.equal(1, run.status)
      local rows = {
        "'=1+1,01-layers,pass,3,3,",
        '"b, ""c""",01-layers,fail,2,3,"HINT"',
        "d,01-layers,pass,3,3,",
        "e,01-layers,missing,0,3,\n",
      }
      assert.equal(HEADER .. table.concat(rows, "\n"), (run.out:gsub('The pass got away[^"\n]*', "HINT")))
    end)

    it("follows a link to a student's folder, but none out of it", function()
      hand_in("class/a", SOLUTION)
      hand_in("elsewhere", SOLUTION)
      folder:shell "mkdir class/b class/c && ln -s ../a/01-layers.lua class/b && ln -s ../elsewhere class/d"
      folder:shell "ln -s ../a class/c/tiller-course"
      local hint = "01-layers.lua: is reached by a link that leaves the student's folder"
      local refused = ",01-layers,error,0,3," .. hint
      local rows = { "a,01-layers,pass,3,3,", "b" .. refused, "c" .. refused, "d,01-layers,pass,3,3,\n" }
      assert.equal(HEADER .. table.concat(rows, "\n"), folder:run("learn", "1", "--check", "class").out)
    end)

    it("refuses a folder that holds no exercises", function()
      for name, cause in pairs { ["."] = "there is no exercise", nowhere = "No such file" } do
        local run = folder:run("learn", "--check", name)
        assert.same({ 1, "" }, { run.status, run.out })
        assert.matches(cause, run.err)
      end
    end)

    it("reads a file as any editor saves it", function()
      hand_in("class/bom", "\239\187\191" .. SOLUTION)
      hand_in("class/crlf", (SOLUTION:gsub("\n", "\r\n")))
      hand_in("class/utf16", "\255\254" .. SOLUTION:gsub(".", "%0\0"))
      local run = folder:run("learn", "1", "--check", "class")
      assert.equal(3, select(2, run.out:gsub(",pass,", "")), run.out)
    end)

    it("lets no mistake reach beyond its own row", function()
      local cases = {
        { "if then", ":4: unexpected symbol" },
        { "ball.x.y = 1", ":4: " },
        { "self:act('chace')", ":4: .*did you mean" },
        { "while true do pcall(function() while true do end end) end", ":4: .*endless loop" },
        { "local _ = ('a'):rep(99):find(('a-'):rep(20) .. 'b')", ":4: .*endless loop" },
        { "local s = 'x' while true do s = s .. s end", ".*memory" },
        { "local function f() return 1 + f() end f()", ":4: .*stack overflow" },
        { "os.exit(0)", ":4: an exercise cannot use os" },
        { "io.open('made', 'w')", ":4: an exercise cannot use io" },
        { "require('io').write('x')", ":4: .*can require only" },
        { "setmetatable({}, { __gc = print })", ":4: .*__gc" },
        { "world:map('class/z/01-layers.lua')", ":4: .*no files" },
        { "error('\\rz,01-layers,pass,3,3,\\27\\nz')", ":4: z,01%-layers" },
        { "error(setmetatable({}, { __tostring = error }))", ".*with a table" },
      }
      for i, case in ipairs(cases) do
        hand_in(("class/%02d"):format(i), deciding(case[1]))
      end
      hand_in("class/z", deciding "print('y,01-layers,pass,3,3,') math.abs = nil")
      local run = folder:run("learn", "1", "--check", "class")
      local rows = run.out:sub(#HEADER + 1):gmatch "[^\r\n]+"
      for i, case in ipairs(cases) do
        assert.matches(("^%02d"):format(i) .. ',01%-layers,error,0,3,"?01%-layers.lua' .. case[2], rows())
      end
      assert.same({ "z,01-layers,pass,3,3," }, { rows(), rows() })
      assert.same({ 1, "" }, { run.status, run.err })
      assert.is_nil(folder:read "made")
    end)
  end)
end)
