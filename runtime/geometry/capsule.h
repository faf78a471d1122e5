/* A capsule is all points within a radius of a segment. It is the one shape that collision knows: a circle
 * is a capsule of no length, and a wall or a polygon's edge is one of no radius. */
#ifndef TILLER_GEOMETRY_CAPSULE_H
#define TILLER_GEOMETRY_CAPSULE_H

#include "tiller/base.h"

/* A motion that closes in by less than this share of its length only slides. It covers the rounding of a
 * float normal. */
#define GRAZING 1e-6f

typedef struct Capsule {
    tl_vec2 from, to;
    float radius;
} Capsule;

/* Where a point stands to a surface. */
typedef struct Gap {
    float distance; /* negative inside */
    tl_vec2 normal; /* of length 1, out of the surface */
} Gap;

typedef struct Contact {
    float share;    /* of the motion that came before it, from 0 to 1 */
    tl_vec2 normal; /* of length 1, out of the surface */
} Contact;

/* How far along a segment, from 0 to 1, its nearest point to `point` lies. */
float tl_segment_share(tl_vec2 from, tl_vec2 to, tl_vec2 point);

Gap tl_capsule_gap(const Capsule *capsule, tl_vec2 point);

/* Moves a disc from `start` by `motion`, and finds where it first runs into the capsule. A disc that
 * already touches it runs into it at once, unless it is moving along or away. */
bool tl_capsule_sweep(const Capsule *capsule, tl_vec2 start, tl_vec2 motion, float radius, Contact *contact);

#endif
