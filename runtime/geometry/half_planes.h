/* The point nearest to a wish, within a disc and some half-planes. */
#ifndef TILLER_GEOMETRY_HALF_PLANES_H
#define TILLER_GEOMETRY_HALF_PLANES_H

#include "tiller/base.h"

enum { MOST_HALF_PLANES = 96 };

/* Allows each v with v · normal ≤ limit. The normal has length 1. */
typedef struct HalfPlane {
    tl_vec2 normal;
    float limit;
} HalfPlane;

typedef struct Choice {
    tl_vec2 wish, best;
    float radius; /* of the disc, about the origin */
    int count;
    HalfPlane planes[MOST_HALF_PLANES];
} Choice;

void tl_choice_begin(Choice *choice, tl_vec2 wish, float radius);

/* Add the most important first: one that cannot be met along with those before it is met as nearly as they
 * allow. Returns whether it moved `best`. */
bool tl_choice_limit(Choice *choice, HalfPlane plane);

#endif
