/* What the files that make a canvas's Lua methods share.
 *
 * Anything that allocates Lua memory can run a finaliser, and a finaliser can close the canvas or a world.
 * So a method takes its strings before it takes those, and reads tables without their metamethods. */
#ifndef TILLER_SDL_METHODS_H
#define TILLER_SDL_METHODS_H

#include "world_drawing.h"

#include <lauxlib.h>

#define CANVAS_TYPE "tiller.Canvas"

extern const luaL_Reg canvas_drawing_methods[], canvas_space_methods[], canvas_world_methods[];

/* The number at a place in a list, or an error. */
double coordinate_at(lua_State *L, int table, int place);

/* Three numbers in a row. */
vector check_vector(lua_State *L, int index);

/* Reads a list of colours at `index`, and one of shapes after it. */
kind_styles check_styles(lua_State *L, canvas *self, int index);

/* snapshots.c */
int module_snapshot(lua_State *L);
int module_agent_at(lua_State *L);
int module_agent_along(lua_State *L);
int module_pose_in(lua_State *L);

/* past.c */
int method_past_agents(lua_State *L);
int method_past_obstacles(lua_State *L);
int method_trails(lua_State *L);

static inline int out_of_memory(lua_State *L)
{
    return luaL_error(L, "not enough memory");
}

/* The open canvas that is the first argument. */
static inline canvas *check_canvas(lua_State *L)
{
    canvas *self = luaL_checkudata(L, 1, CANVAS_TYPE);
    if (!self->open) luaL_error(L, "the canvas is closed");
    return self;
}

static inline bool to_color(lua_State *L, int index, rgba *color)
{
    int is_integer;
    lua_Integer value = lua_tointegerx(L, index, &is_integer);
    *color = (rgba)value;
    return is_integer && value >= 0 && value <= 0xFFFFFFFF;
}

static inline rgba check_color(lua_State *L, int index)
{
    rgba color;
    luaL_argexpected(L, to_color(L, index, &color), index, "colour 0xRRGGBBAA");
    return color;
}

/* A fill, an edge and, if it differs from the fill, a floor. */
static inline obstacle_colors check_obstacle_colors(lua_State *L, int index)
{
    rgba fill = check_color(L, index), edge = check_color(L, index + 1);
    return (obstacle_colors){fill, edge, lua_isnoneornil(L, index + 2) ? fill : check_color(L, index + 2)};
}

#endif
