/* Tiller as a Lua module, for Lua 5.4 and LuaJIT. */
#ifndef TILLER_LUA_H
#define TILLER_LUA_H

#include <lua.h>

#include "tiller/tiller.h"

/* Returns the table that `require "tiller"` gives. It sets no global. */
TL_API int luaopen_tiller(lua_State *L);

/* The C value behind an argument, or a Lua error. A finalizer can end a world, so use the pointer before
 * Lua next allocates. */
TL_API tl_world *tiller_check_world(lua_State *L, int index);
TL_API tl_agent_id tiller_check_agent(lua_State *L, int index);

#endif
