/* The few places where Lua 5.4 and LuaJIT differ, and short ways to get and set a field. */
#ifndef TILLER_LUA_COMPAT_H
#define TILLER_LUA_COMPAT_H

#include <lauxlib.h>
#include <lua.h>
#include <stdbool.h>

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

/* Each of these three pushes a value of a table, and returns its type, which 5.4 gives without asking. */
#if LUA_VERSION_NUM == 501
#define TYPE_PUSHED(L, call) (call, lua_type(L, -1))
#else
#define TYPE_PUSHED(L, call) call
#endif

static inline int push_field(lua_State *L, int table, const char *key)
{
    return TYPE_PUSHED(L, lua_getfield(L, table, key));
}

static inline int push_item(lua_State *L, int table, int key)
{
    return TYPE_PUSHED(L, lua_rawgeti(L, table, key));
}

/* In place of the key on top. */
static inline int push_raw(lua_State *L, int table)
{
    return TYPE_PUSHED(L, lua_rawget(L, table));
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

static inline void set_boolean(lua_State *L, const char *key, bool flag)
{
    lua_pushboolean(L, flag);
    lua_setfield(L, -2, key);
}

static inline void set_integer(lua_State *L, const char *key, lua_Integer integer)
{
    lua_pushinteger(L, integer);
    lua_setfield(L, -2, key);
}

#endif
