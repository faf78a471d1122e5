/* The parser's own view of a spline. tiller/climb.h has the rest. */
#ifndef TILLER_CLIMB_SPLINE_H
#define TILLER_CLIMB_SPLINE_H

#include "tiller/climb.h"

/* As tl_spline_place, but only among the first so many curves: at a hairpin a later one may be nearer. */
float tl_spline_place_within(const tl_vec3 *points, int count, int curves, tl_vec3 point);

#endif
