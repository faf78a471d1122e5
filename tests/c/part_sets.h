/* Random and degenerate sets of parts, and plain geometry to judge their shapes by. */
#ifndef TILLER_TESTS_PART_SETS_H
#define TILLER_TESTS_PART_SETS_H

#include "support.h"
#include "vehicles/shape.h"

enum { MOST_SET_PARTS = 24 };

typedef struct PartSet {
    tl_part parts[MOST_SET_PARTS];
    int count;
    float radius;
} PartSet;

/* The seed also chooses the family, so that seeds in a row cover them all. */
PartSet part_set(int seed);

/* Twice the triangle's area: positive when it turns clockwise on the screen. */
double turn_of(tl_vec2 a, tl_vec2 b, tl_vec2 c);
double distance_between(tl_vec2 a, tl_vec2 b);
double distance_to_segment(tl_vec2 from, tl_vec2 to, tl_vec2 point);

/* How far a point is inside a polygon; negative outside. */
double depth_in(const tl_vec2 *polygon, uint32_t count, tl_vec2 point);

#endif
