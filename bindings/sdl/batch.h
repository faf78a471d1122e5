/* Collects a frame's triangles, in pixels, and hands them to the target in a few large calls. */
#ifndef TILLER_SDL_BATCH_H
#define TILLER_SDL_BATCH_H

#include "point.h"
#include "target.h"

typedef struct vertex {
    point at;
    float coverage; /* from 0 to 1; it scales the colour's alpha */
    float u, v;     /* in atlas pixels; zero for a plain shape */
} vertex;

typedef struct batch {
    target *target;
    SDL_Vertex *vertices;
    int count;
    int draw_calls;
    area clip; /* whole pixels, within the target */

    bool has_depth;
    SDL_Rect deep_place;
    depth_rule rule;   /* for the triangles to come */
    depth_rule *rules; /* of those that wait */
} batch;

bool batch_open(batch *self, target *destination);
void batch_close(batch *self);

/* Drops what is waiting, and removes the clip. */
void batch_begin(batch *self);
void batch_flush(batch *self);

/* Between these two, triangles follow `rule`, and the clip begins blank. Faces are drawn at once and the rest
 * waits, so that a soft edge blends with what is really behind it. Ending twice is harmless. */
bool batch_begin_depth(batch *self);
void batch_end_depth(batch *self);

/* Takes any area, even an infinite one. */
void batch_clip(batch *self, area clip);

/* Whether anything within `margin` of the area could be seen. */
static inline bool batch_shows(const batch *self, area bounds, double margin)
{
    return bounds.right + margin > self->clip.left && bounds.left - margin < self->clip.right &&
           bounds.bottom + margin > self->clip.top && bounds.top - margin < self->clip.bottom;
}

/* Positions must be finite, and may lie far outside the target. */
void batch_triangle(batch *self, const vertex *a, const vertex *b, const vertex *c, rgba color);

/* The corners go round in order. */
static inline void batch_quad(batch *self, const vertex *a, const vertex *b, const vertex *c, const vertex *d,
                              rgba color)
{
    batch_triangle(self, a, b, c, color);
    batch_triangle(self, a, c, d, color);
}

#endif
