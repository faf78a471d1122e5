/* Colours are 0xRRGGBBAA, with straight (not premultiplied) alpha. */
#ifndef TILLER_SDL_COLOR_H
#define TILLER_SDL_COLOR_H

#include <SDL.h>
#include <stdbool.h>

typedef Uint32 rgba;

static inline SDL_Color color_channels(rgba color)
{
    return (SDL_Color){(Uint8)(color >> 24), (Uint8)(color >> 16), (Uint8)(color >> 8), (Uint8)color};
}

/* `opacity` is from 0 to 1. */
static inline rgba color_faded(rgba color, double opacity)
{
    return (color & 0xFFFFFF00u) | (rgba)((color & 0xFFu) * opacity + 0.5);
}

/* `brightness` is from 0 to 1. */
static inline rgba color_darkened(rgba color, double brightness)
{
    SDL_Color c = color_channels(color);
    return (rgba)(c.r * brightness) << 24 | (rgba)(c.g * brightness) << 16 | (rgba)(c.b * brightness) << 8 |
           c.a;
}

/* `share` of the way to white. */
static inline rgba color_lightened(rgba color, double share)
{
    return ~color_darkened(~color, 1 - share);
}

static inline bool color_is_opaque(rgba color)
{
    return (color & 0xFFu) == 0xFFu;
}

#endif
