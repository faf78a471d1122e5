/* Limits for a process that runs a stranger's code. Unlike the watchdog, they hold inside C functions too. */
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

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
static const int MOST_FRAMES = 50;

static lua_Alloc plain_allocate;
static size_t used, allowed;
static lua_State *limited;
static int last_words; /* a file descriptor */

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

static void put(const char *text, size_t length)
{
    if (write(last_words, text, length) < 0) _exit(1);
}

/* Reading Lua's stack allocates nothing. If the signal caught it half changed, we were ending anyway. */
static void say_where_and_end(int number)
{
    (void)number;
    lua_Debug frame;
    for (int level = 0; level < MOST_FRAMES && lua_getstack(limited, level, &frame); level++) {
        lua_getinfo(limited, "Sl", &frame);
        char digits[16], *end = digits + sizeof digits, *first = end;
        *--first = ' ';
        for (int line = frame.currentline; line > 0; line /= 10) *--first = (char)('0' + line % 10);
        *--first = ':';
        put(frame.short_src, strlen(frame.short_src));
        put(first, (size_t)(end - first));
    }
    _exit(1);
}

/* system.end_after(seconds [, file]): ends the process after so much more processor time, unless it is called
 * again; 0 is never. The first call's file is then told each "source:line " that was running, the innermost
 * first. */
int tiller_end_after(lua_State *L)
{
    struct itimerval timer = {.it_value.tv_sec = (time_t)luaL_checkinteger(L, 1)};
    if (!limited) {
        luaL_Stream *stream = luaL_checkudata(L, 2, LUA_FILEHANDLE);
        luaL_argcheck(L, stream->closef, 2, "the file is closed");
        last_words = fileno(stream->f);
        lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
        limited = lua_tothread(L, -1);
        sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = say_where_and_end}, NULL);
    }
    setitimer(ITIMER_VIRTUAL, &timer, NULL);
    return 0;
}
