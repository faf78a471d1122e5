/* Smooth shapes, all in pixels. An edge is a strip one pixel wide, centred on the true edge, across which
 * coverage falls from 1 to 0. That is close to the share of each pixel that the shape covers.
 *
 * A shape with a position or size that is NaN, or beyond FARTHEST_PIXEL, is skipped. */
#ifndef TILLER_SDL_SHAPES_H
#define TILLER_SDL_SHAPES_H

#include "batch.h"
#include "scratch.h"

/* Half the width of a soft edge. */
#define FEATHER 0.5

/* How far a curve's chords may stray from it. */
#define CURVE_TOLERANCE 0.12

/* A line's cross-section: solid to `core` on each side of its middle, and gone at `reach`. */
typedef struct pen {
    double core, reach;
    rgba color;
} pen;

/* A line thinner than a pixel is drawn one pixel wide and fainter. */
pen pen_of(double width, rgba color);

/* The equal chords that an arc needs; `angle` is in radians. */
int arc_chords(double radius, double angle);

void shape_disc(batch *out, point centre, double radius, rgba color);
void shape_circle(batch *out, point centre, double radius, double width, rgba color);

/* The round outside of a bend in a line, clockwise from the unit vector `from` to `to`. */
void shape_round_join(batch *out, point centre, point from, point to, pen nib);

/* Checks an outline, and drops points that repeat the one before. Returns how many are left, or 0 when
 * nothing within `margin` of it could be seen. */
int outline_prepare(const batch *out, point *points, int count, bool closed, double margin);

/* Overwrites `points`. */
void shape_polyline(batch *out, point *points, int count, bool closed, double width, rgba color);

/* Overwrites `points`, which may wind either way and be concave. False when memory runs out. */
bool shape_polygon(batch *out, scratch *room, point *points, int count, rgba color);

/* A quick way for a small clockwise outline whose first point can see all the others. */
enum { MOST_FAN_POINTS = 132 };
void shape_fan(batch *out, const point *points, int count, rgba color);

void shape_line(batch *out, point from, point to, double width, rgba color);

/* A line whose width changes along it. Its ends are hard, which makes it a third of the work. */
void shape_taper(batch *out, point from, point to, double from_width, double to_width, rgba color);

void shape_arrow(batch *out, point from, point to, double width, double head_length, rgba color);
void shape_rectangle(batch *out, area bounds, double corner_radius, rgba color);

#endif
