/* Two points in steady motion, at their nearest. */
#ifndef TILLER_GEOMETRY_APPROACH_H
#define TILLER_GEOMETRY_APPROACH_H

#include "tiller/base.h"

typedef struct Approach {
    float time; /* 0 when they are not closing */
    float distance;
    tl_vec2 away; /* from the other to us, then: of length 1, or zero for two at rest on one spot */
} Approach;

/* From the other's position and velocity relative to ours. */
Approach tl_nearest_approach(tl_vec2 offset, tl_vec2 velocity);

/* When two bodies on that approach first come within `radii`: 0 if they already are, infinity if never. */
float tl_time_of_touch(Approach approach, tl_vec2 velocity, float radii);

#endif
