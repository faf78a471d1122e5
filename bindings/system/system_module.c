/* Folders and Ctrl-C. */
#include "system/system_module.h"

#include <signal.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

#include <lauxlib.h>

static volatile sig_atomic_t was_interrupted;

/* A second signal ends the program at once. */
static void note_interrupt(int number)
{
    was_interrupted = 1;
    (void)signal(number, SIG_DFL);
}

static int catch_interrupts(lua_State *L)
{
    (void)L;
    (void)signal(SIGINT, note_interrupt);
    (void)signal(SIGTERM, note_interrupt);
    return 0;
}

static int interrupted(lua_State *L)
{
    lua_pushboolean(L, was_interrupted);
    return 1;
}

/* Whether standard error is a terminal. */
static int is_watched(lua_State *L)
{
    lua_pushboolean(L, isatty(STDERR_FILENO));
    return 1;
}

static int make_folder(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    return luaL_fileresult(L, mkdir(path, 0777) == 0, path);
}

/* "file", "folder", "other" (a link, a device or a pipe) or nil. */
static int file_type(lua_State *L)
{
    struct stat status;
    if (lstat(luaL_checkstring(L, 1), &status) != 0) return 0;
    lua_pushstring(L, S_ISREG(status.st_mode) ? "file" : S_ISDIR(status.st_mode) ? "folder" : "other");
    return 1;
}

int luaopen_tiller_system(lua_State *L)
{
    static const luaL_Reg FUNCTIONS[] = {
        {"catch_interrupts", catch_interrupts},
        {"interrupted", interrupted},
        {"is_watched", is_watched},
        {"make_folder", make_folder},
        {"file_type", file_type},
        {"spawn", tiller_spawn},
        {"time_limit", tiller_time_limit},
        {"now_running", tiller_now_running},
        {NULL, NULL},
    };
    luaL_newlib(L, FUNCTIONS);
    lua_pushliteral(L, TILLER_EXAMPLES);
    lua_setfield(L, -2, "examples");
    lua_pushinteger(L, getpid());
    lua_setfield(L, -2, "process_id");
    lua_pushinteger(L, sysconf(_SC_NPROCESSORS_ONLN));
    lua_setfield(L, -2, "processors");
    return 1;
}
