-- The library and the examples keep to what Lua 5.4 and LuaJIT share.
std = "min"
max_line_length = 110
unused_args = false -- callbacks keep their whole signature, so that a reader learns it
exclude_files = { "build*/" }
files["tests"] = { std = "max+busted" }
files["examples/lessons/*/starter.lua"] = { unused = false } -- the student has yet to use them
