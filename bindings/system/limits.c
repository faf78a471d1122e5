/* Limits for a process that runs a stranger's code. Unlike the watchdog, they hold inside C functions too. */
#include <stdbool.h>
#include <sys/resource.h>
#include <sys/time.h>

#include <lauxlib.h>

#include "system/system_module.h"

/* A sanitizer reserves terabytes for its own books, so the system cannot count for us. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define IS_SANITIZED true
#elif defined(__has_feature)
#define IS_SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define IS_SANITIZED false
#endif

static const rlim_t SHARES = 4; /* the whole process may have this many times what Lua may */

static lua_Alloc plain_allocate;
static size_t used, allowed;

static void *allocate(void *context, void *block, size_t old_size, size_t size)
{
    size_t before = block ? old_size : 0;
    if (size > before && (used > allowed || size - before > allowed - used)) return NULL;
    void *result = plain_allocate(context, block, old_size, size);
    if (result || size == 0) used = used + size > before ? used + size - before : 0;
    return result;
}

/* system.memory_limit(bytes): beyond this, Lua raises "not enough memory". */
int tiller_memory_limit(lua_State *L)
{
    allowed = (size_t)luaL_checkinteger(L, 1);
    if (plain_allocate) return 0;
    void *context = NULL;
    used = (size_t)lua_gc(L, LUA_GCCOUNT) * 1024;
    plain_allocate = lua_getallocf(L, &context);
    lua_setallocf(L, allocate, context);
    return 0;
}

static void lower(int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur < most) return;
    limit.rlim_cur = limit.rlim_max = most;
    (void)setrlimit(resource, &limit);
}

/* system.confine(bytes, seconds): for good, limits memory, and ends the process after so much processor time.
 */
int tiller_confine(lua_State *L)
{
    lower(RLIMIT_CORE, 0);
    lower(RLIMIT_CPU, (rlim_t)luaL_checkinteger(L, 2));
    if (!IS_SANITIZED) lower(RLIMIT_DATA, SHARES * (rlim_t)luaL_checkinteger(L, 1));
    return tiller_memory_limit(L);
}

/* system.end_after(seconds): ends the process after so much more processor time, unless it is called again.
 */
int tiller_end_after(lua_State *L)
{
    struct itimerval timer = {.it_value.tv_sec = (time_t)luaL_checkinteger(L, 1)};
    setitimer(ITIMER_VIRTUAL, &timer, NULL);
    return 0;
}
