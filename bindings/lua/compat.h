/* The few places where Lua 5.4 and LuaJIT differ. */
#ifndef TILLER_LUA_COMPAT_H
#define TILLER_LUA_COMPAT_H

#include <lauxlib.h>
#include <lua.h>

/* A userdata's "attachment" is one table that it keeps alive. */
#if LUA_VERSION_NUM == 501
#include <luajit.h>
#define raw_length lua_objlen
#define push_attachment lua_getfenv
#define set_attachment lua_setfenv
#else
#define raw_length lua_rawlen
#define push_attachment lua_getuservalue
#define set_attachment lua_setuservalue
#endif

/* Keeps LuaJIT from compiling the chunk on top. */
static inline void keep_interpreted(lua_State *L)
{
#if LUA_VERSION_NUM == 501
    luaJIT_setmode(L, -1, LUAJIT_MODE_ALLFUNC | LUAJIT_MODE_OFF);
#else
    (void)L;
#endif
}

static inline int absolute_index(lua_State *L, int index)
{
    return index < 0 && index > LUA_REGISTRYINDEX ? lua_gettop(L) + index + 1 : index;
}

/* Pushes table[key], and returns its type. */
static inline int push_field(lua_State *L, int table, const char *key)
{
    lua_getfield(L, table, key);
    return lua_type(L, -1);
}

/* Each sets a field of the table on top. */
static inline void set_text(lua_State *L, const char *key, const char *text)
{
    lua_pushstring(L, text); /* NULL gives nil */
    lua_setfield(L, -2, key);
}

static inline void set_number(lua_State *L, const char *key, double number)
{
    lua_pushnumber(L, number);
    lua_setfield(L, -2, key);
}

static inline int push_item(lua_State *L, int table, int key)
{
    lua_rawgeti(L, table, key);
    return lua_type(L, -1);
}

#endif
