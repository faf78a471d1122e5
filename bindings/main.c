/* Starts Lua and hands over to the command line, which is in scripts/tiller/cli. */
#include <stdio.h>

#include <lauxlib.h>
#include <lualib.h>

#include "lua/scripts.h"
#include "lua/tiller_lua.h"
#include "sdl/sdl_module.h"
#include "system/system_module.h"

/* (argc, argv), and returns the exit status. */
static int run(lua_State *L)
{
    int count = (int)lua_tointeger(L, 1);
    char **arguments = lua_touserdata(L, 2);
    luaL_openlibs(L);
    tiller_preload(L, "tiller.sdl", luaopen_tiller_sdl);
    tiller_preload(L, "tiller.system", luaopen_tiller_system);
    tiller_preload_scripts(L, tiller_program_scripts);
    luaL_requiref(L, "tiller", luaopen_tiller, 0);

    lua_getglobal(L, "require");
    lua_pushliteral(L, "tiller.cli.main");
    lua_call(L, 1, 1);
    lua_createtable(L, count, 1);
    for (int i = 0; i < count; i++) {
        lua_pushstring(L, arguments[i]);
        lua_rawseti(L, -2, i);
    }
    lua_call(L, 1, 1);
    return 1;
}

int main(int argc, char **argv)
{
    tiller_handle_signals();
    lua_State *L = luaL_newstate();
    if (!L) return 1;
    lua_pushcfunction(L, run);
    lua_pushinteger(L, argc);
    lua_pushlightuserdata(L, argv);
    bool ran = lua_pcall(L, 2, 1, 0) == LUA_OK;
    if (!ran) (void)fprintf(stderr, "tiller: %s\n", lua_isstring(L, -1) ? lua_tostring(L, -1) : "error");
    int status = ran ? (int)lua_tointeger(L, -1) : 1;
    lua_close(L);
    return status;
}
