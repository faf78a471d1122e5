-- Runs the built program in a scratch folder, as a user would.

local system = require "system"

local program = {}

function program.quote(word)
  return "'" .. tostring(word):gsub("'", "'\\''") .. "'"
end

function program.shell(command)
  local pipe = assert(io.popen(command))
  local text = pipe:read "a"
  local _, _, status = pipe:close()
  return text, status
end

program.ROOT = program.shell("pwd"):gsub("\n", "")
program.PATH = assert(os.getenv "TILLER", "set TILLER to the program's path")
if not program.PATH:find "^/" then program.PATH = program.ROOT .. "/" .. program.PATH end

-- A sanitizer reserves terabytes, so its program cannot run under a cap on memory.
program.IS_SANITIZED = program.shell(
  ("grep -c '^TILLER_SANITIZE:.*=.' %s/CMakeCache.txt 2>/dev/null"):format(
    program.quote(program.PATH:match "^(.*)/")
  )
) == "1\n"

-- The limit is only there so that a failing test ends.
function program.wait_for(what, check)
  local deadline = system.monotime() + 30
  while system.monotime() < deadline do
    local result = check()
    if result then return result end
    system.sleep(0.02)
  end
  error("gave up waiting for " .. what, 2)
end

local Folder = {}
Folder.__index = Folder

function program.folder()
  return setmetatable({ path = program.shell("mktemp -d"):gsub("\n", ""), jobs = {} }, Folder)
end

-- Call it in a `describe`. Each test there finds the folder new, with only these texts in it, by their names.
function program.folder_for_each_test(files)
  local busted, folder = require "busted", setmetatable({}, Folder)
  busted.before_each(function()
    local fresh = program.folder()
    folder.path, folder.jobs, folder.display = fresh.path, fresh.jobs, nil
    for name, text in pairs(files or {}) do
      folder:write(name, text)
    end
  end)
  busted.after_each(function()
    folder:remove()
  end)
  return folder
end

function Folder:write(name, text)
  local file = assert(io.open(self.path .. "/" .. name, "wb"))
  file:write(text)
  file:close()
end

function Folder:read(name)
  local file = io.open(self.path .. "/" .. name, "rb")
  if not file then return nil end
  local text = file:read "a"
  file:close()
  return text
end

function Folder:expect_file(name, pattern)
  program.wait_for(pattern .. " in " .. name, function()
    return (self:read(name) or ""):find(pattern)
  end)
end

function Folder:edit(name, old, new)
  local text = self:read(name)
  local first, last = text:find(old, 1, true)
  assert(first, name .. " has no " .. old)
  self:write(name, text:sub(1, first - 1) .. new .. text:sub(last + 1))
end

function Folder:shell(command)
  return program.shell(("cd %s && { %s\n}"):format(program.quote(self.path), command))
end

local function command_line(words, environment)
  local quoted = {}
  for i, word in ipairs(words) do
    quoted[i] = program.quote(word)
  end
  return ("env -u DISPLAY -u WAYLAND_DISPLAY %s %s %s"):format(
    environment or "",
    program.quote(program.PATH),
    table.concat(quoted, " ")
  )
end

-- Returns { out, err, status }.
function Folder:run(...)
  return self:run_with(nil, ...)
end

-- The environment is as `env` takes it.
function Folder:run_with(environment, ...)
  local out, status = self:shell(command_line({ ... }, environment) .. " 2>.stderr </dev/null")
  return { out = out, err = self:read ".stderr", status = status }
end

-- Under caps on memory and processor time, past which the program ends with no message of its own.
function Folder:run_capped(megabytes, seconds, ...)
  local caps = program.IS_SANITIZED and ("ulimit -t %d"):format(10 * seconds)
    or ("ulimit -v %d && ulimit -t %d"):format(1024 * megabytes, seconds)
  local out, status = self:shell(caps .. " && " .. command_line { ... } .. " 2>.stderr </dev/null")
  return { out = out, err = self:read ".stderr", status = status }
end

local Job = {}
Job.__index = Job

-- Starts any command in the background. The signal ends it when the folder is removed.
function Folder:launch(command, signal)
  local name = ".job" .. #self.jobs + 1
  local script = "(%s >NAME.out 2>NAME.err </dev/null & echo $! >NAME.pid; wait $!; echo $? >NAME.status)"
    .. " >/dev/null 2>&1 &"
  self:shell(script:gsub("NAME", name):format(command))
  local job = setmetatable({ folder = self, name = name, signal = signal or "KILL" }, Job)
  job.id = program.wait_for("a process id", function()
    return (self:read(name .. ".pid") or ""):match "(%d+)\n"
  end)
  table.insert(self.jobs, job)
  return job
end

function Folder:start(words, environment)
  return self:launch(command_line(words, environment))
end

function Folder:remove()
  for i = #self.jobs, 1, -1 do
    self.jobs[i]:stop(self.jobs[i].signal)
  end
  os.execute("rm -rf " .. program.quote(self.path))
end

function Job:out()
  return self.folder:read(self.name .. ".out") or ""
end

function Job:err()
  return self.folder:read(self.name .. ".err") or ""
end

function Job:status()
  return tonumber(self.folder:read(self.name .. ".status") or "")
end

-- Waits for output that is new since the last match on that stream ("out" or "err"), and gives its captures.
function Job:expect(stream, pattern)
  local found
  local ok = pcall(program.wait_for, pattern, function()
    found = { self[stream](self):find(pattern, self[stream .. "_seen"]) }
    return found[1]
  end)
  if not ok then error(("no %q in:\n%s\n%s"):format(pattern, self:out():sub(-600), self:err()), 2) end
  self[stream .. "_seen"] = found[2] + 1
  return table.unpack(found, 3)
end

function Job:wait()
  return program.wait_for("the program to end", function()
    return self:status()
  end)
end

function Job:stop(signal)
  if not self:status() then os.execute(("kill -%s %s 2>/dev/null"):format(signal or "TERM", self.id)) end
  return self:wait()
end

return program
