/* Folders and the names of files, and the module's table. */
#include "system/system_module.h"

#include <dirent.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <lauxlib.h>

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

/* With every link followed, or nil. */
static int real_path(lua_State *L)
{
    char path[PATH_MAX];
    lua_pushstring(L, realpath(luaL_checkstring(L, 1), path));
    return 1;
}

static int forget_draft(lua_State *L)
{
    tiller_forget_draft(luaL_checkstring(L, 1));
    return 0;
}

int luaopen_tiller_system(lua_State *L)
{
    static const luaL_Reg FUNCTIONS[] = {
        {"catch_interrupts", tiller_catch_interrupts},
        {"interrupted", tiller_interrupted},
        {"is_watched", is_watched},
        {"make_folder", make_folder},
        {"list_folder", list_folder},
        {"file_type", file_type},
        {"identity", identity},
        {"peak_memory", peak_memory},
        {"heap_size", tiller_heap_size},
        {"real_path", real_path},
        {"open_draft", tiller_open_draft},
        {"forget_draft", forget_draft},
        {"memory_file", tiller_memory_file},
        {"has_lost_output", tiller_has_lost_output},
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
