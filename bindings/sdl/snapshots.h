/* What a world looked like, kept as Lua strings. snapshots.c makes and searches them, and past.c draws them.
 *
 * A snapshot of agents is an array of poses in spawn order, so two of them can be walked side by side to
 * find the same agent in both. Any string is safe to read as one: it is only ever copied from. */
#ifndef TILLER_SDL_SNAPSHOTS_H
#define TILLER_SDL_SNAPSHOTS_H

#include "methods.h"

/* The length of a stored heading. */
enum { HEADING_UNIT = 32000 };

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

static inline snapshot check_snapshot(lua_State *L, int index)
{
    luaL_checktype(L, index, LUA_TSTRING);
    return (snapshot){lua_tostring(L, index), lua_rawlen(L, index) / sizeof(stored_pose), 0};
}

static inline stored_pose pose_at(const snapshot *from, size_t index)
{
    stored_pose pose;
    SDL_memcpy(&pose, from->bytes + index * sizeof pose, sizeof pose);
    return pose;
}

/* Serials asked for must rise. The next pose is usually the one; otherwise it halves its way there. */
static inline bool find_pose(snapshot *from, Uint32 serial, stored_pose *pose)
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

#endif
