/* Perspective: from a place in the world to a pixel.
 *
 * The eye's frame has x to the right of the screen, y down it, and z, the depth, into it. Nearness is one
 * over the depth. Across any flat thing it is linear in the pixel, so one `depth_rule` serves a whole shape.
 */
#ifndef TILLER_SDL_LENS_H
#define TILLER_SDL_LENS_H

#include "point.h"
#include "raster.h"

typedef struct vector {
    double x, y, z;
} vector;

#define UPWARD ((vector){0, 0, 1})

typedef struct lens {
    vector eye, right, down, forward;
    point centre;   /* the pixel that lies straight ahead */
    double focal;   /* pixels to a unit of length, at a depth of 1 */
    double nearest; /* the depth at which shapes are cut off */
} lens;

static inline vector vector_at(point p, double z)
{
    return (vector){p.x, p.y, z};
}

static inline vector vector_between(vector from, vector to)
{
    return (vector){to.x - from.x, to.y - from.y, to.z - from.z};
}

static inline vector vector_along(vector from, vector direction, double distance)
{
    return (vector){from.x + direction.x * distance, from.y + direction.y * distance,
                    from.z + direction.z * distance};
}

static inline double vector_dot(vector a, vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* These two give a direction and a place in the eye's frame. */
static inline vector lens_turn(const lens *self, vector v)
{
    return (vector){vector_dot(v, self->right), vector_dot(v, self->down), vector_dot(v, self->forward)};
}

static inline vector lens_see(const lens *self, vector place)
{
    return lens_turn(self, vector_between(self->eye, place));
}

static inline point lens_pixel(const lens *self, vector seen)
{
    return point_along(self->centre, (point){seen.x, seen.y}, self->focal / seen.z);
}

/* `yaw` is the world angle that it looks along, and `pitch` how far down. `centre` and `focal` are left 0. */
lens lens_looking_at(vector focus, double yaw, double pitch, double distance);

/* Cuts a seen segment to its part in front of the lens. False when there is none. */
bool lens_cut_segment(const lens *self, vector *from, vector *to);

/* The same for a polygon, which becomes up to twice as many pixels. Returns their number. */
int lens_cut_polygon(const lens *self, const vector *seen, int count, point *pixels);

/* For the plane through a place in the world, brought nearer by the share `lift` so that it covers what it
 * lies on. False when it is seen edge on. */
bool lens_plane_rule(const lens *self, vector place, vector normal, double lift, depth_rule *rule);

#endif
