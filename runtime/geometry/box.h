/* Boxes along the axes. */
#ifndef TILLER_GEOMETRY_BOX_H
#define TILLER_GEOMETRY_BOX_H

#include "base/vec2.h"

static inline tl_box box_of_point(tl_vec2 point)
{
    return (tl_box){point, point};
}

static inline tl_box box_join(tl_box a, tl_box b)
{
    return (tl_box){{min_float(a.min.x, b.min.x), min_float(a.min.y, b.min.y)},
                    {max_float(a.max.x, b.max.x), max_float(a.max.y, b.max.y)}};
}

static inline tl_box box_grow(tl_box box, float margin)
{
    return (tl_box){{box.min.x - margin, box.min.y - margin}, {box.max.x + margin, box.max.y + margin}};
}

static inline tl_box box_around(tl_vec2 centre, float reach)
{
    return box_grow(box_of_point(centre), reach);
}

/* The box that a disc covers on its way between two points. */
static inline tl_box box_of_sweep(tl_vec2 from, tl_vec2 to, float radius)
{
    return box_grow(box_join(box_of_point(from), box_of_point(to)), radius);
}

static inline tl_box box_shift(tl_box box, tl_vec2 by)
{
    return (tl_box){vec_add(box.min, by), vec_add(box.max, by)};
}

static inline tl_vec2 box_size(tl_box box)
{
    return vec_subtract(box.max, box.min);
}

static inline tl_vec2 box_centre(tl_box box)
{
    return vec_between(box.min, box.max, 0.5f);
}

static inline bool box_overlaps(tl_box a, tl_box b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline bool box_meets_line(tl_box box, tl_vec2 from, tl_vec2 to)
{
    tl_vec2 line = vec_subtract(to, from), half = vec_scale(box_size(box), 0.5f);
    float reach = fabsf(line.x) * half.y + fabsf(line.y) * half.x;
    return box_overlaps(box_of_sweep(from, to, 0), box) &&
           fabsf(vec_cross(line, vec_subtract(box_centre(box), from))) <= reach;
}

static inline bool box_holds(tl_box outer, tl_box inner)
{
    return outer.min.x <= inner.min.x && inner.max.x <= outer.max.x && outer.min.y <= inner.min.y &&
           inner.max.y <= outer.max.y;
}

static inline tl_vec2 box_clamp(tl_box box, tl_vec2 point)
{
    return vec(clamp_float(point.x, box.min.x, box.max.x), clamp_float(point.y, box.min.y, box.max.y));
}

#endif
