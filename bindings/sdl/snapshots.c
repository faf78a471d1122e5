/* Takes a snapshot of a world, and finds an agent in one. */
#include "snapshots.h"

#include "lua/tiller_lua.h"

/* With no room it only counts, so the same walk first measures and then fills. */
typedef struct writer {
    char *bytes;
    size_t size, room;
    tl_world *world;
} writer;

static void append(writer *out, const void *data, size_t size)
{
    if (out->size + size <= out->room) SDL_memcpy(out->bytes + out->size, data, size);
    out->size += size;
}

static void store_agent(void *context, const tl_agent_pose *pose)
{
    const writer *out = context;
    stored_pose stored = {pose->id.serial,
                          pose->position,
                          pose->z,
                          pose->radius,
                          (float)hang_of(out->world, pose->id),
                          (Sint16)(pose->heading.x * HEADING_UNIT),
                          (Sint16)(pose->heading.y * HEADING_UNIT),
                          (Uint16)pose->kind,
                          (Sint16)pose->action};
    append(context, &stored, sizeof stored);
}

static void store_obstacle(void *context, tl_obstacle_id id, const tl_obstacle_def *obstacle)
{
    (void)id;
    append(context,
           &(stored_obstacle){(Sint32)obstacle->shape, obstacle->count, obstacle->side_count,
                              obstacle->radius, obstacle->z, obstacle->cost},
           sizeof(stored_obstacle));
    append(context, obstacle->points, (size_t)obstacle->count * sizeof(tl_vec2));
}

static void push_stored(lua_State *L, tl_debug_draw draw, size_t size)
{
    luaL_Buffer buffer;
    writer out = {luaL_buffinitsize(L, &buffer, size), 0, size, NULL};
    out.world = tiller_check_world(L, 1);
    draw.context = &out;
    tl_world_draw(out.world, 1, &draw);
    luaL_pushresultsize(&buffer, out.size == size ? size : 0);
}

/* sdl.snapshot(world): its agents, and its obstacles. */
int module_snapshot(lua_State *L)
{
    tl_world *world = tiller_check_world(L, 1);
    int agents = 0;
    writer obstacles = {0};
    tl_world_count(world, NULL, &agents);
    tl_world_draw(world, 1, &(tl_debug_draw){.obstacle = store_obstacle, .context = &obstacles});
    push_stored(L, (tl_debug_draw){.agent = store_agent}, (size_t)agents * sizeof(stored_pose));
    push_stored(L, (tl_debug_draw){.obstacle = store_obstacle}, obstacles.size);
    return 2;
}

/* sdl.pose_in(agents, id): x, y, radius, the places of its kind and action from 1, z and hang; or nothing. */
int module_pose_in(lua_State *L)
{
    snapshot agents = check_snapshot(L, 1);
    stored_pose pose;
    if (!find_pose(&agents, (Uint32)luaL_checkinteger(L, 2), &pose)) return 0;
    lua_pushnumber(L, pose.position.x);
    lua_pushnumber(L, pose.position.y);
    lua_pushnumber(L, pose.radius);
    lua_pushinteger(L, pose.kind + 1);
    lua_pushinteger(L, pose.action + 1);
    lua_pushnumber(L, pose.z);
    lua_pushnumber(L, pose.hang);
    return 7;
}

/* sdl.agent_at(agents, x, y, reach): the id of the one whose rim is nearest, if that is within reach. */
int module_agent_at(lua_State *L)
{
    snapshot agents = check_snapshot(L, 1);
    double x = luaL_checknumber(L, 2), y = luaL_checknumber(L, 3), nearest = luaL_checknumber(L, 4);
    Uint32 serial = 0;
    for (size_t i = 0; i < agents.count; i++) {
        stored_pose pose = pose_at(&agents, i);
        double gap = hypot(pose.position.x - x, pose.position.y - y) - pose.radius;
        if (gap > nearest) continue;
        nearest = gap;
        serial = pose.serial;
    }
    lua_pushinteger(L, serial);
    return serial != 0;
}

/* sdl.agent_along(agents, x, y, z, dx, dy, dz, spread): the id of the figure that a ray passes most squarely.
 */
int module_agent_along(lua_State *L)
{
    snapshot agents = check_snapshot(L, 1);
    vector eye = check_vector(L, 2), ray = check_vector(L, 5);
    double spread = luaL_checknumber(L, 8), best = 1;
    Uint32 serial = 0;
    for (size_t i = 0; i < agents.count; i++) {
        stored_pose pose = pose_at(&agents, i);
        /* A figure is about three balls, one on another. */
        for (int ball = -1; ball <= 1; ball++) {
            double z = pose.z + figure_middle(pose.radius, pose.hang) + 1.3 * ball * pose.radius;
            vector offset = vector_between(eye, (vector){pose.position.x, pose.position.y, z});
            double along = vector_dot(offset, ray);
            vector miss = vector_along(offset, ray, -along);
            double share = sqrt(vector_dot(miss, miss)) / (pose.radius + spread * along);
            if (!(along > 0 && share < best)) continue;
            best = share;
            serial = pose.serial;
        }
    }
    lua_pushinteger(L, serial);
    return serial != 0;
}
