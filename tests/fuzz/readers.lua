-- Gives one input to a reader. It may be read or refused, but any other error is a fault in the reader.
--
-- The first byte picks the reader, and the rest is its file. After a line "--included--" comes the text of
-- every other file that it names, so nothing is read from the disk.

package.path = "scripts/?.lua"
package.loaded["tiller.system"] = {} -- the program's, and only for writing

local literal = require "tiller.literal"
local maps = require "tiller.maps.maps"
local mistake = require "tiller.mistake"
local recording = require "tiller.session.recording"
local scenario = require "tiller.cli.scenario"
local tables = require "tiller.tables"
local tiller = require "tiller"
local tuning = require "tiller.tuning"

local NAME = "input"
local texts = {}

local function open_text(path)
  local text = path == NAME and texts.main or texts.included
  if not text then return nil, path .. ": No such file or directory", 2 end
  return {
    read = function()
      return text
    end,
    close = function() end,
  }
end

local function check_answer(result, message)
  if result then return result end
  assert(type(message) == "string", "a refusal has no message")
  local is_own_error = message:find "%[tiller%.[%w_.]+%]:%d+:"
  assert(not is_own_error, message)
end

local function read_map(options)
  local map = check_answer(mistake.catch(maps.add, tiller.world {}, NAME, options))
  if not map then return end
  local left, top, right, bottom = map:bounds()
  assert(left < right and top < bottom, "the map has no area")
  assert(tables.equal({ map:size() }, { map:grid():size() }, 2), "the map and its grid differ in size")
  map:object "door"
  map:remove()
end

local function read_scenario()
  for _, query in ipairs(check_answer(scenario.read(NAME)) or {}) do
    assert(query.length >= 0 and query.x1 and query.y1 and query.x2 and query.y2, "a query lacks a number")
    scenario.agrees(query, 1)
  end
end

-- A scene is loaded here, while files still come from the disk.
local chase = require("tiller.core").private(tiller.world(assert(tiller.load "tests/fixtures/chase.lua")))

local function read_tuning()
  local values = check_answer(tuning.read(NAME))
  if not values then return end
  local _, _, notes = tuning.sort_out(values, chase.blueprint)
  for _, note in ipairs(notes) do
    check_answer(nil, note)
  end
  if not literal.can_hold(values) then return end
  texts.main = tuning.write(values)
  assert(tables.equal(values, assert(tuning.read(NAME)), 16), "the values change when they are saved")
end

local function read_recording()
  for _, event in ipairs(check_answer(recording.read(NAME)) or {}) do
    assert(type(event.type) == "string", "an event has no type")
  end
end

local READERS = {
  m = read_map,
  w = function()
    read_map { solid = { "walls" }, cell = 0.3 }
  end,
  s = read_scenario,
  t = read_tuning,
  r = read_recording,
}

io.open = open_text -- luacheck: ignore 122

return function(input)
  local reader, main = READERS[input:sub(1, 1)], input:sub(2)
  if not reader then return end
  local first, last = main:find("\n--included--\n", 1, true)
  texts = { main = first and main:sub(1, first) or main, included = last and main:sub(last + 1) }
  assert(xpcall(reader, debug.traceback))
end
