/* The canvas's methods that draw a world: its obstacles, its agents, their steering and its navmesh. */
#include "methods.h"
#include "world_drawing.h"

#include "lua/tiller_lua.h"
#include "tiller/world.h"

enum { MOST_KINDS = 1 << 16 };

static int method_obstacles(lua_State *L)
{
    canvas *self = check_canvas(L);
    const tl_world *world = tiller_check_world(L, 2);
    return draw_obstacles(self, world, check_obstacle_colors(L, 3)) ? 0 : out_of_memory(L);
}

static rgba color_at(lua_State *L, int table, int place)
{
    rgba color;
    lua_rawgeti(L, table, place);
    if (!to_color(L, -1, &color))
        luaL_argerror(L, table, lua_pushfstring(L, "item %d is not a colour 0xRRGGBBAA", place));
    lua_pop(L, 1);
    return color;
}

/* A missing one is a disc. */
static figure figure_at(lua_State *L, int table, int place)
{
    static const char *const names[] = {
        [FIGURE_DISC] = "disc", [FIGURE_DART] = "dart", [FIGURE_BALL] = "ball"};
    int type = lua_rawgeti(L, table, place);
    const char *name = type == LUA_TSTRING ? lua_tostring(L, -1) : type == LUA_TNIL ? "disc" : "";
    size_t index = 0;
    while (index < SDL_arraysize(names) && SDL_strcmp(name, names[index]) != 0) index++;
    if (index == SDL_arraysize(names))
        luaL_argerror(L, table, lua_pushfstring(L, "item %d is not \"disc\", \"dart\" or \"ball\"", place));
    lua_pop(L, 1);
    return (figure)index;
}

kind_styles check_styles(lua_State *L, canvas *self, int index)
{
    luaL_checktype(L, index, LUA_TTABLE);
    luaL_checktype(L, index + 1, LUA_TTABLE);
    int count = (int)SDL_min(lua_rawlen(L, index), MOST_KINDS);
    kind_style *styles = scratch_reserve(&self->styles, (size_t)count, sizeof *styles);
    if (!styles) out_of_memory(L);
    for (int i = 0; styles && i < count; i++)
        styles[i] = (kind_style){color_at(L, index, i + 1), figure_at(L, index + 1, i + 1)};
    return (kind_styles){styles, count};
}

static int method_agents(lua_State *L)
{
    canvas *self = check_canvas(L);
    tl_world *world = tiller_check_world(L, 2);
    double blend = fmax(0, fmin(luaL_checknumber(L, 3), 1));
    draw_agents(self, world, (float)blend, check_styles(L, self, 4));
    return 0;
}

/* An agent that has been removed has nothing to show, which is no error. */
static int method_steering(lua_State *L)
{
    canvas *self = check_canvas(L);
    tl_agent_id agent = tiller_check_agent(L, 3);
    tl_world *world = tiller_check_world(L, 2);
    steering_colors colors = {{check_color(L, 4), check_color(L, 5), check_color(L, 6), check_color(L, 7)}};
    tl_status status = draw_steering(self, world, agent, colors);
    if (status == TL_OK || status == TL_ERROR_REMOVED) return 0;

    char reason[256]; /* a copy, since raising the error allocates */
    SDL_strlcpy(reason, tl_world_error(world), sizeof reason);
    return luaL_error(L, "%s", reason);
}

static int method_navmesh(lua_State *L)
{
    canvas *self = check_canvas(L);
    steering_colors colors = {{[TL_INK_GUIDE] = check_color(L, 3), [TL_INK_DANGER] = check_color(L, 4)}};
    draw_navmesh(self, tiller_check_world(L, 2), (float)fmin(luaL_optnumber(L, 5, -1), 1e9), colors);
    return 0;
}

const luaL_Reg canvas_world_methods[] = {
    {"obstacles", method_obstacles},     {"agents", method_agents},
    {"steering", method_steering},       {"navmesh", method_navmesh},
    {"past_agents", method_past_agents}, {"past_obstacles", method_past_obstacles},
    {"trails", method_trails},           {NULL, NULL},
};
