local program = require "support.program"

local SCENE = [[
return {
  kinds = { dot = { actions = { go = { { "wander" } } } } },
  setup = function(world) world:spawn "dot" end,
  update = function(world) io.stderr:write("frame ", world:frame(), "\n") end,
}
]]

describe("--video", function()
  local folder = program.folder_for_each_test { ["scene.lua"] = SCENE }

  -- "codec,width,height,frames"
  local function probe(name)
    local command = "ffprobe -v error -count_frames -of csv=p=0 -show_entries "
      .. "stream=codec_name,width,height,nb_read_frames %s 2>&1"
    return (folder:shell(command:format(program.quote("file:" .. name))))
  end

  it("writes a GIF of a run and an MP4 of its replay, under any name", function()
    local name = "-a b:c%d'$(x)é"
    folder:run(
      "scene.lua",
      "--headless",
      "--frames",
      "6",
      "--record",
      "run.rec",
      "--video=" .. name .. ".GIF"
    )
    assert.equal("gif,800,450,3\n", probe(name .. ".GIF"))
    folder:run("replay", "run.rec", "--video=" .. name .. ".mp4")
    assert.matches("^%w+,1280,720,4\n$", probe(name .. ".mp4"))
  end)

  it("says that it needs ffmpeg, and leaves no file", function()
    local run = folder:run_with("PATH=" .. folder.path, "scene.lua", "--headless", "--video", "a.gif")
    assert.equal(1, run.status)
    assert.matches("^tiller: %-%-video needs ffmpeg on the PATH", run.err)
    assert.equal("scene.lua\n", (folder:shell "ls"))
  end)

  it("keeps the earlier video when ffmpeg fails", function()
    folder:write("a.mp4", "earlier")
    folder:write("ffmpeg", "#!/bin/sh\nexit 1\n")
    folder:shell "chmod +x ffmpeg"
    local run =
      folder:run_with("PATH=" .. folder.path, "scene.lua", "--headless", "--frames=6", "--video=a.mp4")
    assert.equal(1, run.status)
    assert.matches("ffmpeg could not write the video", run.err)
    assert.same({ "earlier", "a.mp4\nffmpeg\nscene.lua\n" }, { folder:read "a.mp4", (folder:shell "ls") })
  end)

  it("ends a GIF at its limit, where the run's length was not known", function()
    folder:write("scene.lua", "return {}")
    folder:run("scene.lua", "--headless", "--seconds=121", "--record=run.rec")
    folder:write("ffmpeg", "#!/bin/sh\nwc -c >count\n")
    folder:shell "chmod +x ffmpeg"
    local run = folder:run_with('TILLER_SCALE=0.25 PATH="$PWD:$PATH"', "replay", "run.rec", "--video=a.gif")
    assert.matches("^tiller: the video ends here: a GIF holds at most 120 s[^\n]*\n$", run.err)
    assert.equal((120 * 20 + 1) * 320 * 180 * 3, tonumber(folder:read "count"))
  end)

  it("ends with every frame whole at Ctrl-C", function()
    local job = folder:start { "scene.lua", "--headless", "--seconds", "9999", "--video", "a.mp4" }
    job:expect("err", "frame 8\n")
    assert.equal(0, job:stop "INT")
    assert.equal(tonumber(job:out():match "frames (%d+)") // 2 + 1, tonumber(probe("a.mp4"):match "(%d+)\n$"))
    assert.equal("", (job:err():gsub("frame %d+\n", "")))
  end)
end)
