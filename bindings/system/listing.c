/* What there is to read: the entries of a folder, and the Lua that is built into the program. */
#include <dirent.h>

#include <lauxlib.h>

#include "lua/scripts.h"
#include "system/system_module.h"

static int collect_names(lua_State *L)
{
    DIR *folder = lua_touserdata(L, 1);
    lua_newtable(L);
    lua_Integer count = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (entry->d_name[0] == '.') continue;
        lua_pushstring(L, entry->d_name);
        lua_rawseti(L, -2, ++count);
    }
    return 1;
}

/* system.entries(folder): the names that are not hidden, in no order; or nil and a message. */
int tiller_entries(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    DIR *folder = opendir(path);
    if (!folder) return luaL_fileresult(L, 0, path);
    lua_pushcfunction(L, collect_names);
    lua_pushlightuserdata(L, folder);
    int failed = lua_pcall(L, 1, 1, 0);
    closedir(folder);
    return failed ? lua_error(L) : 1;
}

static void push_texts(lua_State *L, const Script *scripts)
{
    for (; scripts->module; scripts++) {
        lua_pushlstring(L, (const char *)scripts->text, scripts->size);
        lua_setfield(L, -2, scripts->module);
    }
}

/* system.sources(): the text of each module by its name, and of each file of annotations by a name that ends
 * in ".d". */
int tiller_sources(lua_State *L)
{
    lua_newtable(L);
    push_texts(L, tiller_library_scripts);
    push_texts(L, tiller_program_scripts);
    push_texts(L, tiller_annotations);
    return 1;
}
