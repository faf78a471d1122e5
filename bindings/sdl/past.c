/* The canvas's methods that draw from snapshots: agents between two, their trails, and obstacles. */
#include "snapshots.h"
#include "space.h"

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
            .heading = {(float)from.heading_x / HEADING_UNIT, (float)from.heading_y / HEADING_UNIT},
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
        if (!draw_obstacle(self, &obstacle, colors)) return out_of_memory(L);
        at += (size_t)stored.count * sizeof(tl_vec2);
    }
    return 0;
}
