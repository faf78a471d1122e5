/* The point nearest to a wish, within a disc and some half-planes. */
#ifndef TILLER_GEOMETRY_HALF_PLANES_H
#define TILLER_GEOMETRY_HALF_PLANES_H

#include "base/vec2.h"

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

static inline void tl_choice_begin(Choice *choice, tl_vec2 wish, float radius)
{
    choice->wish = wish;
    choice->best = vec_truncate(wish, radius);
    choice->radius = radius;
    choice->count = 0;
}

/* The slow part of the next: takes `best` into a half-plane that it is outside. Returns the limit that it
 * met. */
float tl_choice_move(Choice *choice, HalfPlane plane);

/* Add the most important first: one that cannot be met along with those before it is met as nearly as they
 * allow. Returns whether it moved `best`. */
static inline bool tl_choice_limit(Choice *choice, HalfPlane plane)
{
    bool binds = vec_dot(choice->best, plane.normal) > plane.limit;
    if (binds) plane.limit = tl_choice_move(choice, plane);
    if (choice->count < MOST_HALF_PLANES) choice->planes[choice->count++] = plane;
    return binds;
}

#endif
