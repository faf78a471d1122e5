/* Segments in space. A segment may have no length. */
#ifndef TILLER_GEOMETRY_SEGMENT3_H
#define TILLER_GEOMETRY_SEGMENT3_H

#include "base/vec3.h"

typedef struct Segment3 {
    tl_vec3 from, to;
} Segment3;

static inline tl_vec3 segment3_point(Segment3 segment, float share)
{
    return vec3_between(segment.from, segment.to, share);
}

/* How far along it, from 0 to 1, its nearest point to `point` lies. */
float tl_segment3_share(Segment3 segment, tl_vec3 point);

static inline float segment3_gap(Segment3 segment, tl_vec3 point)
{
    return vec3_distance(point, segment3_point(segment, tl_segment3_share(segment, point)));
}

/* The least distance between two. `shares`, which may be NULL, gets where it is on each. */
float tl_segment3_distance(Segment3 first, Segment3 second, float shares[2]);

#endif
