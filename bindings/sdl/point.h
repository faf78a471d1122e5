/* Positions in pixels. They are doubles because, zoomed far in, the far end of a wall lies billions of
 * pixels away and must still place the visible part to a fraction of one. */
#ifndef TILLER_SDL_POINT_H
#define TILLER_SDL_POINT_H

#include <math.h>
#include <stdbool.h>

#define FULL_TURN 6.283185307179586

/* Beyond this many pixels a double cannot hold a soft edge, so shapes that reach further are skipped. */
#define FARTHEST_PIXEL 1e14

typedef struct point {
    double x, y;
} point;

typedef struct area {
    double left, top, right, bottom;
} area;

/* False for NaN too. */
static inline bool point_is_drawable(point p)
{
    return fabs(p.x) <= FARTHEST_PIXEL && fabs(p.y) <= FARTHEST_PIXEL;
}

static inline point point_between(point from, point to)
{
    return (point){to.x - from.x, to.y - from.y};
}

static inline point point_along(point from, point direction, double distance)
{
    return (point){from.x + direction.x * distance, from.y + direction.y * distance};
}

static inline point point_scaled(point p, double factor)
{
    return (point){p.x * factor, p.y * factor};
}

static inline double point_dot(point a, point b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive when b lies clockwise of a on the screen, where y runs down. */
static inline double point_cross(point a, point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double point_length(point p)
{
    return sqrt(point_dot(p, p));
}

/* The unit vector from one point to another, or zero when they coincide. */
static inline point point_direction(point from, point to)
{
    point offset = point_between(from, to);
    double length = point_length(offset);
    return length > 0 ? point_scaled(offset, 1 / length) : (point){0, 0};
}

/* A quarter turn anticlockwise on the screen: outward, for an edge of a clockwise outline. */
static inline point point_left(point direction)
{
    return (point){direction.y, -direction.x};
}

/* Turns p by the angle of the unit vector `turn`. */
static inline point point_turned(point p, point turn)
{
    return (point){p.x * turn.x - p.y * turn.y, p.x * turn.y + p.y * turn.x};
}

#endif
