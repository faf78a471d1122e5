/* The edges of the world. */
#ifndef TILLER_SPACE_BOUNDS_H
#define TILLER_SPACE_BOUNDS_H

#include "geometry/box.h"

typedef enum Edges { EDGES_WALL, EDGES_WRAP, EDGES_OPEN } Edges;

/* An unbounded world has open edges. With wrapping ones, every agent is in [min, max). */
typedef struct Bounds {
    Edges edges;
    bool given;
    tl_box box;
} Bounds;

static inline bool bounds_equal(const Bounds *first, const Bounds *second)
{
    return first->edges == second->edges && vec_equal(first->box.min, second->box.min) &&
           vec_equal(first->box.max, second->box.max);
}

static inline float shortest_along(float offset, float period)
{
    if (offset > period / 2) return offset - period;
    return offset < -period / 2 ? offset + period : offset;
}

/* The shortest way between two points within the bounds, which may cross a wrapping seam. */
static inline tl_vec2 bounds_offset(const Bounds *bounds, tl_vec2 from, tl_vec2 to)
{
    tl_vec2 offset = vec_subtract(to, from);
    if (bounds->edges != EDGES_WRAP) return offset;
    tl_vec2 size = box_size(bounds->box);
    return vec(shortest_along(offset.x, size.x), shortest_along(offset.y, size.y));
}

/* How far a world repeats: for ever, if it does not wrap. */
static inline tl_vec2 bounds_period(const Bounds *bounds)
{
    return bounds->edges == EDGES_WRAP ? box_size(bounds->box) : vec(INFINITY, INFINITY);
}

/* The squared length of bounds_offset. Which way round is shorter is a coin toss, so that is no branch. */
static inline float squared_distance_within(tl_vec2 period, tl_vec2 from, tl_vec2 to)
{
    float x = fabsf(to.x - from.x), y = fabsf(to.y - from.y);
    return vec_length_squared(vec(min_float(x, period.x - x), min_float(y, period.y - y)));
}

static inline float wrap_along(float value, float low, float high)
{
    if (value >= low && value < high) return value;
    double period = (double)high - low, rest = fmod((double)value - low, period);
    float wrapped = (float)(low + (rest < 0 ? rest + period : rest));
    return wrapped < high ? wrapped : low;
}

/* Brings a position through the seam, or back from beyond the largest coordinate. */
static inline tl_vec2 bounds_admit(const Bounds *bounds, tl_vec2 point)
{
    if (bounds->edges != EDGES_WRAP) return box_clamp(box_around(vec(0, 0), (float)TL_MAX_MAGNITUDE), point);
    tl_box box = bounds->box;
    return vec(wrap_along(point.x, box.min.x, box.max.x), wrap_along(point.y, box.min.y, box.max.y));
}

#endif
