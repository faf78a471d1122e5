/* A window's input, as Lua tables. */
#ifndef TILLER_SDL_EVENTS_H
#define TILLER_SDL_EVENTS_H

#include "window.h"

#include <lua.h>

/* Pushes the next event, or nil when there is none. */
void events_push_next(lua_State *L, const window *source);

#endif
