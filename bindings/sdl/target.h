/* Where triangles end up: on a graphics card, or in memory. Failures leave their reason in SDL_GetError. */
#ifndef TILLER_SDL_TARGET_H
#define TILLER_SDL_TARGET_H

#include "color.h"
#include "raster.h"
#include "scratch.h"

#include <stdbool.h>

typedef struct target {
    SDL_Renderer *renderer; /* borrowed; NULL for an image */
    bool accelerated;
    int width, height; /* in pixels */

    SDL_Texture *atlas_texture; /* when accelerated */

    Uint8 *atlas; /* when not */
    SDL_Surface *frame;
    SDL_Texture *frame_texture; /* carries `frame` to a window */

    rgba background;
    scratch nearness; /* the depth buffer: a float for each pixel of `frame` */
} target;

/* Takes a zeroed target. Call target_close even when it fails. */
bool target_open(target *self, SDL_Renderer *renderer);
void target_close(target *self);

/* A failure leaves the old size in force. */
bool target_resize(target *self, int width, int height);

void target_clear(target *self, rgba color);
void target_draw(target *self, const SDL_Vertex *vertices, int count);
void target_present(target *self);

/* SDL's renderer has no depth buffer, so triangles with depth are always drawn into `frame`. A card is handed
 * `place` at the end, which replaces what it had drawn there. */
bool target_begin_depth(target *self, SDL_Rect place);
void target_draw_deep(target *self, const SDL_Vertex *vertices, const depth_rule *rules, int count);
void target_end_depth(target *self, SDL_Rect place);

/* Copies white ARGB8888 pixels, whose alpha is coverage, to a place in the atlas. */
bool target_write_atlas(target *self, SDL_Rect place, const void *pixels, int pitch);

/* Fills width * height * 3 bytes. */
bool target_read(target *self, Uint8 *rgb);

#endif
