/* Runs lua_shortage.lua in a Lua whose allocator can refuse. The linker sends the binding's and the core's
 * calls of malloc and its kin here too, so one count of requests covers all three. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "lua/tiller_lua.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names for --wrap. */
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

static lua_Integer requests, refuse_at; /* counted from 1; 0 is none */
static int refusals_due;
static bool stays_short;
static const char *first_refused; /* "Lua" or "C" */
static long live_blocks;

/* Lua collects its garbage and asks once more before it gives up. */
static void *resize(void *block, size_t size, bool may_fail, bool is_for_lua)
{
    if (may_fail && ++requests == refuse_at) {
        first_refused = is_for_lua ? "Lua" : "C";
        refusals_due = is_for_lua ? 2 : 1;
    }
    if (may_fail && refusals_due > 0) {
        refusals_due -= !stays_short;
        return NULL;
    }
    live_blocks += block == NULL;
    return __real_realloc(block, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    return resize(block, size, true, false);
}

void *__wrap_malloc(size_t size)
{
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *block = __wrap_malloc(count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}

/* NOLINTEND(bugprone-reserved-identifier) */

static void *resize_for_lua(void *context, void *block, size_t old_size, size_t size)
{
    if (size > 0) return resize(block, size, !block || size > old_size, true);
    __wrap_free(block);
    return NULL;
}

/* attempt(request, stays_short, action, ...): whose request was refused, if any, and then what pcall gives.
 */
static int attempt(lua_State *L)
{
    refuse_at = luaL_checkinteger(L, 1);
    requests = 0;
    stays_short = lua_toboolean(L, 2);
    first_refused = NULL;
    bool ok = lua_pcall(L, lua_gettop(L) - 3, 2, 0) == LUA_OK;
    refuse_at = refusals_due = 0;
    lua_pushstring(L, first_refused);
    lua_replace(L, 1);
    lua_pushboolean(L, ok);
    lua_replace(L, 2);
    return lua_gettop(L);
}

/* count_requests(action, ...) */
static int count_requests(lua_State *L)
{
    requests = 0;
    lua_call(L, lua_gettop(L) - 1, 0);
    lua_pushinteger(L, requests);
    return 1;
}

int main(void)
{
    lua_State *L = lua_newstate(resize_for_lua, NULL);
    if (!L) return 1;
    luaL_openlibs(L);
    luaL_requiref(L, "tiller", luaopen_tiller, false);
    bool ok = luaL_loadfile(L, "tests/program/lua_shortage.lua") == LUA_OK;
    if (ok) {
        lua_pushcfunction(L, attempt);
        lua_pushcfunction(L, count_requests);
        ok = lua_pcall(L, 2, 0, 0) == LUA_OK;
    }
    if (!ok) puts(lua_tostring(L, -1));
    lua_close(L);
    if (live_blocks != 0) printf("%ld blocks leaked\n", live_blocks);
    return !ok || live_blocks != 0;
}
