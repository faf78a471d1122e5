/* Points on the lattice's scale that need not lie on it, or near it. Geometry with them is rounded. */
#ifndef TILLER_NAVMESH_PLACE_H
#define TILLER_NAVMESH_PLACE_H

#include "geometry/lattice.h"

typedef struct Place {
    double x, y;
} Place;

static inline Place place_of(Spot spot)
{
    return (Place){spot.x, spot.y};
}

static inline double place_distance(Place a, Place b)
{
    return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

static inline double place_orient(Place a, Place b, Place c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Where the line from a to b crosses a side; or the side's nearer end, if it misses. */
static inline Place crossing_of(Place a, Place b, Spot from, Spot to)
{
    double first = place_orient(a, b, place_of(from)), second = place_orient(a, b, place_of(to));
    double share = first == second ? 0 : first / (first - second);
    share = share < 0 ? 0 : share > 1 ? 1 : share;
    return (Place){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/* A goal on the near side of a side is as far, by way of that side, as its mirror image beyond it. */
static inline Place beyond_side(Spot goal, Spot from, Spot to)
{
    int64_t side = orient(from, to, goal);
    if (side <= 0) return place_of(goal);
    double factor = 2 * (double)side / (double)spot_dot(from, to, to);
    return (Place){goal.x + factor * (to.y - from.y), goal.y - factor * (to.x - from.x)};
}

#endif
