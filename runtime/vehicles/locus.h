/* Points of a shape's lattice, however far from the shape: whole numbers held in doubles. */
#ifndef TILLER_VEHICLES_LOCUS_H
#define TILLER_VEHICLES_LOCUS_H

#include "geometry/lattice.h"

typedef struct Locus {
    double x, y;
} Locus;

static inline Locus locus_of_spot(Spot spot)
{
    return (Locus){spot.x, spot.y};
}

static inline bool locus_equal(Locus a, Locus b)
{
    return a.x == b.x && a.y == b.y;
}

/* Positive when c lies to the right of the line from a to b on the screen, and 0 on it. The sign is exact:
 * rounding never swaps two products, and where it makes them equal, what it took from each decides. */
static inline double locus_side(Locus a, Locus b, Locus c)
{
    double ax = a.x - c.x, ay = a.y - c.y, bx = b.x - c.x, by = b.y - c.y;
    double first = ax * by, second = ay * bx;
    if (first != second || fabs(first) < 0x1p53) return first - second;
    return fma(ax, by, -first) - fma(ay, bx, -second);
}

/* (b − a) · (c − a) */
static inline double locus_dot(Locus a, Locus b, Locus c)
{
    return (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y);
}

static inline double locus_distance(Locus a, Locus b)
{
    return sqrt(locus_dot(a, b, b));
}

/* Its ends included. */
static inline bool segment_holds(Locus from, Locus to, Locus place)
{
    return locus_dot(place, from, to) <= 0 && locus_side(from, to, place) == 0;
}

/* These two leave the lattice. */
static inline Locus locus_between(Locus from, Locus to, double share)
{
    return (Locus){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static inline Locus nearest_on_segment(Locus from, Locus to, Locus place)
{
    double along = locus_dot(from, to, place), whole = locus_dot(from, to, to);
    if (along <= 0) return from;
    return along >= whole ? to : locus_between(from, to, along / whole);
}

#endif
