/* Draws triangles into memory, for images and for windows with no graphics card. */
#ifndef TILLER_SDL_RASTER_H
#define TILLER_SDL_RASTER_H

#include <SDL.h>
#include <stdbool.h>

/* The width and height of the glyph atlas, in pixels. */
#define ATLAS_SIZE 2048

/* `surface` is SDL_PIXELFORMAT_RGB888. Each three vertices are a triangle that lies within it and has one
 * colour, though alpha may vary. A triangle with texture coordinates maps pixel for pixel onto `atlas`,
 * which holds one byte of coverage for each. */
void raster_draw(SDL_Surface *surface, const Uint8 *atlas, const SDL_Vertex *vertices, int count);

/* How near a triangle is to the eye, and what follows from that. */
typedef struct depth_rule {
    double origin, per_column, per_row; /* its nearness is linear in the position; greater is nearer */
    float hidden;                       /* its opacity behind something nearer */
    bool hides;   /* where it is mostly opaque, it hides what is drawn behind it later */
    bool is_face; /* it is opaque all over, so its turn does not matter */
} depth_rule;

/* The same with no texture, and a rule for each triangle. `nearness` has a number for each pixel. */
void raster_draw_deep(SDL_Surface *surface, float *nearness, const SDL_Vertex *vertices,
                      const depth_rule *rules, int count);

#endif
