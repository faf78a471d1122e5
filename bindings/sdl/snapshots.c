/* What a world looked like, kept as Lua strings, and the drawing of it later.
 *
 * A snapshot of agents is an array of poses in spawn order, so two of them can be walked side by side to
 * find the same agent in both. Any string is safe to read as one: it is only ever copied from. */
#include "lua/tiller_lua.h"
#include "methods.h"
#include "space.h"
#include "world_drawing.h"

typedef struct stored_pose {
    Uint32 serial;
    tl_vec2 position;
    float z, radius, hang;
    Sint16 heading_x, heading_y;
    Uint16 kind;
    Sint16 action;
} stored_pose;

/* Each is followed by its points. */
typedef struct stored_obstacle {
    Sint32 shape, count, side_count;
    float radius, z, cost;
} stored_obstacle;

typedef struct snapshot {
    const char *bytes;
    size_t count, next;
} snapshot;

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
                          (Sint16)(pose->heading.x * 32000),
                          (Sint16)(pose->heading.y * 32000),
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

static snapshot check_snapshot(lua_State *L, int index)
{
    luaL_checktype(L, index, LUA_TSTRING);
    return (snapshot){lua_tostring(L, index), lua_rawlen(L, index) / sizeof(stored_pose), 0};
}

static stored_pose pose_at(const snapshot *from, size_t index)
{
    stored_pose pose;
    SDL_memcpy(&pose, from->bytes + index * sizeof pose, sizeof pose);
    return pose;
}

/* Serials asked for must rise. The next pose is usually the one; otherwise it halves its way there. */
static bool find_pose(snapshot *from, Uint32 serial, stored_pose *pose)
{
    bool is_next = from->next < from->count && pose_at(from, from->next).serial >= serial;
    for (size_t end = from->count; !is_next && from->next < end;) {
        size_t middle = from->next + (end - from->next) / 2;
        if (pose_at(from, middle).serial < serial)
            from->next = middle + 1;
        else
            end = middle;
    }
    if (from->next == from->count || pose_at(from, from->next).serial != serial) return false;
    *pose = pose_at(from, from->next++);
    return true;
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

/* An agent that wrapped or was placed did not travel the way between. */
static bool is_a_jump(const stored_pose *from, const stored_pose *to, double longest)
{
    if (from->hang > 0 || to->hang > 0) return false; /* a leap is faster than a walk */
    return fabsf(to->position.x - from->position.x) + fabsf(to->position.y - from->position.y) > longest;
}

/* canvas:past_agents(earlier, later, blend, colors, shapes, longest_move) */
int method_past_agents(lua_State *L)
{
    canvas *self = check_canvas(L);
    snapshot earlier = check_snapshot(L, 2), later = check_snapshot(L, 3);
    float blend = (float)fmax(0, fmin(luaL_checknumber(L, 4), 1));
    kind_styles styles = check_styles(L, self, 5);
    double longest = luaL_checknumber(L, 7);
    for (size_t i = 0; i < earlier.count; i++) {
        stored_pose from = pose_at(&earlier, i), to;
        if (!find_pose(&later, from.serial, &to) || is_a_jump(&from, &to, longest)) to = from;
        tl_agent_pose pose = {
            .position = {from.position.x + (to.position.x - from.position.x) * blend,
                         from.position.y + (to.position.y - from.position.y) * blend},
            .heading = {(float)from.heading_x / 32000, (float)from.heading_y / 32000},
            .radius = from.radius,
            .kind = from.kind,
            .z = from.z + (to.z - from.z) * blend,
        };
        draw_agent(self, &pose, from.hang, styles);
    }
    return 0;
}

/* canvas:trails(earlier, later, opacity, colors, shapes, longest_move, width [, id] [, every]): one piece of
 * the trail of one agent, or of each whose id is a multiple of `every`. */
int method_trails(lua_State *L)
{
    canvas *self = check_canvas(L);
    snapshot earlier = check_snapshot(L, 2), later = check_snapshot(L, 3);
    double opacity = fmax(0, fmin(luaL_checknumber(L, 4), 1));
    kind_styles styles = check_styles(L, self, 5);
    double longest = luaL_checknumber(L, 7), width = luaL_checknumber(L, 8) * self->scale;
    Uint32 only = (Uint32)luaL_optinteger(L, 9, 0), every = (Uint32)luaL_optinteger(L, 10, 1);
    for (size_t i = 0; i < (only ? 1 : later.count); i++) {
        Uint32 serial = only ? only : pose_at(&later, i).serial;
        if (!only && every > 1 && serial % every != 0) continue;
        stored_pose from, to;
        if (!find_pose(&later, serial, &to) || !find_pose(&earlier, serial, &from) ||
            is_a_jump(&from, &to, longest))
            continue;
        rgba color = color_faded(style_of(styles, to.kind).color, opacity);
        if (self->batch.has_depth)
            space_line(self, (vector){from.position.x, from.position.y, from.z},
                       (vector){to.position.x, to.position.y, to.z}, (stroke){color, width, .hidden = 0.2});
        else
            shape_line(&self->batch, canvas_pixel(self, from.position.x, from.position.y),
                       canvas_pixel(self, to.position.x, to.position.y), width, color);
    }
    return 0;
}

/* canvas:past_obstacles(obstacles, fill, edge [, floor]) */
int method_past_obstacles(lua_State *L)
{
    luaL_checktype(L, 2, LUA_TSTRING);
    size_t size = lua_rawlen(L, 2);
    obstacle_colors colors = check_obstacle_colors(L, 3);
    /* A copy, so that the points are aligned. */
    const char *bytes = SDL_memcpy(lua_newuserdatauv(L, size, 0), lua_tostring(L, 2), size);
    canvas *self = check_canvas(L);
    for (size_t at = 0; size - at >= sizeof(stored_obstacle);) {
        stored_obstacle stored;
        SDL_memcpy(&stored, bytes + at, sizeof stored);
        at += sizeof stored;
        if (stored.side_count < 0 || stored.count / 2 < stored.side_count ||
            (stored.shape == TL_SHAPE_WALL && stored.count != 2) ||
            (size_t)stored.count > (size - at) / sizeof(tl_vec2))
            break;
        tl_obstacle_def obstacle = {(tl_shape)stored.shape,
                                    (const tl_vec2 *)(const void *)(bytes + at),
                                    stored.count,
                                    stored.radius,
                                    stored.z,
                                    stored.cost,
                                    stored.side_count};
        if (!draw_obstacle(self, &obstacle, colors)) return luaL_error(L, "not enough memory");
        at += (size_t)stored.count * sizeof(tl_vec2);
    }
    return 0;
}
