/* The targets that are written in Lua. This hands each input to the function that SCRIPT returns, and with
 * COUNTS_LINES tells libFuzzer which lines of Lua it reached. It runs from the repository's root. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lua/tiller_lua.h"

enum { LINE_COUNTERS = 1 << 14, MOST_SEEDS = 24 };

/* libFuzzer finds these by their section, and treats them as it does the compiler's own. */
__attribute__((used, section("__libfuzzer_extra_counters"))) static uint8_t line_counters[LINE_COUNTERS];

/* NOLINTNEXTLINE(bugprone-reserved-identifier): the linker's names for the ends of the compiler's. */
extern uint8_t __start___sancov_cntrs[], __stop___sancov_cntrs[];

static lua_State *lua; /* with the script's function alone on its stack */

/* Lua seeds its hashes by the clock, so the lines that an input reaches vary a little from one process to
 * the next. A run that must repeat therefore gives libFuzzer nothing to steer by. */
static bool is_blind;

static void count_line(lua_State *L, lua_Debug *place)
{
    lua_getinfo(L, "S", place);
    /* Cheaper than a hash of the file's name, and it tells functions apart nearly as well. */
    uint32_t hash = (uint32_t)place->srclen * 521 + (uint32_t)place->lastlinedefined;
    uint8_t *counter = &line_counters[(hash * 257 + (uint32_t)place->currentline) % LINE_COUNTERS];
    if (*counter < UINT8_MAX) ++*counter;
}

static void check_status(int status)
{
    if (status == LUA_OK) return;
    (void)fprintf(stderr, "%s\n", lua_tostring(lua, -1));
    abort();
}

int LLVMFuzzerInitialize(const int *count, char ***arguments)
{
    lua = luaL_newstate();
    if (!lua) abort();
    luaL_openlibs(lua);
    luaL_requiref(lua, "tiller", luaopen_tiller, false);
    lua_settop(lua, 0);
    check_status(luaL_loadfile(lua, SCRIPT));
    check_status(lua_pcall(lua, 0, 1, 0));
    is_blind = getenv("TILLER_FUZZ_BLIND") != NULL;
    if (COUNTS_LINES && !is_blind) lua_sethook(lua, count_line, LUA_MASKLINE, 0);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    lua_pushvalue(lua, 1);
    lua_pushlstring(lua, (const char *)bytes, size);
    check_status(lua_pcall(lua, 1, 0, 0));
    if (is_blind) {
        memset(__start___sancov_cntrs, 0,
               (uintptr_t)__stop___sancov_cntrs - (uintptr_t)__start___sancov_cntrs);
        /* libFuzzer mutates only inputs that reached something new, so the seeds, which come first, all do.
         */
        static int tried;
        line_counters[tried < MOST_SEEDS ? tried++ : 0] = 1;
    }
    return 0;
}
