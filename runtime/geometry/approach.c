/* The nearest approach is where the other's line of relative motion is at right angles to the line of sight.
 */
#include "geometry/approach.h"

#include "base/vec2.h"

/* A miss below this share of the distance is rounding, and its side means nothing. */
static const float DEAD_CENTRE = 1e-4f;

Approach tl_nearest_approach(tl_vec2 offset, tl_vec2 velocity)
{
    tl_vec2 course = vec_unit(velocity);
    float ahead = -vec_dot(offset, course), distance = vec_length(offset);
    if (ahead <= 0) return (Approach){0, distance, vec_unit(vec_scale(offset, -1))};
    /* Dead centre, each keeps to its right. */
    float miss = vec_cross(course, offset);
    float side = miss < -DEAD_CENTRE * distance ? 1 : -1;
    return (Approach){ahead / vec_length(velocity), fabsf(miss), vec_scale(vec_right(course), side)};
}

float tl_time_of_touch(Approach approach, tl_vec2 velocity, float radii)
{
    if (approach.distance >= radii) return INFINITY;
    if (approach.time == 0) return 0;
    float half_chord = sqrtf(radii * radii - approach.distance * approach.distance);
    return max_float(0, approach.time - half_chord / vec_length(velocity));
}
