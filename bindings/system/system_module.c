/* Folders and Ctrl-C. */
#include "system/system_module.h"

#include <dirent.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <lauxlib.h>

static volatile sig_atomic_t was_interrupted;

static void note_interrupt(int number)
{
    (void)number;
    was_interrupted = 1;
}

/* A read or a write on a pipe carries on, or a video would get half a frame. A second signal ends the program
 * at once. */
static int catch_interrupts(lua_State *L)
{
    (void)L;
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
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

/* The names in a folder that do not begin with a dot, in no order; or nil and a message. */
static int list_folder(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    lua_newtable(L);
    DIR *folder = opendir(path);
    if (!folder) return luaL_fileresult(L, false, path);
    lua_Integer count = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (entry->d_name[0] == '.') continue;
        lua_pushstring(L, entry->d_name);
        lua_rawseti(L, -2, ++count);
    }
    closedir(folder);
    return 1;
}

/* "file", "folder", "other" (a link, a device or a pipe) or nil. */
static int file_type(lua_State *L)
{
    struct stat status;
    if (lstat(luaL_checkstring(L, 1), &status) != 0) return 0;
    lua_pushstring(L, S_ISREG(status.st_mode) ? "file" : S_ISDIR(status.st_mode) ? "folder" : "other");
    return 1;
}

/* A string that is the same for every name of one regular file, or nil. */
static int identity(lua_State *L)
{
    struct stat status;
    if (stat(luaL_checkstring(L, 1), &status) != 0 || !S_ISREG(status.st_mode)) return 0;
    lua_pushfstring(L, "%I:%I", (lua_Integer)status.st_dev, (lua_Integer)status.st_ino);
    return 1;
}

/* The most bytes that the process has had in memory at once. */
static int peak_memory(lua_State *L)
{
#ifdef __APPLE__
    const lua_Integer unit = 1;
#else
    const lua_Integer unit = 1024;
#endif
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    lua_pushinteger(L, usage.ru_maxrss * unit);
    return 1;
}

int luaopen_tiller_system(lua_State *L)
{
    static const luaL_Reg FUNCTIONS[] = {
        {"catch_interrupts", catch_interrupts},
        {"interrupted", interrupted},
        {"is_watched", is_watched},
        {"make_folder", make_folder},
        {"list_folder", list_folder},
        {"file_type", file_type},
        {"identity", identity},
        {"peak_memory", peak_memory},
        {"sources", tiller_sources},
        {"spawn", tiller_spawn},
        {"has_output", tiller_has_output},
        {"stop", tiller_stop},
        {"memory_limit", tiller_memory_limit},
        {"confine", tiller_confine},
        {"end_after", tiller_end_after},
        {"reserve_output", tiller_reserve_output},
        {"time_limit", tiller_time_limit},
        {"now_running", tiller_now_running},
        {NULL, NULL},
    };
    luaL_newlib(L, FUNCTIONS);
    tiller_push_examples_folder(L);
    lua_setfield(L, -2, "examples");
    lua_pushinteger(L, getpid());
    lua_setfield(L, -2, "process_id");
    lua_pushinteger(L, sysconf(_SC_NPROCESSORS_ONLN));
    lua_setfield(L, -2, "processors");
    return 1;
}
