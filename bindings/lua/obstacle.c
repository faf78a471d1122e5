/* world:circle, world:wall and world:polygon, and the obstacles that they return. */
#include "lua/binding.h"

typedef struct ObstacleBox {
    const char *const *tag;
    WorldBox *owner; /* kept alive by the attachment */
    tl_obstacle_id id;
} ObstacleBox;

static float read_z(lua_State *L, int options)
{
    static const char *const KEYS[] = {"z", NULL};
    if (lua_isnoneornil(L, options)) return 0;
    tiller_check_keys(L, options, KEYS);
    return tiller_float_field(L, options, "z", 0);
}

static int add(lua_State *L, WorldBox *owner, const tl_obstacle_def *def)
{
    int state = push_state(L, 1);
    ObstacleBox *box = tiller_new_tagged(L, TAG_OBSTACLE, sizeof *box);
    box->owner = owner;
    lua_pushvalue(L, state);
    set_attachment(L, -2);
    check_status(L, owner, tl_obstacle_add(live_world(L, owner), def, &box->id));
    return 1;
}

static int circle(lua_State *L)
{
    WorldBox *owner = check_world_box(L, 1);
    tl_vec2 centre = tiller_check_pair(L, 2);
    float radius = tiller_check_float(L, 4, "a radius");
    return add(L, owner, &(tl_obstacle_def){TL_SHAPE_CIRCLE, &centre, 1, radius, read_z(L, 5)});
}

static int wall(lua_State *L)
{
    WorldBox *owner = check_world_box(L, 1);
    tl_vec2 from = tiller_check_pair(L, 2), ends[2] = {from, tiller_check_pair(L, 4)};
    return add(L, owner, &(tl_obstacle_def){TL_SHAPE_WALL, ends, 2, 0, read_z(L, 6)});
}

static int polygon(lua_State *L)
{
    WorldBox *owner = check_world_box(L, 1);
    tl_obstacle_def def = {.shape = TL_SHAPE_POLYGON, .z = read_z(L, 3)};
    def.points = tiller_check_points(L, 2, &def.count);
    return add(L, owner, &def);
}

static int remove_obstacle(lua_State *L)
{
    const ObstacleBox *box = tiller_check_tagged(L, 1, TAG_OBSTACLE, sizeof *box);
    check_status(L, box->owner, tl_obstacle_remove(live_world(L, box->owner), box->id));
    return 0;
}

void tiller_open_obstacle(lua_State *L)
{
    static const luaL_Reg MAKERS[] = {{"circle", circle}, {"wall", wall}, {"polygon", polygon}, {NULL, NULL}};
    static const luaL_Reg METHODS[] = {{"remove", remove_obstacle}, {NULL, NULL}};
    tiller_add_methods(L, "World", MAKERS);
    tiller_add_methods(L, "Obstacle", METHODS);
    tiller_new_metatable(L, TAG_OBSTACLE);
    lua_getfield(L, -2, "Obstacle");
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}
