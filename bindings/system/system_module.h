/* What the program needs from the operating system that Lua's own library lacks. */
#ifndef TILLER_SYSTEM_MODULE_H
#define TILLER_SYSTEM_MODULE_H

#include <lua.h>

int luaopen_tiller_system(lua_State *L);

/* Its functions that have files of their own. */
int tiller_sources(lua_State *L);
int tiller_spawn(lua_State *L);
int tiller_has_output(lua_State *L);
int tiller_stop(lua_State *L);
int tiller_memory_limit(lua_State *L);
int tiller_confine(lua_State *L);
int tiller_end_after(lua_State *L);
int tiller_reserve_output(lua_State *L);
int tiller_time_limit(lua_State *L);
int tiller_now_running(lua_State *L);

void tiller_push_examples_folder(lua_State *L);

#endif
