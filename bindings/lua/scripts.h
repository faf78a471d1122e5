/* Lua source that the build has copied into the binary. */
#ifndef TILLER_LUA_SCRIPTS_H
#define TILLER_LUA_SCRIPTS_H

#include <stddef.h>

struct lua_State;

typedef struct Script {
    const char *module; /* NULL ends a list */
    const char *chunk_name;
    const unsigned char *text;
    size_t size;
} Script;

extern const Script tiller_library_scripts[];
extern const Script tiller_program_scripts[]; /* in the executable only */
extern const Script tiller_annotations[];     /* likewise; they are read, and never run */

/* These put loaders into package.preload. */
void tiller_preload_scripts(struct lua_State *L, const Script *scripts);
void tiller_preload(struct lua_State *L, const char *module, int (*open)(struct lua_State *L));

#endif
