/* A window or an image, with everything needed to draw on it. Failures leave their reason in SDL_GetError. */
#ifndef TILLER_SDL_CANVAS_H
#define TILLER_SDL_CANVAS_H

#include "lens.h"
#include "shapes.h"
#include "text.h"
#include "window.h"

/* Its parts point at one another, so it must not move while it is open. */
typedef struct canvas {
    bool open;
    window window; /* zeroed for an image */
    target target;
    batch batch;
    typesetter text;
    double scale; /* pixels to a point */

    /* The view: a position p lies at the pixel p * zoom + origin. */
    double zoom;
    point origin;
    bool has_view;

    /* Perspective, while the batch has depth. The view then leaves positions as they are. */
    lens lens;
    double level; /* the height of flat shapes */
    double unit;  /* a length in proportion to which flat things are given a height */
    double marks; /* the spacing of the grid on floors, and of the height marks on walls */
    scratch floor_sides;
    size_t floor_side_count;

    scratch points, corners, styles, capture, work;
} canvas;

/* Each takes a zeroed canvas and a size in points. Call canvas_close even when they fail. */
bool canvas_open_window(canvas *self, const char *title, double width, double height);
bool canvas_open_image(canvas *self, double width, double height, double scale);

/* Leaves it zeroed, so closing twice is harmless. */
void canvas_close(canvas *self);

/* In points. A window's is up to date even between frames. */
point canvas_size(const canvas *self);

/* Follows the window's size, and resets the view and the clip. */
bool canvas_begin(canvas *self, rgba background);

/* Returns the number of draw calls. */
int canvas_present(canvas *self);

/* `offset` is in points. */
void canvas_set_view(canvas *self, double scale, point offset);
void canvas_reset_view(canvas *self);

/* It lasts until the next change of view, capture or frame. */
bool canvas_set_perspective(canvas *self, const lens *view);

static inline point canvas_pixel(const canvas *self, double x, double y)
{
    return point_along(self->origin, (point){x, y}, self->zoom);
}

/* What has been drawn so far, or NULL. The bytes are valid until the next capture. */
const Uint8 *canvas_capture_rgb(canvas *self, size_t *size);
const Uint8 *canvas_capture_png(canvas *self, size_t *size);

#endif
