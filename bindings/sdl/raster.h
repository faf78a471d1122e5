/* Draws triangles into memory, for images and for windows with no graphics card. */
#ifndef TILLER_SDL_RASTER_H
#define TILLER_SDL_RASTER_H

#include <SDL.h>

/* The width and height of the glyph atlas, in pixels. */
#define ATLAS_SIZE 2048

/* `surface` is SDL_PIXELFORMAT_RGB888. Each three vertices are a triangle that lies within it and has one
 * colour, though alpha may vary. A triangle with texture coordinates maps pixel for pixel onto `atlas`,
 * which holds one byte of coverage for each. */
void raster_draw(SDL_Surface *surface, const Uint8 *atlas, const SDL_Vertex *vertices, int count);

#endif
