-- `luarocks make` builds this from the checkout that it is run in. For `luarocks build`, which clones, put
-- your repository in source.url.
rockspec_format = "3.0"
package = "tiller"
version = "scm-1"
source = { url = "git+file:///path/to/tiller" }
description = {
  summary = "A Lua-scriptable AI runtime for games",
  detailed = "Steering, navigation, crowds and action selection, for Lua 5.4 and LuaJIT. It needs no SDL.",
  license = "MIT",
}
dependencies = { "lua >= 5.1, < 5.5, ~= 5.2, ~= 5.3" }

-- The project's own CMake files choose the floating-point flags, so a run has the same hash as in the program.
build = {
  type = "cmake",
  variables = {
    CMAKE_BUILD_TYPE = "Release",
    TILLER_PROGRAM = "OFF",
    TILLER_LUA_HEADERS = "$(LUA_INCDIR)",
    TILLER_ROCK_FOLDER = "$(LIBDIR)",
  },
  platforms = { windows = { variables = { TILLER_LUA_LIBRARY = "$(LUA_LIBDIR)/$(LUALIB)" } } },
}
