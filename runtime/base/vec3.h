/* Arithmetic on 3D vectors. z is height. */
#ifndef TILLER_BASE_VEC3_H
#define TILLER_BASE_VEC3_H

#include "base/vec2.h"
#include "tiller/path.h"

static inline tl_vec3 vec3_of(tl_vec2 plan, float z)
{
    return (tl_vec3){plan.x, plan.y, z};
}

/* As seen from above. */
static inline tl_vec2 vec3_plan(tl_vec3 a)
{
    return vec(a.x, a.y);
}

static inline tl_vec3 vec3_subtract(tl_vec3 a, tl_vec3 b)
{
    return (tl_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline tl_vec3 vec3_scale(tl_vec3 a, float factor)
{
    return (tl_vec3){a.x * factor, a.y * factor, a.z * factor};
}

/* a + b × factor */
static inline tl_vec3 vec3_add_scaled(tl_vec3 a, tl_vec3 b, float factor)
{
    return (tl_vec3){a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor};
}

/* Exact at both ends. */
static inline tl_vec3 vec3_between(tl_vec3 a, tl_vec3 b, float share)
{
    return share == 1 ? b : vec3_add_scaled(a, vec3_subtract(b, a), share);
}

static inline float vec3_dot(tl_vec3 a, tl_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline float vec3_length(tl_vec3 a)
{
    return sqrtf(vec3_dot(a, a));
}

static inline float vec3_distance(tl_vec3 a, tl_vec3 b)
{
    return vec3_length(vec3_subtract(b, a));
}

/* A vector with no direction gives zero. */
static inline tl_vec3 vec3_unit(tl_vec3 a)
{
    float squared = vec3_dot(a, a);
    return vec3_scale(a, squared > TINY_SQUARED ? 1 / sqrtf(squared) : 0);
}

#endif
