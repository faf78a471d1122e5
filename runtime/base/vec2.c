/* The vector functions that are too long or too rare to inline. */
#include "base/vec2.h"

#include "tiller/maths.h"

tl_vec2 tl_vec_truncate_huge(tl_vec2 a, float limit)
{
    double length = sqrt((double)a.x * a.x + (double)a.y * a.y);
    return isfinite(length) ? vec((float)(a.x * (limit / length)), (float)(a.y * (limit / length)))
                            : vec(0, 0);
}

tl_vec2 tl_vec_from_angle(double angle)
{
    return vec((float)tl_cos(angle), (float)tl_sin(angle));
}

tl_vec2 tl_vec_turn_toward(tl_vec2 from, tl_vec2 to, float most)
{
    if (most >= (float)PI) return to;
    tl_vec2 wanted = vec_to_local(to, from);
    double angle = tl_atan2(wanted.y, wanted.x);
    if (fabs(angle) <= most) return to;
    return vec_unit(vec_to_world(tl_vec_from_angle(angle < 0 ? -most : most), from));
}
