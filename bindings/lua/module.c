/* `require "tiller"`: a private C module, tiller.core, with the library's Lua on top. */
#include "lua/binding.h"
#include "lua/scripts.h"

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#elif defined __GNUC__
#define EXPORTED __attribute__((visibility("default")))
#else
#define EXPORTED
#endif

/* Pops the loader on top. */
static void add_loader(lua_State *L, const char *module)
{
    lua_getfield(L, LUA_REGISTRYINDEX, "_PRELOAD");
    if (!lua_istable(L, -1)) tiller_raise(L, "tiller needs Lua's package library");
    lua_insert(L, -2);
    lua_setfield(L, -2, module);
    lua_pop(L, 1);
}

void tiller_preload(lua_State *L, const char *module, lua_CFunction open)
{
    lua_pushcfunction(L, open);
    add_loader(L, module);
}

static int run_script(lua_State *L)
{
    const Script *script = lua_touserdata(L, lua_upvalueindex(1));
    if (luaL_loadbuffer(L, (const char *)script->text, script->size, script->chunk_name) != 0)
        return lua_error(L);
    keep_interpreted(L); /* a reload is over before its traces could pay for themselves */
    lua_call(L, 0, 1);
    return 1;
}

void tiller_preload_scripts(lua_State *L, const Script *scripts)
{
    for (; scripts->module; scripts++) {
        lua_pushlightuserdata(L, (void *)scripts);
        lua_pushcclosure(L, run_script, 1);
        add_loader(L, scripts->module);
    }
}

static int open_core(lua_State *L)
{
    lua_newtable(L);
    lua_pushliteral(L, TL_VERSION);
    lua_setfield(L, -2, "version");
    tiller_open_world(L);
    tiller_open_agent(L);
    tiller_open_agent_orders(L);
    tiller_open_obstacle(L);
    tiller_open_vehicle(L);
    tiller_open_vehicle_handles(L);
    tiller_open_vehicle_parts(L);
    tiller_open_senses(L);
    tiller_open_trigger(L);
    tiller_open_hull(L);
    tiller_open_fields(L);
    tiller_open_climb(L);
    tiller_open_climb_lists(L);
    tiller_open_climber(L);
    tiller_open_spline(L);
    tiller_open_flow(L);
    tiller_open_explain(L);
    tiller_open_post(L);
    tiller_open_path(L);
    tiller_open_grid(L);
    tiller_open_grid_search(L);
    tiller_open_graph(L);
    tiller_open_search(L);
    tiller_open_navigation(L);
    tiller_open_scene(L);
    tiller_open_describe(L);
    tiller_open_maps(L);
    tiller_open_maths(L);
    tiller_open_debug(L);
    tiller_open_debug_shapes(L);
    tiller_open_memory_count(L);
    return 1;
}

EXPORTED int luaopen_tiller(lua_State *L)
{
    tiller_preload(L, "tiller.core", open_core);
    tiller_preload_scripts(L, tiller_library_scripts);
    lua_getglobal(L, "require");
    lua_pushliteral(L, "tiller.init");
    lua_call(L, 1, 1);
    return 1;
}
