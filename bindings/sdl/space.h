/* Shapes with a height. In perspective they hide one another; from above, z is left out and the later shape
 * covers the earlier. Positions are in the world, and widths in pixels. */
#ifndef TILLER_SDL_SPACE_H
#define TILLER_SDL_SPACE_H

#include "canvas.h"

/* Shares by which things that lie in one plane are brought nearer, to settle which is seen. */
#define FLOOR_LIFT 1e-4
#define PAINT_LIFT 3e-4

typedef struct stroke {
    rgba color;
    double width;  /* the least that it has */
    double radius; /* in the world; with one, it is a rod that narrows with distance and hides things */
    double hidden; /* its opacity where something is in front of it */
    double lift;   /* in the world: how much nearer it counts as, to be seen over what it lies in */
    bool is_arrow, is_round;
} stroke;

/* space.c */
void space_line(canvas *self, vector from, vector to, stroke style);
void space_sphere(canvas *self, vector centre, double radius, rgba color, double hidden);

/* How many pixels a unit of length covers at a place; 0 behind the eye. */
double space_zoom(const canvas *self, vector place);

/* solids.c. Faces are shaded by which way they look. */
void solid_box(canvas *self, vector least, vector most, double angle, rgba color, bool has_marks);

typedef struct prism {
    const point *ends; /* two for each side, in any order; together they close */
    int side_count;
    double bottom, top;
    rgba fill, edge;
    bool is_floor; /* it has the grid on it */
} prism;

/* False when memory runs out. */
bool solid_prism(canvas *self, const prism *shape);

/* An upright sheet. */
void solid_wall(canvas *self, point from, point to, double bottom, double top, rgba fill, rgba edge);

/* level.c: the flat shapes of shapes.h, at what canvas_pixel gives. In perspective they are painted on the
 * plane at the canvas's `level`. Those that return a bool give false when memory runs out. */
void level_line(canvas *self, point from, point to, double width, rgba color);
void level_arrow(canvas *self, point from, point to, double width, rgba color);
void level_polyline(canvas *self, point *points, int count, bool closed, double width, rgba color);
bool level_polygon(canvas *self, point *points, int count, rgba color);
bool level_rectangle(canvas *self, area bounds, double corner_radius, rgba color);
void level_circle(canvas *self, point centre, double radius, double width, rgba color);
bool level_disc(canvas *self, point centre, double radius, rgba color);

/* Writes the corners of a polygon that passes for the circle, and returns their number. */
enum { MOST_RING_POINTS = 96 };
int level_ring(const canvas *self, point centre, double radius, point *points);

static inline double arrow_head(const canvas *self, double width)
{
    return 5 * self->scale + 2.5 * width;
}

#endif
