-- Tells the user something that is not a result, after the results so far.

---@param format string
---@param ... any
return function(format, ...)
  io.stdout:flush()
  io.stderr:write(format:format(...), "\n")
end
