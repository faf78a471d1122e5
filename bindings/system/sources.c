/* The Lua that is built into the program, as text. */
#include <lauxlib.h>

#include "lua/scripts.h"
#include "system/system_module.h"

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
