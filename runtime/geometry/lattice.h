/* Points with whole coordinates, on which geometry is exact.
 *
 * Coordinates stay within ±2^25, so a product of two differences fits a 64-bit integer, and a double too.
 * "Left" and "anticlockwise" are as with y running up; nothing depends on which way it is drawn. */
#ifndef TILLER_GEOMETRY_LATTICE_H
#define TILLER_GEOMETRY_LATTICE_H

#include <math.h>

#include "tiller/base.h"

typedef struct Spot {
    int32_t x, y;
} Spot;

typedef struct SpotBox {
    Spot min, max;
} SpotBox;

static inline bool spot_equal(Spot a, Spot b)
{
    return a.x == b.x && a.y == b.y;
}

/* Positive when c lies to the left of the line from a to b, and 0 on it. */
static inline int64_t orient(Spot a, Spot b, Spot c)
{
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

/* Whether c and d lie strictly on opposite sides of the line through a and b. */
static inline bool separates(Spot a, Spot b, Spot c, Spot d)
{
    int64_t first = orient(a, b, c), second = orient(a, b, d);
    return (first < 0 && second > 0) || (first > 0 && second < 0);
}

/* (b − a) · (c − a) */
static inline int64_t spot_dot(Spot a, Spot b, Spot c)
{
    return (int64_t)(b.x - a.x) * (c.x - a.x) + (int64_t)(b.y - a.y) * (c.y - a.y);
}

static inline double spot_distance(Spot a, Spot b)
{
    return sqrt((double)spot_dot(a, b, b));
}

static inline SpotBox spot_box_with(SpotBox box, Spot spot)
{
    return (SpotBox){{spot.x < box.min.x ? spot.x : box.min.x, spot.y < box.min.y ? spot.y : box.min.y},
                     {spot.x > box.max.x ? spot.x : box.max.x, spot.y > box.max.y ? spot.y : box.max.y}};
}

static inline bool spot_box_holds(SpotBox box, Spot spot)
{
    return spot.x >= box.min.x && spot.x <= box.max.x && spot.y >= box.min.y && spot.y <= box.max.y;
}

/* Whether d lies strictly inside the circle through a, b and c, which run anticlockwise. Their differences
 * must be within ±2^24. */
bool tl_in_circle(Spot a, Spot b, Spot c, Spot d);

#endif
