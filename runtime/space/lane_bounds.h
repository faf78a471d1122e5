/* bounds.h, in lanes. */
#ifndef TILLER_SPACE_LANE_BOUNDS_H
#define TILLER_SPACE_LANE_BOUNDS_H

#include "base/lane_maths.h"
#include "space/bounds.h"

static inline Lanes lanes_shortest(Lanes offset, float period)
{
    Lanes periods = lanes_of(period);
    return offset - lanes_keep(offset > period / 2, periods) + lanes_keep(offset < -period / 2, periods);
}

static inline Vecs vecs_offset(const Bounds *bounds, Vecs from, Vecs to)
{
    Vecs offset = vecs_subtract(to, from);
    if (bounds->edges != EDGES_WRAP) return offset;
    tl_vec2 size = box_size(bounds->box);
    return (Vecs){lanes_shortest(offset.x, size.x), lanes_shortest(offset.y, size.y)};
}

#endif
