/* Arithmetic on 2D vectors. With y running down the screen, a positive angle turns clockwise. */
#ifndef TILLER_BASE_VEC2_H
#define TILLER_BASE_VEC2_H

#include <float.h>
#include <math.h>

#include "tiller/base.h"

#define PI 3.14159265358979323846

/* A squared length below this has no direction worth trusting. */
#define TINY_SQUARED 1e-30f

static inline float min_float(float a, float b)
{
    return a < b ? a : b;
}

static inline float max_float(float a, float b)
{
    return a > b ? a : b;
}

static inline float clamp_float(float value, float low, float high)
{
    return min_float(max_float(value, low), high);
}

static inline tl_vec2 vec(float x, float y)
{
    return (tl_vec2){x, y};
}

static inline tl_vec2 vec_add(tl_vec2 a, tl_vec2 b)
{
    return vec(a.x + b.x, a.y + b.y);
}

static inline tl_vec2 vec_subtract(tl_vec2 a, tl_vec2 b)
{
    return vec(a.x - b.x, a.y - b.y);
}

static inline tl_vec2 vec_scale(tl_vec2 a, float factor)
{
    return vec(a.x * factor, a.y * factor);
}

/* a + b × factor */
static inline tl_vec2 vec_add_scaled(tl_vec2 a, tl_vec2 b, float factor)
{
    return vec(a.x + b.x * factor, a.y + b.y * factor);
}

static inline tl_vec2 vec_between(tl_vec2 a, tl_vec2 b, float share)
{
    return vec_add_scaled(a, vec_subtract(b, a), share);
}

static inline float vec_dot(tl_vec2 a, tl_vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive when b points to the right of a. */
static inline float vec_cross(tl_vec2 a, tl_vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

/* A quarter turn to the right. */
static inline tl_vec2 vec_right(tl_vec2 a)
{
    return vec(-a.y, a.x);
}

static inline float vec_length_squared(tl_vec2 a)
{
    return vec_dot(a, a);
}

static inline float vec_length(tl_vec2 a)
{
    return sqrtf(vec_dot(a, a));
}

static inline float vec_distance(tl_vec2 a, tl_vec2 b)
{
    return vec_length(vec_subtract(b, a));
}

static inline bool vec_is_zero(tl_vec2 a)
{
    return a.x == 0 && a.y == 0;
}

static inline bool vec_equal(tl_vec2 a, tl_vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

/* False for NaN too. */
static inline bool vec_is_sane(tl_vec2 a)
{
    return fabsf(a.x) <= (float)TL_MAX_MAGNITUDE && fabsf(a.y) <= (float)TL_MAX_MAGNITUDE;
}

/* The same direction at a new length. A vector with no direction gives zero. */
static inline tl_vec2 vec_with_length(tl_vec2 a, float length)
{
    float squared = vec_dot(a, a);
    return vec_scale(a, squared > TINY_SQUARED ? length / sqrtf(squared) : 0);
}

static inline tl_vec2 vec_unit(tl_vec2 a)
{
    return vec_with_length(a, 1);
}

static inline tl_vec2 vec_unit_or(tl_vec2 a, tl_vec2 otherwise)
{
    return vec_dot(a, a) > TINY_SQUARED ? vec_unit(a) : otherwise;
}

/* For a vector whose square overflows a float. One that is not even finite gives zero. */
tl_vec2 tl_vec_truncate_huge(tl_vec2 a, float limit);

/* Shortens a vector to a limit. Whether it is too long is a coin toss in a flock, so that is no branch. */
static inline tl_vec2 vec_truncate(tl_vec2 a, float limit)
{
    float length = vec_length(a);
    if (!(length <= FLT_MAX)) return tl_vec_truncate_huge(a, limit);
    return vec_scale(a, limit / max_float(length, max_float(limit, FLT_MIN)));
}

/* The same bits, and quicker where most vectors are clearly short enough. */
static inline tl_vec2 vec_truncate_seldom(tl_vec2 a, float limit)
{
    return vec_length_squared(a) < 0.999f * limit * limit ? a : vec_truncate(a, limit);
}

/* From the frame of a unit heading (x forward, y to the right) to the world's, and back. */
static inline tl_vec2 vec_to_world(tl_vec2 local, tl_vec2 heading)
{
    return vec_add_scaled(vec_scale(heading, local.x), vec_right(heading), local.y);
}

static inline tl_vec2 vec_to_local(tl_vec2 a, tl_vec2 heading)
{
    return vec(vec_dot(heading, a), vec_cross(heading, a));
}

tl_vec2 tl_vec_from_angle(double angle);

/* Turns one unit vector toward another by at most an angle. */
tl_vec2 tl_vec_turn_toward(tl_vec2 from, tl_vec2 to, float most);

#endif
