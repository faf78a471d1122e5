/* Finds the examples from where the program's own file is, so that an installed tree can be moved. The system
 * is asked for that file, since argv[0] may be a bare name from PATH, or anything at all. */
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "system/system_module.h"

/* With every link followed. `path` has room for PATH_MAX bytes. */
static bool find_program(char *path)
{
#ifdef __APPLE__
    char started_as[PATH_MAX];
    uint32_t size = sizeof started_as;
    return _NSGetExecutablePath(started_as, &size) == 0 && realpath(started_as, path);
#else
    return realpath("/proc/self/exe", path) || realpath("/proc/curproc/file", path);
#endif
}

/* A build folder has a link to the checkout's examples. If neither place exists, this gives the installed
 * one, so that an error says where they should be. */
void tiller_push_examples_folder(lua_State *L)
{
    static const char *const PLACES[] = {"tiller-examples", TILLER_EXAMPLES};
    char program[PATH_MAX], examples[PATH_MAX];
    char *last_slash = find_program(program) ? strrchr(program, '/') : NULL;
    if (last_slash) *last_slash = '\0';
    const char *folder = last_slash ? program : ".";
    for (size_t i = 0; i < sizeof PLACES / sizeof *PLACES; i++) {
        bool exists = realpath(lua_pushfstring(L, "%s/%s", folder, PLACES[i]), examples) != NULL;
        lua_pop(L, 1);
        if (!exists) continue;
        lua_pushstring(L, examples);
        return;
    }
    lua_pushfstring(L, "%s/%s", folder, TILLER_EXAMPLES);
}
