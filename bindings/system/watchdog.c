/* Stops a script that does not stop by itself.
 *
 * A Lua hook that is always on would slow every script. So, as the `lua` command does for Ctrl-C, a signal
 * sets the hook only when it is needed. The timer counts processor time, so a suspended or starved program
 * is not blamed. It runs out twice: the second stretch begins when Lua is next running, which forgives a
 * long step that was spent in C. From then on the hook raises an error at every instruction of the user's
 * code, so not even a pcall inside the loop keeps it going. */
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/time.h>

#include <lauxlib.h>

#include "system/system_module.h"

static const double LAST_SHARE = 0.25; /* of the limit, for the second stretch */
static const char RUNNING_KEY[] = "tiller.running";

typedef enum Stage { OFF, FIRST_STRETCH, WARNED, SECOND_STRETCH, EXPIRED } Stage;

static volatile sig_atomic_t stage;
static lua_State *volatile running;
static pthread_t lua_thread;
static double limit;

static void set_timer(double seconds)
{
    long microseconds = (long)(seconds * 1e6);
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_PROF, &timer, NULL);
}

static void hook(lua_State *L, lua_Debug *frame)
{
    if (stage != EXPIRED) {
        lua_sethook(L, NULL, 0, 0);
        if (stage != WARNED) return;
        stage = SECOND_STRETCH;
        set_timer(limit * LAST_SHARE);
        return;
    }
    lua_getinfo(L, "Sl", frame);
    if (strncmp(frame->source, "=[tiller", 8) == 0) return;
    lua_pushfstring(L, "%s:%d: stopped after %f s; is this an endless loop? (--time-limit allows longer)",
                    frame->short_src, frame->currentline, limit);
    lua_error(L);
}

static void on_timer(int number)
{
    if (!pthread_equal(pthread_self(), lua_thread)) {
        pthread_kill(lua_thread, number);
    } else if (stage == FIRST_STRETCH || stage == SECOND_STRETCH) {
        stage++;
        lua_sethook(running, hook, LUA_MASKCOUNT, 1);
    }
}

/* system.now_running(thread): says which coroutine the hook belongs on. */
int tiller_now_running(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTHREAD);
    running = lua_tothread(L, 1);
    lua_settop(L, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, RUNNING_KEY);
    if (stage == WARNED || stage == EXPIRED) lua_sethook(running, hook, LUA_MASKCOUNT, 1);
    return 0;
}

/* system.time_limit(seconds): starts the watch. 0 ends it. */
int tiller_time_limit(lua_State *L)
{
    static bool installed;
    double seconds = luaL_checknumber(L, 1);
    luaL_argcheck(L, seconds >= 0 && seconds < 1e9, 1, "out of range");
    if (!installed) {
        struct sigaction action = {.sa_handler = on_timer, .sa_flags = SA_RESTART};
        lua_thread = pthread_self();
        installed = sigaction(SIGPROF, &action, NULL) == 0;
    }
    stage = OFF;
    lua_settop(L, 0);
    lua_pushthread(L);
    tiller_now_running(L);
    limit = seconds;
    stage = seconds > 0 && installed ? FIRST_STRETCH : OFF;
    set_timer(stage == OFF ? 0 : seconds * (1 - LAST_SHARE));
    return 0;
}
