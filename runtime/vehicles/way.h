/* The way from one point to another round a shape, and into and out of its pockets. */
#ifndef TILLER_VEHICLES_WAY_H
#define TILLER_VEHICLES_WAY_H

#include "vehicles/shape.h"

/* Which way an agent goes, as it faces the shape. Going left, it keeps the shape on its right. */
typedef enum Hand { HAND_LEFT, HAND_RIGHT } Hand;

typedef enum PocketMethod {
    POCKET_TRIANGLES, /* the shortest way, through the pocket's triangles */
    POCKET_WALL,      /* along the contour, until the line is clear */
} PocketMethod;

typedef struct Bend {
    tl_vec2 point;
    tl_vec2 outward; /* of length 1, away from the solid between its two edges; zero for the goal */
} Bend;

/* A side of a triangle, as one who walks through it sees it. */
typedef struct Gate {
    uint32_t left, right; /* vertices of the contour */
} Gate;

typedef struct Way {
    LIST(Bend) bends; /* the vertices that it turns at, and last the goal; the start is left out */
    float length;
    LIST(Gate) gates; /* scratch */
} Way;

/* For two points that are not solid, though they may lie on the contour, and between which the shape
 * blocks the line. Where the way need not follow the hull, as within one pocket, both hands give the same;
 * so they do where the line only grazes the hull.
 * The way's memory, zeroed at first, is used again. Returns false when memory runs out. */
bool tl_find_way(const Shape *shape, tl_vec2 start, tl_vec2 goal, Hand hand, PocketMethod method, Way *way,
                 const tl_allocator *allocator);
void tl_way_release(Way *way, const tl_allocator *allocator);

#endif
