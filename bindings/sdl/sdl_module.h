/* The Lua module that the viewer draws on. sdl.d.lua describes its functions. */
#ifndef TILLER_SDL_MODULE_H
#define TILLER_SDL_MODULE_H

#include <lua.h>

int luaopen_tiller_sdl(lua_State *L);

#endif
